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
    ARRAY(span) spans;
    mlp_error *error;
    bool is_done;
} preview;

static void add_run(const preview *v, int32_t start, int32_t end, const double colour[3]) {
    start = MIN(MAX(start - v->window.x, 0), v->window.width);
    end = MIN(MAX(end - v->window.x, 0), v->window.width);
    int32_t first = start / v->step, last = end / v->step;
    for (int c = 0; c < 3; c++) {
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
        double pixels = (double)height * MIN(v->step, v->window.width - x * v->step);
        for (int c = 0; c < 3; c++) {
            whole[c] += v->change[x][c];
            cell[c] = (float)((whole[c] + v->own[x][c]) / pixels);
        }
    }
    memset(v->own, 0, (size_t)(v->columns + 1) * sizeof *v->own);
    memset(v->change, 0, (size_t)(v->columns + 1) * sizeof *v->change);
}

static void spread_shares(const reduced_mask *m, float *cells) {
    for (size_t i = 0; i < (size_t)m->columns * (size_t)m->rows; i++)
        cells[3 * i] = cells[3 * i + 1] = cells[3 * i + 2] = m->shares[i];
}

static bool visit_row(void *context, int32_t y, run_row row, mlp_error *error) {
    preview *v = context;
    const pixel_format *format = &v->page->format;
    y -= v->window.y;
    if (y < 0 || y >= v->window.height)
        return true;
    if (v->mask && !array_reserve(&v->spans, row.count))
        return fail_memory(error);
    size_t spans =
        v->mask ? selection_apply(&v->mask->selection, format, row, false, v->spans.items) : 0;
    for (size_t i = 0; i < spans; i++)
        add_run(v, v->spans.items[i].start, v->spans.items[i].end, (const double[]){1, 1, 1});
    for (size_t i = 0; !v->mask && i < row.count; i++) {
        if (row.starts[i + 1] <= v->window.x || row.starts[i] >= v->window.x + v->window.width)
            continue;
        double colour[3];
        code_colour(format, row.codes[i], colour);
        if (isfinite(colour[0]))
            add_run(v, row.starts[i], row.starts[i + 1], colour);
    }
    if ((y + 1) % v->step == 0 || y + 1 == v->window.height)
        finish_cells(v, y / v->step, y % v->step + 1);
    return true;
}

static void scan_window(void *context) {
    preview *v = context;
    v->page->window = v->window;
    v->is_done = page_scan(v->page, &(scan_visitor){.context = v, .row = visit_row}, v->error);
}

static bool was_made_on_the_way(const mlp_result *r, size_t index, mlp_box window, int32_t step) {
    return r && r->page == index && r->reduced.step == step &&
           memcmp(&r->reduced.window, &window, sizeof window) == 0;
}

mlp_status mlp_image_preview(const mlp_image *image, size_t index, const mlp_result *mask,
                             mlp_box window, int32_t step, float *cells, mlp_error *error) {
    mlp_error e;
    if (!image || !cells || step < 1 || !box_lies_within(window, mlp_image_frame(image, index)))
        return error_report(
            fail(&e, MLP_ERROR_ARGUMENT, "the window is not within the page, or the step is wrong"),
            &e, error);
    if (was_made_on_the_way(mask, index, window, step)) {
        spread_shares(&mask->reduced, cells);
        return error_report(true, NULL, error);
    }
    page p = {0};
    preview v = {&p, mask, window, step, (window.width - 1) / step + 1, .error = &e};
    v.cells = cells;
    v.own = calloc((size_t)v.columns + 1, sizeof *v.own);
    v.change = calloc((size_t)v.columns + 1, sizeof *v.change);
    bool ok = ((v.own && v.change) || fail_memory(&e)) &&
              page_open(&p, image, index, mask ? mask->threads : 1, &e);
    if (ok)
        jobs_with_pool(p.workers, scan_window, &v);
    ok = ok && v.is_done && image_check_unchanged(image, &e);
    page_close(&p);
    free(v.own);
    free(v.change);
    free(v.spans.items);
    return error_report(ok, &e, error);
}
