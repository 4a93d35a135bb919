#include "estimate/shares.h"

void shares_weigh(contour c, const mlp_pixel *corners, mlp_polygon mlp, mlp_point pixel,
                  double *weights) {
    /* A hole's MLP may run straight through its first corner, which is then on the last side. */
    size_t vertex = grid_equal(*corners, *mlp.vertices) ? 0 : mlp.count - 1;
    for (size_t step = 1; step <= c.count; step++) {
        size_t edge = step < c.count ? step : 0;
        bool is_horizontal = edge % 2;
        weights[edge] = abs(contour_move(c, (ptrdiff_t)edge)) * (is_horizontal ? pixel.x : pixel.y);
        /* At the tip of a part one pixel wide, the MLP has no direction, and the true curve has the
         * edge's own. */
        if (grid_equal(corners[step - 1], corners[edge]))
            continue;
        mlp_pixel along = polygon_edge(mlp, vertex);
        weights[edge] *=
            fabs(is_horizontal ? along.x * pixel.x : along.y * pixel.y) / grid_norm(along, pixel);
        if (grid_equal(corners[edge], mlp.vertices[polygon_next(mlp, vertex)]))
            vertex = polygon_next(mlp, vertex);
    }
}

double shares_settle(contour c, double perimeter, mlp_box frame, double *shares) {
    double total = 0, on_frame = 0;
    for (ptrdiff_t edge = 0; edge < (ptrdiff_t)c.count; edge++) {
        int32_t line = c.coordinates[edge - 1];
        total += shares[edge];
        on_frame += line == 0 || line == (edge % 2 ? frame.height : frame.width) ? shares[edge] : 0;
    }
    for (ptrdiff_t edge = 0; edge < (ptrdiff_t)c.count; edge++)
        shares[edge] *= perimeter / total / abs(contour_move(c, edge));
    return perimeter * (on_frame / total);
}
