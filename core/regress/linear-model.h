/* A linear model, fitted by QR to all the rows. Immutable once made; it borrows its observations.
 *
 * It is held in the orthonormal basis Q, in which every refit is well conditioned. Each point and
 * each coefficient has a row of p terms, and its value is the product of that row with γ. */
#pragma once

#include "core/numeric/thread-pool.h"
#include "core/regress/observations.h"

typedef enum {
    EB_CURVE_LINEAR,
    EB_CURVE_POLYNOMIAL,
    EB_CURVE_SPLINE,
} EbCurveKind;

/* A polynomial or a spline is in the first predictor; the others enter linearly. */
typedef struct {
    EbCurveKind kind;
    guint size; /* the predictors that are used, the degree, or the interior knots */
} EbCurve;

typedef struct {
    const EbObservations *observations;
    EbCurve curve;
    guint p;
    guint n_leading; /* the terms of the intercept and the first predictor */
    double *rows;
    double *gamma;
    double *residuals; /* on the scale of the observations' `y`, like `rss` */
    double rss;
    gboolean skips_ties; /* the knots are at the quantiles of the distinct values */
} EbLinearModel;

/* Refuses too few rows, too few distinct values, and a term that depends on the others. */
EbLinearModel *eb_linear_model_new(const EbObservations *observations, EbCurve curve,
                                   const EbPool *pool, GError **error);
void eb_linear_model_free(EbLinearModel *model);

/* The most flexible spline of up to so many knots that so many distinct values determine. With
 * fewer than four, it is a polynomial. */
EbCurve eb_spline_within(guint n_knots, guint n_distinct);

/* Such as "intercept", "x", "x^2", "x:B1" and "g=b". The caller frees them with g_strfreev(). */
char **eb_term_names(const GArray *features, EbCurve curve);

static inline const double *eb_point_row(const EbLinearModel *model, gsize point)
{
    return model->rows + point * model->p;
}

static inline const double *eb_place_row(const EbLinearModel *model, guint place)
{
    return eb_point_row(model, model->observations->n + place);
}

static inline const double *eb_coefficient_row(const EbLinearModel *model, guint term)
{
    return eb_point_row(model, eb_n_points(model->observations) + term);
}

static inline double eb_dot(const double *a, const double *b, guint p)
{
    double sum = 0;
    for (guint j = 0; j < p; j++)
        sum += a[j] * b[j];
    return sum;
}

/* The diagonal of the hat matrix. */
static inline double eb_leverage(const EbLinearModel *model, gsize row)
{
    return eb_dot(eb_point_row(model, row), eb_point_row(model, row), model->p);
}

/* The residual of a row from the fit without it, e/(1 − h); NaN if there is no such fit. */
double eb_deleted_residual(const EbLinearModel *model, gsize row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbLinearModel, eb_linear_model_free)
