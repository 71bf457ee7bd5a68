/* A regression after its first so many replicates. */
#pragma once

#include "core/regress/confidence-bands.h"
#include "core/run/interval-moment.h"

/* A click on the curve asks for the fit there. */
#define EB_STEER_PLACE (EB_STEER_STAGE + 1)

/* Of a run: that its bands are in view, and so are to be warned of. */
#define EB_NEEDS_BANDS 1U

typedef struct {
    EbIntervalMoment resampled; /* of the quantity on show */
    const EbRegression *regression;
    const EbReplicates *replicates;
    guint quantity;
    guint against; /* the other one of the cloud */
    double n_choices[EB_MAX_RUNGS];
} EbRegressionMoment;

gboolean eb_regression_shows_band(const EbRegressionMoment *moment, EbBandKind kind);

/* From the replicates on show. It takes time. */
EbBand eb_regression_band(const EbRegressionMoment *moment, EbBandKind kind);

EbSeries eb_regression_series(const EbRegressionMoment *moment, guint quantity);

/* Parts of the EbAnalysis. */
double eb_regression_pace(const EbRecord *record, double position);
gboolean eb_regression_look(EbMoment *moment, GCancellable *cancellable, GError **error);
gboolean eb_regression_steer(const EbMoment *moment, const EbSteering *steering,
                             EbOptions *options);
