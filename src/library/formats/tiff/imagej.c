#include "formats/tiff/imagej.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"

static const char *value_of(const char *text, const char *key) {
    const char *line = strstr(text, key);
    return line ? line + strlen(key) : NULL;
}

/* The character of a \uXXXX escape, or 0. */
static unsigned escaped_character(const char *text) {
    if (text[0] != '\\' || text[1] != 'u' || strspn(text + 2, "0123456789abcdefABCDEF") < 4)
        return 0;
    const char digits[] = {text[2], text[3], text[4], text[5], '\0'};
    return (unsigned)strtoul(digits, NULL, 16);
}

static char *put_utf8(char *out, unsigned c) {
    if (c >= 0x800)
        *out++ = (char)(0xe0 | c >> 12);
    if (c >= 0x80)
        *out++ = (char)(c >= 0x800 ? 0x80 | (c >> 6 & 0x3f) : 0xc0 | c >> 6);
    *out++ = (char)(c >= 0x80 ? 0x80 | (c & 0x3f) : c);
    return out;
}

static void copy_unit(const char *value, char unit[UNIT_SIZE]) {
    char *out = unit;
    value = value ? value + strspn(value, " \t") : NULL;
    while (value && *value && *value != '\n' && *value != '\r' && out + 3 < unit + UNIT_SIZE) {
        unsigned c = escaped_character(value);
        if (c) {
            out = put_utf8(out, c);
            value += 6;
        } else {
            *out++ = *value++;
        }
    }
    while (out > unit && (out[-1] == ' ' || out[-1] == '\t'))
        out--;
    *out = '\0';
}

static uint64_t count_of(const char *text, const char *key) {
    const char *digits = value_of(text, key);
    return digits && *digits != '-' ? strtoull(digits, NULL, 10) : 0;
}

static double real_of(const char *text, const char *key) {
    char digits[UNIT_SIZE];
    double value;
    copy_unit(value_of(text, key), digits);
    return *digits && number_parse(digits, &value) && isfinite(value) ? value : 0;
}

page_place imagej_place(const imagej_description *d, uint64_t index) {
    if ((d->channels | d->slices | d->frames) == 0)
        return (page_place){0};
    page_place place = {0};
    for (const char *axis = d->order; *axis; axis++) {
        const uint64_t stated = *axis == 'c' ? d->channels : *axis == 'z' ? d->slices : d->frames;
        uint32_t *at = *axis == 'c' ? &place.channel : *axis == 'z' ? &place.slice : &place.frame;
        *at = (uint32_t)(index % MAX(stated, 1)) + 1;
        index /= MAX(stated, 1);
    }
    return index == 0 ? place : (page_place){0};
}

/* ImageJ itself drops axes that do not multiply to the number of images. Bio-Formats counts the
 * colours of one page as channels, and a plain stack needs no axes. */
static void read_axes(const char *text, imagej_description *d) {
    char order[UNIT_SIZE];
    copy_unit(value_of(text, "\norder="), order);
    const char *letters = order + strspn(order, "xy");
    const bool is_order = strlen(letters) == 3 && strchr(letters, 'c') && strchr(letters, 'z') &&
                          strchr(letters, 't');
    memcpy(d->order, is_order ? letters : "czt", sizeof d->order);
    const double planes = (double)MAX(d->slices, 1) * (double)MAX(d->frames, 1);
    if (d->images == 0 || planes * (double)MAX(d->channels, 1) == (double)d->images)
        return;
    if (d->channels == 3 && planes == (double)d->images) {
        d->channels = 1;
        return;
    }
    d->has_wrong_counts = d->images > 1 && (d->channels > 1 || d->frames > 1);
    d->channels = d->slices = d->frames = 0;
}

/* `cf` is the number of a function in ImageJ's CurveFitter, where 0 is the line c0 + c1 x. */
static value_scale values_of(const char *text) {
    if (!value_of(text, "\ncf="))
        return (value_scale){0};
    if (real_of(text, "\ncf=") != 0)
        return (value_scale){.is_curved = true};
    return (value_scale){real_of(text, "\nc1="), real_of(text, "\nc0=")};
}

/* The spacing is in the unit of the width, even where that unit is "pixel". */
pixel_size imagej_pixel_size(const imagej_description *d, double width, double height) {
    const bool is_scaled = d->spacing > 0 && (width != 1 || height != 1);
    return is_scaled && unit_means_pixels(d->unit)
               ? pixel_size_of(width, "unit", height, "unit")
               : pixel_size_of(width, d->unit, height, d->y_unit);
}

/* ImageJ leaves out a spacing of 1. Other programs leave it out when they do not know it. */
pixel_size imagej_add_depth(const imagej_description *d, pixel_size size) {
    const bool is_omitted = d->spacing == 0 && d->images > 1 && size.width > 0;
    const bool has_unit = size.width > 0 && !unit_means_pixels(d->z_unit);
    size.depth =
        (is_omitted ? 1 : d->spacing) * (has_unit ? unit_conversion(d->z_unit, size.unit) : 1);
    size.depth_is_assumed = is_omitted && d->is_imitation;
    return size;
}

bool imagej_parse(const char *text, imagej_description *description) {
    *description = (imagej_description){0};
    if (strncmp(text, "ImageJ=", 7) != 0)
        return false;
    *description = (imagej_description){count_of(text, "\nimages="), count_of(text, "\nchannels="),
                                        count_of(text, "\nslices="), count_of(text, "\nframes=")};
    const char *unit = value_of(text, "\nunit="), *y_unit = value_of(text, "\nyunit=");
    /* ImageJ has no signed type, and marks one by this straight calibration function. */
    const value_scale values = values_of(text);
    description->is_signed = values.slope == 1 && values.intercept == -32768;
    description->values = description->is_signed ? (value_scale){0} : values;
    read_axes(text, description);
    description->is_imitation = strncmp(text, "ImageJ=1.11a", 12) == 0;
    copy_unit(unit, description->unit);
    copy_unit(y_unit ? y_unit : unit, description->y_unit);
    const char *z_unit = value_of(text, "\nzunit=");
    copy_unit(z_unit ? z_unit : unit, description->z_unit);
    const double spacing = fabs(real_of(text, "\nspacing="));
    description->spacing = pixel_length_is_usable(spacing) ? spacing : 0;
    return true;
}
