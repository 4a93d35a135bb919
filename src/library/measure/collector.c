#include "measure/collector.h"

#include "estimate/smoothing.h"

enum { LARGEST_PINHOLE = 8 };

static double in_pixels(const collector *c, double length) {
    return 2 * length / (c->result->pixel.width + c->result->pixel.height);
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

static figures *figures_of_tally(const collector *c, uint32_t tally) {
    return figures_at(&c->result->plan, c->tally_figures.items, tally);
}

static void clear_tally(const collector *c, uint32_t tally) {
    c->tallies.items[tally] = (hole_tally){0};
    memset(figures_of_tally(c, tally), 0, c->result->plan.size);
}

static bool make_tally(collector *c, uint32_t tally) {
    if (tally == NO_TALLY || tally < c->tallies.count)
        return true;
    if (!array_reserve(&c->tallies, (size_t)tally + 1) ||
        !array_reserve(&c->tally_figures, ((size_t)tally + 1) * c->result->plan.size))
        return false;
    while (c->tallies.count <= tally)
        clear_tally(c, (uint32_t)c->tallies.count++);
    return true;
}

static void add_hole(const collector *c, uint32_t tally, const figures *hole) {
    figures_add(&c->result->plan, figures_of_tally(c, tally), hole);
    append_kept(&c->tallies.items[tally], hole->kept, hole->kept);
    drawing_signs_add_hole(&c->evidence->drawing, hole->box, -hole->moments.pixels);
    if (-hole->moments.pixels <= LARGEST_PINHOLE)
        c->evidence->edges.pinholes += in_pixels(c, hole->sums[SUM_PERIMETER]);
}

static void merge_tallies(collector *c, uint32_t tally, uint32_t merged) {
    hole_tally *t = &c->tallies.items[tally], *other = &c->tallies.items[merged];
    figures_add(&c->result->plan, figures_of_tally(c, tally), figures_of_tally(c, merged));
    append_kept(t, other->first_kept, other->last_kept);
    contact_book_merge(&c->contacts, &t->party, other->party);
    clear_tally(c, merged);
}

static void take_holes(const collector *c, figures *outline, uint32_t tally) {
    const hole_tally *t = &c->tallies.items[tally];
    figures_add(&c->result->plan, outline, figures_of_tally(c, tally));
    /* A hole lies within its outline, so if the hole was wanted, the outline was too. */
    if (t->first_kept)
        outline->kept->polygons.next = &t->first_kept->polygons;
    clear_tally(c, tally);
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

/* The amount for an object with holes is known only now, when its contours have been measured. If
 * that means a filter, it is put down for another pass. */
static bool note_smoothing(collector *c, const traced *event, const figures *f) {
    const plan *p = &c->result->plan;
    treatment how = figures_treatment(p, f);
    if (c->late_amounts && event->tally != NO_TALLY) {
        const noise_figures *noise = FIGURES_PART(const noise_figures, f, p->noise);
        const source_grid *grid = how.is_on_grid ? &c->result->grid : &(source_grid){0};
        double amount = smoothing_amount_for(&noise->texture, MAX(noise->cells, 1), grid);
        keyed late = {event->birth, (uint64_t)lround(AMOUNT_STEPS * amount)};
        if (amount != how.amount && !array_push(c->late_amounts, late))
            return false;
    }
    edge_signs_add_amount(&c->evidence->edges, how.amount, how.is_filtered);
    return true;
}

/* Once gaps are closed, spans are labelled with their objects' numbers. Those stay as they were, so
 * they take the place of the births too. */
static object_record identity_of(const collector *c, const traced *event) {
    const uint64_t *labels = c->result->key.open.labels;
    return labels ? (object_record){labels[event->label], event->label - 1}
                  : (object_record){event->label, event->birth};
}

static bool finish_object(collector *c, const traced *event, figures *f, mlp_error *error) {
    const mlp_options *options = c->options;
    const object_record identity = identity_of(c, event);
    int64_t enclosed = f->moments.pixels;
    if (event->tally != NO_TALLY)
        take_holes(c, f, event->tally);
    const object_sketch sketch = {.label = event->label,
                                  .pixels = f->moments.pixels,
                                  .enclosed = enclosed,
                                  .holes = f->sums[SUM_HOLES],
                                  .length = in_pixels(c, f->sums[SUM_LENGTHS]),
                                  .touches_frame = box_touches_frame(f->box, c->result->frame)};
    c->evidence->edges.length += in_pixels(c, f->sums[SUM_PERIMETER]);
    drawing_signs_add_object(&c->evidence->drawing, &sketch);
    lining_signs_add_object(&c->evidence->lining, &sketch);
    if ((uint64_t)sketch.pixels < options->min_pixels ||
        (options->exclude_border && sketch.touches_frame))
        return result_skip_object(c->result, (uint32_t)identity.birth, error);
    if (c->result->plan.treatment && !note_smoothing(c, event, f))
        return fail_memory(error);
    if (f->kept && f->kept->cracks.count > 0 && !add_jordan_polygons(c, f->kept))
        return fail_memory(error);
    return result_add_object(c->result, identity, f, error);
}

static bool claim_contacts(collector *c, const round_of_contours *round, const traced *event) {
    uint32_t alone = NO_PARTY;
    uint32_t *claimant = event->tally == NO_TALLY ? &alone : &c->tallies.items[event->tally].party;
    if (!contact_book_claim(&c->contacts, traced_contour(&round->traced, event),
                            round->shares.items + event->first, claimant))
        return false;
    if (event->kind == TRACED_OUTLINE) {
        object_record identity = identity_of(c, event);
        contact_book_name(&c->contacts, *claimant, (uint32_t)identity.birth, identity.label);
    }
    return true;
}

bool collector_add(collector *c, const round_of_contours *round, mlp_error *error) {
    const plan *p = &c->result->plan;
    if (!contact_book_announce(&c->contacts, &round->shared_cracks))
        return fail_memory(error);
    for (size_t i = 0; i < round->traced.events.count; i++) {
        const traced *event = &round->traced.events.items[i];
        figures *f = figures_at(p, round->figures.items, i);
        bool has_claims = p->needs & NEED_CONTACTS && event->kind != TRACED_MERGE;
        if (!make_tally(c, event->tally) || (has_claims && !claim_contacts(c, round, event)))
            return fail_memory(error);
        if (c->lines && event->kind != TRACED_MERGE)
            line_census_add(c->lines, traced_contour(&round->traced, event), f->moments.pixels);
        if (event->kind == TRACED_HOLE)
            add_hole(c, event->tally, f);
        else if (event->kind == TRACED_MERGE)
            merge_tallies(c, event->tally, event->merged);
        else if (!finish_object(c, event, f, error))
            return false;
    }
    return true;
}

void collector_free(collector *c) {
    free(c->tallies.items);
    free(c->tally_figures.items);
    contact_book_free(&c->contacts);
    free(c->pinches.items);
    corner_store_free(&c->corners);
    free(c->vertices.items);
}
