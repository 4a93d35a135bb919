/* Intensity images that may not belong to their mask, or whose values are not in their unit. */
#include <math.h>
#include <string.h>

#include "advice/advice.h"
#include "pixels/pairing.h"

/* Files round their sizes, but not by this much. */
static const double SIZE_TOLERANCE = 0.01;

static bool lengths_differ(double a, double b) {
    return a > 0 && b > 0 && fabs(a / b - 1) > SIZE_TOLERANCE;
}

static phrase phrase_of_size(pixel_size size, bool has_depth) {
    phrase p = {0};
    phrase_add(&p, "%g by %g", size.width, size.height);
    if (has_depth)
        phrase_add(&p, " by %g", size.depth);
    phrase_add(&p, " %s", size.unit);
    return p;
}

static void compare_grids(const page *mask, const mlp_image *image, pixel_size own,
                          const char *name, notes *messages) {
    const pixel_size masks = mask->size.stated;
    /* Lengths without a unit may be in any, so they are compared as they are. */
    const bool lacks_unit = strcmp(own.unit, "unit") == 0 || strcmp(masks.unit, "unit") == 0;
    const double factor = lacks_unit ? 1 : unit_conversion(own.unit, masks.unit);
    const bool has_depth = mask->image->pages.count > 1 && own.depth > 0 && masks.depth > 0 &&
                           !own.depth_is_assumed && !masks.depth_is_assumed;
    double apart = 0;
    for (int i = 0; i < 3 && image->has_directions && mask->image->has_directions; i++)
        apart = hypot(apart, factor * image->origin[i] - mask->image->origin[i]);
    if (lengths_differ(factor * own.width, masks.width) ||
        lengths_differ(factor * own.height, masks.height) ||
        (has_depth && lengths_differ(factor * own.depth, masks.depth)))
        notes_add(
            messages, MLP_WARNING_OTHER_GRID,
            "the pixel size is %s, but that of %.150s is %s; the two were paired pixel by pixel, "
            "so check that they belong together",
            phrase_of_size(masks, has_depth).words, name, phrase_of_size(own, has_depth).words);
    else if (factor > 0 && apart > (masks.width > 0 ? masks.width : 1) / 2)
        notes_add(
            messages, MLP_WARNING_OTHER_GRID,
            "the origin is %g %s away from that of %.150s; the two were paired pixel by pixel, "
            "so resample one if they do not cover the same region",
            apart, masks.width > 0 ? masks.unit : "units", name);
}

void advise_on_intensity(const mlp_image *mask, const page *mask_page, const mlp_image *image,
                         notes *messages) {
    size_t index;
    if (mlp_image_paired_page(image, mask, mask_page->index, &index, NULL) != MLP_OK)
        return;
    const page_entry *entry = &image->pages.items[index];
    const char *name = image->path ? image->path : "the intensity image";
    compare_grids(mask_page, image, entry->stated, name, messages);
    if (entry->values.is_curved)
        notes_add(
            messages, MLP_WARNING_RAW_INTENSITIES,
            "%.150s has an ImageJ calibration that is not a straight line, so the intensities "
            "are raw values; convert the image to 32-bit in ImageJ to apply it",
            name);
}
