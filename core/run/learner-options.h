/* What `regression` and `prediction` share: their first options, and the learner that those set up.
 */
#pragma once

#include "core/regress/learner.h"
#include "core/run/common-options.h"
#include "core/run/replicate-run.h"

/* Both option tables begin with these. */
typedef enum {
    EB_LEARNING_RESPONSE,
    EB_LEARNING_PREDICTORS,
    EB_LEARNING_KIND, /* its choices are those of EbLearnerKind */
    EB_LEARNING_DEGREE,
    EB_LEARNING_KNOTS,
    EB_LEARNING_N_OPTIONS
} EbLearningOption;

#define EB_LEARNING_OPTIONS                                                                        \
    [EB_LEARNING_RESPONSE] =                                                                       \
        {                                                                                          \
            .name = "response",                                                                    \
            .label = N_("Response"),                                                               \
            .help = N_("The column that is explained or predicted."),                              \
            .type = EB_OPTION_COLUMN,                                                              \
    },                                                                                             \
    [EB_LEARNING_PREDICTORS] =                                                                     \
        {                                                                                          \
            .name = "predictors",                                                                  \
            .label = N_("Predictors"),                                                             \
            .help = N_("The columns that it is predicted from, of numbers or text. The plots, "    \
                       "and any curve, run along the first."),                                     \
            .type = EB_OPTION_COLUMNS,                                                             \
            .takes_text = eb_learning_takes_text,                                                  \
    },                                                                                             \
    [EB_LEARNING_DEGREE] =                                                                         \
        {                                                                                          \
            .name = "degree",                                                                      \
            .label = N_("Degree"),                                                                 \
            .help = N_("The highest power; with auto, cross-validation chooses it anew in every "  \
                       "resample."),                                                               \
            .type = EB_OPTION_TUNABLE,                                                             \
            .fallback = "2",                                                                       \
            .low = 1,                                                                              \
            .slider = {1, 15},                                                                     \
            .high = 25,                                                                            \
            .applies = eb_learning_is_polynomial,                                                  \
    },                                                                                             \
    [EB_LEARNING_KNOTS] = {                                                                        \
        .name = "knots",                                                                           \
        .label = N_("Knots"),                                                                      \
        .help = N_("How many interior knots there are; with auto, cross-validation chooses anew "  \
                   "in every resample."),                                                          \
        .type = EB_OPTION_TUNABLE,                                                                 \
        .fallback = "4",                                                                           \
        .slider = {0, 20},                                                                         \
        .high = 100,                                                                               \
        .applies = eb_learning_is_spline,                                                          \
    }

static inline EbLearnerKind eb_learning_kind(const EbOptions *options)
{
    return eb_options_choice(options, EB_LEARNING_KIND);
}

gboolean eb_learning_takes_text(const EbOptions *options);
gboolean eb_learning_is_polynomial(const EbOptions *options);
gboolean eb_learning_is_spline(const EbOptions *options);

/* An option of one kind of learner, given without any kind, asks for that kind. */
void eb_learning_imply(EbOptions *options, guint option, EbLearnerKind kind);

/* The analyses' `complete` and `adapt`, as far as these options go. */
gboolean eb_learning_complete(EbOptions *options, const EbTable *table, GError **error);
void eb_learning_adapt(EbOptions *options, guint changed);

/* `roles` comes without its columns. */
EbLearner *eb_learning_start(const EbRun *run, EbRoles roles, const EbLearnerSettings *settings,
                             GError **error);

/* Such as "spline with 6 knots", or "tuned tree". The caller frees it. */
char *eb_learner_noun(const EbLearner *learner);

/* What its rungs count, such as "Knots": translated, and as JSON names it. */
const char *eb_complexity_title(const EbLearner *learner);
const char *eb_complexity_name(const EbLearner *learner);

/* Reports the rows, how any tuning came out, and the resamples that failed. `n_choices` counts for
 * each rung those that chose it. */
void eb_learning_report(EbMoment *moment, const EbLearner *learner, const double *n_choices,
                        gsize n_failed, gsize n_replicates);
