#include "estimate/bumps.h"

#include "base/specialized.h"

/* A bump is a U-turn of length 1, but for one that alone makes a side of the box. */
ALSO_FOR_AVX2 static size_t count_bumps(contour c, mlp_box box) {
    /* Even lanes have the vertical edges, and odd lanes the horizontal ones. */
    int32_t first_lines[LANES], last_lines[LANES];
    int32_t bumps[LANES] = {0}, on_first[LANES] = {0}, on_last[LANES] = {0};
#pragma GCC unroll 8
    for (int lane = 0; lane < LANES; lane++) {
        first_lines[lane] = lane % 2 ? box.y : box.x;
        last_lines[lane] = lane % 2 ? box.y + box.height : box.x + box.width;
    }
    FOR_LANES (edge, 0, c.count) {
        const ptrdiff_t i = (ptrdiff_t)edge;
        int32_t length = abs(contour_move(c, i)) & -is_before(edge, c.count);
        bumps[edge - start] += contour_is_u_turn(c, i) & (length == 1);
        on_first[edge - start] += length & -(c.coordinates[i - 1] == first_lines[edge - start]);
        on_last[edge - start] += length & -(c.coordinates[i - 1] == last_lines[edge - start]);
    }
    int32_t count = 0, first_sides[2] = {0, 0}, last_sides[2] = {0, 0};
#pragma GCC unroll 8
    for (int lane = 0; lane < LANES; lane++) {
        count += bumps[lane];
        first_sides[lane % 2] += on_first[lane];
        last_sides[lane % 2] += on_last[lane];
    }
    return (size_t)(count - (first_sides[0] == 1) - (first_sides[1] == 1) - (last_sides[0] == 1) -
                    (last_sides[1] == 1));
}

size_t contour_bumps(contour c, mlp_box box) {
    return count_bumps(c, box);
}

ALSO_FOR_AVX2 static u_turn_counts count_u_turns(contour c) {
    int32_t one_wide[LANES] = {0}, two_wide[LANES] = {0};
    FOR_LANES (edge, 0, c.count) {
        const int32_t length = abs(contour_move(c, (ptrdiff_t)edge));
        const int32_t is_u_turn = contour_is_u_turn(c, (ptrdiff_t)edge) & is_before(edge, c.count);
        one_wide[edge - start] += is_u_turn & (length == 1);
        two_wide[edge - start] += is_u_turn & (length == 2);
    }
    u_turn_counts counts = {0};
    for (int lane = 0; lane < LANES; lane++) {
        counts.one_wide += one_wide[lane];
        counts.two_wide += two_wide[lane];
    }
    return counts;
}

u_turn_counts contour_count_u_turns(contour c) {
    return count_u_turns(c);
}
