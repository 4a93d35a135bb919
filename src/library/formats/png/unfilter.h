/* Undoes PNG's row filters for pixels of one sample, straight into runs. */
#pragma once

#include "image/cpu/byte_scanner.h"
#include "image/runs.h"

/* This many bytes before a row must be readable. */
enum { UNFILTER_LEAD = 2 };

typedef enum { FILTER_NONE, FILTER_SUB, FILTER_UP, FILTER_AVERAGE, FILTER_PAETH } png_filter;

typedef struct unfilter unfilter;

/* Returns NULL if memory ran out. */
unfilter *unfilter_new(int bits, int32_t width, const byte_scanner *scanner);

/* Appends the next row. Returns false if memory ran out. */
bool unfilter_row(unfilter *u, png_filter filter, const uint8_t *residuals, run_buffer *out);
void unfilter_free(unfilter *u);
