#include "measure/collector.h"

static void add_moments(moments *sum, moments more) {
    sum->pixels += more.pixels;
    sum->sum_x += more.sum_x;
    sum->sum_y += more.sum_y;
}

static void add_lengths(double *sum, const double *more, int levels) {
    for (int i = 0; i < levels; i++)
        sum[i] += more[i];
}

static void append_kept(hole_tally *t, kept_contour *first, kept_contour *last) {
    if (!first)
        return;
    if (t->last_kept)
        t->last_kept->polygons.next = &first->polygons;
    else
        t->first_kept = first;
    t->last_kept = last;
}

static void add_hole(hole_tally *t, const figures *hole, int levels) {
    add_moments(&t->moments, hole->moments);
    add_lengths(t->lengths, hole->lengths, levels);
    t->perimeter += hole->perimeter;
    t->holes++;
    append_kept(t, hole->kept, hole->kept);
}

static void merge_tallies(hole_tally *t, hole_tally *merged, int levels) {
    add_moments(&t->moments, merged->moments);
    add_lengths(t->lengths, merged->lengths, levels);
    t->perimeter += merged->perimeter;
    t->holes += merged->holes;
    append_kept(t, merged->first_kept, merged->last_kept);
    *merged = (hole_tally){0};
}

/* Returns the number of holes. */
static uint32_t take_holes(figures *outline, hole_tally *t, int levels) {
    uint32_t holes = t->holes;
    add_moments(&outline->moments, t->moments);
    add_lengths(outline->lengths, t->lengths, levels);
    outline->perimeter += t->perimeter;
    /* A hole lies within its outline, so if the hole was wanted, the outline was too. */
    if (t->first_kept)
        outline->kept->polygons.next = &t->first_kept->polygons;
    *t = (hole_tally){0};
    return holes;
}

static kept_contour *next_kept(const kept_contour *k) {
    return (kept_contour *)k->polygons.next;
}

static bool add_jordan_polygon(collector *c, corner_list corners, int side, mlp_polygon *polygon) {
    polygon->count = jordan_polygon(corners, side, &c->pinches, c->vertices.items);
    polygon->vertices =
        arena_copy(&c->result->polygons, c->vertices.items, polygon->count * sizeof(mlp_pixel));
    return polygon->vertices;
}

/* These wait for the whole object, because two of its contours can share a pinch. */
static bool add_jordan_polygons(collector *c, kept_contour *outline) {
    c->pinches.count = 0;
    for (const kept_contour *k = outline; k; k = next_kept(k))
        if (!turn_set_add(&c->pinches, k->cracks))
            return false;
    turn_set_keep_pinches(&c->pinches);
    for (kept_contour *k = outline; k; k = next_kept(k)) {
        size_t count = k->cracks.count;
        if (count == 0)
            continue;
        if (!corner_store_reserve(&c->corners, count) || !array_reserve(&c->vertices, 2 * count))
            return false;
        corner_list corners = contour_corners(k->cracks, &c->corners);
        if (!add_jordan_polygon(c, corners, SIDE_INNER, &k->polygons.inner) ||
            !add_jordan_polygon(c, corners, SIDE_OUTER, &k->polygons.outer))
            return false;
    }
    return true;
}

static bool finish_object(collector *c, const traced *event, figures *f, mlp_error *error) {
    const mlp_options *options = c->options;
    object_record record = {event->label, f->lengths[0], event->birth, 0};
    if (event->tally != NO_TALLY)
        record.holes = take_holes(f, &c->tallies.items[event->tally], options->levels);
    if ((uint64_t)f->moments.pixels < options->min_pixels ||
        (options->exclude_border && box_touches_frame(f->box, c->result->frame)))
        return result_skip_object(c->result, event->birth, error);
    if (f->kept && f->kept->cracks.count > 0 && !add_jordan_polygons(c, f->kept))
        return fail_memory(error);
    return result_add_object(c->result, &record, f, error);
}

bool collector_add(collector *c, const trace_batch *batch, void *measured, mlp_error *error) {
    int levels = c->options->levels;
    for (size_t i = 0; i < batch->events.count; i++) {
        const traced *event = &batch->events.items[i];
        figures *f = figures_at(measured, i, levels);
        while (event->tally != NO_TALLY && c->tallies.count <= event->tally)
            if (!array_push(&c->tallies, (hole_tally){0}))
                return fail_memory(error);
        hole_tally *tallies = c->tallies.items;
        if (event->kind == TRACED_HOLE)
            add_hole(&tallies[event->tally], f, levels);
        else if (event->kind == TRACED_MERGE)
            merge_tallies(&tallies[event->tally], &tallies[event->merged], levels);
        else if (!finish_object(c, event, f, error))
            return false;
    }
    return true;
}

void collector_free(collector *c) {
    free(c->tallies.items);
    free(c->pinches.items);
    corner_store_free(&c->corners);
    free(c->vertices.items);
}
