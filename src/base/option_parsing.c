#include "base/option_parsing.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <strings.h>

#include "base/array.h"
#include "base/number.h"
#include "base/system.h"

bool scan_count(const char **cursor, uint64_t least, uint64_t most, uint64_t *value) {
    if (!isdigit((unsigned char)**cursor))
        return false;
    char *end;
    errno = 0;
    *value = strtoull(*cursor, &end, 10);
    *cursor = end;
    return errno == 0 && *value >= least && *value <= most;
}

bool find_choice(const char *choices, const char *word, int *place) {
    for (int i = 0; *choices; i++) {
        size_t size = strcspn(choices, "|");
        if (strlen(word) == size && strncasecmp(choices, word, size) == 0) {
            *place = i;
            return true;
        }
        choices += size + (choices[size] == '|');
    }
    return false;
}

static bool is_within_limits(const option *o, double value) {
    return value >= o->least && value <= o->most;
}

static bool parse_pixel_size(const option *o, const char *text, mlp_options *options) {
    options->use_dpi = strcmp(text, "file") == 0;
    double *sizes[] = {&options->pixel_width, &options->pixel_height, &options->pixel_depth};
    for (size_t i = 0; !options->use_dpi && i < COUNT_OF(sizes); i++) {
        char *end;
        *sizes[i] = system_parse_real(text, &end);
        if (!is_within_limits(o, *sizes[i]) || *end != ',')
            return is_within_limits(o, *sizes[i]) && !*end;
        text = end + 1;
    }
    return options->use_dpi;
}

static bool parse_scale(const option *o, const char *text, mlp_options *options) {
    options->smooth = MLP_SMOOTH_AUTO;
    if (strcasecmp(text, "auto") == 0)
        return true;
    char *end;
    options->smooth = system_parse_real(text, &end);
    options->smooth_unit = *end ? end + strspn(end, " ") : NULL;
    return end != text && is_within_limits(o, options->smooth);
}

static bool parse_option(const option *o, const char *text, mlp_options *options) {
    void *field = (char *)options + o->field;
    uint64_t count = 0;
    switch (o->type) {
    case TYPE_NONE:
        return true;
    case TYPE_FLAG:
        *(bool *)field = true;
        return true;
    case TYPE_WHOLE:
    case TYPE_COUNT:
        if (!scan_count(&text, (uint64_t)o->least, (uint64_t)o->most, &count) || *text)
            return false;
        if (o->type == TYPE_WHOLE)
            *(int *)field = (int)count;
        else
            *(uint64_t *)field = count;
        return true;
    case TYPE_REAL:
        return number_parse(text, field) && is_within_limits(o, *(double *)field);
    case TYPE_CHOICE:
        return find_choice(o->placeholder, text, field);
    case TYPE_TEXT:
    case TYPE_LIST:
        *(const char **)field = text;
        return true;
    case TYPE_VALUE:
        return value_or_colour_parse(text, field);
    case TYPE_PIXEL_SIZE:
        return parse_pixel_size(o, text, options);
    case TYPE_SCALE:
        return parse_scale(o, text, options);
    case TYPE_THRESHOLD:
        options->cut = strcasecmp(text, "otsu") == 0 ? MLP_CUT_OTSU : MLP_CUT_THRESHOLD;
        return options->cut == MLP_CUT_OTSU || number_parse(text, &options->threshold);
    }
    return false;
}

/* The rules here are those that mlp_options cannot show. The library checks the others. */
bool options_parse(const char *const values[OPTION_COUNT], mlp_options *options, mlp_error *error) {
    for (option_id id = 0; id < OPTION_COUNT; id++)
        if (values[id] && !parse_option(&OPTION_TABLE[id], values[id], options))
            return fail(error, MLP_ERROR_ARGUMENT, "%s takes %s, not '%s'",
                        option_spelled(id, "%s", "").text, option_takes(&OPTION_TABLE[id]).text,
                        values[id]);
    if (values[OPTION_ALPHA] && values[OPTION_THRESHOLD])
        return fail(error, MLP_ERROR_ARGUMENT, "give %s or %s, not both", NAME_OF(THRESHOLD),
                    NAME_OF(ALPHA));
    options->cut = values[OPTION_ALPHA] ? MLP_CUT_ALPHA : options->cut;
    return !options->volume || options->pixel_height == 0 || options->pixel_depth > 0 ||
           fail(error, MLP_ERROR_ARGUMENT,
                "a volume needs three sizes, as in %s, or one size for cubic voxels",
                NAME_WITH(PIXEL_SIZE, "X,Y,Z"));
}
