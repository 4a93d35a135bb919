#include "estimate/bumps.h"

size_t contour_bumps(contour c, mlp_box box) {
    /* By whether an edge is horizontal, and then by which of the two sides it is on. */
    const int32_t sides[2][2] = {{box.x, box.x + box.width}, {box.y, box.y + box.height}};
    size_t bumps = 0, on_side[2][2] = {{0}};
    for (ptrdiff_t edge = 0; edge < (ptrdiff_t)c.count; edge++) {
        if ((contour_move(c, edge - 1) ^ contour_move(c, edge + 1)) >= 0)
            continue;
        size_t width = (size_t)abs(contour_move(c, edge));
        bumps += width == 1;
        for (int side = 0; side < 2; side++)
            on_side[edge % 2][side] += c.coordinates[edge - 1] == sides[edge % 2][side] ? width : 0;
    }
    for (int i = 0; i < 4; i++)
        bumps -= on_side[i / 2][i % 2] == 1;
    return bumps;
}
