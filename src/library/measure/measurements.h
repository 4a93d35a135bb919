/* The measurements of a contour, or their sums over several. Only what a plan asks for is stored,
 * so measurements vary in size, and arrays of them go by plan.size. */
#pragma once

#include "digitize/moments.h"
#include "estimate/convex.h"

/* A contour whose polygons the caller wants. */
typedef struct kept_contour {
    mlp_contour polygons; /* first, so that its `next` leads to the next kept_contour */
    contour cracks;       /* if its Jordan digitizations are wanted */
} kept_contour;

/* The work that a column may need. */
enum {
    NEED_MLP = 1,
    NEED_PERIMETER = 2,
    NEED_EVERY_STEP = 4, /* the perimeter at each grid step that the options list */
    NEED_SECOND_MOMENTS = 8,
    NEED_CONVEX = 16,
    NEED_BUMPS = 32,
    NEED_BORDER = 64,
    NEED_CONTACTS = 128,
    NEED_CONVEX_PERIMETER = 256,
    NEED_LEAST_WIDTH = 512,
    NEED_INTENSITY = 1024,
    NEED_UNCERTAINTY = 2048
};

/* The sums that all measurements have. The MLP's lengths at the coarser steps follow its first. */
enum { SUM_HOLES, SUM_PERIMETER, SUM_OUTLINE, SUM_LENGTHS };

/* Places within the sums that hang on a need. */
enum { SUM_BUMPS, SUM_CRACKS };

/* The further measurements of a 3D object. Its surface area takes the place of the perimeter. */
typedef struct solid_measurements {
    uint64_t sum_z;
    int32_t z, depth;
} solid_measurements;

/* How an outline was smoothed. */
typedef struct smoothing_info {
    double scale;              /* in pixels; in a sum, the largest */
    float cell;                /* of the grid that the estimates were made on, in pixels */
    uint8_t short_inflections; /* up to 255 */
    bool may_be_enlarged;      /* its edges belong in the page's evidence of enlargement */
    bool is_curve;             /* the plan's `outline` is a curve on the fine grid, and no MLP */
    bool has_noisy_holes;      /* it is noisy, and holes make up most of the object's perimeter */
} smoothing_info;

typedef struct measurements {
    moments moments;
    mlp_box box;
    kept_contour *kept;
    double sums[]; /* and after them the parts that are no plain sums */
} measurements;

typedef struct plan {
    unsigned needs;
    int length_levels, perimeter_levels; /* grid steps, with the first */
    int channels;                        /* of the intensity image */
    bool is_volume;
    /* Places in `sums`. The perimeter at step 2 is the first of the coarse ones. */
    size_t coarse_perimeters, border, outline_perimeter, bumps, sum_count;
    size_t correction; /* the unsmoothed perimeter less the MLP's length, on the estimates' grid */
    size_t uncertainty;
    size_t drawn_perimeter; /* without smoothing; SUM_PERIMETER if smoothing is off */
    size_t second_moments, convex, smoothing_info, solid;
    size_t z_moments; /* of a solid: a second set of second moments, which are zz, xz and yz */
    size_t outline;   /* if not 0: the polygon is kept, for the hull of its whole label */
    size_t size;      /* in bytes */
} plan;

/* Sets the places, once the needs and levels are known. */
void plan_lay_out(plan *p, const mlp_options *options);

static inline convex_task plan_convex_task(const plan *p, bool are_curves, mlp_point pixel) {
    return (convex_task){are_curves, pixel, p->needs & NEED_CONVEX_PERIMETER,
                         p->needs & NEED_LEAST_WIDTH};
}

#define MEASUREMENTS_PART(type, measurements, place) ((type *)((measurements)->sums + (place)))

static inline measurements *measurements_at(const plan *p, const void *array, size_t index) {
    return (measurements *)((double *)array + index * (p->size / sizeof(double)));
}

/* Adds the moments and sums, and takes in the smoothing scale and a solid's extent along z. */
void measurements_add(const plan *p, measurements *into, const measurements *more);

static inline smoothing_info measurements_smoothing(const plan *p, const measurements *f) {
    return p->smoothing_info ? *MEASUREMENTS_PART(const smoothing_info, f, p->smoothing_info)
                             : (smoothing_info){.cell = 1};
}

/* Returns the perimeter at grid step 2^level, without smoothing. */
static inline double measurements_drawn_perimeter(const plan *p, const measurements *f, int level) {
    return f->sums[level ? p->coarse_perimeters + (size_t)level - 1 : p->drawn_perimeter];
}
