/* Bytes that are appended and read back, of which only the last 16 MB stay in memory. Where no
 * temporary file can be made, all of them do. A zeroed spool is empty. */
#pragma once

#include "base/array.h"
#include "base/error.h"

typedef struct spool {
    ARRAY(char) tail;
    uint64_t spilled; /* how many bytes are in the file */
    int fd;
    bool has_file, stays_in_memory;
} spool;

bool spool_append(spool *s, const void *bytes, size_t size, mlp_error *error);

/* Safe from several threads at once. */
bool spool_read(const spool *s, uint64_t offset, void *bytes, size_t size, mlp_error *error);

/* Gives all the bytes to the sink, a piece at a time, and leaves the spool empty. */
bool spool_pour(spool *s,
                bool (*sink)(void *context, const char *bytes, size_t size, mlp_error *error),
                void *context, mlp_error *error);

static inline uint64_t spool_size(const spool *s) {
    return s->spilled + s->tail.count;
}

/* Leaves it empty. */
void spool_free(spool *s);
