#include "cli/batch/measuring_options.h"

#include <limits.h>
#include <strings.h>

#include "base/number.h"
#include "cli/batch/option_table.h"
#include "cli/console.h"

/* Where the comma is the decimal sign, 1,5 is one number. */
static void note_decimal_comma(const char *value) {
    int whole = (int)strspn(value, "0123456789");
    const char *rest = value + whole + 1;
    if (value[whole] == ',' && !rest[strspn(rest, "0123456789")])
        console_say(
            SAY_NOTE, NULL,
            "--pixel-size %s is %.*s wide by %s high; for one size with decimals, write %.*s.%s",
            value, whole, value, rest, whole, value, rest);
}

static bool read_pixel_size(const arguments *a, mlp_options *o) {
    const char *value = a->values[PIXEL_SIZE];
    o->unit = a->values[UNIT];
    o->use_dpi = value && strcmp(value, "file") == 0;
    if (!value || o->use_dpi)
        return true;
    double *sizes[] = {&o->pixel_width, &o->pixel_height, &o->pixel_depth};
    char *end = NULL;
    size_t count = 0;
    for (; count < COUNT_OF(sizes) && (!end || *end == ','); count++) {
        *sizes[count] = strtod(end ? end + 1 : value, &end);
        if (!(*sizes[count] > 0) || (*end && (*end != ',' || count == 2)))
            return argument_is_wrong(a, PIXEL_SIZE,
                                     "a positive size such as 0.25 or 0.5,1.25, or 'file'");
    }
    if (o->volume && count == 2)
        return argument_is_wrong(a, PIXEL_SIZE,
                                 "three sizes with --volume (X,Y,Z), or one size for cubic voxels");
    note_decimal_comma(value);
    return true;
}

static bool read_meaning(const arguments *a, mlp_options *o) {
    const char *threshold = a->values[THRESHOLD], *background = a->values[BACKGROUND];
    o->invert = a->values[INVERT];
    o->labels = a->values[LABELS];
    o->select = a->values[SELECT];
    if (threshold && a->values[ALPHA])
        return wrong_call("give --threshold or --alpha, not both");
    if (background && !value_or_colour_parse(background, &o->background))
        return argument_is_wrong(a, BACKGROUND, "a number, or a colour such as 0xffffff");
    o->cut = a->values[ALPHA]                ? MLP_CUT_ALPHA
             : !threshold                    ? MLP_CUT_NONE
             : strcasecmp(threshold, "otsu") ? MLP_CUT_THRESHOLD
                                             : MLP_CUT_OTSU;
    return o->cut != MLP_CUT_THRESHOLD || number_parse(threshold, &o->threshold) ||
           argument_is_wrong(a, THRESHOLD, "a number or 'otsu'");
}

static bool read_gaps(const arguments *a, mlp_options *o) {
    return !a->values[CLOSE_GAPS] || number_parse(a->values[CLOSE_GAPS], &o->close_gaps) ||
           argument_is_wrong(a, CLOSE_GAPS, "a width in pixels, such as 2");
}

/* In mlp_options, 0 stands for the default. */
static bool read_positive(const arguments *a, int id, int *value) {
    const char *cursor = a->values[id];
    uint64_t count = 0;
    if (cursor && !(scan_count(&cursor, 1, INT_MAX, &count) && !*cursor))
        return argument_is_wrong(a, id, "a positive whole number");
    *value = cursor ? (int)count : *value;
    return true;
}

bool measuring_options_read(const arguments *a, mlp_options *o) {
    o->volume = a->values[VOLUME];
    o->exclude_border = a->values[EXCLUDE_BORDER];
    o->fill_holes = a->values[FILL_HOLES];
    o->levels = 4;
    int method = MLP_METHOD_AUTO;
    bool ok = read_positive(a, LEVELS, &o->levels) &&
              read_positive(a, CONNECTIVITY, &o->connectivity) &&
              argument_smooth(a, SMOOTH, &o->smooth, &o->smooth_unit) &&
              argument_choice(a, METHOD, &method) &&
              argument_count(a, MIN_PIXELS, 0, MLP_MAX_PIXELS, &o->min_pixels) &&
              argument_threads(a, THREADS, &o->threads) && read_pixel_size(a, o) &&
              read_meaning(a, o) && read_gaps(a, o);
    o->method = (mlp_method)method;
    return ok;
}
