/*
 * Reads a page from top to bottom, a band of rows at a time.
 *
 * Work goes in rounds. In each, the threads decode the pieces of one band, while one of them shows
 * the band before it to the visitor, and the rest do the visitor's side jobs.
 */
#pragma once

#include "base/jobs.h"
#include "image/image.h"

typedef struct scan_visitor {
    void *context;
    /* Called for every row in order, from any thread. */
    bool (*row)(void *context, int32_t y, run_row row, mlp_error *error);
    /* Optional. Called between rounds with the rows visited so far; sets the next round's number
     * of side jobs. */
    bool (*between_rounds)(void *context, int32_t rows, size_t *side_jobs, mlp_error *error);
    job_function *side_job;
} scan_visitor;

/* Close the page after a failure too. */
bool page_open(page *p, const mlp_image *image, size_t index, int workers, mlp_error *error);
void page_close(page *p);

/* Goes on until all rows are visited and no side jobs are left. May be called again. */
bool page_scan(page *p, const scan_visitor *visitor, mlp_error *error);

/* Rows that can be scanned again and again: those of one page, or of several in turn. */
typedef struct row_source {
    bool (*scan)(void *context, const scan_visitor *visitor, mlp_error *error);
    void *context;
} row_source;

row_source rows_of_page(page *p);

/* Reads rows on demand, for a caller that reads several pages in step. */
typedef struct row_reader row_reader;

/* The page must be open, and must outlive the reader. Returns NULL after a failure. */
row_reader *row_reader_new(page *p, mlp_error *error);

/* Rows are asked for from the top down, and some may be passed over. One lasts until the next. */
bool row_reader_get(row_reader *r, int32_t y, run_row *row, mlp_error *error);

void row_reader_free(row_reader *r);
