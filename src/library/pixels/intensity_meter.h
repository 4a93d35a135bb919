/* Sums an intensity image over the objects' runs, in the order of the rows, so that any number of
 * threads gives the same. Only the objects that the current row or slice meets are in memory. */
#pragma once

#include "base/spool.h"
#include "pixels/intensity_source.h"
#include "pixels/intensity_sums.h"
#include "pixels/object_rows.h"

/* The sums of each object, for each channel. It starts as zeros. */
typedef struct intensity_table {
    size_t channels;
    bool keeps_nan;   /* as mlp_options.keep_nan */
    uint32_t *places; /* by number: of its record in the spool */
    spool records;
} intensity_table;

/* Returns an object's sums, which are valid until the cache is next used; or NULL after a failure.
 */
static inline const intensity_sums *intensity_table_get(const intensity_table *t,
                                                        spool_cache **cache, uint32_t object,
                                                        mlp_error *error) {
    return spool_record(&t->records, cache, t->places[object], t->channels * sizeof(intensity_sums),
                        error);
}

void intensity_table_free(intensity_table *t);

typedef struct intensity_meter intensity_meter;

/* Starts a meter for objects numbered up to `last_number`. Returns NULL after a failure. */
intensity_meter *intensity_meter_new(const mlp_image *mask, const mlp_options *options,
                                     size_t last_number, intensity_table *out, mlp_error *error);

/* The function of an object_row_visitor. */
bool intensity_meter_add_row(void *meter, const object_row *row, mlp_error *error);

/* Completes the table. */
bool intensity_meter_finish(intensity_meter *m, mlp_error *error);

void intensity_meter_free(intensity_meter *m);
