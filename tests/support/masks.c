#include "support/masks.h"

mask mask_new(int width, int height) {
    return (mask){width, height, calloc((size_t)width * height + 1, 1)};
}

mask mask_drawn(const char *rows) {
    int width = (int)strcspn(rows, "/"), count = 0;
    mask m = mask_new(width, ((int)strlen(rows) + 1) / (width + 1));
    for (; *rows; rows++)
        if (*rows != '/')
            m.pixels[count++] = *rows == '.' ? 0 : *rows == '#' ? 1 : *rows - '0';
    return m;
}

int mask_at(mask m, int x, int y) {
    return x >= 0 && y >= 0 && x < m.width && y < m.height ? m.pixels[y * m.width + x] : 0;
}

/* Each pixel takes the most common value around it, and its own in a tie. */
static void smooth(mask *m) {
    mask next = mask_new(m->width, m->height);
    for (int i = 0; i < m->width * m->height; i++) {
        int votes[10] = {0}, best = m->pixels[i];
        for (int k = 0; k < 9; k++)
            votes[mask_at(*m, i % m->width + k % 3 - 1, i / m->width + k / 3 - 1)]++;
        for (int value = 0; value < 10; value++)
            best = votes[value] > votes[best] ? value : best;
        next.pixels[i] = (uint8_t)best;
    }
    free(m->pixels);
    *m = next;
}

mask mask_random(uint64_t *seed, int largest_side, int labels) {
    int width = 1 + random_below(seed, largest_side);
    mask m = mask_new(width, 1 + random_below(seed, largest_side));
    int density = 30 + random_below(seed, 55);
    labels = 1 + random_below(seed, labels);
    for (int i = 0; i < m.width * m.height; i++)
        m.pixels[i] = random_below(seed, 100) < density ? 1 + random_below(seed, labels) : 0;
    for (int passes = random_below(seed, 5) - 1; passes > 0; passes--)
        smooth(&m);
    return m;
}

mask mask_ellipse(uint64_t *seed, double a, double b, double angle, double pixel_height) {
    double reach = MAX(a, b) + 3 * MAX(1, pixel_height);
    mask m = mask_new((int)(2 * reach), (int)(2 * reach / pixel_height));
    double centre_x = reach + random_real(seed) - 1;
    double centre_y = reach + (random_real(seed) - 1) * pixel_height;
    for (int row = 0; row < m.height; row++) {
        for (int column = 0; column < m.width; column++) {
            double x = column - centre_x, y = row * pixel_height - centre_y;
            double u = (x * cos(angle) + y * sin(angle)) / a,
                   v = (y * cos(angle) - x * sin(angle)) / b;
            m.pixels[row * m.width + column] = u * u + v * v <= 1;
        }
    }
    return m;
}

mask mask_turned(mask m, int symmetry, int shift) {
    bool swaps = symmetry & 4;
    mask out = mask_new(shift + (swaps ? m.height : m.width), shift + (swaps ? m.width : m.height));
    for (int y = 0; y < m.height; y++) {
        for (int x = 0; x < m.width; x++) {
            int u = symmetry & 1 ? m.width - 1 - x : x, v = symmetry & 2 ? m.height - 1 - y : y;
            out.pixels[(shift + (swaps ? u : v)) * out.width + shift + (swaps ? v : u)] =
                (uint8_t)mask_at(m, x, y);
        }
    }
    return out;
}

mlp_options test_options(void) {
    mlp_options options = MLP_OPTIONS_INIT;
    options.labels = options.keep_mlp.wanted = options.keep_jordan.wanted = true;
    options.threads = 1;
    return options;
}

measured measure_mask(mask m, mlp_options options) {
    mlp_image *image;
    measured out;
    assert_int_equal(
        mlp_image_from_pixels(m.pixels, MLP_UINT8, m.width, m.height, m.width, &image, NULL),
        MLP_OK);
    assert_int_equal(mlp_measure(image, 0, &options, &out.result, NULL), MLP_OK);
    mlp_image_free(image);
    out.count = mlp_result_summary(out.result)->object_count;
    out.objects = calloc(out.count + 1, sizeof *out.objects);
    assert_int_equal(
        mlp_result_read(out.result, 0, out.count, out.objects, sizeof(mlp_object), NULL), MLP_OK);
    return out;
}

void measured_free(measured m) {
    mlp_result_free(m.result);
    free(m.objects);
}

double cell_of(measured m, mlp_per per, size_t row, const char *name) {
    double value;
    mlp_error error;
    if (mlp_result_column(m.result, per, name, row, 1, &value, &error))
        fail_msg("%s", error.message);
    return value;
}

mlp_object only_object(mask m, mlp_options options) {
    measured got = measure_mask(m, options);
    assert_int_equal(got.count, 1);
    mlp_object o = got.objects[0];
    measured_free(got);
    free(m.pixels);
    return o;
}

void assert_same_polygon(mlp_polygon a, mlp_polygon b) {
    assert_int_equal(a.count, b.count);
    assert_memory_equal(a.vertices, b.vertices, a.count * sizeof *a.vertices);
}
