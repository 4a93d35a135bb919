#include "formats/tiff/shaped.h"

#include <string.h>

#define SHAPE_KEY "{\"shape\": ["
#define AXES_KEY "\"axes\": \""

shaped_description shaped_parse(const char *text) {
    shaped_description d = {0};
    const char *axes =
        strncmp(text, SHAPE_KEY, strlen(SHAPE_KEY)) == 0 ? strstr(text, AXES_KEY) : NULL;
    if (!axes)
        return d;
    axes += strlen(AXES_KEY);
    size_t count = strspn(axes, "CZT");
    if (count > MOST_SHAPED_AXES || strncmp(axes + count, "YX\"", 3) != 0)
        return d;
    for (text += strlen(SHAPE_KEY); d.count < count; d.count++) {
        char *end;
        d.axes[d.count] = axes[d.count];
        d.sizes[d.count] = strtoull(text, &end, 10);
        if (*end != ',' || d.sizes[d.count] < 1 || d.sizes[d.count] > MAX_PAGES)
            return (shaped_description){0};
        text = end + 1;
    }
    return d;
}

page_place shaped_place(const shaped_description *d, uint64_t index) {
    page_place place = {1, 1, 1};
    for (size_t i = d->count; i-- > 0; index /= d->sizes[i])
        *(d->axes[i] == 'C'   ? &place.channel
          : d->axes[i] == 'Z' ? &place.slice
                              : &place.frame) = (uint32_t)(index % d->sizes[i] + 1);
    return d->count > 0 && index == 0 ? place : (page_place){0};
}
