#include "pixels/tone_sums.h"

#include <math.h>

#include "base/array.h"

/* MOST_TONES_AT_ONCE whole numbers up to this add up without rounding. */
static const double LARGEST_PLAIN = 0x1p42;

/* Knuth's two-sum. */
static void add_exactly(tone_sums *s, double value) {
    double sum = s->sum + value, taken = sum - s->sum;
    s->carry += (s->sum - (sum - taken)) + (value - taken);
    s->sum = sum;
}

static void add_stretch(tone_sums *s, const double *values, int32_t count, int32_t x, int32_t y,
                        int32_t z) {
    if (s->count == 0)
        s->origin = s->least = s->most = *values;
    double sum = 0, deviations = 0, squares = 0, moment = 0, least = s->least, most = s->most;
    for (int32_t i = 0; i < count; i++) {
        double deviation = values[i] - s->origin;
        sum += values[i];
        deviations += deviation;
        squares += deviation * deviation;
        moment += values[i] * i;
        least = MIN(values[i], least);
        most = MAX(values[i], most);
    }
    bool is_plain = MAX(most, -least) <= LARGEST_PLAIN;
    for (int32_t i = 0; i < (is_plain ? 1 : count); i++)
        add_exactly(s, is_plain ? sum : values[i]);
    s->count += count;
    s->deviations += deviations;
    s->squares += squares;
    s->least = least;
    s->most = most;
    s->moments[0] += moment + sum * (x + 0.5);
    s->moments[1] += sum * (y + 0.5);
    s->moments[2] += sum * (z + 0.5);
}

void tone_sums_add(tone_sums *s, const double *values, int32_t count, int32_t x, int32_t y,
                   int32_t z) {
    for (int32_t first = 0, end = 0; first < count; first = ++end) {
        while (end < count && !isnan(values[end]))
            end++;
        if (end > first)
            add_stretch(s, values + first, end - first, x + first, y, z);
    }
}

void tone_sums_merge(tone_sums *into, const tone_sums *more) {
    if (into->count == 0)
        *into = *more;
    else if (more->count > 0) {
        double shift = more->origin - into->origin;
        add_exactly(into, more->sum);
        into->carry += more->carry;
        into->count += more->count;
        into->squares += more->squares + shift * (2 * more->deviations + more->count * shift);
        into->deviations += more->deviations + more->count * shift;
        into->least = MIN(into->least, more->least);
        into->most = MAX(into->most, more->most);
        for (int axis = 0; axis < 3; axis++)
            into->moments[axis] += more->moments[axis];
    }
}

double tone_sums_total(const tone_sums *s) {
    return isfinite(s->sum) ? s->sum + s->carry : s->sum;
}

double tone_sums_variance(const tone_sums *s) {
    double variance = (s->squares - s->deviations * s->deviations / s->count) / s->count;
    return variance < 0 ? 0 : variance;
}
