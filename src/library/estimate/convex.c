/*
 * The hull of the pixel centres lies within the true hull, by an amount that depends on how the
 * grid meets it. Each figure adds what is to be expected there. Like the perimeter's correction,
 * that is a matter of the grid, so it is found in pixels and only then scaled. The constants are
 * empirical: scripts/fit-constants prints them.
 */
#include "estimate/convex.h"

#include <string.h>

#include "estimate/perimeter.h"

/* How far the true hull runs outside an edge that bridges a cavity. */
static const double BRIDGE_STRIP = 0.25;
/* How far the farthest point lies beyond a vertex, for each unit of its turn up to a right angle.
 */
static const double TIP_REACH = 0.41;
/* How much farther, for each unit by which the outline turns more than its hull: a sharp point
 * runs on between the pixel centres. */
static const double POINT_REACH = 0.43;
/* How far the shape reaches from an edge towards the next grid line along it. Beyond half a pixel
 * it does not count, so that an upright box has its own width. */
static const double EDGE_REACH = 0.60;

static const mlp_point SQUARE = {1, 1};

double direction_in_degrees(double radians) {
    double degrees = -radians * (180 / M_PI);
    degrees += degrees < 0 ? 180 : 0;
    /* What would be printed as 180 is 0. Adding 0 turns -0 into 0. */
    return degrees < 179.9999995 ? degrees + 0.0 : 0;
}

/* An MLP never crosses itself, so it cannot turn left on its hull. A curve may. */
static bool find_hull(const mlp_polygon *outlines, size_t count, bool are_curves, grid_hull *hull) {
    hull->points.count = 0;
    for (const mlp_polygon *p = outlines; p < outlines + count; p++) {
        const mlp_pixel *v = p->vertices;
        size_t kept = hull->points.count;
        if (!array_reserve(&hull->points, kept + p->count))
            return false;
        for (size_t i = 0, before = p->count - 1; i < p->count; before = i++) {
            hull->points.items[kept] = v[i];
            kept += are_curves | (grid_cross(v[before], v[i], v[polygon_next(*p, i)]) >= 0);
        }
        hull->points.count = kept;
    }
    return grid_hull_find(hull);
}

static bool is_convex(mlp_polygon mlp) {
    const mlp_pixel *v = mlp.vertices;
    for (size_t i = 0, before = mlp.count - 1; i < mlp.count; before = i++)
        if (grid_cross(v[before], v[i], v[polygon_next(mlp, i)]) <= 0)
            return false;
    return true;
}

/* Pick's theorem counts the grid points in the hull as its area, plus 1, plus half of those on its
 * frontier. Where the frontier is a bridge, a strip takes the place of that half. */
static double pixels_in_hull(const mlp_polygon *outlines, size_t count, const grid_hull *hull) {
    mlp_polygon frontier = grid_hull_polygon(hull);
    double bridges = grid_length(frontier.vertices, frontier.count, SQUARE), points = 0;
    for (const mlp_polygon *p = outlines; p < outlines + count; p++) {
        for (size_t i = 0; p->count > 1 && i < p->count; i++) {
            if (!grid_hull_holds_edge(hull, p->vertices[i], p->vertices[polygon_next(*p, i)]))
                continue;
            points += grid_steps(polygon_edge(*p, i));
            bridges -= grid_norm(polygon_edge(*p, i), SQUARE);
        }
    }
    return grid_area(frontier) + 1 + points / 2 + BRIDGE_STRIP * bridges;
}

static double pixels_in_convex(mlp_polygon mlp) {
    int64_t points = 0;
    for (size_t i = 0; i < mlp.count; i++)
        points += grid_steps(polygon_edge(mlp, i));
    return grid_area(mlp) + 1 + (double)points / 2;
}

static mlp_point direction_of(mlp_pixel edge) {
    double shortness = 1 / grid_norm(edge, SQUARE);
    return (mlp_point){edge.x * shortness, edge.y * shortness};
}

static void find_own_turns(const mlp_polygon *outlines, size_t count, const grid_hull *hull,
                           double *turns) {
    for (const mlp_polygon *p = outlines; p < outlines + count; p++) {
        const mlp_pixel *v = p->vertices;
        for (size_t i = 0, before = p->count - 1; p->count > 1 && i < p->count; before = i++) {
            if (grid_cross(v[before], v[i], v[polygon_next(*p, i)]) < 0)
                continue;
            size_t place = grid_hull_place_of(hull, v[i]);
            if (place == hull->vertices.count)
                continue;
            mlp_point in = direction_of(polygon_edge(*p, before)),
                      out = direction_of(polygon_edge(*p, i));
            turns[place] = sqrt((in.x - out.x) * (in.x - out.x) + (in.y - out.y) * (in.y - out.y));
        }
    }
}

/* Relative to the first vertex, so that the result is the same anywhere on the page. */
static void place_tips(mlp_polygon hull, double tip_reach, const double *own_turns, mlp_point pixel,
                       mlp_point *tips) {
    mlp_point in = direction_of(polygon_edge(hull, hull.count - 1));
    for (size_t i = 0; i < hull.count; i++) {
        mlp_point out = direction_of(polygon_edge(hull, i));
        mlp_pixel at = {hull.vertices[i].x - hull.vertices->x,
                        hull.vertices[i].y - hull.vertices->y};
        mlp_point turn = {in.x - out.x, in.y - out.y};
        double squared = turn.x * turn.x + turn.y * turn.y;
        double reach = squared > 2 ? tip_reach * sqrt(2 / squared) : tip_reach;
        if (own_turns && own_turns[i] > 0)
            reach += POINT_REACH * (own_turns[i] / sqrt(squared) - 1);
        tips[i] = (mlp_point){(at.x + reach * turn.x) * pixel.x, (at.y + reach * turn.y) * pixel.y};
        in = out;
    }
}

static mlp_point longest_chord(mlp_polygon hull, const mlp_point *tips) {
    size_t from = 0, to = 0;
    double longest = 0;
    calipers c = {0};
    for (size_t edge = 0; edge < hull.count; edge++) {
        calipers_turn_to(&c, hull, edge);
        const size_t next = polygon_next(hull, edge);
        const size_t chords[3][2] = {{edge, c.vertex},
                                     {next, c.vertex},
                                     {next, c.is_flat ? polygon_next(hull, c.vertex) : c.vertex}};
#pragma GCC unroll 3
        for (int i = 0; i < 3; i++) {
            mlp_point a = tips[chords[i][0]], b = tips[chords[i][1]];
            double squared = (b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y);
            size_t is_longer = -(size_t)(squared > longest);
            from ^= (from ^ chords[i][0]) & is_longer;
            to ^= (to ^ chords[i][1]) & is_longer;
            longest = MAX(longest, squared);
        }
    }
    return (mlp_point){tips[to].x - tips[from].x, tips[to].y - tips[from].y};
}

static int32_t sign_of(int32_t number) {
    return (number > 0) - (number < 0);
}

/* The hull on the fine grid, with the middle of each edge moved out, and each corner of a box. */
static bool widen(mlp_polygon hull, grid_hull *widened) {
    if (!array_reserve(&widened->points, 2 * hull.count))
        return false;
    mlp_pixel *out = widened->points.items, before = polygon_edge(hull, hull.count - 1);
    for (size_t i = 0; i < hull.count; i++) {
        mlp_pixel at = {FINE * hull.vertices[i].x, FINE * hull.vertices[i].y};
        mlp_pixel edge = polygon_edge(hull, i);
        double shortness = 1 / grid_norm(edge, SQUARE);
        double reach = FINE * MIN(EDGE_REACH * grid_steps(edge) * shortness, 0.5) * shortness;
        bool is_of_box = !(edge.x | before.y) || !(edge.y | before.x);
        *out++ = is_of_box ? (mlp_pixel){at.x + FINE / 2 * (sign_of(before.x) - sign_of(edge.x)),
                                         at.y + FINE / 2 * (sign_of(before.y) - sign_of(edge.y))}
                           : at;
        *out++ = (mlp_pixel){at.x + FINE / 2 * edge.x + (int32_t)lrint(reach * edge.y),
                             at.y + FINE / 2 * edge.y - (int32_t)lrint(reach * edge.x)};
        before = edge;
    }
    widened->points.count = 2 * hull.count;
    return grid_hull_find_of_star(widened);
}

static double least_width(mlp_polygon hull, mlp_point step) {
    double least = (double)INFINITY;
    calipers c = {0};
    for (size_t i = 0; i < hull.count; i++) {
        calipers_turn_to(&c, hull, i);
        mlp_pixel edge = polygon_edge(hull, i);
        double x = edge.x * step.x, y = edge.y * step.y;
        double doubled_area = (double)grid_cross(
            hull.vertices[i], hull.vertices[polygon_next(hull, i)], hull.vertices[c.vertex]);
        least = MIN(least, doubled_area * doubled_area / (x * x + y * y));
    }
    return sqrt(least) * step.x * step.y;
}

static bool measure_centres(mlp_polygon hull, double pixels, double known_perimeter,
                            const convex_task *task, grid_hull *widened, convex_figures *out) {
    const mlp_point pixel = task->pixel;
    *out = (convex_figures){.feret_min = MIN(pixel.x, pixel.y),
                            .area = pixels * pixel.x * pixel.y,
                            .perimeter = known_perimeter};
    if (task->wants_perimeter && known_perimeter == 0) {
        side_block sides;
        side_block_begin(&sides, hull);
        out->perimeter = perimeter_estimate(&sides, grid_length(hull.vertices, hull.count, pixel),
                                            pixels, pixel, &(texture){0});
    }
    if (hull.count == 1 || !task->wants_least_width)
        return true;
    if (!widen(hull, widened))
        return false;
    out->feret_min =
        least_width(grid_hull_polygon(widened), (mlp_point){pixel.x / FINE, pixel.y / FINE});
    return true;
}

/* A smoothed curve is the estimate of the true one, so nothing is added to its hull. */
static void measure_curves(mlp_polygon hull, mlp_point step, const convex_task *task,
                           convex_figures *out) {
    *out = (convex_figures){.area = grid_area(hull) * step.x * step.y};
    if (task->wants_perimeter)
        out->perimeter = grid_length(hull.vertices, hull.count, step);
    if (task->wants_least_width)
        out->feret_min = least_width(hull, step);
}

bool convex_estimate(const mlp_polygon *outlines, size_t count, const convex_task *task,
                     convex_scratch *s, convex_figures *out) {
    const bool are_curves = task->are_curves;
    const bool is_own_hull = count == 1 && !are_curves && is_convex(*outlines);
    if (!is_own_hull && !find_hull(outlines, count, are_curves, &s->centres))
        return false;
    mlp_polygon hull = is_own_hull ? *outlines : grid_hull_polygon(&s->centres);
    mlp_point pixel = task->pixel,
              step = are_curves ? (mlp_point){pixel.x / FINE, pixel.y / FINE} : pixel;
    if (are_curves)
        measure_curves(hull, step, task, out);
    else if (!measure_centres(hull,
                              is_own_hull ? pixels_in_convex(hull)
                                          : pixels_in_hull(outlines, count, &s->centres),
                              is_own_hull ? task->own_perimeter : 0, task, &s->widened, out))
        return false;
    mlp_point chord = pixel.x >= pixel.y ? (mlp_point){pixel.x, 0} : (mlp_point){0, pixel.y};
    if (hull.count > 1) {
        if (!array_reserve(&s->tips, hull.count) || !array_reserve(&s->own_turns, hull.count))
            return false;
        double *own_turns = is_own_hull || are_curves ? NULL : s->own_turns.items;
        if (own_turns) {
            memset(own_turns, 0, hull.count * sizeof *own_turns);
            find_own_turns(outlines, count, &s->centres, own_turns);
        }
        place_tips(hull, are_curves ? 0 : TIP_REACH, own_turns, step, s->tips.items);
        chord = longest_chord(hull, s->tips.items);
    }
    /* No shape is less wide at its widest than the disc of its area. */
    out->feret_max = sqrt(MAX(chord.x * chord.x + chord.y * chord.y, 4 / M_PI * out->area));
    out->feret_min = MIN(out->feret_min, out->feret_max);
    out->feret_angle = direction_in_degrees(atan2(chord.y, chord.x));
    return true;
}

void convex_scratch_free(convex_scratch *s) {
    grid_hull_free(&s->centres);
    grid_hull_free(&s->widened);
    free(s->tips.items);
    free(s->own_turns.items);
}
