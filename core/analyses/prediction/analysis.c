#include "core/analyses/prediction/analysis.h"
#include "core/analyses/prediction/long-tables.h"
#include "core/analyses/prediction/options.h"
#include "core/analyses/prediction/report.h"
#include "core/analyses/prediction/run.h"

#include <glib/gi18n.h>

static const EbExplanation explanations[] = {
    {N_("Prediction error"),
     /* xgettext:no-c-format */
     N_("A learner does better on the rows that it was fitted to than on new ones. "
        "Cross-validation holds rows out in turn. The bootstrap uses the rows that each resample "
        "happens to leave out, which is too gloomy, since a resample has only about 63% of the "
        "distinct rows. The .632 rule blends that with the training error, and .632+ leans back "
        "when the learner overfits.")},
    {N_("Bagging"),
     N_("The mean of the fits to many resamples is steadier than any one. That helps learners such "
        "as trees, whose fit jumps when the data change a little, and does little for a straight "
        "line.")},
    {NULL},
};

const EbAnalysis eb_analysis_prediction = {
    .name = "prediction",
    .summary = N_("Estimate how well a learner predicts new rows, and bag it"),
    .explanations = explanations,
    .options = eb_prediction_options,
    .complete = eb_prediction_complete,
    .run = eb_prediction_run,
    .record_size = sizeof(EbPredictionRecord),
    .clear_record = eb_prediction_clear_record,
    .look = eb_prediction_look,
    .report = eb_prediction_report,
    .moment_size = sizeof(EbPredictionMoment),
    .pace = eb_replicate_pace,
    .adapt = eb_prediction_adapt,
    .steer = eb_prediction_steer,
    .tabulations = eb_prediction_tabulations,
};
