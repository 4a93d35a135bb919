/* Notices two ways of drawing objects that make their perimeters come out wrong. */
#pragma once

#include "image/notes.h"
#include "measure/figures.h"

enum { CHAIN_SLOTS = 512 };

/* A zeroed one has seen nothing. */
typedef struct drawing_signs {
    double length, outline_length; /* of all objects, and of those that are only outlines */
    int64_t most_pixels;           /* of any one object */

    /* A thin slanting line through an 8-connected object leaves a chain of slits, which are holes
     * one pixel wide that meet at their corners. Chains are found by their lower ends, in a table
     * that may forget some. */
    uint64_t slits, chained_slits;
    struct {
        uint64_t end;
        uint32_t slits;
    } chains[CHAIN_SLOTS];
} drawing_signs;

void drawing_signs_add_hole(drawing_signs *s, mlp_box box, int64_t pixels);

/* With the pixels within its outline, and the length of all its MLPs in pixels. */
void drawing_signs_add_object(drawing_signs *s, int64_t pixels, int64_t enclosed, double holes,
                              double length);

void drawing_signs_advise(const drawing_signs *s, int connectivity, bool has_two_values,
                          notes *remarks);
