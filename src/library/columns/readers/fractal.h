/* How the perimeter shrinks as the grid grows coarser. */
#pragma once

#include "columns/column.h"

/* With fewer grid points to an object, where the grid happens to lie says more than the shape. */
enum { LEAST_GRID_POINTS = 16 };

READER(read_fractal_dimension) {
    const region *r = &row->region;
    double logs[MLP_MAX_LEVELS], points = (double)r->measurements->moments.pixels;
    int steps = 0;
    for (; steps < row->result->summary.levels && points >= LEAST_GRID_POINTS * (double)r->objects;
         steps++) {
        double perimeter = measurements_drawn_perimeter(&row->result->plan, r->measurements, steps);
        if (perimeter == 0)
            break;
        logs[steps] = log2(perimeter);
        points /= 4;
    }
    double rise = 0, spread = 0;
    for (int i = 0; i < steps; i++) {
        double from_middle = i - (steps - 1) / 2.0;
        rise += from_middle * logs[i];
        spread += from_middle * from_middle;
    }
    return cell_of_real(steps > 1 ? 1 - rise / spread : (double)NAN);
}
