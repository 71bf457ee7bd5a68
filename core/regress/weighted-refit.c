#include "core/regress/weighted-refit.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_pow_int.h>
#include <math.h>
#include <string.h>

enum {
    FEW_TERMS_PRODUCTS = 10 /* of three terms and the response */
};

/* The response of a row, less the model's fit. */
static double departure(const EbLinearModel *model, const double *y, gsize row)
{
    return y[row] - model->observations->y[row] + model->residuals[row];
}

static inline void add_row(const double *restrict terms, guint p, double y, double weight,
                           double *restrict sums)
{
#pragma GCC unroll 5
    for (guint i = 0; i <= p; i++) {
        const double factor = weight * (i < p ? terms[i] : y);
        const guint length = MIN(i + 1, p);
#pragma GCC unroll 4
        for (guint j = 0; j < length; j++)
            sums[j] += factor * terms[j];
        sums += length;
    }
    *sums += weight * y * y;
}

/* With `p` a small constant the sums stay in registers, and a row of weight 0 costs less than the
 * branch that would skip it. */
static inline __attribute__((always_inline)) void add_few_terms(const EbLinearModel *model, guint p,
                                                                EbRows training, double *products)
{
    double sums[FEW_TERMS_PRODUCTS] = {0};
    for (gsize row = 0; row < training.n; row++)
        add_row(eb_point_row(model, row), p, departure(model, training.values, row),
                eb_rows_weight(training, row), sums);
    for (gsize i = 0; i < eb_packed_size(p + 1); i++)
        products[i] += sums[i];
}

void eb_products_add(const EbLinearModel *model, EbRows training, const guint8 *folds,
                     double *products)
{
    switch (folds == NULL ? model->p : 0) {
    case 2:
        add_few_terms(model, 2, training, products);
        return;
    case 3:
        add_few_terms(model, 3, training, products);
        return;
    default:
        for (gsize row = 0; row < training.n; row++)
            if (eb_rows_weight(training, row) != 0)
                add_row(eb_point_row(model, row), model->p, departure(model, training.values, row),
                        eb_rows_weight(training, row),
                        products + (folds != NULL ? folds[row] : 0) * eb_products_size(model));
    }
}

/* Solves Lx = b in place. */
static void substitute(const double *root, guint p, double *x)
{
    for (guint i = 0; i < p; i++) {
        const double *row = root + eb_packed_size(i);
        x[i] = (x[i] - eb_dot(row, x, i)) / row[i];
    }
}

/* Solves Lᵀx = b in place, and adds the model's own γ. */
static void finish(const EbLinearModel *model, EbRefit *refit)
{
    for (guint i = model->p; i-- > 0;) {
        const double *row = refit->root + eb_packed_size(i);
        const double change = refit->gamma[i] / row[i];
        for (guint j = 0; j < i; j++)
            refit->gamma[j] -= row[j] * change;
        refit->gamma[i] = model->gamma[i] + change;
    }
}

gboolean eb_products_solve(const EbLinearModel *model, const double *products, EbRefit *refit)
{
    const guint p = model->p;
    const double *last = products + eb_packed_size(p);
    /* A pivot is 1 for the sample itself, and this small only by the rounding in its sums. */
    const double least = 1e-12 + DBL_EPSILON * (double)model->observations->n;

    if (eb_packed_factor(products, p, 0, refit->root) < p)
        return FALSE;
    for (guint i = 0; i < p; i++)
        if (gsl_pow_2(refit->root[eb_packed_index(i, i)]) < least)
            return FALSE;

    memcpy(refit->gamma, last, p * sizeof(double));
    substitute(refit->root, p, refit->gamma);
    const double rss = last[p] - eb_dot(refit->gamma, refit->gamma, p);
    refit->rss = rss > least * last[p] ? rss : 0;
    finish(model, refit);
    return TRUE;
}

/* Without weights, the products of the terms are the identity. */
static void add_unweighted(const EbLinearModel *model, EbRows training, double *products)
{
    const guint p = model->p;
    double *restrict last = products + eb_packed_size(p);
    for (guint i = 0; i < p; i++)
        products[eb_packed_index(i, i)] = 1;
    for (gsize row = 0; row < training.n; row++) {
        const double *restrict terms = eb_point_row(model, row);
        const double y = departure(model, training.values, row);
        for (guint j = 0; j < p; j++)
            last[j] += y * terms[j];
        last[p] += y * y;
    }
}

gboolean eb_refit(const EbLinearModel *model, EbRows training, EbRefit *refit)
{
    memset(refit->root, 0, eb_products_size(model) * sizeof(double));
    if (training.weights == NULL)
        add_unweighted(model, training, refit->root);
    else
        eb_products_add(model, training, NULL, refit->root);
    return eb_products_solve(model, refit->root, refit);
}

double eb_refit_spread(const EbLinearModel *model, const EbRefit *refit, const double *row)
{
    double solved[EB_MAX_TERMS];
    memcpy(solved, row, model->p * sizeof(double));
    substitute(refit->root, model->p, solved);
    return cblas_dnrm2((int)model->p, solved, 1);
}
