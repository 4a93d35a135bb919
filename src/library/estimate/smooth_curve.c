/*
 * The middles of the pixel edges are filtered with 2G - G^2, where G is a Gaussian along the
 * contour. Unlike G alone, that does not shrink an even curve, but it does round corners.
 *
 * What it takes off, (1 - G)^2, is noise too. But G(1 - G)^2 is small for noise and for an even
 * curve alike, and large at a corner. So that much is put back, the more so the larger it is.
 */
#include "estimate/smooth_curve.h"

#include <float.h>

#include "estimate/cyclic_filter.h"
#include "estimate/perimeter.h"

/* Empirical. These gave the least error on noisy masks of the project's own shapes. */
static const float CORNER_GAIN = 180, MOST_CORNER_GAIN = 5;

/* A wider filter would leave nothing of the contour. */
static const double MOST_SIGMA_PER_CRACK = 1.0 / 16;

/* One coordinate of the middles of the pixel edges, and that times 1 - G, G(1 - G), G^2(1 - G). */
typedef struct {
    float *middles, *loss, *once, *twice;
} coordinate;

enum { ARRAYS_PER_COORDINATE = 4 };

static coordinate coordinate_at(float *first, size_t size) {
    return (coordinate){first, first + size, first + 2 * size, first + 3 * size};
}

static void filter_coordinate(const cyclic_filter *f, coordinate c, float *scratch) {
    cyclic_filter_wrap(f, c.middles);
    cyclic_filter_loss(f, c.middles, scratch, c.loss);
    cyclic_filter_blur(f, c.loss, scratch, c.once);
    cyclic_filter_blur(f, c.once, scratch, c.twice);
}

static void list_middles(contour c, mlp_pixel origin, float *x, float *y) {
    static const float PLACES[LANES] = {0.5F, 1.5F, 2.5F, 3.5F, 4.5F, 5.5F, 6.5F, 7.5F};
    for (ptrdiff_t edge = 0; edge < (ptrdiff_t)c.count; edge++) {
        const bool is_horizontal = edge % 2;
        const int32_t move = contour_move(c, edge);
        const float sign = copysignf(1, (float)move);
        const float from = (float)(c.coordinates[edge - 2] - (is_horizontal ? origin.x : origin.y));
        const float line = (float)(c.coordinates[edge - 1] - (is_horizontal ? origin.y : origin.x));
        float *along = is_horizontal ? x : y, *across = is_horizontal ? y : x;
        FOR_LANES (i, 0, (size_t)abs(move)) {
            along[i] = from + sign * ((float)(int32_t)start + PLACES[i - start]);
            across[i] = line;
        }
        x += abs(move);
        y += abs(move);
    }
}

/* The step from the point before to the point after, on the blurred curve. */
static inline float tangent_of(coordinate c, size_t i) {
    return (c.middles[i + 1] - *(c.middles + i - 1)) - (c.loss[i + 1] - *(c.loss + i - 1));
}

/* Only the part of the corner term across the curve counts; the rest is uneven spacing along it. */
static void place_points(coordinate x, coordinate y, size_t count, float sigma, mlp_point *out) {
    const float gain = CORNER_GAIN / (sigma * sqrtf(sigma));
    FOR_LANES (i, 0, count) {
        float normal_x = tangent_of(y, i), normal_y = -tangent_of(x, i);
        float scale = 1 / sqrtf(normal_x * normal_x + normal_y * normal_y + FLT_MIN);
        float across =
            scale * ((x.once[i] - x.twice[i]) * normal_x + (y.once[i] - y.twice[i]) * normal_y);
        float push = scale * across * MIN(gain * fabsf(across), MOST_CORNER_GAIN);
        out[i].x = (double)x.middles[i] + (double)(push * normal_x - (x.loss[i] - x.once[i]));
        out[i].y = (double)y.middles[i] + (double)(push * normal_y - (y.loss[i] - y.once[i]));
    }
}

static inline double distance(mlp_point a, mlp_point b, mlp_point pixel) {
    double x = (b.x - a.x) * pixel.x, y = (b.y - a.y) * pixel.y;
    return sqrt(x * x + y * y);
}

/* `points` has space for a vector more, in which the curve stays at its first point. */
static double closed_length(mlp_point *points, size_t count, mlp_point pixel) {
    for (size_t i = 0; i < LANES; i++)
        points[count + i] = points[0];
    double lengths[LANES] = {0}, length = 0;
    FOR_LANES (i, 0, count)
        lengths[i - start] += distance(points[i], points[i + 1], pixel);
    for (int lane = 0; lane < LANES; lane++)
        length += lengths[lane];
    return length;
}

ALSO_FOR_AVX2 static void filter(smooth_curve *s, contour c, const cyclic_filter *f, double sigma,
                                 mlp_point pixel) {
    const size_t size = f->count + 2 * f->margin;
    float *spare = s->scratch.items + f->margin;
    const coordinate x = coordinate_at(spare + size, size), y = coordinate_at(x.twice + size, size);
    list_middles(c, s->origin, x.middles, y.middles);
    filter_coordinate(f, x, spare);
    filter_coordinate(f, y, spare);
    place_points(x, y, f->count, (float)sigma, s->points.items);
    s->length = closed_length(s->points.items, f->count, pixel);
}

static void enlarge(smooth_curve *s, double factor) {
    mlp_point *p = s->points.items, middle = {0, 0};
    double count = (double)s->points.count;
    for (size_t i = 0; i < s->points.count; i++)
        middle = (mlp_point){middle.x + p[i].x / count, middle.y + p[i].y / count};
    for (size_t i = 0; i < s->points.count; i++)
        p[i] = (mlp_point){middle.x + (p[i].x - middle.x) * factor,
                           middle.y + (p[i].y - middle.y) * factor};
}

bool smooth_curve_fit(smooth_curve *s, contour c, double sigma, double pixels, mlp_point pixel) {
    size_t count = s->points.count = contour_crack_count(c);
    sigma = MIN(sigma, MOST_SIGMA_PER_CRACK * (double)count);
    cyclic_filter f;
    cyclic_filter_plan(&f, count, sigma);
    if (!array_reserve(&s->points, count + LANES) ||
        !array_reserve(&s->scratch, (2 * ARRAYS_PER_COORDINATE + 1) * (count + 2 * f.margin)))
        return false;
    s->origin = (mlp_pixel){c.coordinates[-1], c.coordinates[0]};
    filter(s, c, &f, sigma, pixel);
    double least = least_perimeter(pixels, pixel);
    if (s->length < least) {
        enlarge(s, least / s->length);
        s->length = least;
    }
    return true;
}

void smooth_curve_weigh(const smooth_curve *s, contour c, mlp_point pixel, double share,
                        double *weights) {
    const mlp_point *p = s->points.items, *end = p + s->points.count;
    double before = distance(end[-1], *p, pixel);
    for (ptrdiff_t edge = 0; edge < (ptrdiff_t)c.count; edge++) {
        double weight = 0;
        for (int32_t left = abs(contour_move(c, edge)); left > 0; left--, p++) {
            double after = distance(*p, p + 1 < end ? p[1] : *s->points.items, pixel);
            weight += (before + after) / 2;
            before = after;
        }
        weights[edge] = (1 - share) * weights[edge] + share * weight;
    }
}

void smooth_curve_free(smooth_curve *s) {
    free(s->points.items);
    free(s->scratch.items);
}
