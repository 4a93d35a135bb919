/* The length of a contour's MLP, where its vertices are not wanted. */
#pragma once

#include "digitize/contour.h"
#include "rch/funnel.h"

enum { MEMO_BITS = 11 };

typedef struct memo_entry {
    uint64_t shape;
    double length;
} memo_entry;

/* The lengths of staircases met before, for one pixel size. A zeroed one is empty. */
typedef struct staircase_memo {
    memo_entry entries[1 << MEMO_BITS];
} staircase_memo;

/* Each with room for the contour's corners and one more. */
typedef struct staircase_scratch {
    mlp_pixel *corners, *path;
    funnel_link *chains;
} staircase_scratch;

/* With grid steps of the size `pixel`. What the memo holds never changes the result. */
double coarse_length(contour c, mlp_point pixel, staircase_memo *memo,
                     const staircase_scratch *scratch);
