#include "estimate/pinholes.h"

#include <math.h>

/* Even in heavy noise, nearly all pinholes are smaller than a disc of this radius. */
static const double LARGEST_RADIUS = 2.5;

double pinhole_share(double amount, double pixels) {
    double radius = MAX(amount, 1);
    return MIN(amount, 1) * CLAMP(2 - pixels / (M_PI * radius * radius), 0, 1);
}

double pinhole_pixel_limit(double amount) {
    double radius = MAX(amount, LARGEST_RADIUS);
    return 2 * M_PI * radius * radius;
}

void pinholes_add(pinholes *p, double pixels, double length) {
    double tiny_share = pinhole_share(1, pixels);
    p->tiny += length * tiny_share;
    p->small += length * (pinhole_share(LARGEST_RADIUS, pixels) - tiny_share);
}

/* Noise that is too slight for the filter still leaves pinholes, so a few bumps on the outline are
 * evidence enough. In a thin object, both the bumps and the holes are more likely to be real. */
double pinholes_choose_amount(double outline_amount, double short_inflections, double thickness) {
    double amount = CLAMP(outline_amount, MIN(short_inflections / 4, 1), 2);
    return amount * CLAMP((thickness - 3) / 3, 0, 1);
}

double pinholes_noise(const pinholes *p, double amount) {
    return p->tiny * MIN(amount, 1) + p->small * MAX(amount - 1, 0);
}
