/* Notices objects that are more likely the background. */
#pragma once

#include "image/image.h"
#include "image/meaning/census.h"
#include "image/meaning/selection.h"
#include "image/notes.h"

/* How much of the page is object. A zeroed one has seen nothing. */
typedef struct coverage {
    int64_t pixels, rim_pixels;
    int64_t black_pixels; /* counted only where transparency is the background */
    /* Boyer and Moore's vote among the labels on the rim. The lead is at most the winner's pixels,
     * and at least those less all the others'. */
    uint64_t leader;
    int64_t lead;
} coverage;

void coverage_add_row(coverage *c, const page *p, const selection *chosen, int32_t y,
                      const span *spans, size_t count);

/* `most_pixels` are those of the largest object. */
void coverage_advise(const coverage *covered, int64_t most_pixels, const page_entry *frame,
                     const census *c, const selection *chosen, notes *remarks);
