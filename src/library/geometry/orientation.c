#include "geometry/orientation.h"

/* A number held exactly as a sum of doubles that grow in size and share no bits. */
typedef struct {
    double parts[16];
    int count;
} expansion;

static void add(expansion *sum, double term) {
    int kept = 0;
    for (int i = 0; i < sum->count; i++) {
        double part = sum->parts[i], total = term + part, part_taken = total - term;
        double lost = (term - (total - part_taken)) + (part - part_taken);
        if (lost != 0)
            sum->parts[kept++] = lost;
        term = total;
    }
    if (term != 0)
        sum->parts[kept++] = term;
    sum->count = kept;
}

/* Returns the number rounded to 26 bits. The rest has 26 bits too (Veltkamp's splitting). */
static double high_half(double x) {
    const double scaled = x * (0x1p27 + 1);
    return scaled - (scaled - x);
}

/* This is Dekker's exact product. It avoids fma(), which is not exact in MinGW's library. */
static void add_product(expansion *sum, double a, double b) {
    const double rounded = a * b, a1 = high_half(a), a2 = a - a1, b1 = high_half(b), b2 = b - b1;
    add(sum, a2 * b2 - (((rounded - a1 * b1) - a2 * b1) - a1 * b2));
    add(sum, rounded);
}

static void add_cross(expansion *sum, mlp_point p, mlp_point q) {
    add_product(sum, p.x, q.y);
    add_product(sum, -p.y, q.x);
}

int cross_sign_exact(mlp_point a, mlp_point b, mlp_point c, mlp_point d) {
    expansion sum = {.count = 0};
    add_cross(&sum, b, d);
    add_cross(&sum, c, b);
    add_cross(&sum, d, a);
    add_cross(&sum, a, c);
    if (sum.count == 0)
        return 0;
    return sum.parts[sum.count - 1] > 0 ? 1 : -1;
}

segment_contact segments_contact(mlp_point a, mlp_point b, mlp_point c, mlp_point d) {
    if (!spans_meet(a, b, c, d))
        return SEGMENTS_APART;
    int across_ab = orientation(a, b, c) * orientation(a, b, d);
    if (across_ab > 0)
        return SEGMENTS_APART;
    int across_cd = orientation(c, d, a) * orientation(c, d, b);
    if (across_cd > 0)
        return SEGMENTS_APART;
    return across_ab < 0 && across_cd < 0 ? SEGMENTS_CROSS : SEGMENTS_TOUCH;
}
