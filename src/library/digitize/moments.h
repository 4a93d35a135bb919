/* Exact sums over the pixels that a contour encloses. Those of a hole are negative. */
#pragma once

#include "digitize/contour.h"

/* The sums are of the doubled coordinates of pixel centres, modulo 2^64. */
typedef struct moments {
    int64_t pixels;
    uint64_t sum_x, sum_y;
} moments;

moments contour_moments(contour c, mlp_box *box);

/* At the limits of a page, a sum of squares takes 86 bits, and 126 times the number of pixels. */
__extension__ typedef __int128 wide_integer __attribute__((aligned(8)));

/* The sums of the products of those doubled coordinates. */
typedef struct second_moments {
    wide_integer xx, xy, yy;
} second_moments;

second_moments contour_second_moments(contour c);

/* The covariance of the pixel centres, in square pixels. */
typedef struct covariance {
    double xx, xy, yy;
} covariance;

covariance moments_covariance(moments first, const second_moments *second);
