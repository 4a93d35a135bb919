/* The consumer that writes the rows to --output, or to standard output. */
#pragma once

#include "cli/output.h"
#include "report/row_format.h"

typedef struct results_file {
    const row_format *format;
    output output;
    size_t bytes_to_drop; /* of the separator before the first row */
    bool has_head;
    atomic_bool has_failed;
    mlp_error error;
} results_file;

row_consumer results_file_open(results_file *r, const char *path, const row_format *format);

/* Puts the file in place if `is_wanted`, and reports any failure. */
bool results_file_close(results_file *r, bool is_wanted);
