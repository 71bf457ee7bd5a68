#include "core/analyses/simulate/run.h"
#include "core/analyses/simulate/options.h"
#include "core/formula/distribution-syntax.h"

#include <math.h>

const guint eb_distance_sizes[EB_N_DISTANCE_SIZES] = {10, 20, 50, 100, 200, 500, 1000, 2000};

static EbPopulation *make_population(EbRun *run, GError **error)
{
    const EbOptions *options = run->options;
    const EbColumn *column = eb_simulate_draws_from_column(options)
                                 ? eb_run_column(run, EB_SIMULATE_COLUMN, error)
                                 : NULL;
    g_autoptr(EbSample) sample = column != NULL ? eb_run_sample(run, column->name, error) : NULL;
    EbDistribution distribution;
    if (eb_simulate_draws_from_column(options)
            ? sample == NULL
            : !eb_distribution_parse(eb_options_text(options, EB_SIMULATE_POPULATION),
                                     &distribution, error))
        return NULL;
    return eb_population_new(&distribution, sample, eb_options_text(options, EB_SIMULATE_STATISTIC),
                             eb_options_integer(options, EB_SIMULATE_SEED), error);
}

typedef struct {
    EbPopulation *population;
    EbTrialDesign design;
    const EbOptions *options;
} Work;

static void try_sample(gconstpointer context, guint64 sample, double *scratch, const EbPool *pool,
                       double *values)
{
    const Work *work = context;
    g_auto(EbTrial) trial = eb_population_try(work->population, sample, &work->design, pool);
    values[0] = trial.distribution.basis.estimate;
    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++) {
        const EbInterval interval =
            eb_simulate_counts(work->options, kind)
                ? eb_interval(&trial.distribution, kind,
                              eb_options_number(work->options, EB_SIMULATE_LEVEL))
                : (EbInterval){NAN, NAN};
        values[1 + 2 * kind] = interval.lower;
        values[2 + 2 * kind] = interval.upper;
    }
}

static EbRecord *make_record(const EbRun *run, gconstpointer context)
{
    const Work *work = context;
    EbSimulateRecord *record = (EbSimulateRecord *)eb_run_new_record(run, work->population->column);
    record->population = eb_population_ref(work->population);
    record->design = work->design;
    return &record->replicated.base;
}

/* NULL if cancelled. */
static EbWorlds *climb_ladder(const EbPopulation *population, EbPool *pool)
{
    g_autofree EbWorlds *ladder = g_new(EbWorlds, EB_N_DISTANCE_SIZES);
    for (guint i = 0; i < EB_N_DISTANCE_SIZES; i++)
        if (!eb_population_compare(population, eb_distance_sizes[i], pool, &ladder[i]))
            return NULL;
    return g_steal_pointer(&ladder);
}

gboolean eb_simulate_run(EbRun *run, GError **error)
{
    const EbOptions *options = run->options;
    g_autoptr(EbPopulation) population = make_population(run, error);
    if (population == NULL)
        return FALSE;

    const Work work = {population,
                       {eb_options_integer(options, EB_SIMULATE_SIZE),
                        eb_options_integer(options, EB_SIMULATE_REPLICATES),
                        eb_simulate_counts(options, EB_INTERVAL_BCA),
                        eb_simulate_counts(options, EB_INTERVAL_STUDENTIZED)},
                       options};
    const gboolean is_nested = work.design.wants_pivots && !population->statistic->is_mean;
    const gsize cost = (work.design.n + 64) * work.design.n_replicates * (is_nested ? 100 : 1);
    const EbReplicateRun replicated = {{try_sample, &work, 0, cost},
                                       eb_options_integer(options, EB_SIMULATE_SAMPLES),
                                       1 + 2 * EB_N_INTERVALS,
                                       population->truth,
                                       make_record};
    EbRecord *record = eb_run_replicates(run, &replicated, error);
    if (record == NULL)
        return FALSE;

    ((EbSimulateRecord *)record)->ladder = climb_ladder(population, run->pool);
    eb_run_finish(run, record, !eb_pool_is_cancelled(run->pool));
    return TRUE;
}

void eb_simulate_clear_record(EbRecord *record)
{
    eb_population_unref(((EbSimulateRecord *)record)->population);
    g_free(((EbSimulateRecord *)record)->ladder);
    eb_replicate_record_clear(record);
}

int eb_simulated_miss(const EbSimulateRecord *record, EbIntervalKind kind, gsize sample)
{
    const double truth = record->population->truth;
    const double slack = 1e-13 * fabs(truth);
    return (eb_simulated_ends(record, kind, FALSE)[sample] > truth + slack) -
           (eb_simulated_ends(record, kind, TRUE)[sample] < truth - slack);
}
