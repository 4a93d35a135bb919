#include "estimate/pinholes.h"

#include <math.h>

/* Even in heavy noise, nearly all pinholes are smaller than a disc of this radius. */
static const double LARGEST_RADIUS = 2.5;

double pinhole_share(double scale, double pixels) {
    double radius = MAX(scale, 1);
    return MIN(scale, 1) * CLAMP(2 - pixels / (M_PI * radius * radius), 0, 1);
}

double pinhole_pixel_limit(double scale) {
    double radius = MAX(scale, LARGEST_RADIUS);
    return 2 * M_PI * radius * radius;
}

void pinholes_add(pinholes *p, double pixels, double length) {
    double tiny_share = pinhole_share(1, pixels);
    p->tiny += length * tiny_share;
    p->small += length * (pinhole_share(LARGEST_RADIUS, pixels) - tiny_share);
}

/* Noise that is too slight for the filter still leaves pinholes, so a few bumps on the outline are
 * evidence enough. In a thin object, both the bumps and the holes are more likely to be real, as in
 * a mesh. So the scale fades out between thicknesses of 6 and 3 pixels. */
double pinholes_choose_scale(double outline_scale, double short_inflections, double thickness) {
    double scale = CLAMP(outline_scale, MIN(short_inflections / 4, 1), 2);
    return scale * CLAMP((thickness - 3) / 3, 0, 1);
}

double pinholes_noise(const pinholes *p, double scale) {
    return p->tiny * MIN(scale, 1) + p->small * MAX(scale - 1, 0);
}
