/* The tracer and the filters, against flood fills. */
#include "support/masks.h"

/* Marks the pixels connected to `start` that have the value, or have any other. Returns their
 * number. The image has a margin, so that a fill can go round its objects. */
static size_t flood(mask m, int start, int value, bool wants_value, int connectivity,
                    uint8_t *marks) {
    int *queue = calloc((size_t)m.width * m.height, sizeof *queue);
    size_t count = 0;
    marks[queue[count++] = start] = 1;
    for (size_t done = 0; done < count; done++) {
        for (int k = 0; k < 9; k++) {
            int x = queue[done] % m.width + k % 3 - 1, y = queue[done] / m.width + k / 3 - 1;
            if (x >= 0 && y >= 0 && x < m.width && y < m.height && (connectivity == 8 || k % 2) &&
                !marks[y * m.width + x] && (mask_at(m, x, y) == value) == wants_value)
                marks[queue[count++] = y * m.width + x] = 1;
        }
    }
    free(queue);
    return count;
}

static mask with_margin(mask m) {
    mask wide = mask_new(m.width + 2, m.height + 2);
    for (int i = 0; i < wide.width * wide.height; i++)
        wide.pixels[i] = (uint8_t)mask_at(m, i % wide.width - 1, i / wide.width - 1);
    return wide;
}

/* Counts the holes of an image of one object, and if asked, fills them. */
static uint64_t count_holes(mask object, int connectivity, bool fills) {
    mask marks = mask_new(object.width, object.height);
    int size = object.width * object.height;
    flood(object, 0, 1, false, 12 - connectivity, marks.pixels);
    uint64_t holes = 0;
    for (int i = 0; i < size; i++) {
        if (fills)
            object.pixels[i] = !marks.pixels[i];
        else if (!marks.pixels[i] && !object.pixels[i])
            holes += flood(object, i, 1, false, 12 - connectivity, marks.pixels) > 0;
    }
    free(marks.pixels);
    return holes;
}

static mlp_object describe(mask object) {
    mlp_object o = {0};
    int left = INT32_MAX, top = INT32_MAX, right = 0, bottom = 0;
    for (int i = 0; i < object.width * object.height; i++) {
        int x = i % object.width - 1, y = i / object.width - 1;
        if (!object.pixels[i])
            continue;
        o.pixels++;
        o.centroid_x += x + 0.5;
        o.centroid_y += y + 0.5;
        left = MIN(left, x);
        top = MIN(top, y);
        right = MAX(right, x + 1);
        bottom = MAX(bottom, y + 1);
    }
    o.box = (mlp_box){left, top, right - left, bottom - top};
    o.touches_border = !left || !top || right == object.width - 2 || bottom == object.height - 2;
    return o;
}

/* Every pixel that the polygon passes is on its side, and diagonal steps are single ones. */
static void check_jordan_polygon(mask object, mlp_polygon p, int value) {
    assert_true(p.count > 0);
    for (size_t i = 0; i < p.count; i++) {
        mlp_pixel at = p.vertices[i], to = p.vertices[(i + 1) % p.count];
        int dx = (to.x > at.x) - (to.x < at.x), dy = (to.y > at.y) - (to.y < at.y);
        assert_true(!dx || !dy || abs(to.x - at.x) == abs(to.y - at.y));
        assert_int_equal(mask_at(object, at.x + 1, at.y + 1), value);
        for (; at.x != to.x || at.y != to.y; at.x += dx, at.y += dy) {
            assert_int_equal(mask_at(object, at.x + dx + 1, at.y + dy + 1), value);
            if (dx && dy)
                assert_true(mask_at(object, at.x + dx + 1, at.y + 1) != value &&
                            mask_at(object, at.x + 1, at.y + dy + 1) != value);
        }
    }
}

static void check_object(const mlp_object *got, const mlp_object *want, mask object) {
    assert_int_equal(got->number, want->number);
    assert_int_equal(got->label.as.u, want->label.as.u);
    assert_int_equal(got->pixels, want->pixels);
    assert_int_equal(got->holes, want->holes);
    assert_int_equal(got->touches_border, want->touches_border);
    assert_memory_equal(&got->box, &want->box, sizeof got->box);
    assert_near(got->centroid_x, want->centroid_x / (double)want->pixels, 1e-12);
    assert_near(got->centroid_y, want->centroid_y / (double)want->pixels, 1e-12);
    uint64_t contours = 0;
    for (const mlp_contour *c = got->contours; c; c = c->next) {
        assert_int_equal(c->is_hole, contours++ > 0);
        check_jordan_polygon(object, c->inner, 1);
        check_jordan_polygon(object, c->outer, 0);
    }
    assert_int_equal(contours, want->holes + 1);
}

static void check_image(mask plain, mlp_options options) {
    measured got = measure_mask(plain, options);
    mask m = with_margin(plain), seen = mask_new(m.width, m.height),
         absorbed = mask_new(m.width, m.height);
    size_t kept = 0, number = 0;
    for (int i = 0; i < m.width * m.height; i++) {
        if (!m.pixels[i] || seen.pixels[i])
            continue;
        mask object = mask_new(m.width, m.height);
        flood(m, i, m.pixels[i], true, options.connectivity, seen.pixels);
        flood(m, i, m.pixels[i], true, options.connectivity, object.pixels);
        uint64_t holes = count_holes(object, options.connectivity, options.fill_holes);
        mlp_object want = describe(object);
        want.number = ++number;
        want.label.as.u = m.pixels[i];
        want.holes = holes;
        if (!absorbed.pixels[i] && want.pixels >= options.min_pixels &&
            !(options.exclude_border && want.touches_border)) {
            assert_true(kept < got.count);
            check_object(&got.objects[kept++], &want, object);
        }
        for (int k = 0; k < m.width * m.height; k++)
            absorbed.pixels[k] |= object.pixels[k] && m.pixels[k] == m.pixels[i];
        free(object.pixels);
    }
    assert_int_equal(got.count, kept);
    measured_free(got);
    free(m.pixels);
    free(seen.pixels);
    free(absorbed.pixels);
}

TEST(random_images_under_every_filter) {
    uint64_t seed = 3;
    for (int round = 0; begin_round(round, 600); round++) {
        mask m = mask_random(&seed, 32, 3);
        mlp_options options = test_options();
        options.connectivity = round % 2 ? 4 : 8;
        options.fill_holes = round % 3 == 0;
        options.exclude_border = round % 7 == 0;
        options.min_pixels = round % 5 == 0 ? 4 : 0;
        check_image(m, options);
        free(m.pixels);
    }
}

TEST(filling_takes_in_islands_of_the_same_label_only) {
    mask m = mask_drawn("#########.#/#.......#../#.#.2.#.#.#/#.......#../#########.2");
    mlp_options options = test_options();
    options.connectivity = 8;
    options.fill_holes = true;
    check_image(m, options);
    measured got = measure_mask(m, options);
    assert_int_equal(got.count, 5);
    assert_int_equal(got.objects[0].pixels, 45);
    assert_int_equal(got.objects[2].number, 4);
    measured_free(got);
    free(m.pixels);
}

RUN_TESTS(cmocka_unit_test(random_images_under_every_filter),
          cmocka_unit_test(filling_takes_in_islands_of_the_same_label_only))
