#include "meaning/paints.h"

#include "image/runs.h"

enum { LEAST_GREYS = 8, LONGEST_GRAIN = 4, PROBES = 4 };

void paint_histogram_add(paint_histogram *histogram, uint32_t colour, int32_t length) {
    if (colour == (colour & 255) * 0x010101) {
        histogram->greys[colour & 255] += length;
        histogram->grey_runs++;
        return;
    }
    histogram->coloured += length;
    struct paint *slot = NULL;
    for (uint32_t i = 0; i < PROBES && !(slot && slot->colour == colour); i++) {
        struct paint *tried = &histogram->slots[(code_hash(colour) + i) % PAINT_SLOTS];
        slot = !slot || tried->colour == colour || tried->pixels < slot->pixels ? tried : slot;
    }
    if (slot->colour != colour)
        *slot = (struct paint){.colour = colour};
    slot->pixels += length;
    slot->runs++;
}

static int compare_colours(const void *a, const void *b) {
    return (int)*(const uint32_t *)a - (int)*(const uint32_t *)b;
}

/* Compression leaves greys too, but as many faint colours among them. */
bool paints_find(const paint_histogram *histogram, bool has_grey_levels, paint_list *found) {
    const double least_run = 2, least_share = 0.002, most_strays = 0.25;
    double levels = 0, grey = 0, commonest = 0, strays = histogram->coloured;
    for (int level = 0; level < 256; level++) {
        levels += histogram->greys[level] > 0;
        grey += histogram->greys[level];
        commonest = MAX(commonest, histogram->greys[level]);
    }
    found->count = 0;
    for (const struct paint *p = histogram->slots; p < histogram->slots + PAINT_SLOTS; p++) {
        if (p->pixels <= least_run * p->runs || p->pixels < least_share * histogram->coloured)
            continue;
        if (found->count == MOST_PAINTS)
            return false;
        found->colours[found->count++] = p->colour;
        strays -= p->pixels;
    }
    qsort(found->colours, found->count, sizeof *found->colours, compare_colours);
    return found->count > 0 && levels >= LEAST_GREYS && 2 * strays < histogram->coloured &&
           strays < most_strays * (grey - commonest) &&
           (has_grey_levels || grey < LONGEST_GRAIN * histogram->grey_runs);
}
