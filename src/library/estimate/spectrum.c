#include "estimate/spectrum.h"

#include <math.h>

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
        for (mlp_point *block = values; block < values + size; block += 2 * half) {
            mlp_point turn = {1, 0};
            for (size_t i = 0; i < half; i++, turn = product(turn, step)) {
                mlp_point even = block[i], odd = product(block[i + half], turn);
                block[i] = (mlp_point){even.x + odd.x, even.y + odd.y};
                block[i + half] = (mlp_point){even.x - odd.x, even.y - odd.y};
            }
        }
    }
}

mlp_point spectrum_at(const float *weights, int32_t count, double frequency) {
    const mlp_point step = turn_of(frequency);
    mlp_point sum = {0, 0};
    for (int32_t i = count - 1; i >= 0; i--) {
        sum = product(sum, step);
        sum.x += (double)weights[i];
    }
    return sum;
}
