/*
 * Decides what is object and what is background.
 *
 * That can depend on pixels not yet read. So a page is measured with a guess made from its first
 * row, and measured again only if the decision made from all rows differs.
 */
#pragma once

#include "image/meaning/survey.h"
#include "image/notes.h"

/* `listed` holds the options' selected labels. */
selection interpret_guess(const mlp_options *options, const label_list *listed,
                          const pixel_format *f, const census *c);

/* Whether measuring with the guess would probably be wasted. */
bool interpret_guess_is_poor(const mlp_options *options, const census *c);

/* From the census of the whole page. May scan the page again. */
bool interpret_page(page *p, const mlp_options *options, const label_list *listed, const census *c,
                    selection *chosen, notes *remarks, mlp_error *error);
