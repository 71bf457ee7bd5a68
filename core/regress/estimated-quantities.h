/* What a regression estimates: its coefficients, the residual sd, and the fit at chosen places. */
#pragma once

#include "core/regress/linear-model.h"
#include "core/resample/intervals.h"

typedef enum {
    EB_QUANTITY_INTERCEPT,
    EB_QUANTITY_COEFFICIENT,
    EB_QUANTITY_SIGMA,
    EB_QUANTITY_FIT,
} EbQuantityKind;

typedef struct {
    EbQuantityKind kind;
    guint index; /* of a term, from the last, so that it holds for any curve; or among the places */
    char *name;  /* such as "coef[x]" */
    char *noun;  /* such as "coefficient of x" */
    char *label; /* such as "x", to head a row of a table */

    /* From eb_quantity_estimate(). */
    EbBasis basis;
    double jackknife_se;
} EbQuantity;

/* The terms of a curve that is tuned change from resample to resample, so they are left out.
 * `places` are as typed. The caller unrefs the array. */
GArray *eb_quantities_of(const GArray *features, EbCurve curve, gboolean is_tuned,
                         const char *const *places);

/* Its row in a model; NULL for the residual sd. */
const double *eb_quantity_row(const EbQuantity *quantity, const EbLinearModel *model);

/* In the units of the data, for a fit with that γ and sum of squares. */
double eb_quantity_value(const EbQuantity *quantity, const EbLinearModel *model,
                         const double *gamma, double rss);

/* By normal theory, where `spread` is the standard error of its row in units of σ. */
double eb_quantity_error(const EbQuantity *quantity, const EbLinearModel *model, double spread,
                         double rss);

/* Fills in the estimate, the classical error and the jackknife. Refuses one that a double cannot
 * hold. */
gboolean eb_quantity_estimate(EbQuantity *quantity, const EbLinearModel *model, GError **error);
