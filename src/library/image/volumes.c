/* Which pages make up each volume. A file may hold several series, each of which starts anew at its
 * first channel, slice and frame. */
#include "image/image.h"

typedef struct {
    size_t first, end; /* pages */
    size_t channels, frames;
} series;

static size_t from_0(uint32_t place) {
    return place ? place - 1 : 0;
}

static series series_at(const mlp_image *image, size_t first) {
    series s = {.first = first, .end = first, .channels = 1, .frames = 1};
    for (; s.end < image->pages.count; s.end++) {
        page_place p = image->pages.items[s.end].place;
        if (s.end > first && p.channel == 1 && p.slice == 1 && p.frame == 1)
            break;
        s.channels = MAX(s.channels, p.channel);
        s.frames = MAX(s.frames, p.frame);
    }
    return s;
}

/* One file of a set may hold only some channels and frames, so those are counted from its first. */
static page_place least_place(const mlp_image *image, const series *s) {
    page_place least = image->pages.items[s->first].place;
    for (size_t i = s->first; i < s->end; i++) {
        least.channel = MIN(least.channel, image->pages.items[i].place.channel);
        least.frame = MIN(least.frame, image->pages.items[i].place.frame);
    }
    return least;
}

static size_t volume_of(page_place p, page_place least, const series *s) {
    return (from_0(p.frame) - from_0(least.frame)) * (s->channels - from_0(least.channel)) +
           from_0(p.channel) - from_0(least.channel);
}

static size_t volumes_in(const series *s, page_place least) {
    const page_place last = {.channel = (uint32_t)s->channels, .frame = (uint32_t)s->frames};
    return MIN(volume_of(last, least, s) + 1, s->end - s->first);
}

size_t mlp_image_volume_count(const mlp_image *image) {
    size_t count = 0;
    for (series s = {0}; s.end < image->pages.count;) {
        s = series_at(image, s.end);
        count += volumes_in(&s, least_place(image, &s));
    }
    return count;
}

size_t mlp_image_volume_pages(const mlp_image *image, size_t volume, size_t *pages) {
    for (series s = {0}; s.end < image->pages.count;) {
        s = series_at(image, s.end);
        const page_place least = least_place(image, &s);
        if (volume >= volumes_in(&s, least)) {
            volume -= volumes_in(&s, least);
            continue;
        }
        size_t depth = 0;
        for (size_t i = s.first; i < s.end; i++) {
            if (volume_of(image->pages.items[i].place, least, &s) != volume)
                continue;
            if (pages)
                pages[depth] = i;
            depth++;
        }
        return depth;
    }
    return 0;
}
