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

typedef struct row_reader {
    const page *page;
    const scan_visitor *visitor; /* or NULL */
    mlp_box part;                /* of the page: the pieces that reach its window */
    size_t across;
    band decoding, visiting;
    run_buffer joined;
    struct page_mask *mask; /* or NULL */
    mlp_error visit_error;
    bool visit_failed;
} scan;

/* A second page, which is 0 where the first has no data. */
typedef struct page_mask {
    page_entry entry;
    page page;
    scan rows;
    run_buffer masked;
} page_mask;

static bool open_entry(page *p, const mlp_image *image, const page_entry *entry, int workers,
                       mlp_error *error) {
    const mlp_box frame = {0, 0, entry->width, entry->height};
    *p = (page){.image = image,
                .entry = entry,
                .workers = workers,
                .window = frame,
                .content = frame,
                .size = {entry->stated, entry->size_warning, image->has_companion},
                .piece_width = entry->width};
    if (!image->decoder->open(p, error))
        return false;
    p->format.has_mask |= entry->mask_directory != 0;
    return true;
}

bool page_open(page *p, const mlp_image *image, size_t index, int workers, mlp_error *error) {
    *p = (page){0};
    if (!image || index >= image->pages.count)
        return fail(error, MLP_ERROR_ARGUMENT, "there is no such image or page");
    mlp_image *own = NULL;
    if (image->open_part && !(own = image->open_part(image, index, error)))
        return false;
    bool ok = open_entry(p, own ? own : image, own ? own->pages.items : &image->pages.items[index],
                         workers, error);
    p->index = index;
    p->own_image = own;
    return ok;
}

static void close_decoder(page *p) {
    if (p->state)
        p->image->decoder->close(p);
    p->state = NULL;
}

void page_close(page *p) {
    close_decoder(p);
    mlp_image_free(p->own_image);
    p->own_image = NULL;
}

static void decode_piece(scan *s, size_t index, int worker) {
    const page *p = s->page;
    piece *target = &s->decoding.pieces.items[index];
    mlp_box box = {.x = s->part.x + (int32_t)(index % s->across) * p->piece_width,
                   .y = s->decoding.y + (int32_t)(index / s->across) * s->decoding.piece_height};
    box.width = MIN(p->piece_width, p->entry->width - box.x);
    box.height = MIN(s->decoding.piece_height, p->entry->height - box.y);
    run_buffer_clear(&target->runs);
    target->failed = !p->image->decoder->decode(p, box, worker, &target->runs, &target->error);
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
        /* The tiles were written by other cores, and are too many for the processor to follow. */
        __builtin_prefetch(part.starts + 2 * part.count + 16);
        __builtin_prefetch(part.codes + 2 * part.count + 8);
        __builtin_prefetch(part.codes + 2 * part.count + 16);
        size_t skip = i > 0 && w.codes[w.count - 1] == part.codes[0];
        memcpy(w.starts + w.count, part.starts + skip, (part.count - skip) * sizeof *w.starts);
        memcpy(w.codes + w.count, part.codes + skip, (part.count - skip) * sizeof *w.codes);
        w.count += part.count - skip;
    }
    run_buffer_end_row(&s->joined, &w, s->part.x + s->part.width);
    *row = run_buffer_row(&s->joined, 0);
    return true;
}

/* A row of the band to be visited: by its piece from the top, and its line in that. */
static inline bool band_row(scan *s, int32_t down, int32_t line, run_row *row, mlp_error *error) {
    const piece *tiles = s->visiting.pieces.items + (size_t)down * s->across;
    *row = run_buffer_row(&tiles->runs, (size_t)line);
    return s->across == 1 || join_row(s, tiles, (size_t)line, row) || fail_memory(error);
}

static bool apply_mask(page_mask *m, int32_t y, run_row *row, mlp_error *error);

static bool visit_band(scan *s, mlp_error *error) {
    const band *b = &s->visiting;
    for (int32_t y = b->y, down = 0; y < b->y + b->height; down++) {
        for (int32_t line = 0; line < b->piece_height && y < b->y + b->height; line++, y++) {
            run_row row;
            if (!band_row(s, down, line, &row, error) ||
                (s->mask && !apply_mask(s->mask, y, &row, error)) ||
                !s->visitor->row(s->visitor->context, y, row, error))
                return false;
        }
    }
    return true;
}

static size_t visit_jobs(const scan *s) {
    return s->visitor && s->visiting.height > 0;
}

/* The long jobs come first, and the many short side jobs fill the gaps. */
static void run_job(void *context, size_t job, int worker) {
    scan *s = context;
    size_t visits = visit_jobs(s);
    if (job < visits)
        s->visit_failed = !visit_band(s, &s->visit_error);
    else if (job - visits < s->decoding.piece_count)
        decode_piece(s, job - visits, worker);
    else
        s->visitor->side_job(s->visitor->context, job - visits - s->decoding.piece_count, worker);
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
        p->piece_height ? MAX(rows / p->piece_height, (p->workers + across - 1) / across) : 1;
    b->height = (int32_t)MIN(down * b->piece_height, s->part.y + s->part.height - b->y);
    b->piece_count = (size_t)((b->height + b->piece_height - 1) / b->piece_height * across);
}

static bool run_round(scan *s, size_t side_jobs, mlp_error *error) {
    band *b = &s->decoding;
    plan_band(s, b);
    while (b->pieces.count < b->piece_count)
        if (!array_push(&b->pieces, (piece){0}))
            return fail_memory(error);

    jobs_run(s->page->workers, visit_jobs(s) + b->piece_count + side_jobs, run_job, s);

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

static bool read_row(scan *s, int32_t y, run_row *row, mlp_error *error) {
    while (y >= s->visiting.y + s->visiting.height)
        if (!run_round(s, 0, error))
            return false;
    const band *b = &s->visiting;
    return band_row(s, (y - b->y) / b->piece_height, (y - b->y) % b->piece_height, row, error);
}

static bool apply_mask(page_mask *m, int32_t y, run_row *row, mlp_error *error) {
    run_row mask;
    run_writer w;
    if (!read_row(&m->rows, y, &mask, error))
        return false;
    run_buffer_clear(&m->masked);
    if (!run_buffer_begin_row(&m->masked, row->count + mask.count, &w))
        return fail_memory(error);
    size_t k = 0;
    for (size_t i = 0; i < row->count; i++) {
        for (int32_t x = row->starts[i]; x < row->starts[i + 1]; x = mask.starts[k + 1]) {
            while (mask.starts[k + 1] <= x)
                k++;
            run_writer_add(&w, x, mask.codes[k] ? row->codes[i] : CODE_MASKED);
        }
    }
    run_buffer_end_row(&m->masked, &w, row->starts[row->count]);
    *row = run_buffer_row(&m->masked, 0);
    return true;
}

static scan scan_of(const page *p, const scan_visitor *visitor) {
    scan s = {.page = p, .visitor = visitor, .part = part_to_scan(p)};
    s.visiting.y = s.part.y;
    s.across = (size_t)((s.part.width + p->piece_width - 1) / p->piece_width);
    return s;
}

static bool begin_scan(scan *s, page *p, const scan_visitor *visitor, mlp_error *error) {
    *s = (scan){0};
    if (p->was_scanned) {
        const pixel_format format = p->format;
        close_decoder(p);
        if (!p->image->decoder->open(p, error))
            return false;
        p->format = format;
    }
    p->was_scanned = true;
    *s = scan_of(p, visitor);
    if (!p->entry->mask_directory)
        return true;
    page_mask *m = s->mask = calloc(1, sizeof *m);
    if (!m)
        return fail_memory(error);
    m->entry = page_entry_of_mask(p->entry);
    if (!open_entry(&m->page, p->image, &m->entry, 1, error))
        return false;
    m->page.window = s->part;
    m->rows = scan_of(&m->page, NULL);
    return true;
}

static void free_bands(scan *s) {
    free_band(&s->decoding);
    free_band(&s->visiting);
    run_buffer_free(&s->joined);
}

static void end_scan(scan *s) {
    free_bands(s);
    if (!s->mask)
        return;
    free_bands(&s->mask->rows);
    page_close(&s->mask->page);
    run_buffer_free(&s->mask->masked);
    free(s->mask);
}

bool page_scan(page *p, const scan_visitor *visitor, mlp_error *error) {
    scan s;
    size_t side_jobs = 0;
    bool ok = begin_scan(&s, p, visitor, error);
    while (ok) {
        ok = may_go_on(p, error) && run_round(&s, side_jobs, error);
        if (ok && visitor->between_rounds)
            ok = visitor->between_rounds(visitor->context, s.visiting.y, &side_jobs, error);
        if (s.visiting.height == 0 && side_jobs == 0)
            break;
    }
    end_scan(&s);
    return ok;
}

static bool scan_one_page(void *p, const scan_visitor *visitor, mlp_error *error) {
    return page_scan(p, visitor, error);
}

row_source rows_of_page(page *p) {
    return (row_source){scan_one_page, p};
}

row_reader *row_reader_new(page *p, mlp_error *error) {
    row_reader *r = malloc(sizeof *r);
    if (r ? begin_scan(r, p, NULL, error) : fail_memory(error))
        return r;
    row_reader_free(r);
    return NULL;
}

bool row_reader_get(row_reader *r, int32_t y, run_row *row, mlp_error *error) {
    return read_row(r, y, row, error) && (!r->mask || apply_mask(r->mask, y, row, error));
}

void row_reader_free(row_reader *r) {
    if (r)
        end_scan(r);
    free(r);
}
