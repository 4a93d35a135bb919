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

/* The blur so far is samples - loss. Each step leaves `stride` fewer valid values at each end. */
ALSO_FOR_AVX2 static void run_steps(const cyclic_filter *f, const float *samples, float *before,
                                    float *after) {
    size_t reach = f->reach;
    for (size_t step = 0; step < f->steps; step++) {
        const size_t stride = stride_of(step);
        const float weight = step + 1 < f->steps ? FULL_WEIGHT : f->last_weight;
        reach -= stride;
        const float *in = samples - reach, *old = before - reach;
        float *out = after - reach, *spare = before;
        FOR_LANES (i, 0, f->count + 2 * reach)
            out[i] = old[i] + weight * (second_difference(old + i, stride) -
                                        second_difference(in + i, stride));
        before = after;
        after = spare;
    }
}

void cyclic_filter_run(const cyclic_filter *f, const float *samples, float *scratch, float *loss) {
    const size_t size = (f->count + 2 * f->margin) * sizeof(float);
    memset(scratch - f->margin, 0, size);
    memset(loss - f->margin, 0, size);
    bool is_odd = f->steps % 2;
    run_steps(f, samples, is_odd ? scratch : loss, is_odd ? loss : scratch);
    cyclic_filter_wrap(f, loss);
}
