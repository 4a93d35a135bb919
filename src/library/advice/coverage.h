/* Notices objects that are more likely the background. */
#pragma once

#include "advice/drawing.h"

/* How much of the page is object. It starts as zeros. */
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

/* Returns true if it added a message. */
bool coverage_advise(const reading *r, const coverage *covered, const drawing_evidence *drawing,
                     notes *messages);
