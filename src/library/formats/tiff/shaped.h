/* The JSON that tifffile puts in a TIFF's ImageDescription: {"shape": [9, 2, 64, 64], "axes":
 * "ZCYX"}. The axes are optional. */
#pragma once

#include "image/image.h"

enum { MOST_SHAPED_AXES = 12 };

/* The axes that the pages run through, the slowest first. Each is 'C', 'Z' or 'T'. */
typedef struct shaped_description {
    size_t count;
    char axes[MOST_SHAPED_AXES];
    uint64_t sizes[MOST_SHAPED_AXES];
    bool names_axes;
    bool is_stack; /* it has several pages, even if no axes are listed here */
    char
        unread_axes[MOST_SHAPED_AXES + 1]; /* all letters, if the pages are not planes of x and y */
    bool samples_are_slices; /* an unnamed stack of 3 or 4 slices was saved as planes of colour */
} shaped_description;

/* How the first directory of a series stores its pixels. */
typedef struct shaped_page {
    uint64_t width, height, samples;
    bool is_planar, samples_are_pages;
} shaped_page;

bool shaped_is_description(const char *text);

/* The result has no axes if the text says no more than the order of the pages does. */
shaped_description shaped_parse(const char *text, shaped_page stored);

/* Returns the place of a series' page, counted from 0; or zeros if it has none. */
page_place shaped_place(const shaped_description *d, uint64_t index);
