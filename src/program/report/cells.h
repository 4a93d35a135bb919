/* The library's cells, as rows of the report. */
#pragma once

#include "report/fields.h"
#include "report/row.h"

/* The list starts as zeros; free(list.items) releases it. */
typedef ARRAY(const mlp_column *) column_list;

/* Fills the list by mlp_columns_choose. */
bool column_list_choose(column_list *chosen, const char *list, const mlp_options *options,
                        mlp_error *error);

bool column_list_has(const column_list *list, const char *name);

/* The text that all rows of a page share, from text_add_cell. */
typedef struct page_texts {
    const char *file, *unit;
    int file_width;            /* in a table */
    const char *const *fields; /* by their index in the template */
} page_texts;

void cells_add_row(row *r, const column_list *columns, const page_texts *texts,
                   const mlp_value *cells);
void cells_add_header(text *out, report_style style, const column_list *columns, int file_width);
