#include "estimate/enlargement.h"

#include <math.h>

/* A long, straight edge is no more evidence than one of this many pixels. */
enum { HEAVIEST_EDGE = 24 };

/* The confidence rises between these amounts of evidence. A wrong guess costs a few percent at a
 * factor of 2, and more above. Ordinary outlines of any kind stay below the first amount. */
static const double SOME_EVIDENCE = 4, FULL_EVIDENCE = 10;

/* The straight sides of a clean polygon repeat along one axis. So different factors along the axes
 * need this much more evidence. */
static const double COST_OF_UNLIKE_FACTORS = 10;

/* The confidence also rises with the number of steps, and with their share of the edges. */
static const double FEW_STEPS = 2, ENOUGH_STEPS = 8, SMALL_STEP_SHARE = 0.04, STEP_SHARE = 0.12;

/* Enlarging by 2 or more leaves no edge one pixel long, and an ordinary curve has 40% of its length
 * in such edges. Between these shares, a contour ceases to be judged alone. That spares nearly
 * every ordinary contour the search, and leaves factors below 2 to the evidence of the whole page.
 */
static const double FEW_UNIT_EDGES = 0.08, MANY_UNIT_EDGES = 0.24;

/* Enlarging by 1.25 already leaves less than this share. */
static const double ORDINARY_UNIT_EDGES = 0.3;

const source_grid PIXEL_GRID = {0};

static step_counts count_steps(contour c, int32_t tolerance) {
    step_counts counts = {.edges = c.count};
    for (ptrdiff_t edge = 0; edge < (ptrdiff_t)c.count; edge++) {
        int32_t before = contour_move(c, edge - 1), after = contour_move(c, edge + 1);
        counts.steps += ((before ^ after) >= 0) & (abs(before - after) <= tolerance);
    }
    return counts;
}

/* A factor that is not whole gives cells of two sizes. */
step_counts contour_count_steps(contour c) {
    return count_steps(c, 1);
}

bool line_histogram_reset(line_histogram *h, int axes, const line_weights *ranges) {
    size_t total = 0;
    for (int axis = 0; axis < axes; axis++)
        total += (size_t)ranges[axis].count;
    if (!array_reserve(&h->memory, total))
        return false;
    double *weights = memset(h->memory.items, 0, total * sizeof *weights);
    for (int axis = 0; axis < axes; axis++) {
        h->lines[axis] = ranges[axis];
        h->lines[axis].weights = weights;
        weights += ranges[axis].count;
    }
    h->axes = axes;
    h->counts = (step_counts){0};
    return true;
}

bool line_histogram_reset_to_box(line_histogram *h, mlp_box box, mlp_box frame) {
    const line_weights ranges[2] = {
        {.first = box.x, .count = box.width + 1, .side = frame.width},
        {.first = box.y, .count = box.height + 1, .side = frame.height}};
    return line_histogram_reset(h, 2, ranges);
}

void line_histogram_add_contour(line_histogram *h, contour c) {
    for (ptrdiff_t edge = 0; edge < (ptrdiff_t)c.count; edge++) {
        const line_weights *lines = &h->lines[edge % 2];
        lines->weights[c.coordinates[edge - 1] - lines->first] +=
            MIN(abs(contour_move(c, edge)), HEAVIEST_EDGE);
    }
    step_counts_add(&h->counts, contour_count_steps(c));
}

void line_histogram_add(line_histogram *h, const line_histogram *more) {
    for (int axis = 0; axis < more->axes; axis++) {
        const line_weights *into = &h->lines[axis], *from = &more->lines[axis];
        for (int32_t i = 0; i < from->count; i++)
            into->weights[from->first - into->first + i] += from->weights[i];
    }
    step_counts_add(&h->counts, more->counts);
}

bool line_histogram_may_be_enlarged(const line_histogram *h) {
    for (int axis = 0; axis < h->axes; axis++)
        if (!lattice_is_ruled_out(&h->lines[axis]))
            return true;
    return false;
}

void line_histogram_free(line_histogram *h) {
    free(h->memory.items);
    *h = (line_histogram){0};
}

static double confidence_in_steps(step_counts counts) {
    const double steps = (double)counts.steps;
    return ramp(steps, FEW_STEPS, ENOUGH_STEPS) *
           ramp(steps / MAX((double)counts.edges, 1), SMALL_STEP_SHARE, STEP_SHARE);
}

/* An axis with few lines fits many spacings. So it takes that of the surest axis, unless its own is
 * clearly better, or else none. */
static lattice settle_axis(const line_weights *lines, lattice own, double surest_spacing) {
    const lattice shared = lattice_with_spacing(lines, surest_spacing);
    if (own.fit * own.evidence > shared.fit * shared.evidence + SOME_EVIDENCE)
        return own;
    return shared.evidence > 0 ? shared : (lattice){.spacing = 1, .fit = 1};
}

/* The confidence does not allow for the steps yet. */
static bool find_by_lines(source_grid *g, const line_histogram *h, bool tries_below_2) {
    *g = PIXEL_GRID;
    if (h->counts.steps == 0)
        return true;
    lattice found[3] = {0};
    int surest = 0;
    for (int axis = 0; axis < h->axes; axis++) {
        if (!lattice_find(&h->lines[axis], tries_below_2, &found[axis]))
            return false;
        surest = found[axis].evidence > found[surest].evidence ? axis : surest;
    }
    if (found[surest].evidence == 0)
        return true;
    source_grid grid = {0};
    double evidence = 0, fit = 1;
    bool are_alike = true;
    for (int axis = 0; axis < h->axes; axis++) {
        const double spacing = found[surest].spacing;
        const lattice l =
            axis == surest ? found[axis] : settle_axis(&h->lines[axis], found[axis], spacing);
        grid.factors[axis] = l.spacing;
        grid.origins[axis] = l.origin - ceil(l.origin / l.spacing) * l.spacing;
        are_alike &= fabs(l.spacing / spacing - 1) < 0.03;
        evidence += l.evidence;
        fit = MIN(fit, l.fit);
    }
    /* A plane of a volume is far less often unused by chance than a line of a page. */
    evidence = (h->axes == 3 ? 3 * evidence : evidence) - (are_alike ? 0 : COST_OF_UNLIKE_FACTORS);
    grid.confidence = fit * ramp(evidence, SOME_EVIDENCE, FULL_EVIDENCE);
    *g = grid;
    return true;
}

bool source_grid_find(source_grid *g, const line_histogram *h) {
    bool ok = find_by_lines(g, h, true);
    g->confidence *= confidence_in_steps(h->counts);
    return ok;
}

/* One axis is enough, since the other may not have been enlarged. */
static double share_of_unit_edges(contour c) {
    double least_share = 1;
    for (ptrdiff_t axis = 0; axis < 2; axis++) {
        int64_t units = 0, total = 0;
        for (ptrdiff_t edge = axis; edge < (ptrdiff_t)c.count; edge += 2) {
            units += abs(contour_move(c, edge)) == 1;
            total += abs(contour_move(c, edge));
        }
        least_share = MIN(least_share, (double)units / (double)total);
    }
    return least_share;
}

bool contour_may_be_enlarged(contour c) {
    return share_of_unit_edges(c) < ORDINARY_UNIT_EDGES;
}

/* An edited pixel does not change the steps on the source grid. */
bool source_grid_of_contour(source_grid *g, const line_histogram *h, contour c, int32_t *scratch) {
    const double most_confidence = ramp(share_of_unit_edges(c), MANY_UNIT_EDGES, FEW_UNIT_EDGES);
    *g = PIXEL_GRID;
    bool ok = most_confidence == 0 || find_by_lines(g, h, false);
    if (source_grid_exists(g))
        g->confidence *= confidence_in_steps(count_steps(source_grid_map(g, c, scratch), 0));
    g->confidence = MIN(g->confidence, most_confidence);
    return ok;
}

void source_grid_borrow(source_grid *own, const line_histogram *h, const source_grid *whole) {
    double fit = 1;
    for (int axis = 0; source_grid_exists(whole) && axis < h->axes; axis++)
        fit = MIN(fit, lattice_fit(&h->lines[axis], whole->factors[axis], whole->origins[axis]));
    if (fit * whole->confidence > own->confidence) {
        *own = *whole;
        own->confidence *= fit;
    }
}

/* An edited pixel takes two coordinates in a row off the grid. At a factor of 2 they lie halfway
 * between its lines. Rounding each towards its outer neighbour gives the cell to its other pixels.
 */
contour source_grid_map(const source_grid *g, contour c, int32_t *scratch) {
    bool follows_stray = false;
    for (ptrdiff_t i = -1; i < (ptrdiff_t)c.count; i++) {
        const size_t axis = 1 - (size_t)(i & 1);
        const double factor = g->factors[axis];
        const double cells = (c.coordinates[i] - g->origins[axis]) / factor;
        const bool is_stray = fabs(cells - floor(cells + 0.5)) * factor > 0.75;
        const bool rounds_up = c.coordinates[follows_stray ? i - 2 : i + 2] > c.coordinates[i];
        const double nudge = is_stray ? (rounds_up ? 0.01 : -0.01) : 0;
        scratch[CONTOUR_LEAD + i] = (int32_t)(cells + 0.5 + nudge);
        follows_stray = is_stray;
    }
    return contour_tidy(scratch, c.count);
}
