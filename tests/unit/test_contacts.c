#include "support/masks.h"

static mlp_options contact_options(void) {
    mlp_options options = test_options();
    options.columns = "default,perimeter,contact";
    options.per = MLP_PER_CONTACT;
    return options;
}

#define OBJECT(row, name) cell_of(got, MLP_PER_OBJECT, row, name)
#define CONTACT(row, name) cell_of(got, MLP_PER_CONTACT, row, name)

static size_t contacts_in(measured got) {
    return mlp_result_row_count(got.result, MLP_PER_CONTACT);
}

TEST(two_boxes_of_oblong_pixels) {
    mask m = mask_new(42, 21);
    for (int i = 0; i < 42 * 20; i++)
        m.pixels[i] = i % 42 < 10 ? 7 : i % 42 < 40 ? 3 : 0;
    mlp_options options = contact_options();
    options.pixel_width = 1;
    options.pixel_height = 3;
    measured got = measure_mask(m, options);
    assert_true(contacts_in(got) == 1 && CONTACT(0, "label") == 7 &&
                CONTACT(0, "other_label") == 3);
    assert_near(CONTACT(0, "length"), 60, 0.9);
    assert_near(OBJECT(0, "border_length"), 70, 1);
    assert_near(OBJECT(1, "border_length"), 30, 0.5);
    assert_near(OBJECT(1, "contact_length"), 60, 0.9);
    measured_free(got);
    free(m.pixels);
}

TEST(a_disc_in_a_hole) {
    uint64_t seed = 1;
    mask m = mask_ellipse(&seed, 40, 40, 0, 1);
    for (int i = 0; i < m.width * m.height; i++)
        m.pixels[i]++;
    mlp_options options = contact_options();
    measured got = measure_mask(m, options);
    assert_near(CONTACT(0, "length"), 80 * M_PI, 0.3);
    assert_near(OBJECT(0, "contact_length"), OBJECT(1, "perimeter"), 1e-4);
    measured_free(got);
    options.fill_holes = true;
    got = measure_mask(m, options);
    assert_true(got.count == 2 && contacts_in(got) == 0 && OBJECT(1, "neighbours") == 0);
    measured_free(got);
    free(m.pixels);
}

TEST(filters_drop_rows_and_change_no_values) {
    mask m = mask_drawn("1111../1233../1233../......");
    mlp_options options = contact_options();
    options.exclude_border = true;
    measured got = measure_mask(m, options);
    assert_true(got.count == 2 && OBJECT(0, "neighbours") == 2 && OBJECT(1, "neighbours") == 2);
    assert_true(contacts_in(got) == 1 && CONTACT(0, "object") == 2 &&
                CONTACT(0, "other_object") == 3);
    measured_free(got);
    free(m.pixels);
}

/* Each pixel's object, by flooding. */
static int *number_pixels(mask m, int connectivity) {
    int size = m.width * m.height, objects = 0;
    int *numbers = calloc(2 * (size_t)size, sizeof *numbers), *stack = numbers + size;
    for (int first = 0; first < size; first++) {
        int depth = 0;
        if (m.pixels[first] && !numbers[first])
            numbers[stack[depth++] = first] = ++objects;
        while (depth > 0) {
            int at = stack[--depth];
            for (int k = 0; k < 9; k++) {
                int x = at % m.width + k % 3 - 1, y = at / m.width + k / 3 - 1;
                if ((connectivity == 8 || k % 2) && mask_at(m, x, y) == m.pixels[first] &&
                    !numbers[y * m.width + x])
                    numbers[stack[depth++] = y * m.width + x] = objects;
            }
        }
    }
    return numbers;
}

static int compare_pairs(const void *a, const void *b) {
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

static void assert_pairs_are_listed(mask m, int connectivity, measured got) {
    int size = m.width * m.height, *numbers = number_pixels(m, connectivity);
    int64_t *pairs = calloc(2 * (size_t)size, sizeof *pairs);
    size_t count = 0, row = 0;
    for (int i = 0; i < 2 * size; i++) {
        int at = i / 2, x = at % m.width + i % 2, y = at / m.width + 1 - i % 2;
        int64_t a = numbers[at], b = mask_at(m, x, y) ? numbers[y * m.width + x] : 0;
        if (a && b && a != b)
            pairs[count++] = MIN(a, b) << 32 | MAX(a, b);
    }
    qsort(pairs, count, sizeof *pairs, compare_pairs);
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && pairs[i] == pairs[i - 1])
            continue;
        assert_int_equal((int64_t)CONTACT(row, "object") << 32 |
                             (int64_t)CONTACT(row, "other_object"),
                         pairs[i]);
        assert_true(CONTACT(row++, "length") >= 0);
    }
    assert_int_equal(contacts_in(got), row);
    assert_true(mlp_result_total(got.result, "neighbours") == 2.0 * (double)row);
    free(pairs);
    free(numbers);
}

TEST(random_maps_against_their_pixels) {
    uint64_t seed = 2;
    for (int round = 0; begin_round(round, 120); round++) {
        mask m = mask_random(&seed, round % 40 ? 40 : 900, 4);
        bool is_gapless = round % 3 == 0;
        for (int i = 0; i < m.width * m.height; i++)
            m.pixels[i] += is_gapless;
        mlp_options options = contact_options();
        options.connectivity = round % 2 ? 4 : 8;
        options.threads = 1 + round % 7;
        measured got = measure_mask(m, options);
        assert_pairs_are_listed(m, options.connectivity, got);
        for (size_t i = 0; i < got.count; i++) {
            double rest = 1 - (OBJECT(i, "border_length") + OBJECT(i, "contact_length")) /
                                  OBJECT(i, "perimeter");
            assert_true(rest > -1e-9 && (rest < 1e-9 || !is_gapless));
            assert_true(OBJECT(i, "border_length") == 0 || got.objects[i].touches_border);
        }
        double shared = 0, both_sides = mlp_result_total(got.result, "contact_length");
        for (size_t i = 0; i < contacts_in(got); i++)
            shared += CONTACT(i, "length");
        assert_near(2 * shared, both_sides, 1e-9 * both_sides);
        measured_free(got);
        free(m.pixels);
    }
}

RUN_TESTS(cmocka_unit_test(two_boxes_of_oblong_pixels), cmocka_unit_test(a_disc_in_a_hole),
          cmocka_unit_test(filters_drop_rows_and_change_no_values),
          cmocka_unit_test(random_maps_against_their_pixels))
