#include "estimate/cyclic_filter.h"

#include <string.h>

#include "base/array.h"
#include "base/specialized.h"

enum { STEPS_PER_STRIDE = 3 };

static const float FULL_WEIGHT = 0.25F;

static size_t stride_of(size_t step) {
    return (size_t)1 << step / STEPS_PER_STRIDE;
}

void cyclic_filter_plan(cyclic_filter *f, size_t count, double sigma) {
    *f = (cyclic_filter){.count = count};
    for (double variance = sigma * sigma; variance > 0; f->steps++) {
        double stride = (double)stride_of(f->steps);
        f->last_weight = (float)(variance / (2 * stride * stride));
        variance -= 2 * (double)FULL_WEIGHT * stride * stride;
        f->reach += stride_of(f->steps);
    }
    f->margin = f->reach + LANES + 1;
}

void cyclic_filter_wrap(const cyclic_filter *f, float *samples) {
    float *end = samples + f->count;
    for (size_t done = 0, size; done < f->margin; done += size) {
        size = MIN(f->count, f->margin - done);
        memcpy(end + done, samples, size * sizeof *samples);
        memcpy(samples - done - size, end - size, size * sizeof *samples);
    }
}

static inline float second_difference(const float *at, size_t stride) {
    return (*(at - stride) - *at) + (*(at + stride) - *at);
}

/* Blurs `values`, or with `samples`, updates them as the loss so far: the blur is their difference.
 * Each step leaves `stride` fewer valid values at each end. */
SPECIALIZED void run_steps(const cyclic_filter *f, const float *values, const float *samples,
                           float *scratch, float *result) {
    size_t reach = f->reach;
    for (size_t step = 0; step < f->steps; step++) {
        const size_t stride = stride_of(step);
        const float weight = step + 1 < f->steps ? FULL_WEIGHT : f->last_weight;
        float *next = (f->steps - step) % 2 ? result : scratch;
        reach -= stride;
        const float *in = values - reach;
        float *out = next - reach;
        FOR_LANES (i, 0, f->count + 2 * reach) {
            float change = second_difference(in + i, stride);
            if (samples)
                change -= second_difference(samples - reach + i, stride);
            out[i] = in[i] + weight * change;
        }
        values = next;
    }
}

ALSO_FOR_AVX2 static void blur(const cyclic_filter *f, const float *samples, float *scratch,
                               float *out) {
    run_steps(f, samples, NULL, scratch, out);
}

__attribute__((nonnull)) ALSO_FOR_AVX2 static void
find_loss(const cyclic_filter *f, const float *samples, float *scratch, float *out) {
    float *zeros = f->steps % 2 ? scratch : out;
    memset(zeros - f->margin, 0, (f->count + 2 * f->margin) * sizeof *zeros);
    run_steps(f, zeros, samples, scratch, out);
}

void cyclic_filter_blur(const cyclic_filter *f, const float *samples, float *scratch, float *out) {
    blur(f, samples, scratch, out);
    cyclic_filter_wrap(f, out);
}

void cyclic_filter_loss(const cyclic_filter *f, const float *samples, float *scratch, float *out) {
    find_loss(f, samples, scratch, out);
    cyclic_filter_wrap(f, out);
}
