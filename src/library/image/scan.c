#include "image/scan.h"

#include <string.h>

/* A band has few enough runs to stay in cache, and enough pixels to outweigh a round's barrier. */
enum { BAND_RUNS = 1 << 16, FIRST_BAND_PIXELS = 1 << 18, MAX_BAND_PIXELS = 1 << 22 };
enum { MAX_BAND_ROWS = 1 << 12 };

typedef struct {
    run_buffer runs;
    mlp_error error;
    bool failed;
} piece;

typedef struct {
    ARRAY(piece) pieces; /* in raster order; all up to `count` are initialised */
    int32_t y, height, piece_height;
    size_t piece_count;
} band;

typedef struct {
    const page *page;
    const scan_visitor *visitor;
    mlp_box part; /* of the page: the pieces that reach its window */
    size_t across;
    band decoding, visiting;
    run_buffer joined;
    mlp_error visit_error;
    bool visit_failed;
} scan;

bool page_open(page *p, const mlp_image *image, size_t index, int lanes, mlp_error *error) {
    *p = (page){.image = image, .lanes = lanes};
    if (!image || index >= image->pages.count)
        return fail(error, MLP_ERROR_ARGUMENT, "there is no such image or page");
    p->entry = &image->pages.items[index];
    p->piece_width = p->entry->width;
    p->window = (mlp_box){0, 0, p->entry->width, p->entry->height};
    p->size = (size_claims){p->entry->stated, p->entry->doubt, image->has_companion};
    return image->decoder->open(p, error);
}

void page_close(page *p) {
    if (p->state)
        p->image->decoder->close(p);
    p->state = NULL;
}

static void decode_piece(scan *s, size_t index, int lane) {
    const page *p = s->page;
    piece *target = &s->decoding.pieces.items[index];
    mlp_box box = {.x = s->part.x + (int32_t)(index % s->across) * p->piece_width,
                   .y = s->decoding.y + (int32_t)(index / s->across) * s->decoding.piece_height};
    box.width = MIN(p->piece_width, p->entry->width - box.x);
    box.height = MIN(s->decoding.piece_height, p->entry->height - box.y);
    run_buffer_clear(&target->runs);
    target->failed = !p->image->decoder->decode(p, box, lane, &target->runs, &target->error);
}

/* One row of the page from the same row of the tiles side by side. */
static bool join_row(scan *s, const piece *tiles, size_t line, run_row *row) {
    size_t count = 0;
    for (size_t i = 0; i < s->across; i++)
        count += run_buffer_row(&tiles[i].runs, line).count;
    run_writer w;
    run_buffer_clear(&s->joined);
    if (!run_buffer_begin_row(&s->joined, count, &w))
        return false;
    for (size_t i = 0; i < s->across; i++) {
        run_row part = run_buffer_row(&tiles[i].runs, line);
        size_t skip = i > 0 && w.codes[w.count - 1] == part.codes[0];
        memcpy(w.starts + w.count, part.starts + skip, (part.count - skip) * sizeof *w.starts);
        memcpy(w.codes + w.count, part.codes + skip, (part.count - skip) * sizeof *w.codes);
        w.count += part.count - skip;
    }
    run_buffer_end_row(&s->joined, &w, s->part.x + s->part.width);
    *row = run_buffer_row(&s->joined, 0);
    return true;
}

static bool visit_band(scan *s, mlp_error *error) {
    const piece *pieces = s->visiting.pieces.items;
    size_t line = 0;
    for (int32_t i = 0; i < s->visiting.height; i++, line++) {
        if (line == (size_t)s->visiting.piece_height) {
            pieces += s->across;
            line = 0;
        }
        run_row row = run_buffer_row(&pieces->runs, line);
        if (s->across > 1 && !join_row(s, pieces, line, &row))
            return fail_memory(error);
        if (!s->visitor->row(s->visitor->context, s->visiting.y + i, row, error))
            return false;
    }
    return true;
}

/* The long jobs come first, and the many short side jobs fill the gaps. */
static void run_job(void *context, size_t job, int lane) {
    scan *s = context;
    size_t visits = s->visiting.height > 0;
    if (job < visits)
        s->visit_failed = !visit_band(s, &s->visit_error);
    else if (job - visits < s->decoding.piece_count)
        decode_piece(s, job - visits, lane);
    else
        s->visitor->side_job(s->visitor->context, job - visits - s->decoding.piece_count, lane);
}

/* Goes by how dense the band before was. */
static int64_t rows_wanted(const scan *s) {
    const band *last = &s->visiting;
    int64_t width = s->part.width, runs = 0;
    for (size_t i = 0; i < last->piece_count; i++)
        runs += (int64_t)last->pieces.items[i].runs.starts.count;
    int64_t rows = runs ? (int64_t)last->height * BAND_RUNS / runs : FIRST_BAND_PIXELS / width;
    return MAX(1, MIN(rows, MIN(MAX_BAND_PIXELS / width, MAX_BAND_ROWS)));
}

static void plan_band(const scan *s, band *b) {
    const page *p = s->page;
    int64_t rows = rows_wanted(s), across = (int64_t)s->across;
    b->y = s->visiting.y + s->visiting.height;
    b->piece_height = p->piece_height ? p->piece_height : (int32_t)rows;
    int64_t down =
        p->piece_height ? MAX(rows / p->piece_height, (p->lanes + across - 1) / across) : 1;
    b->height = (int32_t)MIN(down * b->piece_height, s->part.y + s->part.height - b->y);
    b->piece_count = (size_t)((b->height + b->piece_height - 1) / b->piece_height * across);
}

static bool run_round(scan *s, size_t side_jobs, mlp_error *error) {
    band *b = &s->decoding;
    plan_band(s, b);
    while (b->pieces.count < b->piece_count)
        if (!array_push(&b->pieces, (piece){0}))
            return fail_memory(error);

    jobs_run(s->page->lanes, (s->visiting.height > 0) + b->piece_count + side_jobs, run_job, s);

    const mlp_error *first_error = s->visit_failed ? &s->visit_error : NULL;
    for (size_t i = 0; !first_error && i < b->piece_count; i++)
        if (b->pieces.items[i].failed)
            first_error = &b->pieces.items[i].error;
    if (first_error)
        *error = *first_error;
    band visited = s->visiting;
    s->visiting = s->decoding;
    s->decoding = visited;
    return !first_error;
}

static void free_band(band *b) {
    for (size_t i = 0; i < b->pieces.count; i++)
        run_buffer_free(&b->pieces.items[i].runs);
    free(b->pieces.items);
}

/* Where pieces must be decoded in order, they start at the top. */
static mlp_box part_to_scan(const page *p) {
    int32_t across = p->piece_width, down = p->piece_height;
    mlp_box w = p->window;
    int32_t x = w.x / across * across, y = down ? w.y / down * down : 0;
    int32_t right = (w.x + w.width + across - 1) / across * across, bottom = w.y + w.height;
    bottom = down ? (bottom + down - 1) / down * down : bottom;
    return (mlp_box){x, y, MIN(right, p->entry->width) - x, MIN(bottom, p->entry->height) - y};
}

static bool may_go_on(const page *p, mlp_error *error) {
    return !p->must_stop || !p->must_stop(p->stop_context) ||
           fail(error, MLP_ERROR_STOPPED, "the caller stopped the measurement");
}

bool page_scan(page *p, const scan_visitor *visitor, mlp_error *error) {
    if (p->was_scanned) {
        page_close(p);
        if (!p->image->decoder->open(p, error))
            return false;
    }
    p->was_scanned = true;
    scan s = {.page = p, .visitor = visitor, .part = part_to_scan(p)};
    s.visiting.y = s.part.y;
    s.across = (size_t)((s.part.width + p->piece_width - 1) / p->piece_width);
    size_t side_jobs = 0;
    bool ok;
    do {
        ok = may_go_on(p, error) && run_round(&s, side_jobs, error) &&
             (!visitor->between_rounds ||
              visitor->between_rounds(visitor->context, s.visiting.y, &side_jobs, error));
    } while (ok && (s.visiting.height > 0 || side_jobs > 0));
    free_band(&s.decoding);
    free_band(&s.visiting);
    run_buffer_free(&s.joined);
    return ok;
}
