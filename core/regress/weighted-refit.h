/* Weighted least squares for a resample. In the model's orthonormal basis the cross products are
 * near the identity, so the normal equations lose nothing, and a fold's can be subtracted. The
 * response is taken less the model's own fit, which keeps the sum of squares from cancelling. */
#pragma once

#include "core/numeric/packed-symmetric.h"
#include "core/regress/linear-model.h"

/* The caller owns the arrays. */
typedef struct {
    double *gamma; /* p of them */
    double *root;  /* eb_products_size() of scratch, left holding the Cholesky factor */
    double rss;
} EbRefit;

/* Of the triangle of cross products of the terms and the response. */
static inline gsize eb_products_size(const EbLinearModel *model)
{
    return eb_packed_size(model->p + 1);
}

/* Adds each row to `products`, or with `folds` to the triangle of its fold there. */
void eb_products_add(const EbLinearModel *model, EbRows training, const guint8 *folds,
                     double *products);

/* FALSE if the rows do not determine every term. `products` may be the refit's `root`. */
gboolean eb_products_solve(const EbLinearModel *model, const double *products, EbRefit *refit);

/* Both steps. */
gboolean eb_refit(const EbLinearModel *model, EbRows training, EbRefit *refit);

/* √(rᵀ(QᵀWQ)⁻¹r): the standard error of the quantity with that row, in units of σ. */
double eb_refit_spread(const EbLinearModel *model, const EbRefit *refit, const double *row);
