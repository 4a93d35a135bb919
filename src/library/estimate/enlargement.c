/*
 * With `cells` source cells in every `period` pixels, a cell begins at line x exactly if x * cells,
 * modulo the period, falls in one arc of length `cells`. Where that arc lies depends on the program
 * that did the enlarging, and on any cropping since. So all the tests here are in whole numbers.
 */
#include "estimate/enlargement.h"

/* Six lines in a row are used only below a factor of 6 / 5, where nothing is looked for. */
enum { DENSE_RUN = 6, LARGEST_FACTOR = 32 };

/* Drawn boxes keep to a few lines too, but have next to no staircases. */
enum { LEAST_FLIGHTS = 8, EDGES_PER_FLIGHT = 10 };

/* A cropped page's size says nothing, so its first lines are tried with a period that has many
 * divisors. */
enum { FINE_PERIOD = 75600, LINES_FOR_FINE_PERIOD = 200 };

/* Evidence is the logarithm of the odds against so many lines fitting by chance. A factor below 2
 * needs more, and so does one along a single axis. */
static const double LEAST_EVIDENCE = 3, EVIDENCE_BELOW_2 = 12, EVIDENCE_ALONE = 12;

/* A straight edge of slope 2 uses every second row, but its other stairs are never this long. */
enum { LONG_STAIR = 3 };

enum { SECTORS = 16 };

typedef ARRAY(int32_t) line_list;

typedef struct {
    int64_t cells, period, arc; /* the last is where the arc starts */
    double evidence;
} lattice;

bool line_census_init(line_census *c, mlp_box frame) {
    *c = (line_census){{frame.width, frame.height}};
    for (int axis = 0; axis < 2; axis++)
        c->is_used[axis] = calloc((size_t)c->sides[axis] + 1, sizeof(bool));
    return c->is_used[0] && c->is_used[1];
}

static void use_line(line_census *c, int axis, int32_t line) {
    bool *is_used = c->is_used[axis];
    if (is_used[line] || line == 0 || line == c->sides[axis])
        return;
    int32_t first = line, last = line;
    while (first > line - DENSE_RUN && is_used[first - 1])
        first--;
    while (last < line + DENSE_RUN && is_used[last + 1])
        last++;
    is_used[line] = true;
    c->is_dense[axis] |= last - first + 1 >= DENSE_RUN;
}

void line_census_add(line_census *c, contour traced) {
    if (c->is_dense[0] && c->is_dense[1])
        return;
    int in_a_row = 0;
    for (ptrdiff_t edge = 0; edge < (ptrdiff_t)traced.count; edge++) {
        int along = edge % 2 ? 0 : 1;
        use_line(c, along, traced.coordinates[edge]);
        bool is_stair = (contour_move(traced, edge - 1) ^ contour_move(traced, edge + 1)) >= 0;
        in_a_row = is_stair ? MIN(in_a_row + 1, 3) : 0;
        c->flights += in_a_row == 3;
        if (is_stair)
            c->longest_stair[along] = MAX(c->longest_stair[along], abs(contour_move(traced, edge)));
    }
    c->edges += traced.count;
}

void line_census_free(line_census *c) {
    free(c->is_used[0]);
    free(c->is_used[1]);
}

/* Whether the lines fit the lattice's cells and period, and if so sets its arc. The gap that they
 * leave is wider than a sector, so the ends of each sector are enough to find it. */
static bool lines_fit(const int32_t *lines, size_t count, lattice *l) {
    int64_t first[SECTORS], last[SECTORS], used = 0, most = SECTORS * l->cells / l->period + 2;
    memset(last, -1, sizeof last);
    for (size_t i = 0; i < count && used <= most; i++) {
        int64_t phase = lines[i] * l->cells % l->period, sector = phase * SECTORS / l->period;
        used += last[sector] < 0;
        first[sector] = last[sector] < 0 ? phase : MIN(first[sector], phase);
        last[sector] = MAX(last[sector], phase);
    }
    int64_t behind = -1;
    for (int turn = 0; turn < 2 * SECTORS && used <= most; turn++) {
        int64_t lap = turn / SECTORS * l->period;
        if (last[turn % SECTORS] < 0)
            continue;
        int64_t taken = l->period - (first[turn % SECTORS] + lap - behind);
        if (behind >= 0 && taken < l->cells) {
            l->arc = first[turn % SECTORS] - (l->cells - 1 - taken) / 2;
            return true;
        }
        behind = last[turn % SECTORS] + lap;
    }
    return false;
}

/* The middle of the coarsest lattices that fit, given the least gap between two lines. */
static bool search(const int32_t *lines, size_t count, int64_t period, int64_t gap,
                   lattice *found) {
    /* Without two lines side by side, a factor below 2 would only be an alias of one above. */
    int64_t most = gap > 1 ? period / MAX(gap - 1, 2) : period * (DENSE_RUN - 1) / DENSE_RUN;
    int64_t first = 0, last = 0;
    for (lattice l = {period / (gap + 1) + 1, period}; l.cells <= most; l.cells++) {
        if (lines_fit(lines, count, &l)) {
            first = first ? first : l.cells;
            last = l.cells;
        } else if (first) {
            break;
        }
    }
    if (!first)
        return false;
    *found = (lattice){(first + last) / 2, period};
    return lines_fit(lines, count, found);
}

static lattice find_lattice(const line_list *list, int32_t side) {
    const int32_t *lines = list->items;
    size_t count = list->count;
    int32_t gap = INT32_MAX;
    for (size_t i = 1; i < count; i++)
        gap = MIN(gap, lines[i] - lines[i - 1]);
    lattice l = {1, gap};
    bool fits =
        gap <= LARGEST_FACTOR &&
        ((gap > 1 && lines_fit(lines, count, &l)) || search(lines, count, side, gap, &l) ||
         (gap > 1 && search(lines, MIN(count, LINES_FOR_FINE_PERIOD), FINE_PERIOD, gap, &l)));
    if (!fits)
        return (lattice){1, 1};
    l.evidence = (double)count * log((double)l.period / (double)l.cells);
    return l.evidence >= (gap > 1 ? LEAST_EVIDENCE : EVIDENCE_BELOW_2) ? l : (lattice){1, 1};
}

/* The frame may cut through a cell, and goes to the nearest line that keeps the order. */
static bool add_axis(source_grid *g, int axis, lattice l, const line_list *list, int32_t side) {
    int32_t *lines = g->lines[axis] = calloc((size_t)side + 1, sizeof *lines);
    if (!lines)
        return false;
    /* Two more periods keep every number positive. */
    int64_t zero = 2 * l.period - l.arc + (l.period - l.cells) / 2;
    g->factors[axis] = (double)l.period / (double)l.cells;
    g->origins[axis] =
        ((double)(l.arc - 2 * l.period) + (double)(l.cells - 1) / 2) / (double)l.cells;
    int32_t before = -1;
    for (size_t i = 0; i <= list->count + 1; i++) {
        int32_t x = i == 0 ? 0 : i <= list->count ? list->items[i - 1] : side;
        int32_t nearest = (int32_t)((x * l.cells + zero) / l.period);
        if (i == 1 && nearest == before && list->count > 0)
            lines[0] = --before;
        before = lines[x] = MAX(nearest, before + 1);
    }
    return true;
}

static bool is_convincing(const line_census *c, const lattice found[2]) {
    if (found[0].evidence > 0 && found[1].evidence > 0)
        return true;
    int axis = found[1].evidence > 0;
    return found[axis].evidence >= EVIDENCE_ALONE && c->longest_stair[!axis] >= LONG_STAIR;
}

bool source_grid_find(source_grid *g, const line_census *c) {
    *g = (source_grid){0};
    if ((c->is_dense[0] && c->is_dense[1]) || c->flights < LEAST_FLIGHTS ||
        EDGES_PER_FLIGHT * c->flights < c->edges)
        return true;
    line_list lists[2] = {0};
    lattice found[2] = {{1, 1}, {1, 1}};
    bool ok = true;
    for (int axis = 0; axis < 2; axis++) {
        for (int32_t line = 1; ok && line < c->sides[axis]; line++)
            ok = !c->is_used[axis][line] || array_push(&lists[axis], line);
        if (ok && !c->is_dense[axis])
            found[axis] = find_lattice(&lists[axis], c->sides[axis]);
    }
    for (int axis = 0; axis < 2; axis++) {
        ok = ok && (!is_convincing(c, found) ||
                    add_axis(g, axis, found[axis], &lists[axis], c->sides[axis]));
        free(lists[axis].items);
    }
    return ok;
}

contour source_grid_map(const source_grid *g, contour c, int32_t *room) {
    for (size_t i = 0; i < c.count; i++)
        room[CONTOUR_LEAD + i] = g->lines[1 - i % 2][c.coordinates[i]];
    return contour_wrap(room + CONTOUR_LEAD, c.count);
}

void source_grid_free(source_grid *g) {
    free(g->lines[0]);
    free(g->lines[1]);
    *g = (source_grid){0};
}
