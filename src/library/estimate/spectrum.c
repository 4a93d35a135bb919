#include "estimate/spectrum.h"

#include <math.h>

enum { TRIALS = 8 };

static mlp_point product(mlp_point a, mlp_point b) {
    return (mlp_point){a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};
}

static mlp_point turn_of(double turns) {
    return (mlp_point){cos(2 * M_PI * turns), sin(2 * M_PI * turns)};
}

static void reverse_bits(mlp_point *values, size_t size) {
    for (size_t i = 1, reversed = 0; i < size; i++) {
        size_t bit = size / 2;
        for (; reversed & bit; bit /= 2)
            reversed ^= bit;
        reversed |= bit;
        if (i < reversed) {
            mlp_point kept = values[i];
            values[i] = values[reversed];
            values[reversed] = kept;
        }
    }
}

/* Cooley and Tukey's, in place. */
void spectrum_transform(mlp_point *values, size_t size) {
    reverse_bits(values, size);
    for (size_t half = 1; half < size; half *= 2) {
        const mlp_point step = turn_of(0.5 / (double)half);
        mlp_point turn = {1, 0};
        for (size_t first = 0; first < half; first++, turn = product(turn, step)) {
            for (size_t i = first; i < size; i += 2 * half) {
                mlp_point even = values[i], odd = product(values[i + half], turn);
                values[i] = (mlp_point){even.x + odd.x, even.y + odd.y};
                values[i + half] = (mlp_point){even.x - odd.x, even.y - odd.y};
            }
        }
    }
}

mlp_point spectrum_at(const double *weights, int32_t count, double frequency) {
    const mlp_point step = turn_of(frequency);
    mlp_point sum = {0, 0};
    for (int32_t i = count - 1; i >= 0; i--) {
        sum = product(sum, step);
        sum.x += weights[i];
    }
    return sum;
}

/* Goertzel's recurrence, for several frequencies side by side. */
static void find_powers(const double *weights, int32_t count, double first, double step,
                        double powers[TRIALS]) {
    double factors[TRIALS], last[TRIALS] = {0}, before[TRIALS] = {0};
    const mlp_point onwards = turn_of(step);
    mlp_point turn = turn_of(first);
    for (int k = 0; k < TRIALS; k++, turn = product(turn, onwards))
        factors[k] = 2 * turn.x;
    for (int32_t i = 0; i < count; i++) {
#pragma GCC unroll 8
        for (int k = 0; k < TRIALS; k++) {
            double next = weights[i] - before[k] + factors[k] * last[k];
            before[k] = last[k];
            last[k] = next;
        }
    }
    for (int k = 0; k < TRIALS; k++)
        powers[k] = last[k] * last[k] + before[k] * before[k] - factors[k] * last[k] * before[k];
}

double spectrum_peak_near(const double *weights, int32_t count, double frequency, double reach) {
    const double step = 2 * reach / (TRIALS - 1), first = frequency - reach;
    double powers[TRIALS];
    find_powers(weights, count, first, step, powers);
    int best = 0;
    for (int k = 1; k < TRIALS; k++)
        best = powers[k] > powers[best] ? k : best;
    if (best == 0 || best == TRIALS - 1)
        return first + best * step;
    /* The top of the parabola through the best and its neighbours. */
    double rise = powers[best] - powers[best - 1], fall = powers[best] - powers[best + 1];
    return first + (best + (rise - fall) / (2 * (rise + fall))) * step;
}
