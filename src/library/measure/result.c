#include "measure/result.h"

#include <math.h>
#include <string.h>

#define NO_RECORD UINT32_MAX

/* Records are read through a small cache, because neighbours in order are near in the spool. */
enum { BLOCK_RECORDS = 32, CACHED_BLOCKS = 128 };

/* Where mlp_object ended in the first release. */
#define FIRST_OBJECT_SIZE (offsetof(mlp_object, contours) + sizeof(void *))

typedef struct {
    size_t blocks[CACHED_BLOCKS]; /* plus 1 */
    char bytes[];
} record_cache;

static size_t record_size(const mlp_result *r) {
    return sizeof(object_record) + figures_size(r->summary.levels);
}

bool box_touches_frame(mlp_box box, mlp_box frame) {
    return box.x == 0 || box.y == 0 || box.x + box.width == frame.width ||
           box.y + box.height == frame.height;
}

bool result_skip_object(mlp_result *r, uint32_t birth, mlp_error *error) {
    while (r->is_object.count <= birth / 64)
        if (!array_push(&r->is_object, 0))
            return fail_memory(error);
    r->is_object.items[birth / 64] |= (uint64_t)1 << birth % 64;
    return true;
}

bool result_add_object(mlp_result *r, const object_record *record, const figures *sum,
                       mlp_error *error) {
    return result_skip_object(r, record->birth, error) &&
           (array_push(&r->index, record->birth) || fail_memory(error)) &&
           spool_append(&r->records, record, sizeof *record, error) &&
           spool_append(&r->records, sum, figures_size(r->summary.levels), error);
}

static uint32_t objects_before(const mlp_result *r, uint32_t birth) {
    uint64_t earlier = r->is_object.items[birth / 64] & ~(UINT64_MAX << birth % 64);
    return r->objects_before.items[birth / 64] + (uint32_t)__builtin_popcountll(earlier);
}

bool result_finish(mlp_result *r, const nesting *filling, mlp_error *error) {
    size_t total = 0;
    for (size_t i = 0; i < r->is_object.count; i++) {
        if (!array_push(&r->objects_before, (uint32_t)total))
            return fail_memory(error);
        total += (size_t)__builtin_popcountll(r->is_object.items[i]);
    }
    uint32_t *order = malloc((total + 1) * sizeof *order);
    if (!order)
        return fail_memory(error);
    memset(order, 0xff, total * sizeof *order);
    for (uint32_t record = 0; record < r->index.count; record++) {
        uint32_t birth = r->index.items[record];
        if (!filling || filling->defers_to.items[birth] != NESTING_ENCLOSED)
            order[objects_before(r, birth)] = record;
    }
    r->index.count = 0;
    for (size_t i = 0; i < total; i++)
        if (order[i] != NO_RECORD)
            r->index.items[r->index.count++] = order[i];
    r->summary.object_count = r->index.count;
    free(order);
    return true;
}

void result_clear(mlp_result *r) {
    spool_free(&r->records);
    arena_free(&r->polygons);
    r->is_object.count = r->objects_before.count = r->index.count = 0;
}

static const void *find_record(const mlp_result *r, uint32_t number, record_cache *cache,
                               mlp_error *error) {
    size_t size = record_size(r);
    if (!cache)
        return r->records.tail.items + number * size;
    size_t block = number / BLOCK_RECORDS, slot = block % CACHED_BLOCKS;
    char *bytes = cache->bytes + slot * BLOCK_RECORDS * size;
    if (cache->blocks[slot] != block + 1) {
        uint64_t offset = (uint64_t)block * BLOCK_RECORDS * size;
        size_t stored = (size_t)MIN(BLOCK_RECORDS * size, spool_size(&r->records) - offset);
        if (!spool_read(&r->records, offset, bytes, stored, error))
            return NULL;
        cache->blocks[slot] = block + 1;
    }
    return bytes + number % BLOCK_RECORDS * size;
}

static void describe_object(const mlp_result *r, const object_record *record, mlp_object *o) {
    const figures *f = (const figures *)(record + 1);
    double pixels = (double)f->moments.pixels, area = pixels * r->pixel.width * r->pixel.height;
    *o = (mlp_object){.number = objects_before(r, record->birth) + 1ULL,
                      .label = label_value(r->label_kind, record->label),
                      .pixels = (uint64_t)f->moments.pixels,
                      .holes = record->holes,
                      .area = area,
                      .perimeter = f->perimeter,
                      .mlp_outline = record->outline,
                      .circularity = MIN(1, 4 * M_PI * area / (f->perimeter * f->perimeter)),
                      .centroid_x = (double)f->moments.sum_x / (2 * pixels),
                      .centroid_y = (double)f->moments.sum_y / (2 * pixels),
                      .box = f->box,
                      .touches_border = box_touches_frame(f->box, r->frame),
                      .contours = f->kept ? &f->kept->polygons : NULL};
    memcpy(o->mlp_length, f->lengths, (size_t)r->summary.levels * sizeof *f->lengths);
}

static bool read_objects(const mlp_result *r, size_t first, size_t count, char *out,
                         size_t object_size, mlp_error *error) {
    record_cache *cache = NULL;
    if (r->records.spilled > 0) {
        cache = malloc(sizeof *cache + (size_t)CACHED_BLOCKS * BLOCK_RECORDS * record_size(r));
        if (!cache)
            return fail_memory(error);
        memset(cache->blocks, 0, sizeof cache->blocks);
    }
    size_t done = 0;
    for (; done < count; done++, out += object_size) {
        const object_record *record = find_record(r, r->index.items[first + done], cache, error);
        if (!record)
            break;
        mlp_object object, *whole = object_size < sizeof object ? &object : (void *)out;
        describe_object(r, record, whole);
        if (object_size < sizeof object)
            memcpy(out, &object, object_size);
        else if (object_size > sizeof object)
            memset(out + sizeof object, 0, object_size - sizeof object);
    }
    free(cache);
    return done == count;
}

mlp_status mlp_result_read(const mlp_result *r, size_t first, size_t count, mlp_object *objects,
                           size_t object_size, mlp_error *error) {
    mlp_error e;
    bool is_valid = r && (objects || count == 0) && object_size >= FIRST_OBJECT_SIZE &&
                    first <= r->index.count && count <= r->index.count - first;
    bool ok = is_valid
                  ? read_objects(r, first, count, (char *)objects, object_size, &e)
                  : fail(&e, MLP_ERROR_ARGUMENT,
                         "there are no such objects, or object_size is not sizeof(mlp_object)");
    return error_report(ok, &e, error);
}

const mlp_summary *mlp_result_summary(const mlp_result *r) {
    return &r->summary;
}

void mlp_result_free(mlp_result *r) {
    if (!r)
        return;
    result_clear(r);
    free(r->is_object.items);
    free(r->objects_before.items);
    free(r->index.items);
    free(r);
}
