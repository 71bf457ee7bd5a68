#include "core/analyses/prediction/long-tables.h"
#include "core/analyses/prediction/moment.h"
#include "core/analyses/prediction/options.h"
#include "core/run/learner-tables.h"

static EbTable *tabulate_assessments(const EbMoment *moment, GError **error)
{
    const EbPredictionMoment *self = (const EbPredictionMoment *)moment;
    const EbReplicates *replicates = ((const EbReplicateRecord *)moment->record)->replicates;
    EbTable *table = eb_tabulate_replicates(moment->record, self->now->n_replicates,
                                            (const char *const[]){"out-of-bag", NULL});
    eb_learning_add_choices(table, self->assessor->learner,
                            eb_replicates_series(replicates, EB_SERIES_RUNG));
    return table;
}

static EbTable *tabulate_bagged(const EbMoment *moment, GError **error)
{
    const EbPredictionMoment *self = (const EbPredictionMoment *)moment;
    const EbObservations *observations = self->assessor->learner->observations;
    EbTable *table = eb_learning_tabulate_grid(observations, self->assessor->fit + observations->n);
    eb_learning_add_fits(table, observations, "bagged", self->now->bagged);
    return table;
}

static EbTable *tabulate_complexities(const EbMoment *moment, GError **error)
{
    const EbPredictionMoment *self = (const EbPredictionMoment *)moment;
    const EbLearner *learner = self->assessor->learner;
    EbTable *table = eb_table_new(moment->record->table->name, learner->n_rungs);
    double *rungs = g_new(double, learner->n_rungs);

    for (guint rung = 0; rung < learner->n_rungs; rung++)
        rungs[rung] = learner->ladder[rung];
    eb_table_add(table, eb_column_new(eb_complexity_name(learner), rungs, learner->n_rungs, NULL));
    for (EbRiskKind kind = 0; kind < EB_N_RISKS; kind++) {
        if (kind == EB_RISK_NESTED_CV)
            continue;
        double *errors = g_new(double, learner->n_rungs);
        for (guint rung = 0; rung < learner->n_rungs; rung++)
            errors[rung] = self->now->errors[rung][kind];
        eb_table_add(table,
                     eb_column_new(eb_risk_choices[kind].name, errors, learner->n_rungs, NULL));
    }
    return table;
}

const EbTabulation eb_prediction_tabulations[] = {
    {"replicates", tabulate_assessments},
    {"curve", tabulate_bagged},
    {"complexity", tabulate_complexities},
    {NULL},
};
