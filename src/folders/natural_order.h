#pragma once

/* Like strcmp, but numbers count by value (2 before 10) and case only breaks ties. The order is
 * total, and the same in every locale. */
int natural_compare(const char *a, const char *b);
