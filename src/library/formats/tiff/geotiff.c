#include "formats/tiff/geotiff.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "base/number.h"

enum {
    TAG_PIXEL_SCALE = 33550,
    TAG_TRANSFORMATION = 34264,
    TAG_KEYS = 34735,
    TAG_DOUBLES = 34736,
    TAG_TEXTS = 34737,
    TAG_NO_DATA = 42113
};
enum {
    KEY_MODEL = 1024,
    KEY_GEOGRAPHIC = 2048,
    KEY_PROJECTED = 3072,
    KEY_METHOD = 3075,
    KEY_UNIT = 3076,
    KEY_UNIT_SIZE = 3077
};
enum { METHOD_MERCATOR = 7, METHOD_EQUIRECTANGULAR = 17, USER_DEFINED = 32767 };
enum { MODEL_GEOGRAPHIC = 2, MOST_KEYS = 256 };

/* Codes of the EPSG. */
enum { METRE = 9001, FOOT = 9002, SURVEY_FOOT = 9003, KILOMETRE = 9036, WEB_MERCATOR = 3857 };

/* After a header of four numbers, each key is its name, the tag that holds its value or 0, a count,
 * and the value or its place in that tag. NaN if it is not there. */
static double key_value(const tiff_tags *t, int key) {
    double count = tiff_tags_number(t, TAG_KEYS, 3);
    for (size_t i = 1; (double)i <= count && i <= MOST_KEYS; i++) {
        if (tiff_tags_number(t, TAG_KEYS, 4 * i) != key)
            continue;
        double tag = tiff_tags_number(t, TAG_KEYS, 4 * i + 1);
        double value = tiff_tags_number(t, TAG_KEYS, 4 * i + 3);
        bool is_a_place = tag == TAG_DOUBLES && value >= 0 && value <= UINT16_MAX;
        return is_a_place ? tiff_tags_number(t, TAG_DOUBLES, (size_t)value)
               : tag == 0 ? value
                          : (double)NAN;
    }
    return (double)NAN;
}

/* A file may name its projection and leave the unit to be looked up. These are the zones of UTM on
 * WGS 84, ETRS89 and NAD83, and the projection of web maps. */
static bool is_known_to_be_metric(double projection) {
    return (projection >= 32601 && projection <= 32761) ||
           (projection >= 25828 && projection <= 25838) ||
           (projection >= 26901 && projection <= 26923) || projection == WEB_MERCATOR;
}

static bool names_a_cylinder(const tiff_tags *t) {
    char text[8192];
    if (!tiff_tags_text(t, TAG_TEXTS, text, sizeof text))
        return false;
    for (char *c = text; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return (strstr(text, "mercator") && !strstr(text, "transverse") && !strstr(text, "oblique")) ||
           strstr(text, "plate_carree") || strstr(text, "equidistant_cylindrical");
}

/* The Mercator and plate carrée projections stretch the map more and more towards the poles. A file
 * gives its projection by a code, by its method, or only in words. Left out are the codes of grids
 * for small regions, which are true there. */
static bool stretches_by_latitude(const tiff_tags *t) {
    static const double CODES[] = {3349, 3395, 3752,  3785,  3786,  3832,  WEB_MERCATOR, 3994, 4087,
                                   4088, 5641, 32662, 32663, 53002, 53004, 54002,        54004};
    double code = key_value(t, KEY_PROJECTED), method = key_value(t, KEY_METHOD);
    for (size_t i = 0; i < COUNT_OF(CODES); i++)
        if (code == CODES[i])
            return true;
    if (!isnan(method) && method != USER_DEFINED)
        return method == METHOD_MERCATOR || method == METHOD_EQUIRECTANGULAR;
    return names_a_cylinder(t);
}

static pixel_size size_in_unit(const tiff_tags *t, double width, double height) {
    double unit = key_value(t, KEY_UNIT), metres = key_value(t, KEY_UNIT_SIZE), factor = 1;
    const char *name = "map unit";
    if (unit == METRE || (isnan(unit) && is_known_to_be_metric(key_value(t, KEY_PROJECTED)))) {
        name = "m";
    } else if (unit == FOOT || unit == KILOMETRE) {
        name = unit == FOOT ? "ft" : "km";
    } else if (unit == SURVEY_FOOT || metres > 0) {
        name = "m";
        factor = unit == SURVEY_FOOT ? 1200.0 / 3937 : metres;
    }
    return pixel_size_of(width * factor, name, height * factor, name);
}

void geotiff_read_size(const tiff_tags *t, size_claims *size) {
    double width = fabs(tiff_tags_number(t, TAG_PIXEL_SCALE, 0));
    double height = fabs(tiff_tags_number(t, TAG_PIXEL_SCALE, 1));
    if (isnan(width)) {
        /* The steps on the map along a row and down a column. */
        mlp_point along = {tiff_tags_number(t, TAG_TRANSFORMATION, 0),
                           tiff_tags_number(t, TAG_TRANSFORMATION, 4)};
        mlp_point down = {tiff_tags_number(t, TAG_TRANSFORMATION, 1),
                          tiff_tags_number(t, TAG_TRANSFORMATION, 5)};
        width = hypot(along.x, along.y);
        height = hypot(down.x, down.y);
        if (fabs(along.x * down.x + along.y * down.y) > 0.001 * width * height)
            size->offer_warning =
                "the GeoTIFF grid is sheared, but was measured as a rectangular grid";
    }
    if (isnan(width))
        return;
    double model = key_value(t, KEY_MODEL), projection = key_value(t, KEY_PROJECTED);
    size->is_in_degrees = model == MODEL_GEOGRAPHIC || (isnan(model) && isnan(projection) &&
                                                        !isnan(key_value(t, KEY_GEOGRAPHIC)));
    if (size->is_in_degrees)
        return;
    size->offered = size_in_unit(t, width, height);
    size->offered_by = "GeoTIFF scale";
    size->is_stretched = stretches_by_latitude(t);
}

/* 0 is the background already, and as a plain value it can still be inverted or named. */
void geotiff_read_no_data(const tiff_tags *t, pixel_format *f) {
    char text[64];
    mlp_value value;
    pixel_format sample = {f->kind == PIXEL_COLOUR ? PIXEL_UNSIGNED : f->kind, f->bits};
    if (!tiff_tags_text(t, TAG_NO_DATA, text, sizeof text))
        return;
    text[strspn(text, " ") + strcspn(text + strspn(text, " "), " \n")] = '\0';
    if (!value_parse(text, &value) || !label_of_value(&sample, value, &f->key))
        return;
    f->zero_is_no_data = f->key == 0;
    if (f->zero_is_no_data)
        return;
    f->key_kind = KEY_NO_DATA;
    /* Tags are often written with six digits, so a real that is no small whole number may be off by
     * 5 in a million. That is at most this many steps from one double to the next. */
    double real = value_as_real(value);
    if (f->kind == PIXEL_REAL && !isnan(real) && (real != floor(real) || fabs(real) >= 0x1p24))
        f->key_reach = (uint64_t)1 << 36;
    if (f->kind == PIXEL_COLOUR)
        f->key *= f->bits > 8 ? 0x100010001U : 0x10101U;
}
