#include "support/testing.h"

#include "base/option_parsing.h"

static bool parses(option_id id, const char *text, mlp_options *options) {
    const char *values[OPTION_COUNT] = {0};
    values[id] = text;
    *options = (mlp_options)MLP_OPTIONS_INIT;
    return options_parse(values, options, &(mlp_error){0});
}

TEST(the_parser_and_the_library_keep_the_same_limits) {
    mlp_options options;
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        const option *o = &OPTION_TABLE[id];
        if (o->type != TYPE_WHOLE && o->type != TYPE_REAL)
            continue;
        char text[32];
        snprintf(text, sizeof text, "%.0f", o->most + 1);
        assert_false(parses(id, text, &options));
        snprintf(text, sizeof text, "%.0f", o->least);
        assert_true(parses(id, text, &options));
        assert_int_equal(mlp_options_check(&options, NULL), MLP_OK);
        void *field = (char *)&options + o->field;
        if (o->type == TYPE_WHOLE)
            *(int *)field = (int)o->most + 1;
        else
            *(double *)field = o->most + 1;
        mlp_error error;
        assert_int_equal(mlp_options_check(&options, &error), MLP_ERROR_ARGUMENT);
        assert_mentions(error.message, o->name);
    }
}

TEST(pixel_sizes) {
    static const char *const WRONG[] = {"", "0", "-1", "1,", ",1", "1,2,3,4", "1;2", "nan", "1e16"};
    mlp_options options;
    for (size_t i = 0; has_case(WRONG, i); i++)
        assert_false(parses(OPTION_PIXEL_SIZE, WRONG[i], &options));
    assert_true(parses(OPTION_PIXEL_SIZE, "0.5,2,3", &options));
    assert_true(options.pixel_width == 0.5 && options.pixel_height == 2 &&
                options.pixel_depth == 3);
}

/* This comes last, because the spelling cannot be changed back. */
TEST(options_are_spelled_as_flags_or_as_keywords) {
    assert_string_equal(NAME_OF(FILL_HOLES), "--fill-holes");
    assert_string_equal(NAME_WITH(CLOSE_GAPS, "%d", 3), "--close-gaps 3");
    options_use_keywords();
    assert_string_equal(NAME_OF(FILL_HOLES), "fill_holes=True");
    assert_string_equal(NAME_OF(UNIT), "unit=");
    assert_string_equal(NAME_WITH(THRESHOLD, "otsu"), "threshold=\"otsu\"");
    assert_string_equal(NAME_WITH(SELECT, "1,3-5"), "select=\"1,3-5\"");
    assert_string_equal(NAME_WITH(PIXEL_SIZE, "X,Y,Z"), "pixel_size=(X,Y,Z)");
}

RUN_TESTS(cmocka_unit_test(the_parser_and_the_library_keep_the_same_limits),
          cmocka_unit_test(pixel_sizes),
          cmocka_unit_test(options_are_spelled_as_flags_or_as_keywords))
