/* Edges that were enlarged, or are noisy, and what smoothing has done about them. */
#pragma once

#include "advice/notes.h"
#include "estimate/enlargement.h"

/* A zeroed one has seen nothing. */
typedef struct edge_signs {
    /* Of the perimeters, in pixels: all; what a filter would take off; and that of tiny holes. */
    double length, excess, pinholes;
    /* With smoothing: how many objects it has filtered, and by which amounts. */
    uint64_t objects, filtered;
    double least_amount, most_amount;
} edge_signs;

void edge_signs_add_amount(edge_signs *s, double amount, bool is_filtered);

/* Without --smooth: whether the page would need it. */
void edges_advise(const edge_signs *s, const source_grid *grid, notes *remarks);

/* For --smooth auto: what it has chosen. */
void edges_report(const edge_signs *s, const source_grid *grid, notes *remarks);
