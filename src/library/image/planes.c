#include "image/image.h"

typedef struct {
    page_place place;
    size_t page;
} placed_page;

static int compare_counts(uint64_t a, uint64_t b) {
    return (a > b) - (a < b);
}

static int compare_volumes(const void *a, const void *b) {
    const mlp_plane *p = a, *q = b;
    return p->series != q->series ? compare_counts(p->series, q->series)
           : p->frame != q->frame ? compare_counts(p->frame, q->frame)
                                  : compare_counts(p->channel, q->channel);
}

static int compare_places(const void *a, const void *b) {
    const placed_page *p = a, *q = b;
    const uint64_t keys[][2] = {{p->place.series, q->place.series},
                                {p->place.frame, q->place.frame},
                                {p->place.channel, q->place.channel},
                                {p->place.slice, q->place.slice},
                                {p->page, q->page}};
    size_t i = 0;
    while (i + 1 < COUNT_OF(keys) && keys[i][0] == keys[i][1])
        i++;
    return compare_counts(keys[i][0], keys[i][1]);
}

/* A page without a slice number follows the numbered slices of the first channel and frame. */
static page_place completed(const mlp_image *image, page_place p) {
    if (image->samples_are_slices)
        p = (page_place){.slice = p.channel, .frame = p.frame, .series = p.series};
    return (page_place){MAX(p.channel, 1), p.slice ? p.slice : UINT32_MAX, MAX(p.frame, 1),
                        p.series};
}

/* One file of a set may hold only some channels and frames, so both count from its first. */
static bool add_series(mlp_image *image, const placed_page *all, const placed_page *first,
                       const placed_page *end) {
    plane_table *t = &image->planes;
    uint32_t least_channel = UINT32_MAX;
    for (const placed_page *p = first; p < end; p++)
        least_channel = MIN(least_channel, p->place.channel);
    series_size size = {0};
    for (const placed_page *p = first; p < end; p++) {
        page_entry *entry = &image->pages.items[p->page];
        entry->plane = (mlp_plane){.series = (uint32_t)t->series.count,
                                   .channel = p->place.channel - least_channel,
                                   .frame = p->place.frame - first->place.frame,
                                   .is_stated = entry->place.channel > 0};
        const plane_volume *last = p > first ? &t->volumes.items[t->volumes.count - 1] : NULL;
        if (!last || compare_volumes(&last->plane, &entry->plane) != 0) {
            const plane_volume next = {.plane = entry->plane, .first = (size_t)(p - all)};
            if (!array_push(&t->volumes, next))
                return false;
        }
        plane_volume *volume = &t->volumes.items[t->volumes.count - 1];
        volume->has_gap |= volume->depth > 0 && p->place.slice != UINT32_MAX &&
                           p->place.slice != p[-1].place.slice + 1;
        entry->plane.slice = (uint32_t)volume->depth;
        t->pages[volume->first + volume->depth++] = p->page;
        size = (series_size){MAX(size.channels, entry->plane.channel + 1),
                             MAX(size.slices, entry->plane.slice + 1), entry->plane.frame + 1};
    }
    return array_push(&t->series, size);
}

bool planes_list(mlp_image *image, mlp_error *error) {
    plane_table *t = &image->planes;
    const page_entry *entries = image->pages.items;
    const size_t count = image->pages.count;
    placed_page *sorted = malloc(count * sizeof *sorted);
    bool ok = sorted && (t->pages = malloc(count * sizeof *t->pages));
    for (size_t i = 0; ok && i < count; i++)
        sorted[i] = (placed_page){completed(image, entries[i].place), i};
    if (ok)
        qsort(sorted, count, sizeof *sorted, compare_places);
    for (size_t first = 0, end = 0; ok && first < count; first = end) {
        while (end < count && sorted[end].place.series == sorted[first].place.series)
            end++;
        ok = add_series(image, sorted, sorted + first, sorted + end);
    }
    free(sorted);
    for (t->channel_stretch = 1; t->channel_stretch < count; t->channel_stretch++)
        if (entries[t->channel_stretch].plane.channel != entries->plane.channel)
            break;
    return ok || fail_memory(error);
}

size_t planes_find(const plane_table *t, mlp_plane wanted) {
    const plane_volume *volume =
        bsearch(&wanted, t->volumes.items, t->volumes.count, sizeof *volume, compare_volumes);
    return volume && wanted.slice < volume->depth ? t->pages[volume->first + wanted.slice]
                                                  : SIZE_MAX;
}

void planes_free(plane_table *t) {
    free(t->pages);
    free(t->volumes.items);
    free(t->series.items);
}

const mlp_plane *mlp_image_plane(const mlp_image *image, size_t index) {
    return index < image->pages.count ? &image->pages.items[index].plane : NULL;
}

size_t mlp_image_volume_count(const mlp_image *image) {
    return image->planes.volumes.count;
}

size_t mlp_image_volume_pages(const mlp_image *image, size_t index, size_t *pages) {
    const plane_table *t = &image->planes;
    const size_t depth = index < t->volumes.count ? t->volumes.items[index].depth : 0;
    for (size_t z = 0; pages && z < depth; z++)
        pages[z] = t->pages[t->volumes.items[index].first + z];
    return depth;
}
