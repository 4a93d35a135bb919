/* Measures many inputs at once, and writes their rows and messages in input order. */
#pragma once

#include "cli/batch/file_task.h"

/* Reports whatever fails, and returns whether all went well. `is_alone` says that the call named
 * just one image. */
bool batch_run(const settings *s, const input *inputs, size_t count, const companions *others,
               bool is_alone);
