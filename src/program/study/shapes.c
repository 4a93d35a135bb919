#include "study/shapes.h"

#include <math.h>
#include <string.h>

static mlp_point polar(double radius, double angle) {
    return (mlp_point){radius * cos(angle), radius * sin(angle)};
}

static mlp_point disc(double t) {
    return polar(0.5, t);
}

static mlp_point ellipse(double t) {
    return (mlp_point){0.5 * cos(t), 0.25 * sin(t)};
}

static mlp_point flower(double t) {
    return polar(0.4 + 0.1 * cos(5 * t), t);
}

static const struct {
    const char *name;
    mlp_point (*curve)(double t);
    int sides;
    double hole_scale;
} SHAPES[] = {{"disc", disc},       {"ellipse", ellipse}, {"square", NULL, 4},
              {"hexagon", NULL, 6}, {"flower", flower},   {"ring", disc, 0, 0.5}};

static double distance(mlp_point a, mlp_point b) {
    return hypot(a.x - b.x, a.y - b.y);
}

static double chord_sum(mlp_point (*curve)(double t), int chords) {
    double sum = 0;
    for (int i = 0; i < chords; i++)
        sum += distance(curve(2 * M_PI * i / chords), curve(2 * M_PI * (i + 1) / chords));
    return sum;
}

static double true_length(const shape *s) {
    /* The sum of n chords is short by a multiple of 1 / n^2, which two sums cancel. */
    if (s->curve)
        return (4 * chord_sum(s->curve, 1 << 15) - chord_sum(s->curve, 1 << 14)) / 3 *
               (1 + s->hole_scale);
    double sum = 0;
    for (size_t i = 0; i < s->corners.count; i++)
        sum += distance(s->corners.items[i], s->corners.items[(i + 1) % s->corners.count]);
    return sum;
}

bool shape_named(shape *s, const char *name, mlp_error *error) {
    *s = (shape){0};
    /* The box's sides are as 6 : 3 : 2, so that its diagonal is 7. */
    if (strcmp(name, "ball") == 0)
        *s = (shape){.name = name, .length = M_PI, .is_solid = true};
    if (strcmp(name, "box") == 0)
        *s = (shape){.name = name,
                     .length = 72.0 / 49,
                     .is_solid = true,
                     .sides = {6.0 / 7, 3.0 / 7, 2.0 / 7}};
    for (size_t i = 0; i < COUNT_OF(SHAPES); i++) {
        if (strcmp(SHAPES[i].name, name) != 0)
            continue;
        *s = (shape){name, .curve = SHAPES[i].curve, .hole_scale = SHAPES[i].hole_scale};
        for (int corner = 0; corner < SHAPES[i].sides; corner++)
            if (!array_push(&s->corners, disc(2 * M_PI * corner / SHAPES[i].sides)))
                return fail_memory(error);
        s->length = true_length(s);
    }
    return true;
}

static void fit_to_circle(mlp_point *points, size_t count) {
    mlp_point low = points[0], high = low;
    for (size_t i = 0; i < count; i++) {
        low = (mlp_point){MIN(low.x, points[i].x), MIN(low.y, points[i].y)};
        high = (mlp_point){MAX(high.x, points[i].x), MAX(high.y, points[i].y)};
    }
    mlp_point centre = {(low.x + high.x) / 2, (low.y + high.y) / 2};
    double diameter = 0;
    for (size_t i = 0; i < count; i++)
        diameter = MAX(diameter, 2 * distance(points[i], centre));
    for (size_t i = 0; i < count; i++)
        points[i] =
            (mlp_point){(points[i].x - centre.x) / diameter, (points[i].y - centre.y) / diameter};
}

bool shape_from_polygon(shape *s, const char *name, const mlp_point *points, size_t count,
                        mlp_error *error) {
    *s = (shape){.name = name};
    /* A polygon's hull within itself is that polygon, tidied. */
    mlp_hull *hull;
    if (mlp_polygon_check(points, count, error) != MLP_OK ||
        mlp_relative_hull(points, count, points, count, &hull, error) != MLP_OK)
        return false;
    bool ok = array_reserve(&s->corners, hull->count) || fail_memory(error);
    if (ok) {
        for (size_t i = 0; i < hull->count; i++)
            s->corners.items[s->corners.count++] = hull->vertices[i].point;
        fit_to_circle(s->corners.items, s->corners.count);
        s->length = true_length(s);
    }
    mlp_hull_free(hull);
    return ok;
}

void shape_free(shape *s) {
    free(s->corners.items);
}
