/* The rule that says which pixels are objects, and with which label. */
#pragma once

#include "image/runs.h"
#include "meaning/label_list.h"

typedef enum {
    SELECT_ALL_BUT_LABEL,  /* the background is one stored value */
    SELECT_ALL_BUT_COLOUR, /* all that shows in one colour, such as the black entries of a palette
                            */
    SELECT_ALL,            /* only transparent pixels are background */
    SELECT_LISTED,
    SELECT_ABOVE_GREY_LEVEL,
    SELECT_ABOVE_OPACITY
} selection_kind;

/* Void pixels are background under every kind, even with an inverted threshold. */
typedef struct selection {
    selection_kind kind;
    uint64_t background; /* SELECT_ALL_BUT_LABEL; and the label of what is inverted */
    uint32_t colour;     /* SELECT_ALL_BUT_COLOUR */
    double threshold;    /* SELECT_ABOVE_* */
    bool is_inverted;
    const label_list *listed; /* SELECT_LISTED */
} selection;

bool selection_equal(const selection *a, const selection *b);

static inline bool selection_is_threshold(const selection *s) {
    return s->kind == SELECT_ABOVE_GREY_LEVEL || s->kind == SELECT_ABOVE_OPACITY;
}

/* Returns the kind of the spans' labels. Thresholded objects have label 1. */
pixel_kind selection_label_kind(const selection *s, const pixel_format *f);

bool selection_takes(const selection *s, const pixel_format *f, uint64_t code);

/* Writes the spans of a row, with capacity for one for each run, and returns their number. It is
 * quicker when told that the row has at most two codes. */
size_t selection_apply(const selection *s, const pixel_format *f, run_row row, bool has_two_codes,
                       span *spans);
