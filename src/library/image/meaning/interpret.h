/*
 * Decides what is object and what is background.
 *
 * That can depend on pixels not yet read. So a page is measured with a guess made from its first
 * row, and measured again only if the decision made from all rows differs.
 */
#pragma once

#include "image/meaning/survey.h"
#include "image/notes.h"

selection interpret_guess(const mlp_options *options, const pixel_format *f, const census *c);

/* Whether measuring with the guess would probably be wasted. */
bool interpret_guess_is_poor(const mlp_options *options, const census *c);

/* From the census of the whole page. May scan the page again. */
bool interpret_page(page *p, const mlp_options *options, const census *c, selection *chosen,
                    notes *remarks, mlp_error *error);

/* How much of the page is object. A zeroed one has seen nothing. */
typedef struct coverage {
    uint64_t pixels, rim_pixels;
} coverage;

void coverage_add_row(coverage *c, const page_entry *frame, int32_t y, const span *spans,
                      size_t count);

/* Warns if the objects are more likely the background. */
void interpret_coverage(const coverage *covered, const page_entry *frame, const census *c,
                        const selection *chosen, notes *remarks);
