#include "measure/result.h"

#include <string.h>

#define NO_RECORD UINT32_MAX

static size_t record_size(const mlp_result *r) {
    return sizeof(object_record) + r->plan.size;
}

void result_begin(mlp_result *r, const mlp_options *options, const plan *work, const page *p) {
    r->frame = (mlp_box){0, 0, p->entry->width, p->entry->height};
    r->border_margin = options->border_margin;
    r->threads = options->threads;
    r->page = p->index;
    r->plan = *work;
    r->keeps_key = options->keep_runs ||
                   (!options->volume && (options->close_gaps > 0 || work->needs & NEED_INTENSITY));
    r->summary = (mlp_summary){
        .levels = options->levels,
        .pixel_width = r->pixel.width,
        .pixel_height = r->pixel.height,
        .pixel_depth = options->volume ? r->pixel.depth : 0,
        .slice_spacing = options->volume || !r->pixel.depth_is_assumed ? r->pixel.depth : 0,
        .unit = r->pixel.unit,
        .notes = r->notes.items,
        .note_kinds = r->notes.kinds,
        .frame = r->frame};
}

bool result_skip_object(mlp_result *r, uint32_t provisional, mlp_error *error) {
    while (r->is_object.count <= provisional / 64)
        if (!array_push(&r->is_object, 0))
            return fail_memory(error);
    r->is_object.items[provisional / 64] |= (uint64_t)1 << provisional % 64;
    return true;
}

bool result_add_object(mlp_result *r, object_record record, const measurements *sum,
                       mlp_error *error) {
    uint32_t provisional = (uint32_t)record.provisional;
    return result_skip_object(r, provisional, error) &&
           (array_push(&r->index, provisional) || fail_memory(error)) &&
           spool_append(&r->records, &record, sizeof record, error) &&
           spool_append(&r->records, sum, r->plan.size, error);
}

uint32_t result_number_of(const mlp_result *r, uint32_t provisional) {
    uint64_t earlier = r->is_object.items[provisional / 64] & ~(UINT64_MAX << provisional % 64);
    return 1 + r->objects_before.items[provisional / 64] + (uint32_t)__builtin_popcountll(earlier);
}

bool result_number_objects(mlp_result *r, const nesting *filling, mlp_error *error) {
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
        uint32_t provisional = r->index.items[record];
        if (!filling || filling->defers_to.items[provisional] != NESTING_ENCLOSED)
            order[result_number_of(r, provisional) - 1] = record;
    }
    r->index.count = 0;
    for (size_t i = 0; i < total; i++)
        if (order[i] != NO_RECORD)
            r->index.items[r->index.count++] = order[i];
    r->numbers = total;
    free(order);
    return true;
}

void result_clear(mlp_result *r) {
    spool_free(&r->records);
    arena_free(&r->polygons);
    reduced_mask_free(&r->reduced);
    r->is_object.count = r->objects_before.count = r->index.count = r->contacts.count = 0;
    free(r->contact_totals);
    r->contact_totals = NULL;
}

bool object_reader_get(object_reader *reader, const mlp_result *r, size_t index, region *object,
                       mlp_error *error) {
    const object_record *record =
        spool_record(&r->records, &reader->records, r->index.items[index], record_size(r), error);
    if (!record)
        return false;
    uint32_t number = result_number_of(r, (uint32_t)record->provisional);
    contact_total touching = r->contact_totals ? r->contact_totals[number] : (contact_total){0};
    *object = (region){.number = number,
                       .label = record->label,
                       .objects = 1,
                       .neighbours = touching.neighbours,
                       .contact_length = touching.length,
                       .measurements = (const measurements *)(record + 1)};
    if (r->intensities.records.tail.count > 0)
        return (object->intensities =
                    intensity_table_get(&r->intensities, &reader->intensities, number, error));
    return true;
}

void object_reader_free(object_reader *reader) {
    free(reader->records);
    free(reader->intensities);
}

bool *result_list_kept(const mlp_result *r, mlp_error *error) {
    bool *is_kept = calloc(r->numbers + 1, sizeof *is_kept), ok = is_kept || fail_memory(error);
    object_reader reader = {0};
    region object;
    for (size_t i = 0; ok && i < r->index.count; i++)
        if ((ok = object_reader_get(&reader, r, i, &object, error)))
            is_kept[object.number] = true;
    object_reader_free(&reader);
    if (ok)
        return is_kept;
    free(is_kept);
    return NULL;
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
    free(r->contacts.items);
    free(r->labels.items);
    free(r->listed.items);
    free(r->named.named.items);
    object_key_free(&r->key);
    intensity_table_free(&r->intensities);
    voxels_free(&r->voxels);
    free(r);
}
