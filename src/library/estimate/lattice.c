/*
 * The peaks of the weights' spectrum are the candidates, and each is judged by the share of the
 * weight that lies on it. A lattice's harmonics hold that weight too, but more of it by chance, so
 * the evidence is greatest for the true one.
 */
#include "estimate/lattice.h"

#include <math.h>

#include "base/array.h"
#include "base/specialized.h"
#include "estimate/spectrum.h"

enum { LARGEST_SPACING = 32, MOST_CANDIDATES = 8, LEAST_LINES = 4, SHIFTS = 16 };

/* Limits on the share of the weight: on the lattice; off it, as a part of what chance would leave
 * there; and in a peak. */
static const double LEAST_SHARE = 0.75, MOST_STRAYS = 0.4, LEAST_PEAK = 0.2;

/* The lines from the first that has weight to the last. */
typedef struct {
    const float *weights;
    int32_t first, count, side;
    double total, lines;   /* the second that have weight */
    double least_evidence; /* that is worth looking for */
} comb;

static bool is_on(const lattice *l, int32_t line) {
    double cells = (line - l->origin) / l->spacing;
    return fabs(cells - floor(cells + 0.5)) * l->spacing <= 0.5;
}

static double share_on(const comb *c, const lattice *l) {
    double on = 0;
    for (int32_t i = 0; i < c->count; i++)
        on += c->weights[i] > 0 && is_on(l, i) ? (double)c->weights[i] : 0;
    return on / c->total;
}

/* Each line is one observation, or less if it is lighter than most on the lattice. */
static double evidence_for(const comb *c, const lattice *l) {
    double lines = 0, roots = 0, counts[2] = {0, 0};
    for (int32_t i = 0; i < c->count; i++) {
        lines += c->weights[i] > 0 && is_on(l, i);
        roots += is_on(l, i) ? sqrt((double)c->weights[i]) : 0;
    }
    double usual = roots * roots / (lines * lines);
    for (int32_t i = 0; i < c->count; i++)
        counts[is_on(l, i)] +=
            is_on(l, i) ? c->weights[i] > 0 : MIN((double)c->weights[i] / usual, 1);
    double all = counts[0] + counts[1], chance = 1 / l->spacing;
    if (lines < LEAST_LINES || counts[1] <= chance * all)
        return 0;
    return counts[1] * log(counts[1] / all / chance) +
           (counts[0] > 0 ? counts[0] * log(counts[0] / all / (1 - chance)) : 0);
}

static lattice lattice_at(const comb *c, double frequency) {
    mlp_point sum = spectrum_at(c->weights, c->count, frequency);
    lattice l = {.spacing = 1 / frequency, .origin = atan2(sum.y, sum.x) / (2 * M_PI * frequency)};
    l.share = share_on(c, &l);
    return l;
}

static inline float shift_at(int index) {
    return ((float)index + 0.5F) * (1.0F / SHIFTS) - 0.5F;
}

/* The weight on the lattice, for each of its shifts. */
static void weigh_shifts(const comb *c, const lattice *l, float on[SHIFTS]) {
    const float spacing = (float)l->spacing;
    for (int32_t line = 0; line < c->count; line++) {
        const float weight = c->weights[line];
        if (weight == 0)
            continue;
        double cells = (line - l->origin) / l->spacing;
        const float beyond = (float)((cells - floor(cells + 0.5)) * l->spacing);
#pragma omp simd
        for (int i = 0; i < SHIFTS; i++) {
            float apart = fabsf(beyond - shift_at(i));
            on[i] += MIN(apart, spacing - apart) <= 0.5F ? weight : 0;
        }
    }
}

/* Tries shifts and stretches of up to half a pixel, and takes the middle of the best. */
ALSO_FOR_AVX2 static lattice polish(const comb *c, lattice l, int stretches) {
    double middle = c->count / 2.0, sums[2] = {0, 0}, ties = 0;
    float best = 0;
    for (int stretch = -stretches; stretch <= stretches; stretch++) {
        double scale = 1 + stretch / (SHIFTS * middle);
        const lattice tried = {l.spacing * scale, middle + (l.origin - middle) * scale};
        float on[SHIFTS] = {0};
        weigh_shifts(c, &tried, on);
        for (int i = 0; i < SHIFTS; i++) {
            if (on[i] < best)
                continue;
            if (on[i] > best)
                sums[0] = sums[1] = ties = 0;
            best = on[i];
            sums[0] += tried.spacing;
            sums[1] += tried.origin + (double)shift_at(i);
            ties++;
        }
    }
    lattice mean = {stretches ? sums[0] / ties : l.spacing, sums[1] / ties};
    mean.share = share_on(c, &mean);
    return mean.share >= l.share ? mean : l;
}

/* A whole factor is likelier than any other, and next comes one that fills the page with cells. */
static lattice settle(const comb *c, double frequency, double reach) {
    const double nearly = 0.98;
    frequency = spectrum_peak_near(c->weights, c->count, frequency, reach);
    lattice best = lattice_at(c, frequency);
    if (best.share < LEAST_SHARE * LEAST_SHARE)
        return best;
    best = polish(c, best, SHIFTS / 2);
    const double likely[2] = {1 / round(1 / frequency), round(frequency * c->side) / c->side};
    for (int i = 0; i < 2; i++) {
        if (fabs(likely[i] - frequency) > reach || likely[i] == 0)
            continue;
        lattice l = polish(c, lattice_at(c, likely[i]), 0);
        if (l.share >= nearly * best.share)
            return l;
    }
    return best;
}

static lattice judged(const comb *c, lattice l) {
    if (l.share >= LEAST_SHARE && 1 - l.share <= MOST_STRAYS * (1 - 1 / l.spacing))
        l.evidence = evidence_for(c, &l);
    return l;
}

static void consider(const comb *c, double frequency, double reach, lattice *best) {
    /* The evidence if all the lattice's lines had weight. */
    if (MIN(c->lines, c->count * frequency + 1) * -log(frequency) < c->least_evidence)
        return;
    lattice l = judged(c, settle(c, frequency, reach));
    if (l.evidence > best->evidence)
        *best = l;
}

/* A spacing below 2 shows in the spectrum as its alias above 2. */
static void try_peaks(const comb *c, mlp_point *spectrum, size_t size, double least_spacing,
                      lattice *best) {
    size_t lowest = MAX(size / LARGEST_SPACING, 1);
    double highest = 0;
    for (size_t i = lowest - 1; i <= size / 2 + 1; i++) {
        spectrum[i].x = sqrt(spectrum[i].x * spectrum[i].x + spectrum[i].y * spectrum[i].y);
        highest = MAX(highest, spectrum[i].x);
    }
    for (size_t i = lowest, tried = 0; i <= size / 2 && tried < MOST_CANDIDATES; i++) {
        double height = spectrum[i].x, frequency = (double)i / (double)size;
        if (height < MAX(0.6 * highest, LEAST_PEAK * c->total) || height < spectrum[i - 1].x ||
            height < spectrum[i + 1].x)
            continue;
        tried++;
        if (frequency * least_spacing <= 1)
            consider(c, frequency, 1 / (double)size, best);
        if (i < size / 2 && (1 - frequency) * least_spacing <= 1)
            consider(c, 1 - frequency, 1 / (double)size, best);
    }
}

/* Any lattice leaves a gap among so many lines in a row, so the least of them is off it. */
static bool is_too_dense(const comb *c, double least_spacing) {
    int32_t row = (int32_t)ceil(least_spacing / (least_spacing - 1));
    double floor = 0;
    for (int32_t i = 0; i + row <= c->count; i++) {
        float least = c->weights[i];
        for (int32_t k = 1; k < row; k++)
            least = MIN(least, c->weights[i + k]);
        floor += (double)least;
    }
    return floor > (1 - LEAST_SHARE) * c->total;
}

static comb comb_of(const float *weights, int32_t side) {
    comb c = {.first = 1, .side = side};
    int32_t end = side;
    while (c.first < end && weights[c.first] == 0)
        c.first++;
    while (c.first < end && weights[end - 1] == 0)
        end--;
    c.weights = weights + c.first;
    c.count = end - c.first;
    for (int32_t i = 0; i < c.count; i++) {
        c.total += (double)c.weights[i];
        c.lines += c.weights[i] > 0;
    }
    return c;
}

/* Each line on a lattice adds the logarithm of its spacing, and the sum is greatest for about 3. */
static double evidence_bound(const comb *c) {
    double lines = MIN(c->lines, c->count / 3.0 + 1);
    return c->lines < LEAST_LINES ? 0 : 1.05 * lines * log(c->count / (lines - 1));
}

double lattice_evidence_bound(const float *weights, int32_t side) {
    const comb c = comb_of(weights, side);
    return evidence_bound(&c);
}

lattice lattice_with_spacing(const float *weights, int32_t side, double spacing) {
    const comb c = comb_of(weights, side);
    if (c.count < 2 * LEAST_LINES)
        return (lattice){.spacing = 1};
    lattice l = judged(&c, polish(&c, lattice_at(&c, 1 / spacing), 0));
    l.origin += c.first;
    return l;
}

bool lattice_find(const float *weights, int32_t side, lattice least, lattice *found) {
    *found = (lattice){.spacing = 1};
    comb c = comb_of(weights, side);
    c.least_evidence = least.evidence;
    if (c.count < 2 * LEAST_LINES || evidence_bound(&c) < least.evidence ||
        is_too_dense(&c, least.spacing))
        return true;
    size_t size = 1;
    while (size < 2 * (size_t)c.count)
        size *= 2;
    mlp_point *spectrum = calloc(size, sizeof *spectrum);
    if (!spectrum)
        return false;
    for (int32_t i = 0; i < c.count; i++)
        spectrum[i].x = (double)c.weights[i];
    spectrum_transform(spectrum, size);
    try_peaks(&c, spectrum, size, least.spacing, found);
    free(spectrum);
    found->origin += c.first;
    return true;
}

double lattice_contrast(const float *weights, int32_t side, const lattice *l) {
    double sums[2] = {0, 0};
    for (int32_t line = 1; line < side; line++)
        sums[is_on(l, line)] += (double)weights[line];
    return sums[0] > 0 ? sums[1] * (l->spacing - 1) / sums[0] : HUGE_VAL;
}
