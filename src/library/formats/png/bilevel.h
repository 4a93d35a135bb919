/* Undoes PNG's filters on 8-bit rows that hold only 0 and one other value, as those of most masks
 * do. Such a row is a bit for each pixel, and 64 are restored at a time. */
#pragma once

#include "formats/png/unfilter.h"

typedef struct bilevel bilevel;

/* The scanner must have mark_steps. Returns NULL if memory ran out; free() releases the result. */
bilevel *bilevel_new(uint32_t width, const byte_scanner *scanner);

/* Goes on to the next row. Returns false, with the last row still in hand, if it is not of that
 * kind. */
bool bilevel_advance(bilevel *levels, png_filter filter, const uint8_t *residuals);

/* The runs of the row in hand, and how many. Each list has capacity for the width and SCAN_SLACK.
 */
size_t bilevel_runs(const bilevel *levels, uint32_t *starts, uint64_t *values);
