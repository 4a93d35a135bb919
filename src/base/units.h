/* Units of length, in the spellings that files and users give them. */
#pragma once

/* Returns NULL for a unit that is not known. */
const char *unit_usual_name(const char *unit);

/* Returns how many `to` make one `from`, or 0 if that is not known. */
double unit_conversion(const char *from, const char *to);

/* OME's name for a unit that converts to no other. Our files give their own name for such a unit in
 * the image's Name, after this prefix. */
#define OME_OTHER_UNIT "reference frame"
#define OME_UNIT_PREFIX "unit: "
