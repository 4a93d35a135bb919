#include "study/study.h"

#include <math.h>

#include "base/jobs.h"
#include "study/baselines.h"
#include "study/random.h"
#include "study/solids.h"

static const char *const OF_LENGTH[ESTIMATORS] = {"perimeter", "mlp", "pixel_edges", "chain",
                                                  "crofton"};
static const char *const OF_AREA[] = {"surface_area", "voxel_faces"};

int study_estimator_count(const study *s) {
    return s->shape->is_solid ? COUNT_OF(OF_AREA) : ESTIMATORS;
}

const char *study_estimator_name(const study *s, int estimator) {
    return (s->shape->is_solid ? OF_AREA : OF_LENGTH)[estimator];
}

double study_truth(const study *s, int32_t resolution) {
    return s->shape->length * resolution * (s->shape->is_solid ? resolution : 1);
}

typedef struct {
    const study *study;
    int32_t resolution;
    double (*lengths)[ESTIMATORS]; /* of each trial */
    mlp_error *errors;             /* of each worker */
} series;

/* A trial's pose does not depend on which other trials and resolutions there are. */
static pose pose_of(const study *s, int32_t resolution, size_t trial) {
    uint64_t seed = s->seed, state = random_next(&seed) ^ ((uint64_t)resolution << 32 | trial);
    double uniform[3];
    for (int i = 0; i < 3; i++)
        uniform[i] = random_uniform(&state);
    return (pose){resolution, 2 * M_PI * uniform[0], {uniform[1], uniform[2]}, s->noise, state};
}

static bool measure_mask(raster *mask, double smooth, double lengths[ESTIMATORS],
                         mlp_error *error) {
    mlp_options options = MLP_OPTIONS_INIT;
    options.levels = options.threads = 1;
    options.smooth = smooth;
    mlp_image *image = NULL;
    mlp_result *result = NULL;
    bool ok = !mlp_image_from_runs(raster_row, mask, mask->side, mask->side, &image, error) &&
              !mlp_measure(image, 0, &options, &result, error);
    double perimeter = mlp_result_total(result, "perimeter");
    double mlp = mlp_result_total(result, "mlp_length");
    mlp_result_free(result);
    mlp_image_free(image);
    baselines b = baselines_of(mask);
    const double all[ESTIMATORS] = {perimeter, mlp, b.pixel_edges, b.chain, b.crofton};
    for (int i = 0; i < ESTIMATORS; i++)
        lengths[i] = all[i];
    return ok;
}

static void run_trial(void *context, size_t trial, int worker) {
    const series *run = context;
    const study *s = run->study;
    mlp_error *error = &run->errors[worker];
    if (error->status != MLP_OK)
        return;
    raster mask = {0};
    const pose p = pose_of(s, run->resolution, trial);
    if (s->shape->is_solid)
        solid_measure(s->shape, p, run->lengths[trial], error);
    else if (!raster_draw(&mask, s->shape, p))
        (void)fail_memory(error);
    else if (measure_mask(&mask, s->smooth, run->lengths[trial], error) && s->keep_mask)
        s->keep_mask(s->context, &mask, run->resolution, trial, error);
    raster_free(&mask);
    if (s->count_trial)
        s->count_trial(run->resolution);
}

static estimate summarise(const series *run, int estimator) {
    double truth = study_truth(run->study, run->resolution), trials = (double)run->study->trials;
    double sum = 0, squares = 0;
    for (size_t trial = 0; trial < run->study->trials; trial++) {
        double error = run->lengths[trial][estimator] / truth - 1;
        sum += error;
        squares += error * error;
    }
    return (estimate){truth * (1 + sum / trials), sum / trials, sqrt(squares / trials)};
}

/* The least-squares slope on log-log axes, negated. */
static double fit_order(const study *s, int estimator) {
    double mean = 0, spread = 0, slope = 0;
    for (size_t i = 0; i < s->resolution_count; i++)
        mean += log(s->resolutions[i]) / (double)s->resolution_count;
    for (size_t i = 0; i < s->resolution_count; i++) {
        double x = log(s->resolutions[i]) - mean;
        spread += x * x;
        slope += x * log(s->estimates[i][estimator].rms_error);
    }
    /* Two decimals are all that it is good for. Adding 0 turns -0 into 0. */
    return s->resolution_count > 1 && isfinite(slope) ? round(-100 * slope / spread) / 100 + 0.0
                                                      : (double)NAN;
}

bool study_run(study *s, mlp_error *error) {
    series run = {s, 0, calloc(s->trials, sizeof *run.lengths),
                  calloc((size_t)s->threads, sizeof *run.errors)};
    bool ok = (run.lengths && run.errors) || fail_memory(error);
    for (size_t i = 0; ok && i < s->resolution_count; i++) {
        run.resolution = s->resolutions[i];
        jobs_run(s->threads, s->trials, run_trial, &run);
        for (int worker = 0; ok && worker < s->threads; worker++) {
            *error = run.errors[worker];
            ok = error->status == MLP_OK;
        }
        for (int e = 0; ok && e < study_estimator_count(s); e++)
            s->estimates[i][e] = summarise(&run, e);
    }
    for (int e = 0; ok && e < study_estimator_count(s); e++)
        s->orders[e] = fit_order(s, e);
    free(run.lengths);
    free(run.errors);
    return ok;
}
