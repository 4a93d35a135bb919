#include "estimate/enlargement.h"

#include "estimate/lattice.h"

/* Drawn boxes keep to a few lines too, but have next to no staircases. */
enum { LEAST_FLIGHTS = 5, EDGES_PER_FLIGHT = 10 };

/* A straight edge of slope 2 uses every second row, but its other stairs are never this long. */
enum { LONG_STAIR = 3, HEAVIEST_EDGE = 24 };

/* Where most contours are fine, the rest is only sampled. */
enum { EDGES_TO_BE_SURE = 256, CONTOURS_PER_SAMPLE = 16, CRACKS_PER_NARROW_TIP = 120 };

/* Interpolation changes nothing below a factor of 2.5. */
static const double LEAST_FACTORS[EDGE_SETS] = {1.2, 2.4};

/* The evidence that a grid needs: of both axes together, if they have one factor; if not; and of
 * one axis alone. A factor below 2 needs twice as much, and so does interpolation, which has fewer
 * edges to go by. */
static const double EVIDENCE_ALIKE = 10, EVIDENCE_UNLIKE = 22, EVIDENCE_ALONE = 18;

bool line_histogram_init(line_histogram *c, mlp_box frame) {
    *c = (line_histogram){.sides = {frame.width, frame.height}};
    size_t lines = (size_t)frame.width + (size_t)frame.height + 2;
    float *weights = calloc(EDGE_SETS * lines, sizeof *weights);
    for (size_t set = 0; weights && set < EDGE_SETS; set++) {
        c->weights[set][0] = weights + set * lines;
        c->weights[set][1] = c->weights[set][0] + frame.width + 1;
    }
    return weights;
}

static bool is_mostly_fine(const line_histogram *c) {
    return 3 * c->fine_length > c->length;
}

static bool is_a_copy(line_histogram *c, contour traced, int64_t pixels) {
    uint32_t shape = (uint32_t)((uint64_t)pixels * 2654435761U + traced.count * 40503U);
    uint32_t *known = &c->shapes[(shape >> 16) % KNOWN_SHAPES];
    bool is_known = *known == shape;
    *known = shape;
    return is_known;
}

void line_histogram_add(line_histogram *c, contour traced, int64_t pixels) {
    bool is_sampled = c->edges >= EDGES_TO_BE_SURE && is_mostly_fine(c);
    if ((is_sampled && c->contours++ % CONTOURS_PER_SAMPLE != 0) || is_a_copy(c, traced, pixels))
        return;
    int in_a_row = 0;
    uint64_t cracks = 0, narrow_tips = 0;
    bool has_gentle_slope = false;
    for (ptrdiff_t edge = 0; edge < (ptrdiff_t)traced.count; edge++) {
        int32_t before = contour_move(traced, edge - 1), after = contour_move(traced, edge + 1);
        int32_t length = abs(contour_move(traced, edge)), line = traced.coordinates[edge - 1];
        size_t across = (size_t)edge % 2;
        float weight = (float)MIN(length, HEAVIEST_EDGE);
        c->weights[ALL_EDGES][across][line] += weight;
        c->weights[LONG_EDGES][across][line] += length >= LONG_STAIR ? weight : 0;
        bool is_stair = (before ^ after) >= 0;
        in_a_row = is_stair ? in_a_row + 1 : 0;
        c->flights += in_a_row >= 3;
        c->longest_stair[!across] = MAX(c->longest_stair[!across], is_stair ? length : 0);
        cracks += (uint64_t)length;
        narrow_tips += !is_stair & (length <= 2);
        has_gentle_slope |= is_stair & (length == 1) & (abs(before) > 1) & (abs(after) > 1);
    }
    c->edges += traced.count;
    c->length += cracks;
    c->fine_length +=
        has_gentle_slope && CRACKS_PER_NARROW_TIP * narrow_tips >= cracks ? cracks : 0;
}

const source_grid PIXEL_GRID = {0};

void line_histogram_free(line_histogram *c) {
    free(c->weights[0][0]);
    *c = (line_histogram){0};
}

/* Below a factor of 2, some cells are single pixels. But among six lines, one is then unused. */
static bool uses_six_lines_in_a_row(const line_histogram *c, int axis) {
    int in_a_row = 0;
    for (int32_t line = 1; line < c->sides[axis] && in_a_row < 6; line++)
        in_a_row = c->weights[ALL_EDGES][axis][line] > 0 ? in_a_row + 1 : 0;
    return in_a_row == 6;
}

/* The longer stairs of a straight edge are evenly spaced too, but at most half as long again as the
 * others. */
static bool stands_out(const line_histogram *c, const lattice found[2]) {
    return lattice_contrast(c->weights[ALL_EDGES][0], c->sides[0], &found[0]) > 1.5 &&
           lattice_contrast(c->weights[ALL_EDGES][1], c->sides[1], &found[1]) > 1.5;
}

static double evidence_of(const lattice *l, int set) {
    return l->evidence / (l->spacing < 1.95 || set == LONG_EDGES ? 2 : 1);
}

static bool convince_together(const line_histogram *c, int set, const lattice found[2]) {
    double across = evidence_of(&found[0], set), down = evidence_of(&found[1], set);
    bool are_alike = fabs(found[0].spacing / found[1].spacing - 1) < 0.03;
    return MIN(across, down) >= EVIDENCE_ALIKE / 3 &&
           across + down >= (are_alike ? EVIDENCE_ALIKE : EVIDENCE_UNLIKE) &&
           (set == ALL_EDGES || stands_out(c, found));
}

/* An axis with few lines fits many spacings, so it may take that of the other, or else none. */
static bool is_convincing(const line_histogram *c, int set, lattice found[2]) {
    if (convince_together(c, set, found))
        return true;
    int sure = evidence_of(&found[1], set) > evidence_of(&found[0], set);
    if (set == LONG_EDGES || found[sure].evidence == 0)
        return false;
    found[!sure] =
        lattice_with_spacing(c->weights[set][!sure], c->sides[!sure], found[sure].spacing);
    if (convince_together(c, set, found))
        return true;
    found[!sure] = (lattice){.spacing = 1};
    return evidence_of(&found[sure], set) >= EVIDENCE_ALONE &&
           c->longest_stair[!sure] >= LONG_STAIR;
}

/* The cut corners of a coarse grid may pass for a finer one, and then the coarser counts. But a
 * grid that holds all the edges gives way only to a multiple of itself. */
static bool is_better(const source_grid *g, bool holds_all, const lattice found[2]) {
    double times = MAX(found[0].spacing, found[1].spacing) / source_grid_factor(g);
    return times >= 1.1 && (!holds_all || fabs(times - round(times)) < 0.1);
}

static bool find_lattice(const line_histogram *c, int set, int axis, double least,
                         lattice found[2]) {
    const lattice wanted = {.spacing = LEAST_FACTORS[set], .evidence = least};
    return lattice_find(c->weights[set][axis], c->sides[axis], wanted, &found[axis]);
}

/* Returns false if memory ran out. */
static bool find_lattices(const line_histogram *c, int set, lattice found[2]) {
    if (set == ALL_EDGES)
        return find_lattice(c, set, 0, EVIDENCE_ALIKE / 3, found) &&
               find_lattice(c, set, 1, EVIDENCE_ALIKE / 3, found);
    /* Interpolation must show on both axes, so each has to bring what the other cannot. */
    const double both = 2 * EVIDENCE_ALIKE, each = both / 3;
    double least = MAX(each, both - lattice_evidence_bound(c->weights[set][1], c->sides[1]));
    if (!find_lattice(c, set, 0, least, found))
        return false;
    return found[0].evidence < least ||
           find_lattice(c, set, 1, MAX(each, both - found[0].evidence), found);
}

bool source_grid_find(source_grid *g, const line_histogram *c) {
    *g = (source_grid){0};
    if (c->flights < LEAST_FLIGHTS || EDGES_PER_FLIGHT * c->flights < c->edges ||
        (is_mostly_fine(c) && uses_six_lines_in_a_row(c, 0) && uses_six_lines_in_a_row(c, 1)))
        return true;
    bool holds_all = false;
    for (int set = 0; set < EDGE_SETS; set++) {
        lattice found[2] = {{.spacing = 1}, {.spacing = 1}};
        if (!find_lattices(c, set, found))
            return false;
        if (!is_convincing(c, set, found) || !is_better(g, holds_all, found))
            continue;
        holds_all = MIN(found[0].share, found[1].share) > 0.98;
        for (int axis = 0; axis < 2; axis++) {
            const lattice *l = &found[axis];
            g->factors[axis] = l->spacing;
            g->origins[axis] = l->origin - ceil(l->origin / l->spacing) * l->spacing;
        }
        g->is_interpolated = set == LONG_EDGES;
    }
    return true;
}

contour source_grid_map(const source_grid *g, contour c, int32_t *scratch) {
    double length = 0, astray = 0, by_chance = 0;
    for (ptrdiff_t i = 0; i < (ptrdiff_t)c.count; i++) {
        size_t axis = 1 - (size_t)i % 2;
        double factor = g->factors[axis], cells = (c.coordinates[i] - g->origins[axis]) / factor;
        int32_t line = scratch[CONTOUR_LEAD + i] = (int32_t)(cells + 0.5);
        int32_t along = abs(contour_move(c, i + 1));
        length += along;
        astray += fabs(cells - line) * factor > 0.75 ? along : 0;
        by_chance += along * (1 - 1.5 / factor);
    }
    bool was_drawn_later =
        !g->is_interpolated && astray > 0 && 2 * astray > MAX(by_chance, length / 4);
    return was_drawn_later ? (contour){NULL, 0} : contour_tidy(scratch, c.count);
}
