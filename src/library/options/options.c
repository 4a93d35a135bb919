#include "options/options.h"

#include <math.h>
#include <string.h>

#include "base/array.h"
#include "base/jobs.h"
#include "image/calibration.h"

/* Where mlp_options ended in the first release. */
#define FIRST_OPTIONS_SIZE (offsetof(mlp_options, progress_context) + sizeof(void *))

#define refuse(error, ...) fail(error, MLP_ERROR_ARGUMENT, __VA_ARGS__)

static bool refuse_value(option_id id, mlp_error *error) {
    return refuse(error, "%s takes %s", option_spelled(id, "%s", "").text,
                  option_takes(&OPTION_TABLE[id]).text);
}

static bool check_limits(const mlp_options *o, mlp_error *error) {
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        const option *listed = &OPTION_TABLE[id];
        const void *field = (const char *)o + listed->field;
        const double value = listed->type == TYPE_WHOLE  ? *(const int *)field
                             : listed->type == TYPE_REAL ? *(const double *)field
                                                         : 0;
        if (value != 0 && !(value >= listed->least && value <= listed->most))
            return refuse_value(id, error);
    }
    if ((unsigned)o->method > MLP_METHOD_FUNNEL || (unsigned)o->cut > MLP_CUT_ALPHA ||
        (unsigned)o->background.kind > MLP_COLOUR || (unsigned)o->per > MLP_PER_CONTACT)
        return refuse(error, "method, cut, per or background.kind is unknown");
    if (o->cut == MLP_CUT_THRESHOLD && isnan(o->threshold))
        return refuse_value(OPTION_THRESHOLD, error);
    if ((o->pixel_width != 0 || o->pixel_height != 0) &&
        !(pixel_length_is_usable(o->pixel_width) && pixel_length_is_usable(o->pixel_height)))
        return refuse_value(OPTION_PIXEL_SIZE, error);
    if (o->smooth != MLP_SMOOTH_AUTO && !(o->smooth >= 0 && o->smooth <= MLP_MAX_SIDE))
        return refuse_value(OPTION_SMOOTH, error);
    if (o->intensity_channels < 0 || o->intensity_channels > MLP_MAX_CHANNELS)
        return refuse(error, "the intensity images may have at most 256 channels in all");
    return !o->unit || strlen(o->unit) < UNIT_SIZE ||
           refuse(error, "%s takes a name of at most 63 bytes", NAME_OF(UNIT));
}

static bool check_for_volume(const mlp_options *o, mlp_error *error) {
    if (o->connectivity != 6 && o->connectivity != 18 && o->connectivity != 26)
        return refuse_value(OPTION_CONNECTIVITY, error);
    if (o->pixel_width != 0 && !pixel_length_is_usable(o->pixel_depth))
        return refuse(error,
                      "a voxel needs a depth from 1e-15 to 1e15; give %s, or one number for cubes",
                      NAME_WITH(PIXEL_SIZE, "X,Y,Z"));
    if (o->fill_holes || o->close_gaps != 0)
        return refuse(error, "%s is not supported for volumes; leave it out",
                      o->fill_holes ? NAME_OF(FILL_HOLES) : NAME_OF(CLOSE_GAPS));
    return !(o->keep_mlp.wanted || o->keep_jordan.wanted || o->keep_edge.wanted) ||
           refuse(
               error,
               "polygons and GeoJSON are not supported for volumes; measure the slices without %s",
               NAME_OF(VOLUME));
}

static bool check_for_page(const mlp_options *o, mlp_error *error) {
    if (o->connectivity != 4 && o->connectivity != 8)
        return refuse_value(OPTION_CONNECTIVITY, error);
    return o->pixel_depth == 0 ||
           refuse(error, "a third size is for volumes only; add %s, or give two sizes",
                  NAME_OF(VOLUME));
}

static bool check_rules(const mlp_options *o, mlp_error *error) {
    if (o->select && (o->cut != MLP_CUT_NONE || o->invert))
        return refuse(error, "%s says which pixels are objects, so leave out %s, %s and %s",
                      NAME_OF(SELECT), NAME_OF(THRESHOLD), NAME_OF(ALPHA), NAME_OF(INVERT));
    if (o->smooth_unit && !unit_usual_name(o->smooth_unit) &&
        !(o->unit && strcmp(o->unit, o->smooth_unit) == 0))
        return refuse(error,
                      "%s takes a scale in pixels, or with a unit of length such as nm, um or mm",
                      NAME_OF(SMOOTH));
    return (o->volume ? check_for_volume : check_for_page)(o, error);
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
    if (!check_limits(o, error) || !check_rules(o, error))
        return false;
    o->threads = jobs_worker_count(o->threads);
    return true;
}
