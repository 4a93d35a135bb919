#include "study/study_report.h"

enum { NAME_WIDTH = 11 };

static void add_row(const study *s, const char *shape_cell, size_t index, int estimator, row r) {
    const estimate *e = &s->estimates[index][estimator];
    bool is_table = r.format == FORMAT_TABLE;
    text name = {0};
    text_add_cell(&name, (report_style){r.format}, study_estimator_name(s, estimator));
    if (!is_table)
        row_quoted(&r, "shape", shape_cell, 0);
    row_count(&r, "resolution", (uint64_t)s->resolutions[index]);
    row_quoted(&r, "estimator", text_string(&name), NAME_WIDTH + s->shape->is_solid);
    row_real(&r, s->shape->is_solid ? "true_area" : "true_length",
             study_truth(s, s->resolutions[index]));
    row_real(&r, s->shape->is_solid ? "mean_area" : "mean_length", e->mean_length);
    row_real(&r, is_table ? "bias %" : "relative_bias", e->bias * (is_table ? 100 : 1));
    row_real(&r, is_table ? "RMS error %" : "rms_relative_error",
             e->rms_error * (is_table ? 100 : 1));
    if (!is_table) {
        row_count(&r, "trials", s->trials);
        row_real(&r, "order", s->orders[estimator]);
    }
    row_end(&r);
    r.out->has_failed |= name.has_failed;
    text_free(&name);
}

static void add_orders(const study *s, const char *shape_cell, text *out) {
    text_format(out, "\nOrder of convergence for %s, %zu trials at each resolution:\n", shape_cell,
                s->trials);
    for (int e = 0; e < study_estimator_count(s); e++)
        text_format(out, "  %-*s %5.2f\n", NAME_WIDTH + s->shape->is_solid,
                    study_estimator_name(s, e), s->orders[e]);
}

void study_report(const study *s, report_style style, text *out) {
    text name = {0};
    text_add_cell(&name, style, s->shape->name);
    const char *shape_cell = text_string(&name);
    bool is_json = style.format == FORMAT_JSON;
    if (is_json)
        text_add(out, "[\n");
    else
        add_row(s, shape_cell, 0, 0, (row){out, style.format, .is_header = true});
    for (size_t i = 0; i < s->resolution_count; i++) {
        for (int e = 0; e < study_estimator_count(s); e++) {
            text_add(out, is_json && (i > 0 || e > 0) ? JSON_SEPARATOR : "");
            add_row(s, shape_cell, i, e, (row){out, style.format});
        }
    }
    if (is_json)
        text_add(out, "\n]\n");
    else if (style.format == FORMAT_TABLE && s->resolution_count > 1)
        add_orders(s, shape_cell, out);
    out->has_failed |= name.has_failed;
    text_free(&name);
}
