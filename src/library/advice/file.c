/* What a file holds besides the pixels that were measured, and how far its pixel size is to be
 * trusted. */
#include <math.h>
#include <string.h>

#include "advice/advice.h"

static void mention_form(const page *p, const mlp_options *options, notes *messages) {
    if (p->image->warning && p->entry == p->image->pages.items)
        notes_add(messages, MLP_WARNING_HIDDEN_PAGES, "%s", p->image->warning);
    if (p->has_more_frames)
        notes_add(messages, MLP_WARNING_HIDDEN_PAGES,
                  "only the first frame of the animation was measured; to measure all frames, save "
                  "them as a TIFF stack");
    if (p->has_stray_bytes)
        notes_add(messages, MLP_WARNING_STRAY_BYTES,
                  "stray bytes between the JPEG markers were ignored; the file may be damaged, so "
                  "check the overlay or export the image again");
    if (p->is_turned)
        notes_add(messages, MLP_WARNING_ORIENTATION,
                  "the Orientation tag was ignored; lengths are correct, but positions refer to "
                  "the stored rows and columns, which a viewer may flip or rotate");
    if (p->may_be_a_stack && !options->labels)
        notes_add(messages, MLP_WARNING_PAGES_AS_COLOUR,
                  "tifffile saved this file as planes of colour, as it does with any stack of 3 or "
                  "4 pages; use %s if the planes are pages, or %s if they are colours",
                  NAME_OF(SPLIT_CHANNELS), NAME_OF(LABELS));
}

/* A program that passes a picture's print setting on may have turned inches into another unit. */
static void warn_of_print_settings(const pixel_size *size, notes *messages) {
    static const double USUAL_DPI[] = {72, 96, 150, 300, 600};
    double dpi = unit_conversion("inch", size->unit) / size->width;
    bool is_likely = strcmp(size->unit, "inch") == 0;
    for (size_t i = 0; i < COUNT_OF(USUAL_DPI) && unit_conversion(size->unit, "mm") >= 1; i++)
        is_likely |= fabs(dpi / USUAL_DPI[i] - 1) < 0.001;
    if (is_likely)
        notes_add(messages, MLP_WARNING_DOUBTFUL_SIZE,
                  "the file gives %.4g pixels per inch, which is often a print setting and not a "
                  "calibration; if that is wrong, give the true size with %s",
                  dpi, NAME_OF(PIXEL_SIZE));
}

/* Mentions a pixel size that was not used, when a page is measured in pixels. */
static void mention_claims(const size_claims *c, notes *messages) {
    phrase remedy = {0};
    if (c->is_stretched)
        phrase_add(&remedy, "the map projection stretches that size, so reproject the file first");
    else if (c->offered.width > 0)
        phrase_add(&remedy, "to use that size, add %s or %s", NAME_WITH(PIXEL_SIZE, "file"),
                   NAME_OF(UNIT));
    if (c->offered.width > 0)
        notes_add(messages, MLP_NOTE_SIZE_ON_OFFER,
                  "lengths were measured in pixels, but the file's %s gives a pixel size of %g by "
                  "%g %s; %s",
                  c->offered_by, c->offered.width, c->offered.height, c->offered.unit,
                  remedy.words);
    else if (c->is_in_degrees)
        notes_add(messages, MLP_NOTE_SIZE_ELSEWHERE,
                  "lengths were measured in pixels, because the GeoTIFF scale is in degrees; "
                  "project the file first, or give %s",
                  NAME_OF(PIXEL_SIZE));
    else if (c->is_elsewhere)
        notes_add(messages, MLP_NOTE_SIZE_ELSEWHERE,
                  "lengths were measured in pixels, because the OME metadata is in a companion "
                  "file, which is not read; give the size with %s",
                  NAME_OF(PIXEL_SIZE));
    else if (c->by_dpi.width != c->by_dpi.height)
        notes_add(messages, MLP_WARNING_OBLONG_DPI,
                  "the pixels were taken to be square, but the resolution tags give a ratio of %g "
                  ": 1; to use the tags, add %s",
                  c->by_dpi.width / c->by_dpi.height, NAME_WITH(PIXEL_SIZE, "file"));
}

static void mention_slices(const page *p, notes *messages) {
    if (p->index == 0 && p->image->names_axes && p->image->planes.series.items->slices > 1)
        notes_add(messages, MLP_NOTE_SLICES,
                  "the pages are slices along z, and each was measured separately; to measure the "
                  "objects in 3D, add %s",
                  NAME_OF(VOLUME));
}

void advise_on_file(const page *p, const mlp_options *options, size_source source,
                    notes *messages) {
    mention_form(p, options, messages);
    const size_claims *c = &p->size;
    if (!options->volume)
        mention_slices(p, messages);
    else if (source == SIZE_UNUSED && c->stated.depth == 0 && c->offered.depth == 0)
        notes_add(messages, MLP_NOTE_NO_VOXEL_SIZE,
                  "the file has no voxel size, so the slices were taken to be one pixel apart; if "
                  "they are not, give %s",
                  NAME_WITH(PIXEL_SIZE, "X,Y,Z"));
    const pixel_size *used = source == SIZE_OFFERED ? &c->offered : &c->stated;
    if (options->volume && source != SIZE_GIVEN && source != SIZE_UNUSED && used->depth_is_assumed)
        notes_add(messages, MLP_WARNING_DOUBTFUL_SIZE,
                  "the file does not say how far apart its slices are, so 1 %s was used, as in "
                  "ImageJ; if that is wrong, give %s",
                  used->unit, NAME_WITH(PIXEL_SIZE, "X,Y,Z"));
    const char *size_warning = source == SIZE_GIVEN     ? NULL
                               : source == SIZE_OFFERED ? c->offer_warning
                                                        : c->size_warning;
    if (source == SIZE_STATED && !options->use_dpi && !size_warning)
        warn_of_print_settings(&c->stated, messages);
    if (source == SIZE_UNUSED)
        mention_claims(c, messages);
    if (source == SIZE_OFFERED && c->is_stretched)
        notes_add(messages, MLP_WARNING_DOUBTFUL_SIZE,
                  "the map projection (Mercator or similar) stretches lengths away from the "
                  "equator, and doubles them at 60 degrees; reproject the file with gdalwarp "
                  "-t_srs, or give the true size with %s",
                  NAME_OF(PIXEL_SIZE));
    if (size_warning)
        notes_add(messages, MLP_WARNING_DOUBTFUL_SIZE, "%s; give the true size with %s",
                  size_warning, NAME_OF(PIXEL_SIZE));
}
