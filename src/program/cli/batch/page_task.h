/* Measuring one page, or one volume: its rows, its notes, its overlay and its saved objects. */
#pragma once

#include "cli/batch/findings.h"
#include "cli/batch/objects_file.h"
#include "cli/batch/settings.h"
#include "folders/input_list.h"

/* An input that is open, with all that its pages share. */
typedef struct open_input {
    const settings *settings;
    const input *input;
    mlp_series *series;
    bool is_alone; /* it is the only one */
    mlp_image *image, *intensity, *underlay;
    size_t parts; /* pages, or volumes */
} open_input;

typedef struct page_task {
    const open_input *file;
    size_t page;
    bool is_drawn;
    objects_file *objects; /* to add to, or NULL */

    /* Both are given the task. The first is optional, and the second takes the rows. */
    void (*progress)(void *task, double share);
    text_sink *sink;

    findings findings;
    bool overlay_has_failed, objects_have_failed;
} page_task;

bool page_task_run(page_task *task, mlp_error *error);

/* Its number is 0 if the file has no other. */
static inline file_part page_task_part(const page_task *task) {
    return (file_part){task->file->settings->options.volume ? "volume" : "page",
                       task->file->parts > 1 ? task->page + 1 : 0};
}
