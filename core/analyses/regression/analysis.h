/* The `regression` analysis. */
#pragma once

#include "core/regress/bands.h"
#include "core/run/interval-moment.h"
#include "core/run/learner-options.h"

typedef enum {
    EB_REGRESSION_SCHEME = EB_LEARNING_N_OPTIONS,
    EB_REGRESSION_AT,
    EB_REGRESSION_QUANTITY,
    EB_REGRESSION_REPLICATES,
    EB_REGRESSION_LEVEL,
    EB_REGRESSION_VARIANCES,
    EB_REGRESSION_BANDS,
    EB_REGRESSION_INTERVALS,
    EB_REGRESSION_AGAINST,
    EB_REGRESSION_RESAMPLE,
    EB_REGRESSION_BINS,
    EB_REGRESSION_SEED,
    EB_REGRESSION_THREADS,
    EB_REGRESSION_N_OPTIONS
} EbRegressionOption;

/* A click on the curve asks for the fit there. */
#define EB_STEER_PLACE (EB_STEER_RESAMPLE + 1)

typedef struct {
    EbReplicateRecord replicated;
    EbRegression *regression;
} EbRegressionRecord;

typedef struct {
    EbIntervalMoment resampled; /* of the quantity on show */
    const EbRegression *regression;
    const EbReplicates *replicates;
    guint quantity;
    guint against; /* the other one of the cloud */
    double n_choices[EB_MAX_RUNGS];
} EbRegressionMoment;

extern const EbAnalysis eb_analysis_regression;
extern const EbChoice eb_band_choices[];

gboolean eb_regression_is_tuned(const EbOptions *options);
gboolean eb_regression_shows_band(const EbRegressionMoment *moment, EbBandKind kind);

/* From the replicates on show. It takes time. */
EbBand eb_regression_band(const EbRegressionMoment *moment, EbBandKind kind);

EbSeries eb_regression_series(const EbRegressionMoment *moment, guint quantity);

/* Parts of the analysis that have files of their own. */
extern const EbOption eb_regression_declarations[EB_REGRESSION_N_OPTIONS];
extern const EbTabulation eb_regression_tabulations[];
EbCurve eb_regression_curve_of(const EbOptions *options);
char **eb_regression_list_places(const EbOptions *options);
gboolean eb_regression_report(EbRegressionMoment *moment, GCancellable *cancellable,
                              GError **error);
