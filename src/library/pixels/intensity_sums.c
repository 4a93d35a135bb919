#include "pixels/intensity_sums.h"

#include <math.h>

#include "base/array.h"

/* MOST_INTENSITIES_AT_ONCE whole numbers up to this add up without rounding. */
static const double LARGEST_PLAIN = 0x1p42;

/* Knuth's two-sum. */
static void add_exactly(intensity_sums *s, double value) {
    double sum = s->sum + value, taken = sum - s->sum;
    s->carry += (s->sum - (sum - taken)) + (value - taken);
    s->sum = sum;
}

/* Two values at once, in a vector register. */
typedef double pair __attribute__((vector_size(16)));

/* Returns false and adds nothing if a value is NaN. */
static bool add_stretch(intensity_sums *s, const double *values, int32_t count, bool are_whole,
                        int32_t x, int32_t y, int32_t z) {
    const double origin = s->count > 0 ? s->origin : *values;
    /* An odd one out goes first. */
    int32_t i = count % 2;
    pair sums = {i ? *values : 0}, deviations = {i ? *values - origin : 0}, moments = {0};
    pair squares = deviations * deviations, places = {i, i + 1};
    double least = *values, most = *values;
    for (; i < count; i += 2, places += 2) {
        const pair two = {values[i], values[i + 1]}, deviation = two - origin;
        sums += two;
        deviations += deviation;
        squares += deviation * deviation;
        moments += deviation * places;
        least = MIN(MIN(two[0], two[1]), least);
        most = MAX(MAX(two[0], two[1]), most);
    }
    const double sum = sums[0] + sums[1];
    for (i = 0; isnan(sum) && i < count; i++)
        if (isnan(values[i]))
            return false;
    bool is_plain = are_whole && MAX(most, -least) <= LARGEST_PLAIN;
    for (i = 0; i < (is_plain ? 1 : count); i++)
        add_exactly(s, is_plain ? sum : values[i]);
    s->least = s->count > 0 ? MIN(s->least, least) : least;
    s->most = s->count > 0 ? MAX(s->most, most) : most;
    s->origin = origin;
    s->count += count;
    const double deviation = deviations[0] + deviations[1], start[] = {x + 0.5, y + 0.5, z + 0.5};
    s->deviations += deviation;
    s->squares += squares[0] + squares[1];
    s->positions[0] += count * (count - 1.0) / 2;
    s->moments[0] += moments[0] + moments[1];
    for (int axis = 0; axis < 3; axis++) {
        s->positions[axis] += count * start[axis];
        s->moments[axis] += deviation * start[axis];
    }
    return true;
}

void intensity_sums_add(intensity_sums *s, const double *values, int32_t count, bool are_whole,
                        int32_t x, int32_t y, int32_t z) {
    if (add_stretch(s, values, count, are_whole, x, y, z))
        return;
    s->has_nan = true;
    for (int32_t first = 0, end = 0; first < count; first = ++end) {
        while (end < count && !isnan(values[end]))
            end++;
        if (end > first)
            add_stretch(s, values + first, end - first, are_whole, x + first, y, z);
    }
}

void intensity_sums_merge(intensity_sums *into, const intensity_sums *more) {
    const bool has_nan = into->has_nan || more->has_nan;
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
        for (int axis = 0; axis < 3; axis++) {
            into->positions[axis] += more->positions[axis];
            into->moments[axis] += more->moments[axis] + shift * more->positions[axis];
        }
    }
    into->has_nan = has_nan;
}

double intensity_sums_total(const intensity_sums *s) {
    return isfinite(s->sum) ? s->sum + s->carry : s->sum;
}

double intensity_sums_centroid(const intensity_sums *s, int axis) {
    const double total = intensity_sums_total(s), mean = s->positions[axis] / s->count;
    if (total == 0)
        return (double)NAN;
    /* Whole numbers add up exactly, so one division gives the nearest double. */
    return s->squares == 0 ? mean : (s->moments[axis] + s->origin * s->positions[axis]) / total;
}

double intensity_sums_variance(const intensity_sums *s) {
    double variance = (s->squares - s->deviations * s->deviations / s->count) / s->count;
    return variance < 0 ? 0 : variance;
}
