/* The errors of a learner that need no bootstrap: on its own rows, and by cross-validation. */
#include "core/base/error.h"
#include "core/regress/prediction-error.h"

#include <string.h>

/* Leaving out each row in turn is skipped if it would visit more rows than this, a few seconds'
 * worth.
 */
static const double most_loocv_cost = 4e9;

/* Trains once without each fold. Without `folds`, each row is a fold of its own. */
typedef struct {
    const EbLearner *learner;
    const guint8 *folds;
    gboolean tunes;
    double *predictions; /* on every rung; or, if it tunes, as on one */
} Rotation;

static void hold_out(gsize fold, guint worker, gpointer context)
{
    const Rotation *rotation = context;
    const EbLearner *learner = rotation->learner;
    const gsize n = learner->observations->n;
    g_autofree guint8 *is_out = g_new(guint8, n);
    g_autofree double *weights = g_new(double, n);
    for (gsize row = 0; row < n; row++) {
        is_out[row] = (rotation->folds != NULL ? rotation->folds[row] : row) == fold;
        weights[row] = is_out[row] ? 0 : 1;
    }

    EbTraining task = {{learner->observations->y, weights, n}, {0, learner->n_rungs}, is_out, 1};
    if (!rotation->tunes) {
        learner->class->predict(learner, &task, rotation->predictions);
        return;
    }

    g_autofree double *predictions = eb_predictions_new(learner);
    const EbRandom random = eb_random_stream(learner->settings.seed, EB_STREAM_GROUPS, fold + 1);
    guint rung = 0;
    const gboolean is_tuned = eb_learner_tune(learner, task.training, random, &rung);
    task.rungs = (EbRungs){rung, rung + 1};
    learner->class->predict(learner, &task, predictions);
    for (gsize row = 0; row < n; row++)
        if (is_out[row])
            rotation->predictions[row] =
                is_tuned ? predictions[eb_rung_offset(learner, rung) + row] : NAN;
}

static void score_rungs(const EbLearner *learner, const double *predictions, EbRiskKind kind,
                        EbAssessment *assessment)
{
    for (guint rung = 0; rung < learner->n_rungs; rung++)
        assessment->errors[rung][kind] = eb_mean_loss(learner->settings.loss, eb_all_rows(learner),
                                                      predictions + eb_rung_offset(learner, rung));
}

static void train(EbAssessor *assessor, double *predictions, EbAssessment *assessment)
{
    const EbLearner *learner = assessor->learner;
    const EbObservations *observations = learner->observations;
    learner->class->predict(learner, &(EbTraining){eb_all_rows(learner), {0, learner->n_rungs}},
                            predictions);
    assessor->fit = g_memdup2(predictions + eb_rung_offset(learner, learner->rung),
                              eb_n_points(observations) * sizeof(double));

    score_rungs(learner, predictions, EB_RISK_TRAINING, assessment);
    for (guint rung = 0; rung < learner->n_rungs; rung++)
        assessment->errors[rung][EB_RISK_NO_INFORMATION] =
            eb_no_information_loss(learner->settings.loss, observations->y,
                                   predictions + eb_rung_offset(learner, rung), observations->n);
}

static gboolean can_afford_loocv(const EbLearner *learner, double n_trainings_each)
{
    return (double)learner->observations->n * (double)learner->cost * n_trainings_each <=
           most_loocv_cost;
}

static void leave_one_out(EbAssessor *assessor, double *predictions, EbPool *pool,
                          EbAssessment *assessment)
{
    const EbLearner *learner = assessor->learner;
    assessor->skips_loocv = learner->class->leave_one_out == NULL && !can_afford_loocv(learner, 1);
    if (learner->class->leave_one_out != NULL)
        learner->class->leave_one_out(learner, predictions);
    else if (assessor->skips_loocv || !eb_pool_for(pool, learner->observations->n, hold_out,
                                                   &(Rotation){learner, NULL, FALSE, predictions}))
        return;
    score_rungs(learner, predictions, EB_RISK_LOOCV, assessment);
}

/* The error when the tuning too is done without each fold. */
static double nest(const EbLearner *learner, const guint8 *folds, double *predictions, EbPool *pool)
{
    return eb_pool_for(pool, folds != NULL ? EB_N_FOLDS : learner->observations->n, hold_out,
                       &(Rotation){learner, folds, TRUE, predictions})
               ? eb_mean_loss(learner->settings.loss, eb_all_rows(learner), predictions)
               : NAN;
}

gboolean eb_validate(EbAssessor *assessor, EbAssessment *assessment, EbPool *pool, GError **error)
{
    const EbLearner *learner = assessor->learner;
    g_autofree double *predictions = eb_predictions_new(learner);
    g_autofree guint8 *folds = eb_learner_deal_folds(learner);
    double *own = assessment->errors[EB_AS_SET];
    double losses[EB_MAX_RUNGS];

    for (guint i = 0; i < (EB_AS_SET + 1) * EB_N_RISKS; i++)
        assessment->errors[i / EB_N_RISKS][i % EB_N_RISKS] = NAN;
    train(assessor, predictions, assessment);
    eb_learner_cross_validate(learner, eb_all_rows(learner), folds, losses, &(guint){0});
    for (guint rung = 0; rung < learner->n_rungs; rung++)
        assessment->errors[rung][EB_RISK_CV] = losses[rung];
    leave_one_out(assessor, predictions, pool, assessment);
    memcpy(own, assessment->errors[learner->rung], sizeof assessment->errors[0]);

    if (learner->settings.is_tuned) {
        assessor->skips_loocv = !can_afford_loocv(learner, eb_tuning_factor(learner));
        own[EB_RISK_NESTED_CV] = nest(learner, folds, predictions, pool);
        own[EB_RISK_LOOCV] = assessor->skips_loocv ? NAN : nest(learner, NULL, predictions, pool);
    }
    return !eb_pool_is_cancelled(pool) || eb_fail_cancelled(error);
}
