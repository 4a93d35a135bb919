#include "formats/tiff/shaped.h"

#include <ctype.h>
#include <string.h>

#define SHAPE_KEY "\"shape\": ["
#define AXES_KEY "\"axes\": \""

enum { UNNAMED = 'Q' };

bool shaped_is_description(const char *text) {
    return *text == '{' && strstr(text, SHAPE_KEY);
}

/* Reads every axis of the array, with tifffile's own letters. */
static bool read_axes(const char *text, shaped_description *d) {
    const char *letters = strstr(text, AXES_KEY);
    text = strstr(text, SHAPE_KEY) + strlen(SHAPE_KEY) - 1;
    for (char *end; *text != ']'; text = end) {
        const uint64_t size = strtoull(text + 1, &end, 10);
        if (d->count == MOST_SHAPED_AXES || size < 1 || (*end != ',' && *end != ']'))
            return false;
        d->axes[d->count] = UNNAMED;
        d->sizes[d->count++] = size;
    }
    letters = letters ? letters + strlen(AXES_KEY) : "";
    for (size_t i = 0; strcspn(letters, "\"") == d->count && i < d->count; i++)
        d->axes[i] = (char)(letters[i] == 'I' ? UNNAMED : toupper((unsigned char)letters[i]));
    return true;
}

static bool drop_last(shaped_description *d, uint64_t size, char letter) {
    const char last = (char)(d->count > 0 ? d->axes[d->count - 1] : '\0');
    if (!last || d->sizes[d->count - 1] != size || (letter && last != letter && last != UNNAMED))
        return false;
    d->count--;
    return true;
}

/* Leaves the axes that the directories run through, and then the samples if they are pages. */
static bool drop_pixel_axes(shaped_description *d, shaped_page stored) {
    char sample_axis = 'S';
    if (stored.samples > 1 && !stored.is_planar && !drop_last(d, stored.samples, 0))
        return false;
    if (stored.samples == 1 && stored.width > 1)
        (void)drop_last(d, 1, 0);
    /* A transposed page is measured as it is stored. */
    const bool is_transposed = d->count > 0 && d->axes[d->count - 1] == 'Y';
    if (!drop_last(d, stored.width, is_transposed ? 'Y' : 'X') ||
        !drop_last(d, stored.height, is_transposed ? 'X' : 'Y'))
        return false;
    if (stored.samples > 1 && stored.is_planar) {
        if (!drop_last(d, stored.samples, 0))
            return false;
        sample_axis = d->axes[d->count];
    }
    if (stored.samples > 1 && stored.samples_are_pages) {
        d->samples_are_slices = sample_axis == UNNAMED;
        d->axes[d->count] = (char)(sample_axis == UNNAMED ? 'S' : sample_axis);
        d->sizes[d->count++] = stored.samples;
    }
    return true;
}

static bool pages_run_along_x_or_y(const shaped_description *d, shaped_page stored) {
    for (size_t i = 0; i + 2 + (stored.samples > 1) < d->count; i++)
        if ((d->axes[i] == 'X' || d->axes[i] == 'Y') && d->sizes[i] > 1)
            return true;
    return false;
}

shaped_description shaped_parse(const char *text, shaped_page stored) {
    shaped_description d = {0};
    if (!shaped_is_description(text) || !read_axes(text, &d))
        return (shaped_description){0};
    const shaped_description whole = d;
    if (!drop_pixel_axes(&d, stored)) {
        d = (shaped_description){0};
        if (pages_run_along_x_or_y(&whole, stored))
            memcpy(d.unread_axes, whole.axes, whole.count);
        return d;
    }
    /* The last unnamed axis is z, and any other axis counts frames. */
    bool has_slices = d.samples_are_slices || memchr(d.axes, 'Z', d.count);
    for (size_t i = d.count; i-- > 0;) {
        const char letter = d.axes[i];
        d.names_axes |= letter == 'C' || letter == 'Z' || letter == 'T';
        d.axes[i] = (char)(letter == 'C' || letter == 'S'                        ? 'C'
                           : letter == 'Z' || (letter == UNNAMED && !has_slices) ? 'Z'
                                                                                 : 'T');
        has_slices |= letter == UNNAMED;
        d.is_stack |= d.sizes[i] > 1;
    }
    if (!d.names_axes && d.count == 1)
        d.count = 0;
    return d;
}

page_place shaped_place(const shaped_description *d, uint64_t index) {
    uint64_t at[3] = {0}, steps[3] = {1, 1, 1};
    for (size_t i = d->count; i-- > 0; index /= d->sizes[i]) {
        const int axis = d->axes[i] == 'C' ? 0 : d->axes[i] == 'Z' ? 1 : 2;
        at[axis] += index % d->sizes[i] * steps[axis];
        steps[axis] *= d->sizes[i];
    }
    if (d->count == 0 || index > 0)
        return (page_place){0};
    return (page_place){(uint32_t)at[0] + 1, (uint32_t)at[1] + 1, (uint32_t)at[2] + 1};
}
