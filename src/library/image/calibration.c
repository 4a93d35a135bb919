#include "image/calibration.h"

#include <stdio.h>
#include <string.h>

#include "base/array.h"
#include "image/notes.h"

typedef struct {
    double metres;
    const char *names[7]; /* the first is used */
} length_unit;

static const length_unit UNITS[] = {
    {1e-12, {"pm"}},
    {1e-10, {"Å", "\xc5", "\xe2\x84\xab", "angstrom"}},
    {1e-9, {"nm", "nanometer", "nanometre"}},
    {1e-6, {"µm", "\xb5m", "\xce\xbcm", "um", "micron", "microns", "micrometer"}},
    {1e-3, {"mm", "millimeter", "millimetre"}},
    {1e-2, {"cm", "centimeter", "centimetre"}},
    {0.0254, {"inch", "in", "inches"}},
    {1, {"m", "meter", "metre"}},
    {1e3, {"km"}},
};

static const length_unit *find_unit(const char *name) {
    for (const length_unit *u = UNITS; u < UNITS + COUNT_OF(UNITS); u++)
        for (size_t i = 0; i < COUNT_OF(u->names) && u->names[i]; i++)
            if (strcmp(u->names[i], name) == 0)
                return u;
    return NULL;
}

/* How many `to` make one `from`; 0 if that is not known. */
static double conversion(const char *from, const char *to) {
    const length_unit *a = find_unit(from), *b = find_unit(to);
    return strcmp(from, to) == 0 ? 1 : a && b ? a->metres / b->metres : 0;
}

bool pixel_length_is_usable(double length) {
    return length >= 1e-15 && length <= 1e15;
}

pixel_size pixel_size_of(double width, const char *unit, double height, const char *height_unit) {
    pixel_size size = {width, height * conversion(height_unit, unit), ""};
    bool means_pixels = !*unit || strcasecmp(unit, "pixel") == 0 || strcasecmp(unit, "pixels") == 0;
    if (!pixel_length_is_usable(size.width) || !pixel_length_is_usable(size.height) || means_pixels)
        return (pixel_size){0};
    const length_unit *known = find_unit(unit);
    snprintf(size.unit, sizeof size.unit, "%s", known ? known->names[0] : unit);
    return size;
}

bool pixel_size_equal(const pixel_size *a, const pixel_size *b) {
    return a->width == b->width && a->height == b->height && strcmp(a->unit, b->unit) == 0;
}

static bool convert(pixel_size *size, const char *unit, mlp_error *error) {
    double factor = conversion(size->unit, unit);
    if (factor == 0)
        return fail(error, MLP_ERROR_CALIBRATION,
                    "its pixel size is in '%s', which cannot be converted to '%s'; give "
                    "--pixel-size too, or leave out --unit",
                    size->unit, unit);
    size->width *= factor;
    size->height *= factor;
    return true;
}

bool calibrate(const mlp_options *options, const pixel_size *stated, const pixel_size *by_dpi,
               pixel_size *chosen, notes *remarks, mlp_error *error) {
    const char *unit = options->unit;
    if (options->pixel_width > 0) {
        *chosen = (pixel_size){options->pixel_width, options->pixel_height, "unit"};
        if (!unit && chosen->width == 1 && chosen->height == 1)
            unit = "px";
    } else if (stated->width > 0 || (options->use_dpi && by_dpi->width > 0)) {
        *chosen = stated->width > 0 ? *stated : *by_dpi;
        if (!options->use_dpi && strcmp(chosen->unit, "inch") == 0)
            notes_add(remarks, WARNING_DOUBTFUL_SIZE,
                      "its pixel size is %g per inch, which is often a print setting and no "
                      "calibration; --pixel-size overrides it",
                      1 / chosen->width);
        if (unit && !convert(chosen, unit, error))
            return false;
    } else if (options->use_dpi || (unit && strcmp(unit, "px") != 0)) {
        return fail(error, MLP_ERROR_CALIBRATION,
                    "it records no pixel size; give one with --pixel-size X[,Y]");
    } else {
        *chosen = (pixel_size){1, 1, "px"};
        if (by_dpi->width != by_dpi->height)
            notes_add(remarks, WARNING_OBLONG_DPI,
                      "measured with square pixels, but its resolution tags say %g : 1; "
                      "--pixel-size file uses them",
                      by_dpi->width / by_dpi->height);
    }
    if (unit)
        snprintf(chosen->unit, sizeof chosen->unit, "%s", unit);
    return true;
}
