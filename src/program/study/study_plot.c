#include <math.h>
#include <stdio.h>

#include "report/quoting.h"
#include "study/study_report.h"

enum {
    WIDTH = 1200,
    HEIGHT = 760,
    LEFT = 130,
    RIGHT = 880,
    TOP = 70,
    BOTTOM = 670,
    FONT_SIZE = 18
};

static const uint32_t COLOURS[ESTIMATORS] = {COLOUR_MLP, COLOUR_INNER, COLOUR_PURPLE, COLOUR_AMBER,
                                             COLOUR_OUTER};

/* In powers of 2 across and of 10 up. */
typedef struct {
    int low_x, high_x, low_y, high_y;
} axes;

static double log_error(const study *s, size_t index, int estimator) {
    return log10(MAX(s->estimates[index][estimator].rms_error, 1e-12));
}

static axes axes_for(const study *s) {
    axes a = {(int)floor(log2(s->resolutions[0])),
              (int)ceil(log2(s->resolutions[s->resolution_count - 1])), 100, -100};
    for (size_t i = 0; i < s->resolution_count; i++) {
        for (int e = 0; e < ESTIMATORS; e++) {
            a.low_y = MIN(a.low_y, (int)floor(log_error(s, i, e)));
            a.high_y = MAX(a.high_y, (int)floor(log_error(s, i, e)) + 1);
        }
    }
    a.high_x = MAX(a.high_x, a.low_x + 1);
    return a;
}

static mlp_point place(axes a, double x, double y) {
    return (mlp_point){LEFT + (RIGHT - LEFT) * (x - a.low_x) / (a.high_x - a.low_x),
                       BOTTOM - (BOTTOM - TOP) * (y - a.low_y) / (a.high_y - a.low_y)};
}

static void grid_line(const canvas *c, mlp_point from, mlp_point to) {
    canvas_colour(c, COLOUR_OBJECT);
    cairo_set_line_width(c->cr, 1);
    cairo_move_to(c->cr, floor(from.x) + 0.5, floor(from.y) + 0.5);
    cairo_line_to(c->cr, floor(to.x) + 0.5, floor(to.y) + 0.5);
    cairo_stroke(c->cr);
    canvas_colour(c, COLOUR_INK);
}

static void draw_axes(const canvas *c, axes a) {
    char label[32];
    for (int x = a.low_x; x <= a.high_x; x++) {
        grid_line(c, place(a, x, a.low_y), place(a, x, a.high_y));
        snprintf(label, sizeof label, "%d", 1 << x);
        if (a.high_x - a.low_x <= 10 || x % 2 == 0)
            canvas_text(c, place(a, x, 0).x, BOTTOM + 1.5 * FONT_SIZE, 0.5, label);
    }
    for (int y = a.low_y; y <= a.high_y; y++) {
        grid_line(c, place(a, a.low_x, y), place(a, a.high_x, y));
        snprintf(label, sizeof label, "%g", pow(10, y + 2));
        canvas_text(c, LEFT - 10, place(a, 0, y).y + FONT_SIZE / 3.0, 1, label);
    }
    canvas_text(c, (LEFT + RIGHT) / 2.0, HEIGHT - FONT_SIZE, 0.5,
                "resolution (pixels across the shape)");
    cairo_save(c->cr);
    cairo_translate(c->cr, 1.8 * FONT_SIZE, (TOP + BOTTOM) / 2.0);
    cairo_rotate(c->cr, -M_PI / 2);
    canvas_text(c, 0, 0, 0.5, "RMS error (%)");
    cairo_restore(c->cr);
}

static void draw_curve(const canvas *c, const study *s, axes a, int estimator) {
    canvas_colour(c, COLOURS[estimator]);
    for (int dots = 0; dots < 2; dots++) {
        for (size_t i = 0; i < s->resolution_count; i++) {
            mlp_point p = place(a, log2(s->resolutions[i]), log_error(s, i, estimator));
            if (dots)
                cairo_move_to(c->cr, p.x, p.y);
            cairo_line_to(c->cr, p.x, p.y);
        }
        cairo_set_line_width(c->cr, dots ? 9 : 2.5);
        cairo_stroke(c->cr);
    }
    char key[64];
    snprintf(key, sizeof key, isnan(s->orders[estimator]) ? "%s" : "%s, order %.2f",
             ESTIMATOR_NAMES[estimator], s->orders[estimator]);
    canvas_key(c, RIGHT + 30, TOP + (1 + 1.8 * estimator) * FONT_SIZE, FONT_SIZE,
               COLOURS[estimator], key);
}

bool study_plot(const study *s, picture_format format, text *file, mlp_error *error) {
    canvas c = canvas_new(format, WIDTH, HEIGHT, file);
    text title = {0};
    text_add_visible(&title, s->shape->name);
    text_format(&title, ": error of the length over %zu random poses", s->trials);
    canvas_font(&c, FONT_SIZE + 2, true);
    canvas_colour(&c, COLOUR_INK);
    canvas_text(&c, LEFT, TOP - 1.4 * FONT_SIZE, 0, text_string(&title));
    file->has_failed |= title.has_failed;
    text_free(&title);

    canvas_font(&c, FONT_SIZE, false);
    axes a = axes_for(s);
    draw_axes(&c, a);
    for (int e = ESTIMATORS - 1; e >= 0; e--)
        draw_curve(&c, s, a, e);
    return canvas_finish(&c, error);
}
