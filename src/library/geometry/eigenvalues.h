#pragma once

/* Finds the eigenvalues in descending order, and overwrites the matrix. */
void eigenvalues_of_symmetric(double matrix[3][3], double values[3]);
