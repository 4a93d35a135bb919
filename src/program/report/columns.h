/* The columns of the measurement report. Their names and order are a contract. */
#pragma once

#include "report/row.h"
#include "report/sums.h"

typedef enum { PER_OBJECT, PER_LABEL, PER_IMAGE } row_unit;

/* What all rows of a page share. `file` and `unit` come from text_add_cell. */
typedef struct page_cells {
    const char *file, *unit;
    size_t page; /* from 1 */
    int levels;
    double pixel_area;
} page_cells;

void columns_of_object(row *r, const page_cells *page, const mlp_object *o);
void columns_of_sums(row *r, const page_cells *page, row_unit per, const sums *s);

/* A GeoJSON feature: the object's MLP, with its columns as properties. */
void feature_of_object(text *out, const page_cells *page, const mlp_object *o);
