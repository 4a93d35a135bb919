#include "image/meaning/coverage.h"

static void add_to_rim(coverage *c, uint64_t label, int32_t pixels) {
    c->rim_pixels += pixels;
    c->lead += label == c->leader ? pixels : -pixels;
    if (c->lead < 0) {
        c->leader = label;
        c->lead = -c->lead;
    }
}

void coverage_add_row(coverage *c, const page *p, const selection *chosen, int32_t y,
                      const span *spans, size_t count) {
    int32_t pixels = 0, width = p->entry->width;
    for (size_t i = 0; i < count; i++)
        pixels += spans[i].end - spans[i].start;
    c->pixels += pixels;
    for (size_t i = 0; chosen->kind == SELECT_ALL && i < count; i++)
        c->black_pixels +=
            code_tone(&p->format, spans[i].label) == 0 ? spans[i].end - spans[i].start : 0;
    if (y == 0 || y == p->entry->height - 1 || width == 1) {
        for (size_t i = 0; i < count; i++)
            add_to_rim(c, spans[i].label, spans[i].end - spans[i].start);
    } else if (count > 0) {
        add_to_rim(c, spans[0].label, spans[0].start == 0);
        add_to_rim(c, spans[count - 1].label, spans[count - 1].end == width);
    }
}

/* Nearly all of the frame, all of its rim, or most of both. */
static bool covers_like_a_background(double share, double rim_share) {
    return share >= 0.9 || rim_share == 1 || (share > 0.5 && rim_share >= 0.8);
}

/* A map that was warped or cut out has a transparent margin, and its own background within. */
static bool has_opaque_background(const coverage *c) {
    return 4 * c->black_pixels > c->pixels && c->black_pixels < c->pixels;
}

void coverage_advise(const coverage *covered, int64_t most_pixels, const page_entry *frame,
                     const census *c, const selection *chosen, notes *remarks) {
    if (has_opaque_background(covered))
        notes_add(
            remarks, WARNING_OPAQUE_ZERO,
            "transparent pixels are its background, so opaque 0 or black is an object too; if "
            "that is background as well, use --background 0");
    double area = (double)frame->width * frame->height, share = (double)covered->pixels / area;
    double rim = area - (double)MAX(frame->width - 2, 0) * MAX(frame->height - 2, 0);
    bool has_one_label = c->code_count <= 2 && share < 1;
    /* A background hangs together, which the cells of a mosaic do not. And in a gapless map of many
     * labels, none has the rim to itself. */
    if (4 * (double)most_pixels < area ||
        !covers_like_a_background(share, (double)covered->rim_pixels / rim) ||
        (!has_one_label && (double)covered->lead < rim / 2))
        return;
    const char *advice =
        c->code_count <= 2 || selection_is_cut(chosen)
            ? "if that is the background, use --invert or --background VALUE"
            : "if the value on the edge is the background, name it with --background VALUE";
    if (chosen->is_inverted)
        advice = "if that is the background, leave out --invert";
    if (share == 1)
        notes_add(remarks, WARNING_COVERAGE,
                  "no pixel is background, so objects fill the frame; %s", advice);
    else
        notes_add(remarks, WARNING_COVERAGE,
                  "objects cover %.0f%% of the frame and %.0f%% of its edge; %s", 100 * share,
                  100 * (double)covered->rim_pixels / rim, advice);
}
