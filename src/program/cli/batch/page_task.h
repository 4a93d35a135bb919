/* Measuring one page: its rows, its notes and its overlay. */
#pragma once

#include "cli/batch/findings.h"
#include "cli/batch/settings.h"
#include "cli/input/input_list.h"

typedef struct page_task {
    const settings *settings;
    const input *input;
    const mlp_image *image, *underlay;
    mlp_series *series;
    size_t page;
    bool is_alone; /* it is in the only file */
    bool is_drawn;

    /* Both are given the task. The first is optional, and the second takes the rows. */
    void (*progress)(void *task, double share);
    text_sink *sink;

    findings findings;
    bool overlay_has_failed;
} page_task;

bool page_task_run(page_task *task, mlp_error *error);

/* From 1, or 0 if the file has no other. */
static inline size_t page_number(const page_task *task) {
    return mlp_image_page_count(task->image) > 1 ? task->page + 1 : 0;
}
