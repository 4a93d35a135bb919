#include "advice/coverage.h"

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
    const mlp_box frame = p->content;
    int32_t pixels = 0;
    for (size_t i = 0; i < count; i++)
        pixels += spans[i].end - spans[i].start;
    c->pixels += pixels;
    for (size_t i = 0; chosen->kind == SELECT_ALL && i < count; i++)
        c->black_pixels +=
            code_grey_level(&p->format, spans[i].label) == 0 ? spans[i].end - spans[i].start : 0;
    if (y == frame.y || y == frame.y + frame.height - 1 || frame.width == 1) {
        for (size_t i = 0; i < count; i++)
            add_to_rim(c, spans[i].label, spans[i].end - spans[i].start);
    } else if (count > 0) {
        if (spans[0].start == frame.x)
            add_to_rim(c, spans[0].label, 1);
        if (spans[count - 1].end == frame.x + frame.width)
            add_to_rim(c, spans[count - 1].label, 1);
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

/* Returns true if the background is only thin lines that enclose or divide the objects. */
static bool is_ruled(const coverage *covered, const drawing_evidence *d, double area) {
    double line_length = (d->length - (double)covered->rim_pixels) / 2;
    return (d->objects > 1 || drawing_has_partings(d)) &&
           area - (double)covered->pixels <= 2 * WIDEST_PEN * line_length;
}

static phrase remedy(const reading *r, bool are_outlines) {
    const bool is_inverted = r->interpretation->chosen.is_inverted;
    phrase p = {0};
    if (is_inverted && are_outlines)
        phrase_add(&p, "if the lines are the objects' outlines, use %s instead of %s",
                   NAME_OF(FILL_HOLES), NAME_OF(INVERT));
    else if (is_inverted)
        phrase_add(&p, "if that region is the background, leave out %s", NAME_OF(INVERT));
    else if (!reading_is_binary(r))
        phrase_add(&p, "if the value on the edge is the background, name it with %s",
                   NAME_WITH(BACKGROUND, "VALUE"));
    else if (are_outlines)
        phrase_add(&p, "if the lines are the objects' outlines, use %s %s", NAME_OF(INVERT),
                   NAME_OF(FILL_HOLES));
    else
        phrase_add(&p, "if that region is the background, use %s or %s", NAME_OF(INVERT),
                   NAME_WITH(BACKGROUND, "VALUE"));
    return p;
}

bool coverage_advise(const reading *r, const coverage *covered, const drawing_evidence *drawing,
                     notes *messages) {
    if (has_opaque_background(covered))
        notes_add(messages, MLP_WARNING_OPAQUE_ZERO,
                  "the transparent pixels are the background, so opaque black (0) was measured as "
                  "an object; if black is background too, use %s",
                  NAME_WITH(BACKGROUND, "0"));
    const mlp_box frame = r->page->content;
    double area = (double)frame.width * frame.height, share = (double)covered->pixels / area;
    double rim = area - (double)MAX(frame.width - 2, 0) * MAX(frame.height - 2, 0);
    double rim_share = (double)covered->rim_pixels / rim;
    bool has_one_label = r->seen->code_count <= 2 && share < 1;
    /* A background hangs together, which the cells of a mosaic do not. And in a gapless map of many
     * labels, none has the rim to itself. */
    if (4 * (double)drawing->most_pixels < area || !covers_like_a_background(share, rim_share) ||
        (!has_one_label && (double)covered->lead < rim / 2))
        return false;
    /* Lines that reach the rim are walls between cells. Those that do not are outlines. */
    bool has_lines = reading_is_binary(r) && is_ruled(covered, drawing, area);
    if (has_lines && rim_share < 1)
        return false;
    if (share == 1)
        notes_add(messages, MLP_WARNING_COVERAGE,
                  "no pixel is background, so objects fill the whole image; %s",
                  remedy(r, false).words);
    else
        notes_add(messages, MLP_WARNING_COVERAGE,
                  "objects cover %.0f%% of the image and %.0f%% of its edge; %s", 100 * share,
                  100 * rim_share, remedy(r, has_lines).words);
    return true;
}
