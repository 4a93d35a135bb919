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

/* A cache for reading records of one size, of one size, whose neighbours are likely to be read
 * soon. Each thread needs its own; it starts as NULL, and free() releases it. */
typedef struct spool_cache spool_cache;

/* The record is valid until the cache is next used. Returns NULL after a failure. */
const void *spool_read_record(const spool *s, spool_cache **cache, size_t index, size_t size,
                              mlp_error *error);

static inline const void *spool_record(const spool *s, spool_cache **cache, size_t index,
                                       size_t size, mlp_error *error) {
    return s->spilled ? spool_read_record(s, cache, index, size, error)
                      : s->tail.items + index * size;
}

/* Leaves it empty. */
void spool_free(spool *s);
