#include "report/row_sink.h"

#include "base/jobs.h"

enum { ROWS_PER_BLOCK = 512, BLOCKS_PER_THREAD = 4 };

/* A file with fewer bytes than this is delivered only at its end, so that even a late failure
 * leaves no rows of it. */
enum { SMALL_SIZE = 1 << 16 };

typedef struct {
    ARRAY(mlp_value) cells;
    text kept[MAX_CONSUMERS];
    mlp_error error;
} block_job;

/* The blocks of a page that are prepared at once. */
typedef struct {
    const row_sink *sink;
    page_rows *page;
    size_t first_block, rows;
    block_job *jobs;
} round_of_blocks;

static bool prepare_for(const round_of_blocks *r, size_t consumer, row_block rows, block_job *job) {
    const row_consumer *c = &r->sink->consumers[consumer];
    if (!array_reserve(&job->cells, rows.count * c->columns->count + 1))
        return fail_memory(&job->error);
    rows.cells = job->cells.items;
    if (mlp_result_cells(r->page->result, r->sink->per, c->columns->items, c->columns->count,
                         rows.first, rows.count, job->cells.items, &job->error) != MLP_OK)
        return false;
    /* This is a copy, because the jobs of two threads may share a cache line. */
    text kept = job->kept[consumer];
    kept.bytes.count = 0;
    const bool ok = c->prepare(c->context, &rows, &kept, &job->error);
    job->kept[consumer] = kept;
    return ok && (!kept.has_failed || fail_memory(&job->error));
}

static void prepare_block(void *context, size_t index, int worker) {
    (void)worker;
    const round_of_blocks *r = context;
    const size_t first = (r->first_block + index) * ROWS_PER_BLOCK;
    const row_block rows = {r->page, first, MIN(ROWS_PER_BLOCK, r->rows - first), r->rows};
    for (size_t i = 0; i < r->sink->consumer_count; i++)
        if (!prepare_for(r, i, rows, &r->jobs[index]))
            return;
}

static bool add_block(row_queue *queue, const block_job *job, mlp_error *error) {
    if (job->error.status != MLP_OK) {
        *error = job->error;
        return false;
    }
    uint64_t size = 0;
    for (size_t i = 0; i < queue->sink->consumer_count; i++) {
        if (!spool_append(&queue->kept[i], job->kept[i].bytes.items, job->kept[i].bytes.count,
                          error))
            return false;
        size += spool_size(&queue->kept[i]);
    }
    if (queue->is_sound && size > SMALL_SIZE && *queue->sink->first_unfinished == queue->file)
        row_queue_deliver(queue);
    return true;
}

bool row_queue_add_page(row_queue *queue, page_rows *page, mlp_error *error) {
    const row_sink *sink = queue->sink;
    const size_t rows = mlp_result_row_count(page->result, sink->per);
    const size_t blocks = MAX((rows + ROWS_PER_BLOCK - 1) / ROWS_PER_BLOCK, 1);
    const size_t at_once = MIN(blocks, (size_t)sink->threads * BLOCKS_PER_THREAD);
    round_of_blocks r = {sink, page, .rows = rows, .jobs = calloc(at_once, sizeof *r.jobs)};
    bool ok = r.jobs || fail_memory(error);
    for (; ok && r.first_block < blocks; r.first_block += at_once) {
        const size_t count = MIN(at_once, blocks - r.first_block);
        jobs_run(sink->threads, count, prepare_block, &r);
        for (size_t i = 0; ok && i < count; i++)
            ok = add_block(queue, &r.jobs[i], error);
    }
    for (size_t i = 0; r.jobs && i < at_once; i++) {
        free(r.jobs[i].cells.items);
        for (size_t k = 0; k < MAX_CONSUMERS; k++)
            text_free(&r.jobs[i].kept[k]);
    }
    free(r.jobs);
    return ok;
}

static bool append_to(void *target, const char *bytes, size_t size, mlp_error *error) {
    return spool_append(target, bytes, size, error);
}

bool row_queue_join(row_queue *queue, row_queue *later, mlp_error *error) {
    for (size_t i = 0; i < queue->sink->consumer_count; i++)
        if (!spool_pour(&later->kept[i], append_to, &queue->kept[i], error))
            return false;
    return true;
}

void row_queue_deliver(row_queue *queue) {
    for (size_t i = 0; i < queue->sink->consumer_count; i++)
        queue->sink->consumers[i].take(queue->sink->consumers[i].context, &queue->kept[i]);
    queue->has_delivered = true;
    row_queue_free(queue);
}

void row_queue_free(row_queue *queue) {
    for (size_t i = 0; i < MAX_CONSUMERS; i++)
        spool_free(&queue->kept[i]);
}
