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

/* A contour has this much margin before and after it, in which the cycle goes on. After that come
 * more coordinates, of no meaning, for vector loops to run into. */
enum { CONTOUR_LEAD = 3, CONTOUR_TRAIL = 3, CONTOUR_SLACK = 8 };
enum { CONTOUR_MARGINS = CONTOUR_LEAD + CONTOUR_TRAIL + CONTOUR_SLACK };

/* Fills those margins. */
static inline contour contour_wrap(int32_t *coordinates, size_t count) {
    memcpy(coordinates - CONTOUR_LEAD, coordinates + count - CONTOUR_LEAD,
           CONTOUR_LEAD * sizeof *coordinates);
    memcpy(coordinates + count, coordinates, CONTOUR_TRAIL * sizeof *coordinates);
    memset(coordinates + count + CONTOUR_TRAIL, 0, CONTOUR_SLACK * sizeof *coordinates);
    return (contour){coordinates, count};
}

/* Edge i leads from corner i - 1 to corner i along line coordinates[i - 1], and is horizontal if i
 * is odd. This is how far, with its sign. Edges -1 and `count` may be asked for too. */
static inline int32_t contour_move(contour c, ptrdiff_t edge) {
    return c.coordinates[edge] - c.coordinates[edge - 2];
}

/* Returns whether the edges before and after this one lead opposite ways. */
static inline bool contour_is_u_turn(contour c, ptrdiff_t edge) {
    return (contour_move(c, edge - 1) ^ contour_move(c, edge + 1)) < 0;
}

/* Which side of the path a corner's grid point is on. */
static inline int contour_side(contour c, size_t corner) {
    bool keeps_sign =
        (contour_move(c, (ptrdiff_t)corner) ^ contour_move(c, (ptrdiff_t)corner + 1)) >= 0;
    return keeps_sign == corner % 2 ? SIDE_INNER : SIDE_OUTER;
}

/* The number of pixel edges that it runs along. */
typedef struct crack_counts {
    int64_t across, down;
} crack_counts;

crack_counts contour_crack_counts(contour c);

static inline size_t contour_crack_count(contour c) {
    const crack_counts cracks = contour_crack_counts(c);
    return (size_t)(cracks.across + cracks.down);
}

/* Memory for the corners of one contour after another. It starts as zeros. */
typedef struct corner_store {
    ARRAY(mlp_pixel) at;
    ARRAY(uint8_t) kinds;
} corner_store;

bool corner_store_reserve(corner_store *s, size_t count);
void corner_store_free(corner_store *s);

corner_list contour_corners(contour c, const corner_store *s);

/* Lists the contour's corners without their kinds. */
mlp_pixel *contour_corner_points(contour c, const corner_store *s);

/* Returns the contour on the grid of twice the step, in that grid's units, without the crossings
 * that are at once undone. Its count is 0 if nothing is left. `scratch` holds 2 * c.count +
 * CONTOUR_MARGINS coordinates, and may be where an earlier call put `c`. */
contour contour_coarsen(contour c, int32_t *scratch);

/* Returns the contour on any other grid, without the crossings that are at once undone. The caller
 * has put the coordinates on that grid into `scratch`, after CONTOUR_LEAD places. They are not
 * negative. A contour that loses no edge keeps their order. */
contour contour_tidy(int32_t *scratch, size_t count);
