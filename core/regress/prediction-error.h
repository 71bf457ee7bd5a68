/* How well a learner predicts: its errors by cross-validation and by the bootstrap, its degrees of
 * freedom, and its bagged fit.
 *
 * The bootstrap's errors need sums for every row, which are too many to keep for each replicate. So
 * an assessor absorbs the replicates in their order, and keeps an assessment at each checkpoint: at
 * every count up to 100, and then at those with two significant digits. */
#pragma once

#include "core/regress/learner.h"
#include "core/resample/replicate-loop.h"

/* So many of the first fits are kept, to draw. */
#define EB_MOST_SINGLE_FITS 100

/* The chance that a given row is in a resample, as the .632 rules round it. */
#define EB_IN_SHARE 0.632

/* In the place of a rung: the learner as it is set up, with any tuning. */
#define EB_AS_SET EB_MAX_RUNGS

/* The estimates of the prediction error. */
typedef enum {
    EB_RISK_TRAINING,
    EB_RISK_NAIVE,
    EB_RISK_LOO_BOOTSTRAP,
    EB_RISK_OUT_OF_BAG,
    EB_RISK_632,
    EB_RISK_632_PLUS,
    EB_RISK_CV,
    EB_RISK_LOOCV,
    EB_RISK_NESTED_CV,
    EB_RISK_BAGGED,
    EB_RISK_NO_INFORMATION,
    EB_N_RISKS
} EbRiskKind;

/* The series of its replicates. */
typedef enum {
    EB_SERIES_OUT_OF_BAG, /* the mean loss on the rows that it leaves out */
    EB_SERIES_RUNG,
    EB_SERIES_FREEDOM, /* Σ(ŷ* − ŷ)e* / σ̂², whose mean is the degrees of freedom */
    EB_N_ASSESSMENT_SERIES
} EbAssessmentSeries;

/* A plain value. Errors are in the units of the data, and NaN where they do not exist. */
typedef struct {
    gsize n_replicates;
    gsize n_failed;
    gsize n_never_out; /* rows */
    double out_of_bag_share;
    double out_of_bag_error; /* the Monte Carlo error of that estimate */
    double df;
    double df_error; /* its Monte Carlo error */
    double errors[EB_AS_SET + 1][EB_N_RISKS];
    double n_choices[EB_MAX_RUNGS];
    double bagged[EB_MAX_GRID]; /* on the scale of the observations' `y` */
} EbAssessment;

typedef struct EbTotals EbTotals;

/* Reference-counted. Checkpoints and single fits are only ever appended, so another thread may read
 * those that it has been told of. */
typedef struct {
    EbLearner *learner;
    double *fit;  /* to all the rows, at every point */
    double trace; /* of the hat matrix; NaN unless the fit is linear in the response */
    gboolean skips_loocv;
    EbAssessment *checkpoints; /* the first is before any replicate */
    guint n_checkpoints;
    double (*single_fits)[EB_MAX_GRID]; /* NaN where one failed */
    EbTotals *totals;                   /* until the last replicate is absorbed */
} EbAssessor;

/* It takes `learner`, and works out all that needs no replicates. */
EbAssessor *eb_assessor_new(EbLearner *learner, gsize n_replicates, EbPool *pool, GError **error);
EbAssessor *eb_assessor_ref(const EbAssessor *assessor);
void eb_assessor_unref(EbAssessor *assessor);

/* For the pool that it was made with. Each batch must be absorbed before the next is made. */
EbReplicator eb_assessor_replicator(const EbAssessor *assessor);
void eb_assessor_absorb(EbAssessor *assessor, const EbReplicates *replicates, gsize n_done,
                        gboolean is_last);

/* Fills in the errors that need no replicates, on the scale of `y`, and the fit. */
gboolean eb_validate(EbAssessor *assessor, EbAssessment *assessment, EbPool *pool, GError **error);

/* From 0 to 1: how far the leave-one-out bootstrap's error lies on the way from the training error
 * to the no-information error. `errors` has one for each kind. */
double eb_overfitting_rate(const double *errors);

/* What turns a loss on the scale of `y` into one in the units of the data. */
static inline double eb_loss_unit(const EbLearner *learner)
{
    const double unit = learner->observations->unit;
    return learner->settings.loss == EB_LOSS_SQUARED ? unit * unit : unit;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbAssessor, eb_assessor_unref)
