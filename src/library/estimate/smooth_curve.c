/*
 * The middles of the pixel edges are filtered with 2G - G^2, where G is a Gaussian along the
 * contour. Unlike G alone, that does not shrink an even curve, but it does round corners.
 *
 * What it takes off, (1 - G)^2, is noise too. But G(1 - G)^2 is small for noise and for an even
 * curve alike, and large at a corner. So that much is put back, the more so the larger it is.
 */
#include "estimate/smooth_curve.h"

#include "estimate/perimeter.h"

/* Empirical. The first gave the least error on noisy masks of the project's own shapes. */
static const double CORNER_GAIN = 148, MOST_CORNER_GAIN = 6;

/* A wider filter would leave nothing of the contour. */
static const double MOST_SIGMA_PER_CRACK = 1.0 / 16;

/* Three box filters in turn come close to a Gaussian, and cost the same at any width. */
enum { BOXES = 3 };

typedef struct {
    size_t reach;       /* the points within this have weight 1 */
    double rim, weight; /* of the two next points, and of all together */
} box_filter;

static box_filter box_of_variance(double variance) {
    double r = floor(sqrt(3 * variance + 0.25) - 0.5);
    double rim = (2 * r + 1) * (r * (r + 1) - 3 * variance) / (6 * (variance - (r + 1) * (r + 1)));
    return (box_filter){(size_t)r, rim, 2 * (r + rim) + 1};
}

static void run_box(box_filter box, const mlp_point *in, size_t count, mlp_point *out) {
    mlp_point sum = in[0];
    for (size_t i = 1; i <= box.reach; i++)
        sum = (mlp_point){sum.x + in[i].x + in[count - i].x, sum.y + in[i].y + in[count - i].y};
    size_t behind = count - box.reach - 1, ahead = box.reach + 1;
    double scale = 1 / box.weight;
    for (size_t i = 0; i < count; i++) {
        out[i] = (mlp_point){(sum.x + box.rim * (in[behind].x + in[ahead].x)) * scale,
                             (sum.y + box.rim * (in[behind].y + in[ahead].y)) * scale};
        behind = behind + 1 < count ? behind + 1 : 0;
        sum =
            (mlp_point){sum.x + (in[ahead].x - in[behind].x), sum.y + (in[ahead].y - in[behind].y)};
        ahead = ahead + 1 < count ? ahead + 1 : 0;
    }
}

static void blur(box_filter box, const mlp_point *in, size_t count, mlp_point *spare,
                 mlp_point *out) {
    run_box(box, in, count, out);
    run_box(box, out, count, spare);
    run_box(box, spare, count, out);
}

/* Sets `out` to what a blur takes off. */
static void find_loss(box_filter box, const mlp_point *in, size_t count, mlp_point *spare,
                      mlp_point *out) {
    blur(box, in, count, spare, out);
    for (size_t i = 0; i < count; i++)
        out[i] = (mlp_point){in[i].x - out[i].x, in[i].y - out[i].y};
}

static void list_middles(contour c, mlp_pixel origin, mlp_point *out) {
    for (ptrdiff_t edge = 0; edge < (ptrdiff_t)c.count; edge++) {
        bool is_horizontal = edge % 2;
        int32_t move = contour_move(c, edge);
        double from = c.coordinates[edge - 2] - (is_horizontal ? origin.x : origin.y);
        double line = c.coordinates[edge - 1] - (is_horizontal ? origin.y : origin.x);
        for (int32_t i = 0; i < abs(move); i++) {
            double at = from + copysign(i + 0.5, move);
            *out++ = is_horizontal ? (mlp_point){at, line} : (mlp_point){line, at};
        }
    }
}

/* Only the part of `corner` across the curve counts; the rest is uneven spacing along it. */
static mlp_point corner_push(mlp_point before, mlp_point after, mlp_point corner, double sigma) {
    mlp_point normal = {after.y - before.y, before.x - after.x};
    double size = sqrt(normal.x * normal.x + normal.y * normal.y);
    if (size == 0)
        return normal;
    double across = (corner.x * normal.x + corner.y * normal.y) / size;
    double push = across * MIN(CORNER_GAIN * fabs(across) / sigma, MOST_CORNER_GAIN) / size;
    return (mlp_point){push * normal.x, push * normal.y};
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
    size_t n = s->points.count = contour_crack_count(c);
    if (!array_reserve(&s->points, n) || !array_reserve(&s->scratch, 3 * n))
        return false;
    mlp_point *out = s->points.items, *blurred = s->scratch.items, *loss = blurred + n,
              *corners = loss + n;
    sigma = MIN(sigma, MOST_SIGMA_PER_CRACK * (double)n);
    box_filter box = box_of_variance(sigma * sigma / BOXES);
    s->origin = (mlp_pixel){c.coordinates[-1], c.coordinates[0]};
    list_middles(c, s->origin, loss);
    blur(box, loss, n, out, blurred);
    find_loss(box, blurred, n, out, loss);
    find_loss(box, loss, n, out, corners);
    for (size_t i = 0, before = n - 1; i < n; before = i++) {
        mlp_point push =
            corner_push(blurred[before], blurred[i + 1 < n ? i + 1 : 0], corners[i], sigma);
        out[i] = (mlp_point){blurred[i].x + loss[i].x + push.x, blurred[i].y + loss[i].y + push.y};
    }
    double lacking = least_perimeter(pixels, pixel) / smooth_curve_length(s, c, pixel, NULL);
    if (lacking > 1)
        enlarge(s, lacking);
    return true;
}

static double distance(mlp_point a, mlp_point b, mlp_point pixel) {
    double x = (b.x - a.x) * pixel.x, y = (b.y - a.y) * pixel.y;
    return sqrt(x * x + y * y);
}

double smooth_curve_length(const smooth_curve *s, contour c, mlp_point pixel, double *weights) {
    const mlp_point *p = s->points.items, *end = p + s->points.count;
    double length = 0, before = distance(end[-1], *p, pixel);
    for (ptrdiff_t edge = 0; edge < (ptrdiff_t)c.count; edge++) {
        double weight = 0;
        for (int32_t left = abs(contour_move(c, edge)); left > 0; left--, p++) {
            double after = distance(*p, p + 1 < end ? p[1] : *s->points.items, pixel);
            weight += (before + after) / 2;
            before = after;
        }
        length += weight;
        if (weights)
            weights[edge] = weight;
    }
    return length;
}

void smooth_curve_free(smooth_curve *s) {
    free(s->points.items);
    free(s->scratch.items);
}
