/* Real numbers in text, with a decimal point whatever the caller's locale. */
#pragma once

#include <stdbool.h>

/* Whether all of `text` is one number. */
bool number_parse(const char *text, double *value);
