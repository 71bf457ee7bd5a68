/* The linear, polynomial and spline learners: a linear model on each rung. */
#include "core/regress/learner.h"
#include "core/regress/weighted-refit.h"

#include "core/base/error.h"

typedef struct {
    EbLearner base;
    EbLinearModel *models[EB_MAX_RUNGS];
} LeastSquares;

const EbLinearModel *eb_learner_model(const EbLearner *learner, guint rung)
{
    return ((const LeastSquares *)learner)->models[rung];
}

static gboolean prepare(EbLearner *learner, EbPool *pool, GError **error)
{
    LeastSquares *self = (LeastSquares *)learner;
    const EbLearnerSettings *settings = &learner->settings;
    const guint n_wanted = learner->n_rungs;

    learner->n_rungs = 0;
    for (guint i = 0; i < n_wanted; i++) {
        const EbCurve curve = {(EbCurveKind)settings->kind, learner->ladder[i]};
        const gboolean is_needed = settings->is_tuned ? i == 0 : curve.size == settings->complexity;
        EbLinearModel *model =
            eb_linear_model_new(learner->observations, curve, pool, is_needed ? error : NULL);
        if (model == NULL && is_needed)
            return FALSE;
        if (model == NULL)
            continue;
        learner->cost += eb_n_points(learner->observations) * (2 + eb_products_size(model) / 2);
        learner->ladder[learner->n_rungs] = curve.size;
        self->models[learner->n_rungs++] = model;
    }
    return !eb_pool_is_cancelled(pool) || eb_fail_cancelled(error);
}

static void clear(EbLearner *learner)
{
    for (guint rung = 0; rung < EB_MAX_RUNGS; rung++)
        g_clear_pointer(&((LeastSquares *)learner)->models[rung], eb_linear_model_free);
}

static void predict(const EbLearner *learner, const EbTraining *task, double *predictions)
{
    EbRows training = task->training;
    g_autofree double *weights = task->folds != NULL ? g_new(double, training.n) : NULL;
    for (gsize row = 0; weights != NULL && row < training.n; row++)
        weights[row] = eb_lesson_weight(task, row);
    training.weights = weights != NULL ? weights : training.weights;

    for (guint rung = task->rungs.first; rung < task->rungs.end; rung++) {
        const EbLinearModel *model = eb_learner_model(learner, rung);
        g_autofree double *scratch = g_new(double, model->p + eb_products_size(model));
        EbRefit refit = {scratch, scratch + model->p};
        const gboolean is_fitted = eb_refit(model, training, &refit);
        double *out = predictions + eb_rung_offset(learner, rung);
        for (gsize point = 0; point < eb_n_points(learner->observations); point++)
            if (eb_lesson_asks_for(task, point))
                out[point] =
                    is_fitted ? eb_dot(eb_point_row(model, point), refit.gamma, model->p) : NAN;
    }
}

/* One pass gives each fold's cross products, and those of the rest follow by subtraction. */
static void cross_validate_model(const EbLinearModel *model, const EbTraining *task, double *out)
{
    const gsize size = eb_products_size(model);
    g_autofree double *products = g_new0(double, (EB_N_FOLDS + 1) * size);
    g_autofree double *gammas = g_new(double, (gsize)EB_N_FOLDS * model->p);
    double *total = products + EB_N_FOLDS * size;
    gboolean is_fitted[EB_N_FOLDS];

    eb_products_add(model, task->training, task->folds, products);
    for (gsize fold = 0; fold < EB_N_FOLDS; fold++)
        for (gsize i = 0; i < size; i++)
            total[i] += products[fold * size + i];
    for (gsize fold = 0; fold < EB_N_FOLDS; fold++) {
        EbRefit refit = {gammas + fold * model->p, products + fold * size};
        for (gsize i = 0; i < size; i++)
            refit.root[i] = total[i] - refit.root[i];
        is_fitted[fold] = eb_products_solve(model, refit.root, &refit);
    }
    for (gsize row = 0; row < task->training.n; row++) {
        const gsize fold = task->folds[row];
        out[row] = fold < EB_N_FOLDS && is_fitted[fold]
                       ? eb_dot(eb_point_row(model, row), gammas + fold * model->p, model->p)
                       : NAN;
    }
}

static void cross_validate(const EbLearner *learner, const EbTraining *task, double *predictions)
{
    for (guint rung = task->rungs.first; rung < task->rungs.end; rung++)
        cross_validate_model(eb_learner_model(learner, rung), task,
                             predictions + eb_rung_offset(learner, rung));
}

static void leave_one_out(const EbLearner *learner, double *predictions)
{
    const EbObservations *observations = learner->observations;
    for (guint rung = 0; rung < learner->n_rungs; rung++)
        for (gsize row = 0; row < observations->n; row++)
            predictions[eb_rung_offset(learner, rung) + row] =
                observations->y[row] - eb_deleted_residual(eb_learner_model(learner, rung), row);
}

static double trace(const EbLearner *learner, guint rung)
{
    return eb_learner_model(learner, rung)->p;
}

#define LEAST_SQUARES_CLASS(...)                                                                   \
    {                                                                                              \
        .size = sizeof(LeastSquares), .usual_ladder = (const guint[]){__VA_ARGS__, G_MAXUINT},     \
        .prepare = prepare, .clear = clear, .predict = predict, .cross_validate = cross_validate,  \
        .leave_one_out = leave_one_out, .trace = trace,                                            \
    }

const EbLearnerClass eb_learner_linear =
    LEAST_SQUARES_CLASS(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20, 30, 50);
const EbLearnerClass eb_learner_polynomial = LEAST_SQUARES_CLASS(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
const EbLearnerClass eb_learner_spline =
    LEAST_SQUARES_CLASS(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12);
