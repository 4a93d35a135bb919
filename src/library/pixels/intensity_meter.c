#include "pixels/intensity_meter.h"

#include <string.h>

/* A layer is a row of a page, or a slice of a volume. An object lies in layers that follow each
 * other, so it is complete once one has passed without it. */
typedef struct {
    uint32_t object;
    int32_t last_layer;
} open_object;

struct intensity_meter {
    const mlp_image *mask;
    pairing *pairings; /* for each intensity image */
    int workers;
    bool is_volume;
    ARRAY(intensity_plane) planes;
    size_t page; /* of the mask, that the planes are open for, plus 1 */

    intensity_table *table; /* the place of an open object is among these, plus 1 */
    uint32_t finished;
    int32_t layer;
    ARRAY(open_object) open;
    ARRAY(intensity_sums) sums; /* for each of those, and each channel */
};

void intensity_table_free(intensity_table *t) {
    free(t->places);
    spool_free(&t->records);
}

static bool blame_intensity(mlp_error *error) {
    return fail_within(error, "the intensity image");
}

static bool add_image(intensity_meter *m, pairing *p, const mlp_image *image, mlp_error *error) {
    if (!pairing_find(p, image, m->mask, error))
        return blame_intensity(error);
    m->table->channels += p->planes * (size_t)p->colours;
    for (size_t i = 0; i < p->planes; i++)
        if (!array_push(&m->planes, ((intensity_plane){.pairing = p, .plane = i})))
            return fail_memory(error);
    return true;
}

static bool set_up(intensity_meter *m, const mlp_options *options, size_t last_number,
                   mlp_error *error) {
    if (!options->intensity)
        return fail(error, MLP_ERROR_ARGUMENT, "intensity_channels needs an intensity image");
    m->table->keeps_nan = options->keep_nan;
    const size_t images = 1 + options->more_intensity_count;
    if (!(m->pairings = calloc(images, sizeof *m->pairings)))
        return fail_memory(error);
    for (size_t i = 0; i < images; i++)
        if (!add_image(m, &m->pairings[i],
                       i ? options->more_intensities[i - 1] : options->intensity, error))
            return false;
    if (m->table->channels != (size_t)options->intensity_channels)
        return fail(error, MLP_ERROR_ARGUMENT,
                    "the intensity image has %zu channel%s, but the columns of this run are for "
                    "%d; measure this mask in a separate run",
                    m->table->channels, m->table->channels == 1 ? "" : "s",
                    options->intensity_channels);
    m->table->places = calloc(last_number + 1, sizeof *m->table->places);
    return m->table->places || fail_memory(error);
}

intensity_meter *intensity_meter_new(const mlp_image *mask, const mlp_options *options,
                                     size_t last_number, intensity_table *out, mlp_error *error) {
    intensity_meter *m = malloc(sizeof *m);
    if (m)
        *m = (intensity_meter){
            .mask = mask, .workers = options->threads, .is_volume = options->volume, .table = out};
    if (m ? set_up(m, options, last_number, error) : fail_memory(error))
        return m;
    intensity_meter_free(m);
    return NULL;
}

/* Moves those to the table that were last met before that layer. */
static bool finish_objects(intensity_meter *m, int32_t layer, mlp_error *error) {
    size_t channels = m->table->channels, size = channels * sizeof(intensity_sums);
    for (size_t i = m->open.count; i-- > 0;) {
        if (m->open.items[i].last_layer >= layer)
            continue;
        uint32_t object = m->open.items[i].object;
        if (!spool_append(&m->table->records, m->sums.items + i * channels, size, error))
            return false;
        size_t last = --m->open.count;
        m->open.items[i] = m->open.items[last];
        memmove(m->sums.items + i * channels, m->sums.items + last * channels, size);
        m->table->places[m->open.items[i].object] = (uint32_t)i + 1;
        m->table->places[object] = m->finished++;
    }
    return true;
}

/* Returns NULL if memory ran out. */
static intensity_sums *sums_of(intensity_meter *m, uint32_t object) {
    size_t channels = m->table->channels;
    uint32_t *place = &m->table->places[object];
    if (*place == 0) {
        if (!array_reserve(&m->sums, (m->open.count + 1) * channels) ||
            !array_push(&m->open, (open_object){object}))
            return NULL;
        *place = (uint32_t)m->open.count;
        memset(m->sums.items + (*place - 1) * channels, 0, channels * sizeof(intensity_sums));
    }
    if (*place > m->open.count)
        return NULL;
    m->open.items[*place - 1].last_layer = m->layer;
    return m->sums.items + (*place - 1) * channels;
}

static bool go_to_row(intensity_meter *m, const object_row *row, mlp_error *error) {
    for (size_t i = 0; i < m->planes.count; i++) {
        if (m->page != row->page + 1) {
            intensity_plane_close(&m->planes.items[i]);
            if (!intensity_plane_open(&m->planes.items[i], row->page, m->workers, error))
                return false;
        }
        if (!intensity_plane_go_to_row(&m->planes.items[i], row->y, error))
            return false;
    }
    m->page = row->page + 1;
    return true;
}

static void add_run(intensity_meter *m, const object_row *row, mlp_run run, intensity_sums *sums) {
    double values[MOST_INTENSITIES_AT_ONCE];
    for (intensity_plane *plane = m->planes.items; plane < m->planes.items + m->planes.count;
         plane++) {
        const bool are_whole =
            plane->page.format.kind != PIXEL_REAL && !page_has_scaled_values(&plane->page);
        for (int colour = 0; colour < plane->pairing->colours; colour++, sums++) {
            for (int32_t x = run.start; x < run.end; x += MOST_INTENSITIES_AT_ONCE) {
                int32_t count = MIN(run.end - x, MOST_INTENSITIES_AT_ONCE);
                intensity_plane_read(plane, colour, x, count, values);
                intensity_sums_add(sums, values, count, are_whole, x, row->y, row->z);
            }
        }
    }
}

bool intensity_meter_add_row(void *meter, const object_row *row, mlp_error *error) {
    intensity_meter *m = meter;
    int32_t layer = m->is_volume ? row->z : row->y;
    if (layer != m->layer && !finish_objects(m, m->layer, error))
        return false;
    m->layer = layer;
    /* The last row is read in any case, so that a wrong size or any damage shows. */
    if (row->covered.count == 0 && row->y + 1 < m->mask->pages.items[row->page].height)
        return true;
    if (!go_to_row(m, row, error))
        return blame_intensity(error);
    for (size_t i = 0; i < row->covered.count; i++) {
        intensity_sums *sums = sums_of(m, row->covered.items[i].object);
        if (!sums)
            return fail_memory(error);
        add_run(m, row, row->covered.items[i], sums);
    }
    return true;
}

bool intensity_meter_finish(intensity_meter *m, mlp_error *error) {
    for (size_t i = 0; i < m->planes.count; i++)
        if (!image_check_unchanged(m->planes.items[i].pairing->image, error))
            return blame_intensity(error);
    return finish_objects(m, INT32_MAX, error);
}

void intensity_meter_free(intensity_meter *m) {
    if (!m)
        return;
    for (size_t i = 0; i < m->planes.count; i++)
        intensity_plane_close(&m->planes.items[i]);
    free(m->planes.items);
    free(m->pairings);
    free(m->open.items);
    free(m->sums.items);
    free(m);
}
