/* Noisy and enlarged masks, for the tests of smoothing. */
#pragma once

#include "support/masks.h"

static const double DISC = 2 * M_PI * 40;

#define FIRST(name) cell_of(got, MLP_PER_OBJECT, 0, name)

static inline measured measure_smoothed(mask m, double smooth) {
    mlp_options options = test_options();
    options.smooth = smooth;
    options.columns = "all";
    options.min_pixels = 30;
    options.fill_holes = true;
    return measure_mask(m, options);
}

static inline double perimeter_of(mask m, double smooth) {
    measured got = measure_smoothed(m, smooth);
    double perimeter = mlp_result_total(got.result, "perimeter");
    measured_free(got);
    return perimeter;
}

static inline const char *last_note(measured got) {
    const mlp_summary *s = mlp_result_summary(got.result);
    return s->note_count ? s->notes[s->note_count - 1].text : "";
}

/* A disc of radius 40, or a turned square of side 70, whose edge moves by `jitter` RMS. */
static inline mask noisy_shape(uint64_t *seed, bool is_square, double jitter) {
    mask m = mask_new(120, 120);
    double angle = 0.1 + 1.3 * random_real(seed), centre = 60 + random_real(seed);
    for (int i = 0; i < 120 * 120; i++) {
        int row = i / 120;
        double x = i % 120 - centre, y = row - centre;
        double u = x * cos(angle) + y * sin(angle), v = y * cos(angle) - x * sin(angle);
        double depth = is_square ? 35 - MAX(fabs(u), fabs(v)) : 40 - hypot(x, y);
        m.pixels[i] =
            depth > 2 * jitter * (random_real(seed) + random_real(seed) + random_real(seed) - 1.5);
    }
    return m;
}

/* By nearest neighbour, and then cut by `crop` pixels at the left and the top. */
static inline mask enlarged(mask m, double across, double down, int crop) {
    int width = (int)lround(m.width * across), height = (int)lround(m.height * down);
    mask out = mask_new(width - crop, height - crop);
    for (int y = crop; y < height; y++)
        for (int x = crop; x < width; x++)
            out.pixels[(y - crop) * out.width + x - crop] = (uint8_t)mask_at(
                m, (2 * x + 1) * m.width / (2 * width), (2 * y + 1) * m.height / (2 * height));
    return out;
}
