/* A convergence experiment: one shape, digitized at many resolutions and in many poses. */
#pragma once

#include "study/raster.h"

enum { ESTIMATORS = 5, MAX_RESOLUTIONS = 256 };

/* Lengths are in pixels, errors relative to the true length. For a solid they are areas. */
typedef struct estimate {
    double mean_length, bias, rms_error;
} estimate;

typedef struct study {
    const shape *shape;
    int32_t resolutions[MAX_RESOLUTIONS];
    size_t resolution_count, trials;
    uint64_t seed;
    double noise, smooth; /* in pixels, as in pose and mlp_options */
    int threads;
    void (*count_trial)(int32_t resolution); /* optional; on any thread */
    /* Optional. Is shown each mask, on any thread. Trials count from 0. */
    bool (*keep_mask)(void *context, raster *mask, int32_t resolution, size_t trial,
                      mlp_error *error);
    void *context;

    estimate estimates[MAX_RESOLUTIONS][ESTIMATORS];
    double orders[ESTIMATORS]; /* p in: RMS error ~ resolution^-p; NaN for one resolution */
} study;

bool study_run(study *s, mlp_error *error);

int study_estimator_count(const study *s);
const char *study_estimator_name(const study *s, int estimator);
double study_truth(const study *s, int32_t resolution);
