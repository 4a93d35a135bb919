/*
 * A contour runs along the cracks between pixels, with its object on the right. Crack line x lies
 * between pixel columns x - 1 and x.
 *
 * It is stored as the cycle y0, x0, y1, x1, ...: along line y0 to x0, along line x0 to y1, and so
 * on. Each two neighbouring coordinates are one turn, so its size follows its corners and not its
 * length. The first edge is a U-turn: of a traced contour, its topmost and then leftmost edge.
 */
#pragma once

#include "base/array.h"
#include "geometry/corner.h"

typedef struct contour {
    const int32_t *coordinates;
    size_t count; /* even, and at least 4 */
} contour;

/* A contour has this much room before and after it, in which the cycle goes on. */
enum { CONTOUR_LEAD = 3, CONTOUR_TRAIL = 3, CONTOUR_MARGINS = CONTOUR_LEAD + CONTOUR_TRAIL };

/* Fills that room. */
static inline contour contour_wrap(int32_t *coordinates, size_t count) {
    memcpy(coordinates - CONTOUR_LEAD, coordinates + count - CONTOUR_LEAD,
           CONTOUR_LEAD * sizeof *coordinates);
    memcpy(coordinates + count, coordinates, CONTOUR_TRAIL * sizeof *coordinates);
    return (contour){coordinates, count};
}

/* Edge i leads from corner i - 1 to corner i along line coordinates[i - 1], and is horizontal if i
 * is odd. This is how far, with its sign. Edges -1 and `count` may be asked for too. */
static inline int32_t contour_move(contour c, ptrdiff_t edge) {
    return c.coordinates[edge] - c.coordinates[edge - 2];
}

/* The number of pixel edges that it runs along. */
size_t contour_crack_count(contour c);

/* Memory for the corners of one contour after another. A zeroed one is empty. */
typedef struct corner_store {
    ARRAY(mlp_pixel) at;
    ARRAY(uint8_t) kinds;
} corner_store;

bool corner_store_reserve(corner_store *s, size_t count);
void corner_store_free(corner_store *s);

corner_list contour_corners(contour c, const corner_store *s);

/* The same contour on the grid of twice the step, in that grid's units, without the crossings that
 * are at once undone. Its count is 0 if nothing is left. `room` holds 2 * c.count + CONTOUR_MARGINS
 * coordinates, and may be where an earlier call put `c`. */
contour contour_coarsen(contour c, int32_t *room);

/* The same for any other grid, once the caller has put the coordinates on that grid into `room`,
 * after CONTOUR_LEAD places. They are not negative. A contour that loses no edge keeps their order.
 */
contour contour_tidy(int32_t *room, size_t count);
