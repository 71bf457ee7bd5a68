#include "core/analyses/simulate/analysis.h"

#include "core/analyses/bootstrap/analysis.h"
#include "core/base/typed-names.h"
#include "core/formula/distribution-syntax.h"
#include "core/run/common-options.h"
#include "core/run/formula-templates.h"

#include <math.h>

const guint eb_distance_sizes[EB_N_DISTANCE_SIZES] = {10, 20, 50, 100, 200, 500, 1000, 2000};

static const EbChoice sources[] = {
    {"distribution", N_("A distribution")}, {"column", N_("A column")}, {NULL}};

static gboolean draws_from_column(const EbOptions *options)
{
    return eb_options_choice(options, EB_SIMULATE_SOURCE) == 1;
}

static gboolean draws_from_distribution(const EbOptions *options)
{
    return !draws_from_column(options);
}

static const EbOption declarations[EB_SIMULATE_N_OPTIONS] = {
    [EB_SIMULATE_SOURCE] =
        {
            .name = "source",
            .label = N_("Population"),
            .help = N_("What the samples are drawn from: a distribution, or a column of the table, "
                       "with replacement."),
            .type = EB_OPTION_CHOICE,
            .fallback = "distribution",
            .choices = sources,
        },
    [EB_SIMULATE_POPULATION] =
        {
            .name = "population",
            .label = N_("Distribution"),
            .help = N_("The population, such as lognormal(0, 1), or a mixture."),
            .type = EB_OPTION_DISTRIBUTION,
            .fallback = "lognormal(0, 1)",
            .applies = draws_from_distribution,
        },
    [EB_SIMULATE_COLUMN] =
        {
            .name = "column",
            .label = N_("Column"),
            .help = N_("The column that is the population; the statistic calls it x."),
            .type = EB_OPTION_COLUMN,
            .applies = draws_from_column,
        },
    [EB_SIMULATE_SIZE] =
        {
            .name = "size",
            .label = N_("Sample size"),
            .help = N_("How many values each sample has."),
            .type = EB_OPTION_INTEGER,
            .fallback = "25",
            .low = 2,
            .high = 100000,
            .step = 5,
        },
    [EB_SIMULATE_STATISTIC] =
        {
            .name = "statistic",
            .label = N_("Statistic"),
            .help = N_("Any formula of x that gives one number."),
            .type = EB_OPTION_STATISTIC,
            .fallback = "mean(x)",
            .templates = eb_population_templates,
        },
    [EB_SIMULATE_SAMPLES] =
        {
            .name = "samples",
            .label = N_("Samples"),
            .help = N_("How many samples are drawn from the population, and bootstrapped."),
            .type = EB_OPTION_INTEGER,
            .fallback = "1000",
            .low = 1,
            .high = 1000000,
            .step = 500,
        },
    [EB_SIMULATE_INTERVALS] =
        {
            .name = "intervals",
            .label = N_("Intervals"),
            .help = N_("The intervals whose coverage is counted."),
            .type = EB_OPTION_SET,
            .fallback = "normal,basic,percentile,bca",
            .choices = eb_interval_choices,
        },
    [EB_SIMULATE_LEVEL] = EB_OPTION_LEVEL(FALSE),
    [EB_SIMULATE_REPLICATES] =
        {
            .name = "replicates",
            .label = N_("Replicates"),
            .help = N_("How many resamples are drawn from each sample."),
            .group = N_("Computing"),
            .type = EB_OPTION_INTEGER,
            .fallback = "999",
            .low = 2,
            .high = 100000,
            .step = 500,
        },
    [EB_SIMULATE_SAMPLE] =
        {
            .name = "sample",
            .label = N_("Sample"),
            .help = N_("The number of the sample whose bootstrap is shown."),
            .group = N_("Display"),
            .type = EB_OPTION_INTEGER,
            .fallback = "1",
            .low = 1,
            .high = 1e9,
            .is_display = TRUE,
        },
    [EB_SIMULATE_STACKED] =
        {
            .name = "stacked",
            .label = N_("Coverage plot"),
            .help =
                N_("The interval that the coverage plot stacks up, if it is among those counted."),
            .group = N_("Display"),
            .type = EB_OPTION_CHOICE,
            .fallback = "percentile",
            .choices = eb_interval_choices,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_SIMULATE_BINS] = EB_OPTION_BINS,
    [EB_SIMULATE_SEED] = EB_OPTION_SEED,
    [EB_SIMULATE_THREADS] = EB_OPTION_THREADS,
};

static gboolean complete(EbOptions *options, const EbTable *table, GError **error)
{
    /* The population may be given as a column's name. */
    const char *population = eb_options_text(options, EB_SIMULATE_POPULATION);
    if (!eb_options_is_set(options, EB_SIMULATE_SOURCE) &&
        eb_table_find(table, population, NULL) != NULL) {
        eb_options_set(options, EB_SIMULATE_COLUMN, population, NULL);
        eb_options_reset(options, EB_SIMULATE_POPULATION);
    }
    if (!eb_options_is_set(options, EB_SIMULATE_SOURCE) &&
        eb_options_is_set(options, EB_SIMULATE_COLUMN))
        eb_options_set(options, EB_SIMULATE_SOURCE, "column", NULL);
    if (draws_from_distribution(options) || eb_options_is_set(options, EB_SIMULATE_COLUMN))
        return TRUE;

    const EbColumn *column = eb_table_pick_numbers(table, NULL, error);
    g_autofree char *name = column != NULL ? eb_quote_name(column->name) : NULL;
    return name != NULL && eb_options_set(options, EB_SIMULATE_COLUMN, name, error);
}

static EbPopulation *make_population(EbRun *run, GError **error)
{
    const EbOptions *options = run->options;
    const EbColumn *column =
        draws_from_column(options) ? eb_run_column(run, EB_SIMULATE_COLUMN, error) : NULL;
    g_autoptr(EbSample) sample = column != NULL ? eb_run_sample(run, column->name, error) : NULL;
    EbDistribution distribution;
    if (draws_from_column(options)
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
            eb_options_includes(work->options, EB_SIMULATE_INTERVALS, kind)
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
    EbSimulateRecord *record = (EbSimulateRecord *)eb_record_new(
        &eb_analysis_simulate, run->table, run->options, work->population->column);
    record->population = eb_population_ref(work->population);
    record->design = work->design;
    for (guint i = 0; i < EB_N_DISTANCE_SIZES; i++)
        record->distances[i] = NAN;
    return &record->replicated.base;
}

static gboolean run_simulation(EbRun *run, GError **error)
{
    const EbOptions *options = run->options;
    g_autoptr(EbPopulation) population = make_population(run, error);
    if (population == NULL)
        return FALSE;

    const Work work = {
        population,
        {eb_options_integer(options, EB_SIMULATE_SIZE),
         eb_options_integer(options, EB_SIMULATE_REPLICATES),
         eb_options_includes(options, EB_SIMULATE_INTERVALS, EB_INTERVAL_BCA),
         eb_options_includes(options, EB_SIMULATE_INTERVALS, EB_INTERVAL_STUDENTIZED)},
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

    for (guint i = 0; i < EB_N_DISTANCE_SIZES; i++)
        ((EbSimulateRecord *)record)->distances[i] =
            eb_population_distance(population, eb_distance_sizes[i], run->pool);
    eb_run_finish(run, record, !eb_pool_is_cancelled(run->pool));
    return TRUE;
}

static void clear_record(EbRecord *record)
{
    eb_population_unref(((EbSimulateRecord *)record)->population);
    eb_replicate_record_clear(record);
}

/* A click on an interval shows the bootstrap of its sample. */
static gboolean steer(const EbMoment *moment, const EbSteering *steering, EbOptions *options)
{
    eb_options_set(options, EB_SIMULATE_SAMPLE, eb_format_exact(steering->values[0]).text, NULL);
    return FALSE;
}

static EbTable *tabulate(const EbMoment *moment, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(names, g_strdup("statistic"));
    for (guint i = 0; i < 2 * EB_N_INTERVALS; i++)
        g_ptr_array_add(names, g_strconcat(eb_interval_choices[i / 2].name,
                                           i % 2 == 0 ? ".lower" : ".upper", NULL));

    EbTable *table =
        eb_tabulate_replicates(moment->record, ((const EbSimulateMoment *)moment)->tally.n_shown,
                               (const char *const *)names->pdata);
    for (guint kind = EB_N_INTERVALS; kind-- > 0;)
        if (!eb_options_includes(moment->options, EB_SIMULATE_INTERVALS, kind))
            g_ptr_array_remove_range(table->columns, 1 + 2 * kind, 2);
    return table;
}

static gboolean needs_no_data(const EbOptions *options)
{
    return !eb_options_is_set(options, EB_SIMULATE_COLUMN);
}

static const EbTabulation tabulations[] = {{"replicates", tabulate}, {NULL}};

const EbAnalysis eb_analysis_simulate = {
    .name = "simulate",
    .summary = N_("See how often the bootstrap’s intervals cover a known truth"),
    .options = {declarations, EB_SIMULATE_N_OPTIONS},
    .complete = complete,
    .run = run_simulation,
    .record_size = sizeof(EbSimulateRecord),
    .clear_record = clear_record,
    .look = eb_simulate_look,
    .moment_size = sizeof(EbSimulateMoment),
    .pace = eb_replicate_pace,
    .steer = steer,
    .tabulations = tabulations,
    .clear_moment = eb_simulate_clear_moment,
    .needs_no_data = needs_no_data,
};
