#include "support/polygons.h"

polygon polygon_of(const char *points) {
    polygon p = {.count = 0};
    for (char *end = (char *)points; *end; end += *end == ',') {
        p.at[p.count].x = strtod(end, &end);
        p.at[p.count++].y = strtod(end, &end);
    }
    return p;
}

mlp_point polygon_vertex(const polygon *p, size_t index) {
    return p->at[index % p->count];
}

double turn_of(mlp_point a, mlp_point b, mlp_point c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

double polygon_area(const polygon *p) {
    double twice = 0;
    for (size_t i = 0; i < p->count; i++)
        twice += turn_of((mlp_point){0, 0}, p->at[i], polygon_vertex(p, i + 1));
    return twice / 2;
}

static double spread(mlp_point a, mlp_point b, mlp_point q) {
    return (a.x - q.x) * (b.x - q.x) + (a.y - q.y) * (b.y - q.y);
}

static bool is_on(mlp_point a, mlp_point b, mlp_point q) {
    return turn_of(a, b, q) == 0 && spread(a, b, q) <= 0;
}

static bool cross(mlp_point a, mlp_point b, mlp_point c, mlp_point d) {
    return turn_of(a, b, c) * turn_of(a, b, d) < 0 && turn_of(c, d, a) * turn_of(c, d, b) < 0;
}

static bool crosses_frontier(const polygon *p, mlp_point a, mlp_point b) {
    for (size_t i = 0; i < p->count; i++)
        if (cross(a, b, p->at[i], polygon_vertex(p, i + 1)))
            return true;
    return false;
}

bool polygon_is_simple(const polygon *p) {
    for (size_t i = 0; i < p->count; i++) {
        mlp_point a = p->at[i], b = polygon_vertex(p, i + 1);
        if (crosses_frontier(p, a, b))
            return false;
        for (size_t k = 2; k < p->count; k++)
            if (is_on(a, b, polygon_vertex(p, i + k)))
                return false;
    }
    return true;
}

static bool passes_right_of(mlp_point a, mlp_point b, mlp_point q) {
    return (a.y > q.y) != (b.y > q.y) && (turn_of(a, b, q) > 0) == (b.y > a.y);
}

int polygon_locate(const polygon *p, mlp_point q) {
    bool is_inside = false;
    for (size_t i = 0; i < p->count; i++) {
        if (is_on(p->at[i], polygon_vertex(p, i + 1), q))
            return 0;
        is_inside ^= passes_right_of(p->at[i], polygon_vertex(p, i + 1), q);
    }
    return is_inside ? 1 : -1;
}

/* Whether the segment has a point that polygon_locate puts at `place`. Between vertices on it, a
 * segment that crosses no edge stays in one place, so the midpoints of all their pairs tell. */
static bool reaches(const polygon *p, mlp_point a, mlp_point b, int place) {
    mlp_point stops[MOST_POINTS + 2] = {a, b};
    size_t count = 2;
    for (size_t i = 0; i < p->count; i++)
        if (is_on(a, b, p->at[i]))
            stops[count++] = p->at[i];
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < i; k++)
            if (polygon_locate(p, (mlp_point){(stops[i].x + stops[k].x) / 2,
                                              (stops[i].y + stops[k].y) / 2}) == place)
                return true;
    return crosses_frontier(p, a, b);
}

bool polygon_covers(const polygon *outer, const polygon *inner) {
    for (size_t i = 0; i < inner->count; i++)
        if (reaches(outer, inner->at[i], polygon_vertex(inner, i + 1), -1))
            return false;
    return true;
}

static mlp_point point_inside(const polygon *p) {
    for (size_t i = 0;; i++) {
        mlp_point a = polygon_vertex(p, i), b = polygon_vertex(p, i + 1),
                  c = polygon_vertex(p, i + 2);
        mlp_point q = {b.x + (a.x - b.x) / 0x1p14 + (c.x - b.x) / 0x1p15,
                       b.y + (a.y - b.y) / 0x1p14 + (c.y - b.y) / 0x1p15};
        if (polygon_locate(p, q) > 0)
            return q;
    }
}

/* Floyd and Warshall's algorithm on two copies of every vertex. A step changes copies when it
 * passes a ray from within the inner polygon, so a path from a vertex to its twin goes round. */
double shortest_loop(const polygon *inner, const polygon *outer) {
    static double distance[4 * MOST_POINTS][4 * MOST_POINTS];
    size_t n = inner->count + outer->count;
    mlp_point centre = point_inside(inner);
    for (size_t i = 0; i < n; i++) {
        for (size_t k = 0; k < n; k++) {
            mlp_point a = i < inner->count ? inner->at[i] : outer->at[i - inner->count];
            mlp_point b = k < inner->count ? inner->at[k] : outer->at[k - inner->count];
            bool is_free = !reaches(outer, a, b, -1) && !reaches(inner, a, b, 1);
            size_t to = passes_right_of(a, b, centre) ? n : 0;
            distance[i][k + to] = distance[i + n][k + n - to] =
                is_free ? hypot(a.x - b.x, a.y - b.y) : INFINITY;
            distance[i][k + n - to] = distance[i + n][k + to] = INFINITY;
        }
    }
    for (size_t via = 0; via < 2 * n; via++)
        for (size_t i = 0; i < 2 * n; i++)
            for (size_t k = 0; k < 2 * n; k++)
                distance[i][k] = MIN(distance[i][k], distance[i][via] + distance[via][k]);
    double shortest = INFINITY;
    for (size_t i = 0; i < n; i++)
        shortest = MIN(shortest, distance[i][i + n]);
    return shortest;
}

polygon polygon_mutated(uint64_t *seed, const polygon *p, int side) {
    polygon out = *p;
    size_t i = (size_t)random_below(seed, (int)p->count);
    int reach = 1 + random_below(seed, side / 2);
    if (out.count < MOST_POINTS / 2 && random_below(seed, 3) == 0)
        memmove(out.at + i + 1, out.at + i, (out.count++ - i) * sizeof *out.at);
    i += random_below(seed, 2) && i + 1 < out.count;
    double x = out.at[i].x + random_below(seed, 2 * reach + 1) - reach;
    double y = out.at[i].y + random_below(seed, 2 * reach + 1) - reach;
    out.at[i] = (mlp_point){MIN(MAX(x, 0), side), MIN(MAX(y, 0), side)};
    for (size_t k = 0; k < out.count; k++)
        if (spread(out.at[k], out.at[k], polygon_vertex(&out, k + 1)) == 0)
            return *p;
    return out;
}
