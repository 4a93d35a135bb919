/* The hull of the pixel centres lies within the true hull, by a distance that depends on how the
 * grid meets it. Each measurement adds what is to be expected there. Like the perimeter's
 * correction, that is a matter of the grid, so it is found in pixels and only then scaled. The
 * constants are empirical: scripts/fit-constants prints them. */
#include "estimate/convex.h"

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

/* An MLP never crosses itself, so it cannot turn left on its hull. A curve may. Returns whether the
 * outline turns right at every vertex. */
static bool add_points(mlp_polygon outline, bool is_curve, convex_scratch *s) {
    mlp_pixel *points = s->centres.points.items, in = polygon_edge(outline, outline.count - 1);
    own_edges *edges = s->edges.items;
    size_t kept = s->centres.points.count;
    int64_t least_turn = 1;
    for (size_t i = 0; i < outline.count; i++) {
        const mlp_pixel out = polygon_edge(outline, i);
        int64_t turn = grid_turn(in, out);
        points[kept] = outline.vertices[i];
        edges[kept] = (own_edges){in, out};
        kept += is_curve | (turn >= 0);
        least_turn = MIN(least_turn, turn);
        in = out;
    }
    s->centres.points.count = kept;
    return least_turn > 0;
}

static bool find_hull(const mlp_polygon *outlines, size_t count, bool are_curves, convex_scratch *s,
                      bool *is_own_hull) {
    s->centres.points.count = 0;
    *is_own_hull = count == 1 && !are_curves;
    for (const mlp_polygon *p = outlines; p < outlines + count; p++) {
        size_t most = s->centres.points.count + p->count;
        if (!array_reserve(&s->centres.points, most) || !array_reserve(&s->edges, most))
            return false;
        *is_own_hull &= add_points(*p, are_curves, s);
    }
    return (*is_own_hull ? grid_hull_of_convex : grid_hull_find)(&s->centres);
}

/* Pick's theorem counts the grid points in the hull as its area, plus 1, plus half of those on its
 * frontier. Where the frontier is a bridge, a strip takes the place of that half. */
static double pixels_in_hull(const convex_scratch *s) {
    const mlp_pixel *points = s->centres.points.items;
    const uint32_t *place = s->centres.frontier.items, *end = place + s->centres.frontier.count;
    double bridges = 0;
    int64_t on_frontier = 0;
    for (; place < end; place++) {
        const mlp_pixel edge = grid_step(points[place[0]], points[place[1]]);
        if (grid_equal(edge, s->edges.items[*place].out))
            on_frontier += grid_steps(edge);
        else
            bridges += grid_norm(edge, SQUARE);
    }
    return grid_area(grid_hull_polygon(&s->centres)) + 1 + (double)on_frontier / 2 +
           BRIDGE_STRIP * bridges;
}

static inline mlp_point direction_of(mlp_pixel edge) {
    double shortness = 1 / grid_norm(edge, SQUARE);
    return (mlp_point){edge.x * shortness, edge.y * shortness};
}

/* The distance between the directions of the two edges; 0 for an outline of one point. */
static double turn_between(own_edges e) {
    if (e.in.x == 0 && e.in.y == 0)
        return 0;
    mlp_point in = direction_of(e.in), out = direction_of(e.out);
    return sqrt((in.x - out.x) * (in.x - out.x) + (in.y - out.y) * (in.y - out.y));
}

/* Relative to the first vertex, so that the result is the same anywhere on the page. */
static void place_tips(const convex_scratch *s, bool are_curves, mlp_point pixel) {
    const grid_hull *hull = &s->centres;
    const size_t count = hull->vertices.count;
    const double tip_reach = are_curves ? 0 : TIP_REACH;
    mlp_point *tips = s->tips.items;
    mlp_pixel before = grid_hull_edge(hull, count - 1);
    mlp_point in = direction_of(before);
    for (size_t i = 0; i < count; i++) {
        const mlp_pixel edge = grid_hull_edge(hull, i);
        const mlp_pixel at = grid_step(hull->vertices.items[0], hull->vertices.items[i]);
        const mlp_point out = direction_of(edge), turn = {in.x - out.x, in.y - out.y};
        double squared = turn.x * turn.x + turn.y * turn.y;
        double reach = squared > 2 ? tip_reach * sqrt(2 / squared) : tip_reach;
        const own_edges own = s->edges.items[hull->extremes.items[i]];
        bool is_at_bridge = !grid_equal(own.in, before) || !grid_equal(own.out, edge);
        double own_turn = is_at_bridge && !are_curves ? turn_between(own) : 0;
        if (own_turn > 0)
            reach += POINT_REACH * (own_turn / sqrt(squared) - 1);
        tips[i] = tips[count + i] =
            (mlp_point){(at.x + reach * turn.x) * pixel.x, (at.y + reach * turn.y) * pixel.y};
        before = edge;
        in = out;
    }
    tips[2 * count] = tips[0];
}

typedef struct {
    mlp_point way;
    double squared;
} chord;

static inline void try_chord(chord *longest, mlp_point from, mlp_point to) {
    const mlp_point way = {to.x - from.x, to.y - from.y};
    double squared = way.x * way.x + way.y * way.y;
    if (squared > longest->squared)
        *longest = (chord){way, squared};
}

static mlp_point longest_chord(const grid_hull *hull, const mlp_point *tips) {
    chord longest = {0};
    calipers c = {0};
    for (size_t edge = 0; edge < hull->vertices.count; edge++) {
        calipers_turn_to(&c, hull, edge);
        try_chord(&longest, tips[edge], tips[c.vertex]);
        try_chord(&longest, tips[edge + 1], tips[c.vertex]);
        try_chord(&longest, tips[edge + 1], tips[c.vertex + c.is_flat]);
    }
    return longest.way;
}

static int32_t sign_of(int32_t number) {
    return (number > 0) - (number < 0);
}

/* The hull on the fine grid, with the middle of each edge moved out, and each corner of a box. */
static bool widen(const grid_hull *centres, grid_hull *widened) {
    const mlp_polygon hull = grid_hull_polygon(centres);
    if (!array_reserve(&widened->points, 2 * hull.count))
        return false;
    mlp_pixel *out = widened->points.items, before = grid_hull_edge(centres, hull.count - 1);
    for (size_t i = 0; i < hull.count; i++) {
        mlp_pixel at = {FINE * hull.vertices[i].x, FINE * hull.vertices[i].y};
        mlp_pixel edge = grid_hull_edge(centres, i);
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

static double least_width(const grid_hull *hull, mlp_point step) {
    const mlp_pixel *vertices = hull->vertices.items;
    double least = (double)INFINITY;
    calipers c = {0};
    for (size_t i = 0; i < hull->vertices.count; i++) {
        calipers_turn_to(&c, hull, i);
        mlp_pixel edge = grid_hull_edge(hull, i);
        double x = edge.x * step.x, y = edge.y * step.y;
        double doubled_area = (double)grid_turn(edge, grid_step(vertices[i], vertices[c.vertex]));
        least = MIN(least, doubled_area * doubled_area / (x * x + y * y));
    }
    return sqrt(least) * step.x * step.y;
}
static bool measure_centres(convex_scratch *s, double known_perimeter, const convex_task *task,
                            convex_measurements *out) {
    const mlp_polygon hull = grid_hull_polygon(&s->centres);
    const mlp_point pixel = task->pixel;
    const double pixels = pixels_in_hull(s);
    *out = (convex_measurements){.feret_min = MIN(pixel.x, pixel.y),
                                 .area = pixels * pixel.x * pixel.y,
                                 .perimeter = known_perimeter};
    if (task->wants_perimeter && known_perimeter == 0)
        out->perimeter = perimeter_estimate(hull, grid_length(hull.vertices, hull.count, pixel),
                                            pixels, pixel, NULL);
    if (hull.count == 1 || !task->wants_least_width)
        return true;
    if (!widen(&s->centres, &s->widened))
        return false;
    out->feret_min = least_width(&s->widened, (mlp_point){pixel.x / FINE, pixel.y / FINE});
    return true;
}

/* A smoothed curve is the estimate of the true one, so nothing is added to its hull. */
static void measure_curves(const grid_hull *points, mlp_point step, const convex_task *task,
                           convex_measurements *out) {
    const mlp_polygon hull = grid_hull_polygon(points);
    *out = (convex_measurements){.area = grid_area(hull) * step.x * step.y};
    if (task->wants_perimeter)
        out->perimeter = grid_length(hull.vertices, hull.count, step);
    if (task->wants_least_width)
        out->feret_min = least_width(points, step);
}

bool convex_estimate(const mlp_polygon *outlines, size_t count, const convex_task *task,
                     convex_scratch *s, convex_measurements *out) {
    const bool are_curves = task->are_curves;
    bool is_own_hull;
    if (!find_hull(outlines, count, are_curves, s, &is_own_hull))
        return false;
    mlp_point pixel = task->pixel,
              step = are_curves ? (mlp_point){pixel.x / FINE, pixel.y / FINE} : pixel;
    if (are_curves)
        measure_curves(&s->centres, step, task, out);
    else if (!measure_centres(s, is_own_hull ? task->own_perimeter : 0, task, out))
        return false;
    mlp_point way = pixel.x >= pixel.y ? (mlp_point){pixel.x, 0} : (mlp_point){0, pixel.y};
    if (s->centres.vertices.count > 1) {
        if (!array_reserve(&s->tips, 2 * s->centres.vertices.count + 1))
            return false;
        place_tips(s, are_curves, step);
        way = longest_chord(&s->centres, s->tips.items);
    }
    /* No shape is less wide at its widest than the disc of its area. */
    out->feret_max = sqrt(MAX(way.x * way.x + way.y * way.y, 4 / M_PI * out->area));
    out->feret_min = MIN(out->feret_min, out->feret_max);
    out->feret_angle = direction_in_degrees(atan2(way.y, way.x));
    return true;
}

convex_measurements convex_mix(convex_measurements a, convex_measurements b, double share) {
    return (convex_measurements){.feret_max = a.feret_max + share * (b.feret_max - a.feret_max),
                                 .feret_min = a.feret_min + share * (b.feret_min - a.feret_min),
                                 .feret_angle = share < 0.5 ? a.feret_angle : b.feret_angle,
                                 .area = a.area + share * (b.area - a.area),
                                 .perimeter = a.perimeter + share * (b.perimeter - a.perimeter)};
}

void convex_scratch_free(convex_scratch *s) {
    grid_hull_free(&s->centres);
    grid_hull_free(&s->widened);
    free(s->tips.items);
    free(s->edges.items);
}
