/* The measurement report: a head, the rows of each page, and a foot. */
#pragma once

#include "report/cells.h"
#include "report/feature.h"

typedef struct report {
    report_style style;
    mlp_per per;
    column_list columns;
    polygon_kind polygon; /* in GeoJSON */
    bool has_totals;      /* under each page's table of objects */
    int file_width;       /* in a table */
    int threads;
} report;

typedef struct report_page {
    const char *file;
    size_t number; /* from 1, or 0 if the file has no other page, or no other volume */
    bool is_alone; /* the only page of the only file */
    const mlp_result *result;
    bool has_degenerate_ring; /* set by report_rows */
} report_page;

typedef bool text_sink(void *context, const char *bytes, size_t size, mlp_error *error);

void report_head(const report *r, text *out);
void report_foot(const report *r, text *out);

/* The rows of all pages are joined as they come, less this many bytes at the very start. */
size_t report_separator_size(const report *r);

/* Formats the rows in parallel, and gives them to the sink in order. */
bool report_rows(const report *r, report_page *page, text_sink *sink, void *context,
                 mlp_error *error);
