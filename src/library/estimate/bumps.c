#include "estimate/bumps.h"

size_t contour_bumps(contour c, mlp_box box) {
    /* Whether an edge is a U-turn is hard to predict, so there are no branches. */
    int32_t bumps = 0, top = 0, right = 0, bottom = 0, left = 0;
    for (ptrdiff_t edge = 1; edge < (ptrdiff_t)c.count; edge += 2) {
        int32_t before = contour_move(c, edge - 2), down = contour_move(c, edge - 1);
        int32_t across = contour_move(c, edge), after = contour_move(c, edge + 1);
        int32_t x = c.coordinates[edge - 2], y = c.coordinates[edge - 1];
        int32_t height = abs(down), width = abs(across);
        bumps += (((before ^ across) < 0) & (height == 1)) + (((down ^ after) < 0) & (width == 1));
        left += height & -(x == box.x);
        right += height & -(x == box.x + box.width);
        top += width & -(y == box.y);
        bottom += width & -(y == box.y + box.height);
    }
    return (size_t)(bumps - (top == 1) - (right == 1) - (bottom == 1) - (left == 1));
}
