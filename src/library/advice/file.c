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
                  "only its first frame is measured; save stacks as TIFF");
    if (p->has_stray_bytes)
        notes_add(messages, MLP_WARNING_STRAY_BYTES,
                  "it has stray bytes between its JPEG markers, which were passed over; that can "
                  "be a sign of damage, so check the overlay, or export it again");
    if (p->is_turned)
        notes_add(messages, MLP_WARNING_ORIENTATION,
                  "its Orientation tag is ignored: lengths are right, but positions are in the "
                  "stored rows and columns, which a viewer may flip or turn");
    if (p->may_be_a_stack && !options->labels)
        notes_add(messages, MLP_WARNING_PAGES_AS_COLOUR,
                  "tifffile saved it as planes of colour, as it does any stack of 3 or 4 pages; if "
                  "they are pages, use --split-channels, and if colours, --labels silences this");
}

/* A program that passes a picture's print setting on may have turned inches into another unit. */
static void doubt_print_settings(const pixel_size *size, notes *messages) {
    static const double USUAL_DPI[] = {72, 96, 150, 300, 600};
    double dpi = unit_conversion("inch", size->unit) / size->width;
    bool is_likely = strcmp(size->unit, "inch") == 0;
    for (size_t i = 0; i < COUNT_OF(USUAL_DPI) && unit_conversion(size->unit, "mm") >= 1; i++)
        is_likely |= fabs(dpi / USUAL_DPI[i] - 1) < 0.001;
    if (is_likely)
        notes_add(messages, MLP_WARNING_DOUBTFUL_SIZE,
                  "its pixel size is %.4g per inch, which is often a print setting and no "
                  "calibration; --pixel-size overrides it",
                  dpi);
}

/* Mentions a pixel size that was not used, when a page is measured in pixels. */
static void mention_claims(const size_claims *c, notes *messages) {
    if (c->offered.width > 0)
        notes_add(messages, MLP_NOTE_SIZE_ON_OFFER,
                  "measured in pixels, but its %s gives a pixel size of %g by %g %s; %s",
                  c->offered_by, c->offered.width, c->offered.height, c->offered.unit,
                  c->is_stretched ? "that is stretched by its projection, so reproject it first"
                                  : option_names_spell("--pixel-size file or --unit uses it").text);
    else if (c->is_in_degrees)
        notes_add(messages, MLP_NOTE_SIZE_ELSEWHERE,
                  "measured in pixels, because its GeoTIFF scale is in degrees; project it first, "
                  "or give --pixel-size");
    else if (c->is_elsewhere)
        notes_add(messages, MLP_NOTE_SIZE_ELSEWHERE,
                  "measured in pixels, because its OME metadata is in a companion file, which is "
                  "not read; give the size with --pixel-size");
    else if (c->by_dpi.width != c->by_dpi.height)
        notes_add(messages, MLP_WARNING_OBLONG_DPI,
                  "measured with square pixels, but its resolution tags say %g : 1; --pixel-size "
                  "file uses them",
                  c->by_dpi.width / c->by_dpi.height);
}

static void mention_slices(const page *p, notes *messages) {
    if (p->index == 0 && p->image->names_axes && p->image->planes.series.items->slices > 1)
        notes_add(messages, MLP_NOTE_SLICES,
                  "its pages are slices along z, and each is measured by itself; --volume measures "
                  "the objects in 3D");
}

void advise_on_file(const page *p, const mlp_options *options, size_source source,
                    notes *messages) {
    mention_form(p, options, messages);
    const size_claims *c = &p->size;
    if (!options->volume)
        mention_slices(p, messages);
    else if (source == SIZE_UNUSED && c->stated.depth == 0 && c->offered.depth == 0)
        notes_add(messages, MLP_NOTE_NO_VOXEL_SIZE,
                  "it has no voxel size, so the slices are taken to be one pixel apart; if they "
                  "are not, give --pixel-size X,Y,Z");
    const pixel_size *used = source == SIZE_OFFERED ? &c->offered : &c->stated;
    if (options->volume && source != SIZE_GIVEN && source != SIZE_UNUSED && used->depth_is_assumed)
        notes_add(
            messages, MLP_WARNING_DOUBTFUL_SIZE,
            "it does not say how far apart its slices are, so 1 %s was used, as in ImageJ; if "
            "that is wrong, give --pixel-size X,Y,Z",
            used->unit);
    const char *doubt = source == SIZE_GIVEN     ? NULL
                        : source == SIZE_OFFERED ? c->offer_doubt
                                                 : c->doubt;
    if (source == SIZE_STATED && !options->use_dpi && !doubt)
        doubt_print_settings(&c->stated, messages);
    if (source == SIZE_UNUSED)
        mention_claims(c, messages);
    if (source == SIZE_OFFERED && c->is_stretched)
        notes_add(
            messages, MLP_WARNING_DOUBTFUL_SIZE,
            "its projection is Mercator or the like, which stretches lengths away from the "
            "equator, "
            "at 60 degrees to double; reproject it, as with gdalwarp -t_srs, or give the true size "
            "with --pixel-size");
    if (doubt)
        notes_add(messages, MLP_WARNING_DOUBTFUL_SIZE, "%s; give the true size with --pixel-size",
                  doubt);
}
