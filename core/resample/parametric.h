/* What the parametric bootstrap draws from: a distribution for one column, or a multivariate
 * normal. */
#pragma once

#include "core/numeric/distribution.h"
#include "core/table/table.h"

/* Owns its arrays. */
typedef struct {
    EbDistribution distribution;
    guint n_columns;
    double *means; /* these two for several columns */
    double *root;  /* a square root of their covariance matrix, row by row */
} EbParametric;

/* By maximum likelihood. The table has no missing cell. */
gboolean eb_parametric_fit(EbParametric *model, const EbFamily *family, const EbTable *table,
                           GError **error);
void eb_parametric_clear(EbParametric *model);

/* Makes a new array of n values for each column. */
void eb_parametric_draw(const EbParametric *model, EbRandom *random, double **columns, gsize n);
