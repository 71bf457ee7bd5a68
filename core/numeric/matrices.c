#include "core/numeric/matrices.h"
#include "core/numeric/packed-symmetric.h"

gsl_matrix *eb_matrix_unpack(const double *packed, gsize d)
{
    gsl_matrix *matrix = gsl_matrix_alloc(d, d);
    for (gsize i = 0; i < d; i++)
        for (gsize j = 0; j < d; j++)
            gsl_matrix_set(matrix, i, j, packed[eb_packed_index(i, j)]);
    return matrix;
}

void eb_matrix_symmetrise(gsl_matrix *matrix)
{
    for (gsize i = 0; i < matrix->size1; i++) {
        for (gsize j = 0; j < i; j++) {
            const double mean = (gsl_matrix_get(matrix, i, j) + gsl_matrix_get(matrix, j, i)) / 2;
            gsl_matrix_set(matrix, i, j, mean);
            gsl_matrix_set(matrix, j, i, mean);
        }
    }
}
