#include "core/analyses/regression/analysis.h"
#include "core/analyses/regression/long-tables.h"
#include "core/analyses/regression/options.h"
#include "core/analyses/regression/report.h"
#include "core/analyses/regression/run.h"

#include <glib/gi18n.h>

static const EbExplanation explanations[] = {
    {N_("The bootstrap for regression"),
     N_("The fit is made anew to each resample, and the spread of those fits shows its "
        "uncertainty. Resampling pairs assumes only independent rows. Resampling residuals, or "
        "drawing normal noise, keeps the predictors fixed and assumes that the noise is the same "
        "everywhere. The wild scheme keeps each residual at its row, and so allows for uneven "
        "noise.")},
    {N_("Bands"),
     N_("A pointwise band holds the curve at each single place with the stated chance. A "
        "simultaneous band is wider, so as to hold it everywhere at once. Both are about the curve "
        "that this basis gives on average. If the basis is too stiff, the true curve can lie "
        "outside them.")},
    {NULL},
};

const EbAnalysis eb_analysis_regression = {
    .name = "regression",
    .summary = N_("Fit a line or a curve, with intervals and bands from resampling"),
    .explanations = explanations,
    .options = eb_regression_options,
    .complete = eb_regression_complete,
    .run = eb_regression_run,
    .record_size = sizeof(EbRegressionRecord),
    .clear_record = eb_regression_clear_record,
    .look = eb_regression_look,
    .report = eb_regression_report,
    .moment_size = sizeof(EbRegressionMoment),
    .pace = eb_replicate_pace,
    .acting_pace = eb_regression_pace,
    .adapt = eb_regression_adapt,
    .steer = eb_regression_steer,
    .outgrows = eb_regression_outgrows,
    .tabulations = eb_regression_tabulations,
    .clear_moment = eb_interval_moment_clear_moment,
};
