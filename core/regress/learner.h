/* A rule that predicts the response, on a ladder of complexities: each rung is a number of
 * predictors, a degree, or a number of knots, neighbours or levels of splits. One pass over a
 * resample serves every rung. A learner is immutable once made, and may be used on any thread.
 *
 * To add one, write an EbLearnerClass in learners/ and list it in learner.c. */
#pragma once

#include "core/numeric/random.h"
#include "core/regress/linear-model.h"
#include "core/regress/loss.h"

#define EB_MAX_RUNGS 24
#define EB_N_FOLDS 10

typedef enum {
    EB_LEARNER_LINEAR = EB_CURVE_LINEAR,
    EB_LEARNER_POLYNOMIAL = EB_CURVE_POLYNOMIAL,
    EB_LEARNER_SPLINE = EB_CURVE_SPLINE,
    EB_LEARNER_NEIGHBOURS,
    EB_LEARNER_TREE,
} EbLearnerKind;

typedef struct {
    EbLearnerKind kind;
    guint complexity;      /* ignored if it is tuned */
    gboolean is_tuned;     /* by cross-validation, anew for every training set */
    gboolean wants_ladder; /* the other rungs too, although it is not tuned */
    EbLoss loss;
    guint leaf_size; /* the fewest rows in a leaf of a tree */
    guint64 seed;
} EbLearnerSettings;

typedef struct {
    guint first;
    guint end;
} EbRungs;

typedef struct EbLearnerClass EbLearnerClass;

/* Each class extends it by embedding it as a first member. */
typedef struct {
    const EbLearnerClass *class;
    EbObservations *observations;
    EbLearnerSettings settings;
    guint ladder[EB_MAX_RUNGS]; /* rising */
    guint n_rungs;
    guint rung; /* the one that is asked for, or that tuning chooses on all the rows */
    gsize cost; /* of training on every rung, roughly, in rows visited */
} EbLearner;

/* With `folds`, it trains without the rows of one fold and predicts only those. Otherwise it
 * predicts at every point. */
typedef struct {
    EbRows training; /* a response and a weight for every row */
    EbRungs rungs;
    const guint8 *folds;
    guint fold;
} EbTraining;

/* Predictions lie rung by rung, from rung 0, with room for every point in each. They are NaN where
 * the training rows do not determine a fit. */
struct EbLearnerClass {
    gsize size;
    const guint *usual_ladder; /* ends with G_MAXUINT */
    gboolean falls;            /* a higher rung is less flexible */
    /* It may drop rungs that the data cannot bear, but not one that is asked for. */
    gboolean (*prepare)(EbLearner *learner, EbPool *pool, GError **error);
    void (*clear)(EbLearner *learner);
    void (*predict)(const EbLearner *learner, const EbTraining *task, double *predictions);

    /* The rest may be NULL. */

    /* Every fold in turn, where that is faster than `predict` for each. */
    void (*cross_validate)(const EbLearner *learner, const EbTraining *task, double *predictions);
    /* Each row from all the others, in closed form. */
    void (*leave_one_out)(const EbLearner *learner, double *predictions);
    /* Of the hat matrix, if the fit is linear in the response. */
    double (*trace)(const EbLearner *learner, guint rung);
};

extern const EbLearnerClass eb_learner_linear;
extern const EbLearnerClass eb_learner_polynomial;
extern const EbLearnerClass eb_learner_spline;
extern const EbLearnerClass eb_learner_neighbours;
extern const EbLearnerClass eb_learner_tree;

EbLearner *eb_learner_new(const EbObservations *observations, const EbLearnerSettings *settings,
                          EbPool *pool, GError **error);
void eb_learner_free(EbLearner *learner);

/* Room for predictions on every rung. The caller frees it. */
double *eb_predictions_new(const EbLearner *learner);

static inline gsize eb_rung_offset(const EbLearner *learner, guint rung)
{
    return rung * eb_n_points(learner->observations);
}

static inline EbRows eb_all_rows(const EbLearner *learner)
{
    return (EbRows){learner->observations->y, NULL, learner->observations->n};
}

/* Roughly how many times `cost` one training takes, with any tuning. */
static inline guint eb_tuning_factor(const EbLearner *learner)
{
    return !learner->settings.is_tuned              ? 1
           : learner->class->cross_validate != NULL ? 3
                                                    : EB_N_FOLDS;
}

/* How much a row counts in training; 0 if it is held out. */
static inline double eb_lesson_weight(const EbTraining *task, gsize row)
{
    if (task->folds != NULL && task->folds[row] == task->fold)
        return 0;
    return task->training.weights != NULL ? task->training.weights[row] : 1;
}

static inline gboolean eb_lesson_asks_for(const EbTraining *task, gsize point)
{
    return task->folds == NULL || (point < task->training.n && task->folds[point] == task->fold);
}

/* Deals the rows that have weight into even folds, so that all copies of a row share one. The other
 * rows get EB_N_FOLDS. The caller frees the array. */
guint8 *eb_deal_folds(EbRows training, EbRandom random);

/* The folds of the sample itself. */
guint8 *eb_learner_deal_folds(const EbLearner *learner);

/* Fills in each rung's cross-validated loss, and returns the best rung; of equals, the simplest.
 * Returns FALSE if no rung can be fitted without every fold. */
gboolean eb_learner_cross_validate(const EbLearner *learner, EbRows training, const guint8 *folds,
                                   double *losses, guint *best);

/* The rung for these rows: the one asked for, or else the best in folds drawn from `random`. */
gboolean eb_learner_tune(const EbLearner *learner, EbRows training, EbRandom random, guint *rung);

/* For the linear, polynomial and spline learners. Borrowed. */
const EbLinearModel *eb_learner_model(const EbLearner *learner, guint rung);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbLearner, eb_learner_free)
