/* Jacobi's method: each rotation clears one pair of entries off the diagonal. */
#include "geometry/eigenvalues.h"

#include <math.h>

/* Each sweep doubles the number of digits that are right. */
enum { SWEEPS = 8 };

static void rotate(double m[3][3], int p, int q) {
    if (m[p][q] == 0)
        return;
    int r = 3 - p - q;
    double cotangent = (m[q][q] - m[p][p]) / (2 * m[p][q]);
    double tangent = copysign(1, cotangent) / (fabs(cotangent) + sqrt(cotangent * cotangent + 1));
    double cosine = 1 / sqrt(tangent * tangent + 1), sine = tangent * cosine, rp = m[r][p],
           rq = m[r][q];
    m[p][p] -= tangent * m[p][q];
    m[q][q] += tangent * m[p][q];
    m[p][q] = m[q][p] = 0;
    m[r][p] = m[p][r] = cosine * rp - sine * rq;
    m[r][q] = m[q][r] = sine * rp + cosine * rq;
}

void eigenvalues_of_symmetric(double matrix[3][3], double values[3]) {
    for (int i = 0; i < 3 * SWEEPS; i++)
        rotate(matrix, i % 3, (i + 1) % 3);
    double a = matrix[0][0], b = matrix[1][1], c = matrix[2][2];
    values[0] = fmax(fmax(a, b), c);
    values[1] = fmax(fmin(a, b), fmin(fmax(a, b), c));
    values[2] = fmin(fmin(a, b), c);
}
