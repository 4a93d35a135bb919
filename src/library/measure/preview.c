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

static void add_run(const preview *p, int32_t start, int32_t end, const double colour[3]) {
    start = MIN(MAX(start - p->window.x, 0), p->window.width);
    end = MIN(MAX(end - p->window.x, 0), p->window.width);
    int32_t first = start / p->step, last = end / p->step;
    for (int c = 0; c < 3; c++) {
        p->own[first][c] -= colour[c] * (start - first * p->step);
        p->own[last][c] += colour[c] * (end - last * p->step);
        p->change[first][c] += colour[c] * p->step;
        p->change[last][c] -= colour[c] * p->step;
    }
}

static void finish_cells(const preview *p, int32_t row, int32_t height) {
    float *cell = p->cells + (size_t)row * (size_t)p->columns * 3;
    double whole[3] = {0};
    for (int32_t x = 0; x < p->columns; x++, cell += 3) {
        double pixels = (double)height * MIN(p->step, p->window.width - x * p->step);
        for (int c = 0; c < 3; c++) {
            whole[c] += p->change[x][c];
            cell[c] = (float)((whole[c] + p->own[x][c]) / pixels);
        }
    }
    memset(p->own, 0, (size_t)(p->columns + 1) * sizeof *p->own);
    memset(p->change, 0, (size_t)(p->columns + 1) * sizeof *p->change);
}

static void spread_shares(const reduced_mask *m, float *cells) {
    for (size_t i = 0; i < (size_t)m->columns * (size_t)m->rows; i++)
        cells[3 * i] = cells[3 * i + 1] = cells[3 * i + 2] = m->shares[i];
}

static bool visit_row(void *context, int32_t y, run_row row, mlp_error *error) {
    preview *p = context;
    const pixel_format *format = &p->page->format;
    y -= p->window.y;
    if (y < 0 || y >= p->window.height)
        return true;
    if (p->mask && !array_reserve(&p->spans, row.count))
        return fail_memory(error);
    size_t spans =
        p->mask ? selection_apply(&p->mask->selection, format, row, false, p->spans.items) : 0;
    for (size_t i = 0; i < spans; i++)
        add_run(p, p->spans.items[i].start, p->spans.items[i].end, (const double[]){1, 1, 1});
    for (size_t i = 0; !p->mask && i < row.count; i++) {
        if (row.starts[i + 1] <= p->window.x || row.starts[i] >= p->window.x + p->window.width)
            continue;
        double colour[3];
        code_colour(format, row.codes[i], colour);
        if (isfinite(colour[0]))
            add_run(p, row.starts[i], row.starts[i + 1], colour);
    }
    if ((y + 1) % p->step == 0 || y + 1 == p->window.height)
        finish_cells(p, y / p->step, y % p->step + 1);
    return true;
}

static void scan_window(void *context) {
    preview *p = context;
    p->page->window = p->window;
    p->is_done = page_scan(p->page, &(scan_visitor){.context = p, .row = visit_row}, p->error);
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
    preview made = {&p, mask, window, step, (window.width - 1) / step + 1, .error = &e};
    made.cells = cells;
    made.own = calloc((size_t)made.columns + 1, sizeof *made.own);
    made.change = calloc((size_t)made.columns + 1, sizeof *made.change);
    bool ok = ((made.own && made.change) || fail_memory(&e)) &&
              page_open(&p, image, index, mask ? mask->threads : 1, &e);
    if (ok)
        jobs_with_pool(p.workers, scan_window, &made);
    ok = ok && made.is_done && image_check_unchanged(image, &e);
    page_close(&p);
    free(made.own);
    free(made.change);
    free(made.spans.items);
    return error_report(ok, &e, error);
}
