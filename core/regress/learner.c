#include "core/regress/learner.h"

#include "core/base/error.h"

#include <glib/gi18n.h>

static const EbLearnerClass *const classes[] = {
    [EB_LEARNER_LINEAR] = &eb_learner_linear, [EB_LEARNER_POLYNOMIAL] = &eb_learner_polynomial,
    [EB_LEARNER_SPLINE] = &eb_learner_spline, [EB_LEARNER_NEIGHBOURS] = &eb_learner_neighbours,
    [EB_LEARNER_TREE] = &eb_learner_tree,
};

/* The usual rungs, with the one that is asked for in its place among them. */
static void build_ladder(EbLearner *self)
{
    const EbLearnerSettings *settings = &self->settings;
    const guint *usual = self->class->usual_ladder;
    const gboolean wants_usual = settings->is_tuned || settings->wants_ladder;
    const guint most =
        settings->kind == EB_LEARNER_LINEAR ? eb_n_predictors(self->observations) : G_MAXUINT - 1;
    /* With many predictors, the usual rungs might stop short of them all. */
    const guint own = !settings->is_tuned                   ? settings->complexity
                      : settings->kind == EB_LEARNER_LINEAR ? most
                                                            : *usual;

    for (; wants_usual && *usual < MIN(own, most + 1); usual++)
        self->ladder[self->n_rungs++] = *usual;
    self->ladder[self->n_rungs++] = own;
    for (; wants_usual && *usual <= most; usual++)
        if (*usual > own)
            self->ladder[self->n_rungs++] = *usual;
}

static gboolean choose_rung(EbLearner *self, GError **error)
{
    if (!self->settings.is_tuned) {
        while (self->ladder[self->rung] != self->settings.complexity)
            self->rung++;
        return TRUE;
    }

    g_autofree guint8 *folds = eb_learner_deal_folds(self);
    double losses[EB_MAX_RUNGS];
    return eb_learner_cross_validate(self, eb_all_rows(self), folds, losses, &self->rung) ||
           eb_fail(error, EB_ERROR_INPUT,
                   _("Cross-validation cannot choose, since no model can be fitted without some "
                     "of the rows. There are too few, or a level of text is too rare."));
}

EbLearner *eb_learner_new(const EbObservations *observations, const EbLearnerSettings *settings,
                          EbPool *pool, GError **error)
{
    const EbLearnerClass *class = classes[settings->kind];
    g_autoptr(EbLearner) self = g_malloc0(class->size);
    *self = (EbLearner){class, eb_observations_ref(observations), *settings};
    build_ladder(self);
    return class->prepare(self, pool, error) && choose_rung(self, error) ? g_steal_pointer(&self)
                                                                         : NULL;
}

void eb_learner_free(EbLearner *learner)
{
    learner->class->clear(learner);
    eb_observations_unref(learner->observations);
    g_free(learner);
}

double *eb_predictions_new(const EbLearner *learner)
{
    return g_new(double, eb_rung_offset(learner, learner->n_rungs));
}

guint8 *eb_deal_folds(EbRows training, EbRandom random)
{
    g_autofree guint8 *deck = g_new0(guint8, training.n);
    guint8 *folds = g_new(guint8, training.n);
    guint32 n_dealt = 0;

    for (gsize row = 0; row < training.n; row++) {
        if (training.weights != NULL && training.weights[row] == 0)
            continue;
        const guint32 other = eb_random_index(&random, n_dealt + 1);
        deck[n_dealt] = deck[other];
        deck[other] = (guint8)(n_dealt++ % EB_N_FOLDS);
    }
    for (gsize row = 0; row < training.n; row++)
        folds[row] =
            training.weights != NULL && training.weights[row] == 0 ? EB_N_FOLDS : deck[--n_dealt];
    return folds;
}

guint8 *eb_learner_deal_folds(const EbLearner *learner)
{
    return eb_deal_folds(eb_all_rows(learner),
                         eb_random_stream(learner->settings.seed, EB_STREAM_GROUPS, 0));
}

static gboolean find_best(const EbLearner *learner, const double *losses, guint *best)
{
    double least = INFINITY;
    for (guint i = 0; i < learner->n_rungs; i++) {
        const guint rung = learner->class->falls ? learner->n_rungs - 1 - i : i;
        /* The response has an sd near 1, so a smaller gain is only rounding. */
        if (losses[rung] < least * (1 - 1e-9) - 1e-24) {
            least = losses[rung];
            *best = rung;
        }
    }
    return isfinite(least);
}

gboolean eb_learner_cross_validate(const EbLearner *learner, EbRows training, const guint8 *folds,
                                   double *losses, guint *best)
{
    g_autofree double *predictions = eb_predictions_new(learner);
    EbTraining task = {training, {0, learner->n_rungs}, folds};

    if (learner->class->cross_validate != NULL)
        learner->class->cross_validate(learner, &task, predictions);
    else
        for (; task.fold < EB_N_FOLDS; task.fold++)
            learner->class->predict(learner, &task, predictions);

    for (guint rung = 0; rung < learner->n_rungs; rung++)
        losses[rung] = eb_mean_loss(learner->settings.loss, training,
                                    predictions + eb_rung_offset(learner, rung));
    return find_best(learner, losses, best);
}

gboolean eb_learner_tune(const EbLearner *learner, EbRows training, EbRandom random, guint *rung)
{
    *rung = learner->rung;
    if (!learner->settings.is_tuned)
        return TRUE;

    g_autofree guint8 *folds = eb_deal_folds(training, random);
    double losses[EB_MAX_RUNGS];
    return eb_learner_cross_validate(learner, training, folds, losses, rung);
}
