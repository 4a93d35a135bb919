#pragma once

/* In falling order. The matrix is used up. */
void eigenvalues_of_symmetric(double matrix[3][3], double values[3]);
