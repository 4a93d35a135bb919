#include "image/calibration.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/array.h"

bool pixel_length_is_usable(double length) {
    return length >= 1e-15 && length <= 1e15;
}

bool unit_means_pixels(const char *unit) {
    return !*unit || strcasecmp(unit, "pixel") == 0 || strcasecmp(unit, "pixels") == 0;
}

pixel_size pixel_size_of(double width, const char *unit, double height, const char *height_unit) {
    pixel_size size = {width, height * unit_conversion(height_unit, unit), ""};
    if (!pixel_length_is_usable(size.width) || !pixel_length_is_usable(size.height) ||
        unit_means_pixels(unit))
        return (pixel_size){0};
    const char *known = unit_usual_name(unit);
    snprintf(size.unit, sizeof size.unit, "%s", known ? known : unit);
    return size;
}

pixel_size pixel_size_of_density(double across, double down, const char *unit) {
    if (!(across > 0 && down > 0) || (!unit && across == down))
        return (pixel_size){0};
    return unit ? pixel_size_of(1 / across, unit, 1 / down, unit)
                : pixel_size_of(1, "unit", across / down, "unit");
}

bool pixel_size_equal(const pixel_size *a, const pixel_size *b) {
    return a->width == b->width && a->height == b->height && a->depth == b->depth &&
           strcmp(a->unit, b->unit) == 0;
}

static bool convert(pixel_size *size, const char *unit, mlp_error *error) {
    double factor = unit_conversion(size->unit, unit);
    if (factor == 0)
        return fail(error, MLP_ERROR_CALIBRATION,
                    "the file's pixel size is in '%s', which cannot be converted to '%s'; give %s "
                    "too, or leave out %s",
                    size->unit, unit, NAME_OF(PIXEL_SIZE), NAME_OF(UNIT));
    size->width *= factor;
    size->height *= factor;
    size->depth *= factor;
    return true;
}

static bool choose_from_file(const mlp_options *options, const size_claims *c, pixel_size *chosen,
                             size_source *source, mlp_error *error) {
    bool is_asked_for = options->use_dpi || (options->unit && strcmp(options->unit, "px") != 0);
    if (c->stated.width > 0) {
        *chosen = c->stated;
        *source = SIZE_STATED;
    } else if (!is_asked_for) {
        *chosen = (pixel_size){1, 1, "px", c->stated.depth};
        *source = SIZE_UNUSED;
    } else if (c->offered.width > 0) {
        *chosen = c->offered;
        *source = SIZE_OFFERED;
    } else if (c->is_in_degrees) {
        return fail(error, MLP_ERROR_CALIBRATION,
                    "the GeoTIFF scale is in degrees, which are not a unit of length; project the "
                    "file with gdalwarp -t_srs, or give %s",
                    NAME_WITH(PIXEL_SIZE, "SIZE"));
    } else if (options->use_dpi && c->by_dpi.width > 0 && !c->is_elsewhere) {
        *chosen = c->by_dpi;
        *source = SIZE_BY_DPI;
    } else {
        return fail(error, MLP_ERROR_CALIBRATION, "%s; give one with %s",
                    c->size_warning   ? c->size_warning
                    : c->is_elsewhere ? "the pixel size is in a companion file, which is not read"
                                      : "the file records no pixel size",
                    NAME_WITH(PIXEL_SIZE, "SIZE"));
    }
    /* A file that states a size without a unit leaves the unit to the user. */
    const bool lacks_unit = *source == SIZE_STATED && strcmp(chosen->unit, "unit") == 0;
    return !options->unit || lacks_unit || convert(chosen, options->unit, error);
}

static bool choose_for_page(const mlp_options *options, const size_claims *claims,
                            pixel_size *chosen, size_source *source, mlp_error *error) {
    const char *unit = options->unit;
    *source = SIZE_GIVEN;
    if (options->pixel_width > 0) {
        *chosen = (pixel_size){options->pixel_width, options->pixel_height, "unit"};
        if (!unit && chosen->width == 1 && chosen->height == 1)
            unit = "px";
    } else if (!choose_from_file(options, claims, chosen, source, error)) {
        return false;
    }
    if (unit)
        snprintf(chosen->unit, sizeof chosen->unit, "%s", unit);
    return true;
}

bool calibrate(const mlp_options *options, const size_claims *claims, pixel_size *chosen,
               size_source *source, mlp_error *error) {
    if (!choose_for_page(options, claims, chosen, source, error))
        return false;
    if (!options->volume)
        return true;
    if (*source == SIZE_GIVEN)
        chosen->depth = options->pixel_depth;
    if (*source == SIZE_GIVEN && !options->unit && chosen->depth != 1)
        snprintf(chosen->unit, sizeof chosen->unit, "unit");
    if (*source == SIZE_UNUSED)
        chosen->depth = chosen->depth > 0 ? chosen->depth : 1;
    return chosen->depth > 0 ||
           fail(error, MLP_ERROR_CALIBRATION,
                "the file gives a pixel size of %g by %g %s, but not how far apart the slices are; "
                "give all three sizes with %s",
                chosen->width, chosen->height, chosen->unit, NAME_WITH(PIXEL_SIZE, "X,Y,Z"));
}

bool calibrate_smoothing(mlp_options *options, const pixel_size *chosen, mlp_error *error) {
    const char *unit = options->smooth_unit;
    if (!unit)
        return true;
    const double factor = unit_conversion(unit, chosen->unit);
    if (factor == 0)
        return fail(error, MLP_ERROR_CALIBRATION,
                    "%s is in %s, but the pixel size is not known in a unit of length; give %s and "
                    "%s, or a scale in pixels",
                    NAME_OF(SMOOTH), unit, NAME_WITH(PIXEL_SIZE, "SIZE"), NAME_WITH(UNIT, "NAME"));
    options->smooth =
        MIN(2 * factor * options->smooth / (chosen->width + chosen->height), MLP_MAX_SIDE);
    options->smooth_unit = NULL;
    return true;
}
