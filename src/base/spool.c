#include "base/spool.h"

#include <errno.h>
#include <string.h>

#include "base/file.h"

enum { MEMORY_LIMIT = 16 << 20 };

static bool spill(spool *s, mlp_error *error) {
    if (!s->has_file) {
        s->fd = system_open_temporary();
        s->has_file = s->fd >= 0;
        s->stays_in_memory = !s->has_file;
    }
    if (s->stays_in_memory)
        return true;
    if (!file_write(s->fd, s->tail.items, s->tail.count))
        return fail_system(error, "cannot write a temporary file (set TMPDIR to move it)", errno);
    s->spilled += s->tail.count;
    s->tail.count = 0;
    return true;
}

bool spool_append(spool *s, const void *bytes, size_t size, mlp_error *error) {
    if (size == 0)
        return true;
    if (s->tail.count + size > MEMORY_LIMIT && !s->stays_in_memory && !spill(s, error))
        return false;
    if (!array_reserve(&s->tail, s->tail.count + size))
        return fail_memory(error);
    memcpy(s->tail.items + s->tail.count, bytes, size);
    s->tail.count += size;
    return true;
}

bool spool_read(const spool *s, uint64_t offset, void *bytes, size_t size, mlp_error *error) {
    size_t from_file = offset < s->spilled ? (size_t)MIN(size, s->spilled - offset) : 0;
    ssize_t got = from_file ? file_read_at(s->fd, bytes, from_file, offset) : 0;
    if (got != (ssize_t)from_file)
        return fail_system(error, "cannot read a temporary file", got < 0 ? errno : EIO);
    if (size > from_file)
        memcpy((char *)bytes + from_file, s->tail.items + (offset + from_file - s->spilled),
               size - from_file);
    return true;
}

enum { BLOCK_RECORDS = 32, CACHED_BLOCKS = 128 };

struct spool_cache {
    size_t blocks[CACHED_BLOCKS]; /* plus 1 */
    char bytes[];
};

const void *spool_read_record(const spool *s, spool_cache **cache, size_t index, size_t size,
                              mlp_error *error) {
    size_t block = index / BLOCK_RECORDS, slot = block % CACHED_BLOCKS,
           block_size = BLOCK_RECORDS * size;
    if (!*cache) {
        *cache = malloc(sizeof **cache + CACHED_BLOCKS * block_size);
        if (!*cache && !fail_memory(error))
            return NULL;
        memset((*cache)->blocks, 0, sizeof(*cache)->blocks);
    }
    char *bytes = (*cache)->bytes + slot * block_size;
    if ((*cache)->blocks[slot] != block + 1) {
        uint64_t offset = (uint64_t)block * block_size;
        if (!spool_read(s, offset, bytes, (size_t)MIN(block_size, spool_size(s) - offset), error))
            return NULL;
        (*cache)->blocks[slot] = block + 1;
    }
    return bytes + index % BLOCK_RECORDS * size;
}

bool spool_pour(spool *s,
                bool (*sink)(void *context, const char *bytes, size_t size, mlp_error *error),
                void *context, mlp_error *error) {
    char bytes[1 << 16];
    bool ok = true;
    for (uint64_t done = 0; ok && done < s->spilled; done += sizeof bytes) {
        size_t size = (size_t)MIN(sizeof bytes, s->spilled - done);
        ok = spool_read(s, done, bytes, size, error) && sink(context, bytes, size, error);
    }
    ok = ok && (s->tail.count == 0 || sink(context, s->tail.items, s->tail.count, error));
    spool_free(s);
    return ok;
}

void spool_free(spool *s) {
    if (s->has_file)
        close(s->fd);
    free(s->tail.items);
    *s = (spool){0};
}
