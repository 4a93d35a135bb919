#include "pixels/pairing.h"

#include <string.h>

/* The cosine of about 2.5 degrees. Headers round their directions, but never by that much. */
static const double LEAST_AGREEMENT = 0.999;

int colours_of_format(const pixel_format *f) {
    bool is_colour = f->kind == PIXEL_COLOUR;
    for (int i = 0; f->kind == PIXEL_PALETTE && i < f->palette_size; i++)
        is_colour |= f->palette[i][0] != f->palette[i][1] || f->palette[i][1] != f->palette[i][2];
    return is_colour ? 3 : 1;
}

static bool check_directions(const mlp_image *a, const mlp_image *b, mlp_error *error) {
    for (int axis = 0; a->has_directions && b->has_directions && axis < 3; axis++) {
        const double *p = a->directions[axis], *q = b->directions[axis];
        if (!(p[0] * q[0] + p[1] * q[1] + p[2] * q[2] >= LEAST_AGREEMENT))
            return fail(error, MLP_ERROR_ARGUMENT,
                        "the orientation differs from the mask's along the %c axis; resample one "
                        "image to the grid of the other",
                        "ijk"[axis]);
    }
    return true;
}

/* A mask of one channel goes with every channel of the image, and a single volume with every frame
 * too. */
static bool pair_by_axes(pairing *p, size_t series, mlp_error *error) {
    const plane_table *own = &p->image->planes, *masks = &p->mask->planes;
    const series_size mask = masks->series.items[series];
    const series_size image =
        series < own->series.count ? own->series.items[series] : (series_size){0};
    const size_t frames = mask.channels == 1 && mask.frames == 1 ? image.frames : 1;
    const size_t planes = mask.channels == 1 ? image.channels * frames : 1;
    p->planes = series == 0 ? planes : p->planes;
    return (image.slices == mask.slices && image.frames == mask.frames * frames &&
            image.channels * frames == mask.channels * p->planes) ||
           fail(error, MLP_ERROR_ARGUMENT,
                "the numbers of channels, slices and frames are %u, %u and %u, but the mask's are "
                "%u, %u and %u; give the image that the mask was made from, or correct the axes in "
                "the metadata",
                image.channels, image.slices, image.frames, mask.channels, mask.slices,
                mask.frames);
}

/* Returns the length of the axis that the pages run through first, or 0 if there is only one axis.
 */
static size_t fastest_axis_of(const mlp_image *image) {
    const page_entry *e = image->pages.items;
    for (size_t i = 2; i < image->pages.count && e[i].plane.series == 0; i++)
        if ((e[i].plane.channel > 0) != (e[1].plane.channel > 0) ||
            (e[i].plane.slice > 0) != (e[1].plane.slice > 0) ||
            (e[i].plane.frame > 0) != (e[1].plane.frame > 0))
            return i;
    return 0;
}

static bool check_shapes(const pairing *p, mlp_error *error) {
    const size_t own = fastest_axis_of(p->image), masks = fastest_axis_of(p->mask);
    return own == 0 || masks == 0 || own == masks ||
           fail(error, MLP_ERROR_ARGUMENT,
                "the axis before y and x has %zu planes, but the mask's has %zu; save both stacks "
                "with their axes named, or in the same order",
                own, masks);
}

static bool choose_rule(pairing *p, mlp_error *error) {
    const size_t pages = p->image->pages.count, channels = p->image->planes.series.items->channels;
    const size_t mask_pages = p->mask ? p->mask->pages.count : pages / channels;
    if (p->mask && mask_pages == 1) {
        /* Further series, such as a slide's label, are no channels. */
        p->rule = PAIR_ALL_PAGES;
        while (p->planes < pages && p->image->pages.items[p->planes].plane.series == 0)
            p->planes++;
        return true;
    }
    const series_size size = *p->image->planes.series.items;
    const bool serves_frames = p->mask && p->mask->planes.volumes.count == 1 && size.frames > 1 &&
                               size.slices == mask_pages;
    if (p->mask && (p->mask->names_axes || serves_frames) && p->image->names_axes) {
        p->rule = PAIR_BY_AXES;
        return pair_by_axes(p, 0, error);
    }
    p->rule = pages == mask_pages ? PAIR_IN_ORDER : PAIR_BY_CHANNEL;
    p->planes = pages == mask_pages ? 1 : channels;
    if (p->mask && pages == mask_pages)
        return check_shapes(p, error);
    return !p->mask || pages == p->planes * mask_pages ||
           fail(error, MLP_ERROR_ARGUMENT,
                "this image has %zu page%s of %d x %d pixels, but the mask has %zu; give an image "
                "with a page for each page of the mask, or one whose metadata names its channels",
                pages, pages == 1 ? "" : "s", p->image->pages.items->width,
                p->image->pages.items->height, mask_pages);
}

bool pairing_find(pairing *p, const mlp_image *intensity, const mlp_image *mask, mlp_error *error) {
    *p = (pairing){.image = intensity->as_channels ? intensity->as_channels : intensity,
                   .mask = mask,
                   .planes = 1};
    if (!choose_rule(p, error) || (mask && !check_directions(intensity, mask, error)))
        return false;
    page first;
    bool ok = page_open(&first, p->image, 0, 1, error);
    p->colours = ok ? colours_of_format(&first.format) : 0;
    page_close(&first);
    return ok &&
           (p->planes * (size_t)p->colours <= MLP_MAX_CHANNELS ||
            fail(error, MLP_ERROR_LIMIT,
                 "this image has more than the limit of %d channels; split it into several files",
                 MLP_MAX_CHANNELS));
}

static size_t page_for(const pairing *p, size_t mask_page, size_t plane) {
    if (p->rule == PAIR_IN_ORDER || p->rule == PAIR_ALL_PAGES)
        return mask_page + plane;
    if (p->rule == PAIR_BY_AXES) {
        mlp_plane wanted = p->mask->pages.items[mask_page].plane;
        const uint32_t channels = p->image->planes.series.items[wanted.series].channels;
        wanted.channel += (uint32_t)plane % channels;
        wanted.frame += (uint32_t)plane / channels;
        return planes_find(&p->image->planes, wanted);
    }
    const size_t stretch = p->image->planes.channel_stretch;
    const size_t index = (mask_page / stretch * p->planes + plane) * stretch + mask_page % stretch;
    const mlp_plane *found = mlp_image_plane(p->image, index);
    return found && found->channel == plane ? index : SIZE_MAX;
}

bool pairing_find_page(const pairing *p, size_t mask_page, size_t plane, size_t *found,
                       mlp_error *error) {
    const page_entry *mask = &p->mask->pages.items[mask_page];
    if (p->rule == PAIR_BY_AXES &&
        !pair_by_axes(&(pairing){p->image, p->mask, p->rule, p->planes}, mask->plane.series, error))
        return false;
    if ((*found = page_for(p, mask_page, plane)) == SIZE_MAX)
        return fail(
            error, MLP_ERROR_ARGUMENT,
            "this image has no plane for page %zu of the mask; export the whole stack again",
            mask_page + 1);
    const page_entry *own = &p->image->pages.items[*found];
    return (own->width == mask->width && own->height == mask->height) ||
           fail(error, MLP_ERROR_ARGUMENT,
                "this image has %d x %d pixels, but the mask has %d x %d; give the image that the "
                "mask was made from",
                own->width, own->height, mask->width, mask->height);
}

/* Measuring the intensities reports any fault of the image, so none is reported here. */
bool pairing_offer_size(const mlp_image *intensity, const mlp_image *mask, page *mask_page,
                        mlp_error *error) {
    size_claims *claims = &mask_page->size;
    if (claims->stated.width > 0 || claims->offered.width > 0)
        return true;
    pairing p;
    page raw = {0};
    size_t index;
    mlp_error cause = {MLP_OK};
    if (pairing_find(&p, intensity, mask, &cause) &&
        pairing_find_page(&p, mask_page->index, 0, &index, &cause) &&
        page_open(&raw, p.image, index, 1, &cause)) {
        const bool is_stated = raw.size.stated.width > 0;
        claims->offered = is_stated ? raw.size.stated : raw.size.offered;
        claims->offer_warning = is_stated ? raw.size.size_warning : raw.size.offer_warning;
        claims->is_stretched = raw.size.is_stretched;
        claims->offered_by = "intensity image";
    }
    page_close(&raw);
    return cause.status != MLP_ERROR_MEMORY || fail_memory(error);
}

mlp_status mlp_image_channels(const mlp_image *intensity, const mlp_image *mask, int *channels,
                              mlp_error *error) {
    mlp_error e;
    pairing p;
    if (!intensity || !channels)
        return error_report(fail_null(&e), &e, error);
    bool ok = pairing_find(&p, intensity, mask, &e);
    for (size_t i = 0, found; ok && mask && i < mask->pages.count * p.planes; i++)
        ok = pairing_find_page(&p, i / p.planes, i % p.planes, &found, &e);
    *channels = ok ? (int)p.planes * p.colours : 0;
    return error_report(ok, &e, error);
}

mlp_status mlp_image_paired_page(const mlp_image *image, const mlp_image *mask, size_t mask_page,
                                 size_t *found, mlp_error *error) {
    mlp_error e;
    pairing p = {.image = image, .mask = mask, .planes = 1};
    bool ok = ((image && mask && found && mask_page < mask->pages.count) ||
               fail(&e, MLP_ERROR_ARGUMENT, "a pointer is NULL, or there is no such page")) &&
              choose_rule(&p, &e) && check_directions(image, mask, &e) &&
              pairing_find_page(&p, mask_page, 0, found, &e);
    return error_report(ok, &e, error);
}
