/* The long tables of `regression` and `prediction`. */
#include "core/analyses/prediction/analysis.h"
#include "core/analyses/regression/analysis.h"

/* From the scale of the observations' `y`. */
static void add_fits(EbTable *table, const EbObservations *observations, const char *name,
                     const double *fits)
{
    double *values = g_new(double, table->n_rows);
    for (gsize i = 0; i < table->n_rows; i++)
        values[i] = eb_as_response(observations, fits[i]);
    eb_table_add(table, eb_column_new(name, values, table->n_rows, NULL));
}

static EbTable *start_grid(const EbObservations *observations, const double *fit)
{
    const EbColumn *first = eb_predictor(observations, 0);
    EbTable *table = eb_table_new(observations->table->name, observations->n_grid);
    eb_table_add(
        table,
        eb_column_new(first->name,
                      g_memdup2(observations->places->data, observations->n_grid * sizeof(double)),
                      observations->n_grid,
                      first->levels != NULL ? g_ptr_array_ref(first->levels) : NULL));
    add_fits(table, observations, "fit", fit);
    return table;
}

/* A series of rungs, as the complexities that they stand for. */
static void add_choices(EbTable *table, const EbLearner *learner, const double *rungs)
{
    if (!learner->settings.is_tuned)
        return;
    double *values = g_new(double, table->n_rows + 1);
    for (gsize b = 0; b < table->n_rows; b++)
        values[b] = isnan(rungs[b]) ? NAN : (double)learner->ladder[(guint)rungs[b]];
    eb_table_add(table, eb_column_new(eb_complexity_name(learner), values, table->n_rows, NULL));
}

static EbTable *tabulate_quantities(const EbMoment *moment, GError **error)
{
    const EbRegressionMoment *self = (const EbRegressionMoment *)moment;
    const EbRegression *regression = self->regression;
    g_autofree const char **names = g_new0(const char *, regression->quantities->len + 1);
    for (guint i = 0; i < regression->quantities->len; i++)
        names[i] = eb_regression_quantity(regression, i)->name;

    EbTable *table = eb_tabulate_replicates(moment->record, self->resampled.tally.n_shown, names);
    add_choices(table, regression->learner,
                eb_replicates_series(self->replicates, regression->series.rung));
    return table;
}

static EbTable *tabulate_bands(const EbMoment *moment, GError **error)
{
    const EbRegressionMoment *self = (const EbRegressionMoment *)moment;
    const EbObservations *observations = self->regression->learner->observations;
    EbTable *table = start_grid(observations, self->regression->curve);

    for (EbBandKind kind = 0; kind < EB_N_BANDS; kind++) {
        if (!eb_regression_shows_band(self, kind))
            continue;
        const EbBand band = eb_regression_band(self, kind);
        g_autofree char *lower = g_strconcat(eb_band_choices[kind].name, ".lower", NULL);
        g_autofree char *upper = g_strconcat(eb_band_choices[kind].name, ".upper", NULL);
        add_fits(table, observations, lower, band.lower);
        add_fits(table, observations, upper, band.upper);
    }
    return table;
}

const EbTabulation eb_regression_tabulations[] = {
    {"replicates", tabulate_quantities},
    {"curve", tabulate_bands},
    {NULL},
};

static EbTable *tabulate_assessments(const EbMoment *moment, GError **error)
{
    const EbPredictionMoment *self = (const EbPredictionMoment *)moment;
    const EbReplicates *replicates = ((const EbReplicateRecord *)moment->record)->replicates;
    EbTable *table = eb_tabulate_replicates(moment->record, self->now->n_replicates,
                                            (const char *const[]){"out-of-bag", NULL});
    add_choices(table, self->assessor->learner, eb_replicates_series(replicates, EB_SERIES_RUNG));
    return table;
}

static EbTable *tabulate_bagged(const EbMoment *moment, GError **error)
{
    const EbPredictionMoment *self = (const EbPredictionMoment *)moment;
    const EbObservations *observations = self->assessor->learner->observations;
    EbTable *table = start_grid(observations, self->assessor->fit + observations->n);
    add_fits(table, observations, "bagged", self->now->bagged);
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
