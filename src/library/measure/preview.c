/* mlp_image_preview: a window of a page, reduced for display. */
#include <math.h>
#include <string.h>

#include "image/scan.h"
#include "measure/result.h"

typedef struct {
    page *page;
    const mlp_result *mask;
    mlp_box window;
    int32_t step, columns;
    float *cells;
    /* For the row of cells being summed: what each cell gets of its own, and by how much the
     * amount for whole cells changes there. A run then costs the same however long it is. */
    double (*own)[3], (*change)[3];
    mlp_error *error;
    bool is_done;
} preview;

static void add_run(const preview *v, int32_t start, int32_t end, const double *colour,
                    int channels) {
    int32_t first = start / v->step, last = end / v->step;
    for (int c = 0; c < channels; c++) {
        v->own[first][c] -= colour[c] * (start - first * v->step);
        v->own[last][c] += colour[c] * (end - last * v->step);
        v->change[first][c] += colour[c] * v->step;
        v->change[last][c] -= colour[c] * v->step;
    }
}

static void finish_cells(const preview *v, int32_t row, int32_t height) {
    float *cell = v->cells + (size_t)row * (size_t)v->columns * 3;
    double whole[3] = {0};
    for (int32_t x = 0; x < v->columns; x++, cell += 3) {
        double share = 1 / ((double)height * MIN(v->step, v->window.width - x * v->step));
        for (int c = 0; c < 3; c++) {
            whole[c] += v->change[x][c];
            cell[c] = v->mask && c > 0 ? cell[0] : (float)((whole[c] + v->own[x][c]) * share);
        }
    }
    memset(v->own, 0, (size_t)(v->columns + 1) * sizeof *v->own);
    memset(v->change, 0, (size_t)(v->columns + 1) * sizeof *v->change);
}

static bool visit_row(void *context, int32_t y, run_row row, mlp_error *error) {
    (void)error;
    const preview *v = context;
    const pixel_format *f = &v->page->format;
    y -= v->window.y;
    if (y < 0 || y >= v->window.height)
        return true;
    for (size_t i = 0; i < row.count; i++) {
        int32_t start = MAX(row.starts[i] - v->window.x, 0);
        int32_t end = MIN(row.starts[i + 1] - v->window.x, v->window.width);
        double colour[3] = {1, 1, 1};
        if (start >= end || (v->mask && !selection_takes(&v->mask->selection, f, row.codes[i])))
            continue;
        if (!v->mask)
            code_colour(f, row.codes[i], colour);
        if (isfinite(colour[0]))
            add_run(v, start, end, colour, v->mask ? 1 : 3);
    }
    if ((y + 1) % v->step == 0 || y + 1 == v->window.height)
        finish_cells(v, y / v->step, y % v->step + 1);
    return true;
}

static bool lies_within(mlp_box window, mlp_box frame) {
    return window.x >= 0 && window.y >= 0 && window.width > 0 && window.height > 0 &&
           window.width <= frame.width - window.x && window.height <= frame.height - window.y;
}

static void scan_window(void *context) {
    preview *v = context;
    v->page->window = v->window;
    v->is_done = page_scan(v->page, &(scan_visitor){.context = v, .row = visit_row}, v->error);
}

mlp_status mlp_image_preview(const mlp_image *image, size_t index, const mlp_result *mask,
                             mlp_box window, int32_t step, float *cells, mlp_error *error) {
    mlp_error e;
    if (!image || !cells || step < 1 || !lies_within(window, mlp_image_frame(image, index)))
        return error_report(
            fail(&e, MLP_ERROR_ARGUMENT, "the window is not within the page, or the step is wrong"),
            &e, error);
    page p = {0};
    preview v = {&p, mask, window, step, (window.width - 1) / step + 1, .error = &e};
    v.cells = cells;
    v.own = calloc((size_t)v.columns + 1, sizeof *v.own);
    v.change = calloc((size_t)v.columns + 1, sizeof *v.change);
    bool ok = ((v.own && v.change) || fail_memory(&e)) &&
              page_open(&p, image, index, mask ? mask->threads : 1, &e);
    if (ok)
        jobs_with_crew(p.lanes, scan_window, &v);
    ok = ok && v.is_done && image_check_unchanged(image, &e);
    page_close(&p);
    free(v.own);
    free(v.change);
    return error_report(ok, &e, error);
}
