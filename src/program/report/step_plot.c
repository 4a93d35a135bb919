#include "report/step_plot.h"

#include <math.h>
#include <stdio.h>

#include "base/path.h"
#include "report/log_plot.h"
#include "report/objects.h"
#include "report/quoting.h"

/* Later pages are drawn in grey, without a key. */
static const uint32_t COLOURS[] = {COLOUR_MLP,    COLOUR_INNER, COLOUR_OUTER,
                                   COLOUR_PURPLE, COLOUR_AMBER, COLOUR_INK};
enum { COLOUR_OTHERS = 0xb4b4b4 };

step_series step_series_of(const mlp_result *result, const char *file, size_t page) {
    const mlp_summary *summary = mlp_result_summary(result);
    step_series s = {file, page, "", summary->levels,
                     mlp_result_total(result, "fractal_dimension")};
    snprintf(s.unit, sizeof s.unit, "%s", summary->unit);
    for (int level = 0; level < s.levels; level++) {
        s.perimeters[level] = total_at_level(result, "perimeter", level);
        s.mlp_lengths[level] = total_at_level(result, "mlp_length", level);
    }
    return s;
}

static void draw_lengths(const log_plot *plot, const double *lengths, int levels, uint32_t colour,
                         line_style style) {
    mlp_point points[MLP_MAX_LEVELS];
    for (int level = 0; level < levels; level++)
        points[level] = (mlp_point){1 << level, lengths[level]};
    log_plot_line(plot, points, (size_t)levels, colour, style);
}

static void add_name(text *t, const step_series *s) {
    text_add_visible(t, path_name(s->file));
    if (s->page)
        text_format(t, ", page %zu", s->page);
}

static void draw_one_page(log_plot *plot, const step_series *s) {
    draw_lengths(plot, s->mlp_lengths, s->levels, COLOUR_INNER, LINE_WITH_DOTS);
    draw_lengths(plot, s->perimeters, s->levels, COLOUR_MLP, LINE_WITH_DOTS);
    log_plot_key(plot, COLOUR_MLP, LINE_WITH_DOTS, "perimeter");
    log_plot_key(plot, COLOUR_INNER, LINE_WITH_DOTS, "mlp_length");
    if (isnan(s->dimension))
        return;
    double fitted[MLP_MAX_LEVELS];
    int levels = 0;
    for (; levels < s->levels; levels++) {
        fitted[levels] = s->perimeters[0] * exp2(levels * (1 - s->dimension));
        if (fitted[levels] < plot->low.y || fitted[levels] > plot->high.y)
            break;
    }
    char key[64];
    snprintf(key, sizeof key, "fractal dimension %.3f", s->dimension);
    draw_lengths(plot, fitted, levels, COLOUR_INK, LINE_DASHED);
    log_plot_key(plot, COLOUR_INK, LINE_DASHED, key);
}

static void draw_pages(log_plot *plot, const step_series_list *pages) {
    for (size_t i = pages->count; i-- > 0;) {
        bool has_key = i < COUNT_OF(COLOURS);
        draw_lengths(plot, pages->items[i].perimeters, pages->items[i].levels,
                     has_key ? COLOURS[i] : COLOUR_OTHERS, has_key ? LINE_WITH_DOTS : LINE_THIN);
    }
    text key = {0};
    for (size_t i = 0; i < MIN(pages->count, COUNT_OF(COLOURS)); i++, key.bytes.count = 0) {
        add_name(&key, &pages->items[i]);
        if (!isnan(pages->items[i].dimension))
            text_format(&key, ": %.3f", pages->items[i].dimension);
        log_plot_key(plot, COLOURS[i], LINE_WITH_DOTS, text_string(&key));
    }
    if (pages->count > COUNT_OF(COLOURS)) {
        text_format(&key, "%zu more", pages->count - COUNT_OF(COLOURS));
        log_plot_key(plot, COLOUR_OTHERS, LINE_THIN, text_string(&key));
    }
    plot->canvas.file->has_failed |= key.has_failed;
    text_free(&key);
}

bool step_plot(const step_series_list *pages, picture_format format, text *file, mlp_error *error) {
    log_plot plot = {"grid step (pixels)"};
    const char *unit = pages->count ? pages->items->unit : "px";
    for (size_t i = 0; i < pages->count; i++) {
        const step_series *s = &pages->items[i];
        unit = strcmp(unit, s->unit) == 0 ? unit : "each page's unit";
        for (int level = 0; level < s->levels; level++) {
            log_plot_include(&plot, (mlp_point){1 << level, s->perimeters[level]});
            if (pages->count == 1)
                log_plot_include(&plot, (mlp_point){1 << level, s->mlp_lengths[level]});
        }
    }
    text title = {0}, axis = {0};
    if (pages->count == 1)
        add_name(&title, pages->items);
    else
        text_format(&title, "%zu pages", pages->count);
    text_add(&title, pages->count == 1 ? ": total length by grid step"
                                       : ": total perimeter by grid step, and fractal dimension");
    text_add(&axis, "length (");
    text_add_visible(&axis, unit);
    text_add(&axis, ")");
    plot.y_name = text_string(&axis);
    log_plot_begin(&plot, format, &title, file);
    if (pages->count == 1)
        draw_one_page(&plot, pages->items);
    else
        draw_pages(&plot, pages);
    file->has_failed |= axis.has_failed;
    text_free(&title);
    text_free(&axis);
    return canvas_finish(&plot.canvas, error);
}
