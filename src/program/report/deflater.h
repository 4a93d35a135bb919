/* Compresses a stream in zlib's format, for speed more than size. */
#pragma once

#include "report/text.h"

typedef struct deflater deflater;

/* Returns NULL if memory ran out. */
deflater *deflater_new(void);

/* Adds what is ready to `out`; after the last bytes, all the rest. */
void deflater_add(deflater *d, uint8_t *bytes, size_t size, bool are_last, text *out);

void deflater_free(deflater *d);
