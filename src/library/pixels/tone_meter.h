/* Sums an intensity image over the objects' runs, in the order of the rows, so that any number of
 * threads gives the same. Only the objects that the current row or slice meets are in memory. */
#pragma once

#include "base/spool.h"
#include "pixels/object_rows.h"
#include "pixels/tone_source.h"
#include "pixels/tone_sums.h"

/* The sums of each object, for each channel. A zeroed one is empty. */
typedef struct tone_table {
    size_t channels;
    uint32_t *places; /* by number: of its record in the spool */
    spool records;
} tone_table;

/* They last until the cache is next used. NULL after a failure. */
static inline const tone_sums *tone_table_get(const tone_table *t, spool_cache **cache,
                                              uint32_t object, mlp_error *error) {
    return spool_record(&t->records, cache, t->places[object], t->channels * sizeof(tone_sums),
                        error);
}

void tone_table_free(tone_table *t);

typedef struct tone_meter tone_meter;

/* For objects numbered up to `last_number`. NULL after a failure. */
tone_meter *tone_meter_new(const mlp_image *mask, const mlp_options *options, size_t last_number,
                           tone_table *out, mlp_error *error);

/* The function of an object_row_visitor. */
bool tone_meter_add_row(void *meter, const object_row *row, mlp_error *error);

/* Completes the table. */
bool tone_meter_finish(tone_meter *m, mlp_error *error);

void tone_meter_free(tone_meter *m);
