#include "measure/perimeter.h"
double perimeter_estimate(mlp_polygon mlp, double length, int64_t pixels, mlp_point pixel) {
    (void)mlp;
    (void)pixels;
    (void)pixel;
    return length;
}
