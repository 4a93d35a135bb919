#include "options/options.h"

#include <math.h>
#include <string.h>

#include "base/array.h"
#include "base/jobs.h"
#include "image/calibration.h"

/* Where mlp_options ended in the first release. */
#define FIRST_OPTIONS_SIZE (offsetof(mlp_options, progress_context) + sizeof(void *))

static const char *first_fault_of_volume(const mlp_options *o) {
    if (o->connectivity != 6 && o->connectivity != 18 && o->connectivity != 26)
        return "--connectivity takes 6, 18 or 26 for a volume";
    if (o->pixel_width != 0 && !pixel_length_is_usable(o->pixel_depth))
        return "a voxel needs a depth from 1e-15 to 1e15; give --pixel-size X,Y,Z, or one number "
               "for cubes";
    if (o->fill_holes)
        return "--fill-holes is not supported for volumes; leave it out";
    if (o->close_gaps != 0)
        return "--close-gaps is not supported for volumes; leave it out";
    if (o->keep_mlp.wanted || o->keep_jordan.wanted || o->keep_edge.wanted)
        return "polygons and GeoJSON are not supported for volumes; measure the slices without "
               "--volume";
    return NULL;
}

static const char *first_fault_of_page(const mlp_options *o) {
    if (o->connectivity != 4 && o->connectivity != 8)
        return "--connectivity takes 4 or 8, or with --volume 6, 18 or 26";
    return o->pixel_depth != 0 ? "a third size is for volumes only; add --volume, or give two sizes"
                               : NULL;
}

static const char *first_fault(const mlp_options *o) {
    if (o->levels < 1 || o->levels > MLP_MAX_LEVELS)
        return "--levels takes a whole number from 1 to 20";
    if (o->threads < 0 || o->threads > MAX_THREADS)
        return "--threads takes a whole number up to 1024";
    if ((unsigned)o->method > MLP_METHOD_FUNNEL || (unsigned)o->cut > MLP_CUT_ALPHA ||
        (unsigned)o->background.kind > MLP_COLOUR || (unsigned)o->per > MLP_PER_CONTACT)
        return "method, cut, per or background.kind is unknown";
    if (o->cut == MLP_CUT_THRESHOLD && isnan(o->threshold))
        return "--threshold takes a number";
    if ((o->pixel_width != 0 || o->pixel_height != 0) &&
        !(pixel_length_is_usable(o->pixel_width) && pixel_length_is_usable(o->pixel_height)))
        return "--pixel-size takes sizes from 1e-15 to 1e15";
    if (o->select && (o->cut != MLP_CUT_NONE || o->invert))
        return "--select says which pixels are objects, so leave out --threshold, --alpha and "
               "--invert";
    if (o->smooth != MLP_SMOOTH_AUTO && !(o->smooth >= 0 && o->smooth <= MLP_MAX_SIDE))
        return "--smooth takes a scale from 0 to 4000000 pixels, or auto";
    if (o->smooth_unit && !unit_is_known(o->smooth_unit) &&
        !(o->unit && strcmp(o->unit, o->smooth_unit) == 0))
        return "--smooth takes a scale in pixels, or with a unit of length such as nm, um or mm";
    if (!(o->close_gaps >= 0 && o->close_gaps <= MLP_MAX_GAP))
        return "--close-gaps takes a width from 0 to 64 pixels";
    if (o->intensity_channels < 0 || o->intensity_channels > MLP_MAX_CHANNELS)
        return "the intensity images may have at most 256 channels in all";
    if (o->unit && strlen(o->unit) >= UNIT_SIZE)
        return "--unit takes a name of at most 63 bytes";
    return NULL;
}

static bool count_channels(mlp_options *o, const mlp_image *mask, mlp_error *error) {
    for (size_t i = 0; i < o->more_intensity_count; i++)
        if (!o->intensity || !o->more_intensities || !o->more_intensities[i])
            return fail_null(error);
    const size_t images =
        o->intensity && o->intensity_channels == 0 ? 1 + o->more_intensity_count : 0;
    for (size_t i = 0; i < images; i++) {
        int channels;
        if (mlp_image_channels(i ? o->more_intensities[i - 1] : o->intensity, mask, &channels,
                               error))
            return fail_within(error, "the intensity image");
        o->intensity_channels += channels;
    }
    return true;
}

bool options_resolve(const mlp_options *given, const mlp_image *mask, mlp_options *o,
                     mlp_error *error) {
    *o = (mlp_options)MLP_OPTIONS_INIT;
    if (given && given->size < FIRST_OPTIONS_SIZE)
        return fail(error, MLP_ERROR_ARGUMENT, "start the options from MLP_OPTIONS_INIT");
    for (size_t i = sizeof *o; given && i < given->size; i++)
        if (((const char *)given)[i])
            return fail(error, MLP_ERROR_ARGUMENT, "an option needs a newer release of libmlp");
    if (given)
        memcpy(o, given, MIN(given->size, sizeof *o));
    o->connectivity = o->connectivity ? o->connectivity : o->volume ? 26 : 8;
    o->levels = o->levels ? o->levels : 4;
    o->pixel_height = o->pixel_height != 0 ? o->pixel_height : o->pixel_width;
    if (o->smooth <= 0 || (o->smooth_unit && strcmp(o->smooth_unit, "px") == 0))
        o->smooth_unit = NULL;
    if (!count_channels(o, mask, error))
        return false;
    if (o->volume && o->pixel_depth == 0 && o->pixel_height == o->pixel_width)
        o->pixel_depth = o->pixel_width;
    const char *fault = first_fault(o);
    fault = fault ? fault : (o->volume ? first_fault_of_volume : first_fault_of_page)(o);
    if (fault)
        return fail(error, MLP_ERROR_ARGUMENT, "%s", option_names_spell(fault).text);
    o->threads = jobs_worker_count(o->threads);
    return true;
}
