#include "geometry/ring.h"

#include <stdlib.h>

#include "geometry/orientation.h"

enum { MAX_POINTS = 1 << 29 };

static bool is_supported(double coordinate) {
    double size = fabs(coordinate);
    return size == 0 || (size >= COORDINATE_MIN && size <= COORDINATE_MAX);
}

static bool check_coordinates(const ring *r, const mlp_point *points, size_t count,
                              mlp_error *error) {
    for (size_t i = 0; i < count; i++) {
        mlp_point p = points[i];
        if (!isfinite(p.x) || !isfinite(p.y))
            return fail(error, MLP_ERROR_GEOMETRY,
                        "the %s has NaN or infinity at vertex %zu; remove that vertex", r->name, i);
        if (!is_supported(p.x) || !is_supported(p.y))
            return fail(error, MLP_ERROR_GEOMETRY,
                        "the %s's vertex %zu (%g, %g) is out of range; rescale it so that "
                        "each coordinate is 0 or from 1e-100 to 1e100 in size",
                        r->name, i, p.x, p.y);
    }
    return true;
}

static size_t least_point(const mlp_point *points, size_t count) {
    size_t least = 0;
    for (size_t i = 1; i < count; i++)
        if (point_before(points[i], points[least]))
            least = i;
    return least;
}

static bool spans_an_area(const mlp_point *points, size_t count) {
    size_t other = 0;
    while (other < count && point_equal(points[other], points[0]))
        other++;
    for (size_t i = other + 1; i < count; i++)
        if (orientation(points[0], points[other], points[i]) != 0)
            return true;
    return false;
}

static bool fail_spike(const ring *r, uint32_t tip, mlp_error *error) {
    return fail(error, MLP_ERROR_GEOMETRY,
                "the %s doubles back on itself at vertex %u (%.15g, %.15g); remove the spike",
                r->name, r->origins[tip], r->points[tip].x, r->points[tip].y);
}

static bool append(ring *r, mlp_point p, size_t origin, mlp_error *error) {
    if (r->count > 0 && point_equal(p, r->points[r->count - 1]))
        return true;
    if (r->count > 1) {
        mlp_point a = r->points[r->count - 2], b = r->points[r->count - 1];
        if (orientation(a, b, p) == 0) {
            if (point_before(a, b) != point_before(b, p))
                return fail_spike(r, r->count - 1, error);
            r->count--;
        }
    }
    r->points[r->count] = p;
    r->origins[r->count++] = (uint32_t)origin;
    return true;
}

static void reverse(ring *r) {
    for (uint32_t i = 1, j = r->count - 1; i < j; i++, j--) {
        mlp_point point = r->points[i];
        uint32_t origin = r->origins[i];
        r->points[i] = r->points[j];
        r->origins[i] = r->origins[j];
        r->points[j] = point;
        r->origins[j] = origin;
    }
}

bool ring_init(ring *r, const char *name, const mlp_point *points, size_t count, mlp_error *error) {
    *r = (ring){.name = name};
    if (count > MAX_POINTS)
        return fail(error, MLP_ERROR_LIMIT, "the %s has more than %d points; simplify it", name,
                    MAX_POINTS);
    if (!check_coordinates(r, points, count, error))
        return false;
    if (count < 3 || !spans_an_area(points, count))
        return fail(error, MLP_ERROR_GEOMETRY,
                    "the %s has fewer than three distinct points, or all on one line; give "
                    "one that encloses an area",
                    name);
    r->points = calloc(count + 1, sizeof *r->points);
    r->origins = calloc(count + 1, sizeof *r->origins);
    if (!r->points || !r->origins)
        return fail_memory(error);

    size_t least = least_point(points, count);
    for (size_t step = 0; step <= count; step++) {
        size_t i = least + step - (least + step >= count ? count : 0);
        if (!append(r, points[i], i, error))
            return false;
    }
    r->count--;
    int turn = orientation(r->points[r->count - 1], r->points[0], r->points[1]);
    if (turn < 0)
        reverse(r);
    return turn != 0 || fail_spike(r, 0, error);
}

void ring_free(ring *r) {
    free(r->points);
    free(r->origins);
    free(r->events);
}
