#include "meaning/paints.h"

#include "image/runs.h"

enum { LEAST_GREYS = 8, LONGEST_GRAIN = 4, PROBES = 4 };

void paint_histogram_add(paint_histogram *c, uint32_t colour, int32_t length) {
    if (colour == (colour & 255) * 0x010101) {
        c->greys[colour & 255] += length;
        c->grey_runs++;
        return;
    }
    c->coloured += length;
    struct paint *slot = NULL;
    for (uint32_t i = 0; i < PROBES && !(slot && slot->colour == colour); i++) {
        struct paint *tried = &c->slots[(code_hash(colour) + i) % PAINT_SLOTS];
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
bool paints_find(const paint_histogram *c, bool has_grey_levels, paint_list *found) {
    const double least_run = 2, least_share = 0.002, most_strays = 0.25;
    double levels = 0, grey = 0, commonest = 0, strays = c->coloured;
    for (int level = 0; level < 256; level++) {
        levels += c->greys[level] > 0;
        grey += c->greys[level];
        commonest = MAX(commonest, c->greys[level]);
    }
    found->count = 0;
    for (const struct paint *p = c->slots; p < c->slots + PAINT_SLOTS; p++) {
        if (p->pixels <= least_run * p->runs || p->pixels < least_share * c->coloured)
            continue;
        if (found->count == MOST_PAINTS)
            return false;
        found->colours[found->count++] = p->colour;
        strays -= p->pixels;
    }
    qsort(found->colours, found->count, sizeof *found->colours, compare_colours);
    return found->count > 0 && levels >= LEAST_GREYS && 2 * strays < c->coloured &&
           strays < most_strays * (grey - commonest) &&
           (has_grey_levels || grey < LONGEST_GRAIN * c->grey_runs);
}
