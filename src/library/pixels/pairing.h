/* Pairs the pages of a mask with those of its intensity images, by the images' tables of planes. */
#pragma once

#include "image/scan.h"

typedef enum {
    PAIR_IN_ORDER,  /* page for page */
    PAIR_ALL_PAGES, /* the mask has one page, and each page of the image is a channel */
    PAIR_BY_AXES,   /* both files name their axes */
    PAIR_BY_CHANNEL /* the pages of each channel are paired in order */
} pairing_rule;

typedef struct pairing {
    const mlp_image *image, *mask;
    pairing_rule rule;
    size_t planes; /* how many pages of the image go with each page of the mask */
    int colours;   /* of each of those pages: 1 or 3 */
} pairing;

/* Chooses the rule for an intensity image. `mask` may be NULL, to count the channels only. */
bool pairing_find(pairing *p, const mlp_image *intensity, const mlp_image *mask, mlp_error *error);

/* Finds the page that holds one of the planes for a page of the mask, and checks its size. */
bool pairing_find_page(const pairing *p, size_t mask_page, size_t plane, size_t *found,
                       mlp_error *error);

/* Offers the pixel size of the first intensity image to a mask that has none. Fails only if memory
 * runs out. */
bool pairing_offer_size(const mlp_image *intensity, const mlp_image *mask, page *mask_page,
                        mlp_error *error);

/* Returns 3 for a colour image, and otherwise 1. */
int colours_of_format(const pixel_format *f);
