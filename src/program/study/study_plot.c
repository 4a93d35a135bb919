#include <math.h>
#include <stdio.h>

#include "report/log_plot.h"
#include "report/quoting.h"
#include "study/study_report.h"

static const uint32_t COLOURS[ESTIMATORS] = {COLOUR_MLP, COLOUR_INNER, COLOUR_PURPLE, COLOUR_AMBER,
                                             COLOUR_OUTER};

static mlp_point error_at(const study *s, size_t index, int estimator) {
    return (mlp_point){s->resolutions[index],
                       100 * MAX(s->estimates[index][estimator].rms_error, 1e-12)};
}

bool study_plot(const study *s, picture_format format, text *file, mlp_error *error) {
    log_plot plot = {"resolution (pixels across the shape)", "RMS error (%)"};
    for (size_t i = 0; i < s->resolution_count; i++)
        for (int e = 0; e < study_estimator_count(s); e++)
            log_plot_include(&plot, error_at(s, i, e));
    text title = {0};
    text_add_visible(&title, s->shape->name);
    text_format(&title, ": error of the %s over %zu random poses",
                s->shape->is_solid ? "area" : "length", s->trials);
    if (s->noise > 0)
        text_format(&title, ", noise %g", s->noise);
    if (s->smooth != MLP_SMOOTH_AUTO)
        text_format(&title, ", smooth %g", s->smooth);
    log_plot_begin(&plot, format, &title, file);
    text_free(&title);

    for (int e = study_estimator_count(s) - 1; e >= 0; e--) {
        mlp_point points[MAX_RESOLUTIONS];
        for (size_t i = 0; i < s->resolution_count; i++)
            points[i] = error_at(s, i, e);
        log_plot_line(&plot, points, s->resolution_count, COLOURS[e], LINE_WITH_DOTS);
    }
    for (int e = 0; e < study_estimator_count(s); e++) {
        char key[64];
        snprintf(key, sizeof key, isnan(s->orders[e]) ? "%s" : "%s, order %.2f",
                 study_estimator_name(s, e), s->orders[e]);
        log_plot_key(&plot, COLOURS[e], LINE_WITH_DOTS, key);
    }
    return canvas_finish(&plot.canvas, error);
}
