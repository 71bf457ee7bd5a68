/* A least-squares fit with a way to resample it. Any replicate can be made from it, on any thread
 * and in any order. Immutable and reference-counted. */
#pragma once

#include "core/regress/band-draws.h"
#include "core/regress/estimated-quantities.h"
#include "core/regress/learner.h"
#include "core/resample/replicate-loop.h"

typedef enum {
    EB_REGRESSION_PAIRS,
    EB_REGRESSION_RESIDUAL,
    EB_REGRESSION_PARAMETRIC,
    EB_REGRESSION_WILD,
} EbRegressionScheme;

typedef struct {
    EbRegressionScheme scheme;
    gboolean has_unequal_variances;
    gboolean is_studentized;
} EbRegressionSettings;

/* The first series are the quantities, and then, if it is studentized, their standard errors. These
 * say where the others lie. */
typedef struct {
    guint excursion;   /* supₓ |f̂*(x) − f̂(x)|/se*(x), where the band has a draw */
    guint rung;        /* of the learner, that the resample chose */
    guint gamma;       /* the first of that model's γ */
    guint fixed_gamma; /* the same under the sample's own choice */
    guint n_series;
} EbSeriesLayout;

typedef struct {
    EbRegressionSettings settings;
    EbLearner *learner;
    const EbLinearModel *model; /* the learner's choice */
    GArray *quantities;         /* of EbQuantity */
    EbSeriesLayout series;

    /* On the scale of the observations' `y`. */
    double *sds;         /* of the noise at each row */
    double *shocks;      /* the residuals over those, centred */
    const double *curve; /* on the grid */
    double *curve_se;    /* likewise, for the classical band */
    EbBandDraws *band;   /* for the simultaneous one */

    struct {
        double p;      /* of the test that it is the same everywhere */
        double excess; /* the most that it then raises the curve's error, as a factor */
    } spread;
} EbRegression;

/* It takes `learner`, which is of least squares. `places` are as typed. */
EbRegression *eb_regression_new(EbLearner *learner, const char *const *places,
                                const EbRegressionSettings *settings, GError **error);
EbRegression *eb_regression_ref(const EbRegression *regression);
void eb_regression_unref(EbRegression *regression);

static inline const EbQuantity *eb_regression_quantity(const EbRegression *regression, guint index)
{
    return &g_array_index(regression->quantities, EbQuantity, index);
}

/* A resample: weights for the rows, or else new responses. Either goes in the n of `scratch`. */
EbRows eb_regression_draw(const EbRegression *regression, guint64 replicate, double *scratch);

/* Under the residual scheme: for each of the n rows, the row whose residual it gets. */
void eb_regression_find_donors(const EbRegression *regression, guint64 replicate, guint32 *donors);

/* A rank-deficient resample is NaN in every series but the band's. It borrows the regression. */
EbReplicator eb_regression_replicator(const EbRegression *regression);

/* The curve of a replicate on the grid, or with `is_fixed` that under the sample's own choice.
 * FALSE if it failed. */
gboolean eb_regression_curve(const EbRegression *regression, const EbReplicates *replicates,
                             gsize replicate, gboolean is_fixed, double *curve);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbRegression, eb_regression_unref)
