/* What GSL's matrices lack. */
#pragma once

#include <glib.h>
#include <gsl/gsl_matrix_double.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_matrix, gsl_matrix_free)

/* From a packed symmetric one. The caller frees it. */
gsl_matrix *eb_matrix_unpack(const double *packed, gsize d);

/* Averages each entry with its mirror image. */
void eb_matrix_symmetrise(gsl_matrix *matrix);
