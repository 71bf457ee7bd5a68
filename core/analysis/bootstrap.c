#include "core/analysis/bootstrap.h"

#include "core/analysis/common-options.h"
#include "core/analysis/job.h"
#include "core/base/error.h"
#include "core/numeric/sort.h"

#include <math.h>

enum {
    /* So many replicates are enough to choose the bins for them all. */
    MOST_OUTLINED = 20000
};

static const EbChoice intervals[] = {
    [EB_INTERVAL_NORMAL] = {"normal", N_("Normal")},
    [EB_INTERVAL_BASIC] = {"basic", N_("Basic")},
    [EB_INTERVAL_PERCENTILE] = {"percentile", N_("Percentile")},
    [EB_INTERVAL_BCA] = {"bca", N_("BCa")},
    {NULL},
};

static const EbOption declarations[EB_BOOTSTRAP_N_OPTIONS] = {
    [EB_BOOTSTRAP_STATISTIC] =
        {
            .name = "statistic",
            .label = N_("Statistic"),
            .help = N_("What is computed from each resample: the mean, median or sd of a column."),
            .type = EB_OPTION_STATISTIC,
        },
    [EB_BOOTSTRAP_REPLICATES] =
        {
            .name = "replicates",
            .label = N_("Replicates"),
            .help = N_("How many resamples are drawn; more of them give steadier intervals."),
            .type = EB_OPTION_INTEGER,
            .fallback = "10000",
            .low = 1,
            .high = EB_MAX_REPLICATES,
            .step = 1000,
        },
    [EB_BOOTSTRAP_LEVEL] =
        {
            .name = "level",
            .label = N_("Level"),
            .help = N_("The confidence level of the intervals, between 0 and 1."),
            .type = EB_OPTION_NUMBER,
            .fallback = "0.95",
            .high = 1,
            .excludes_ends = TRUE,
            .step = 0.01,
            .is_display = TRUE,
        },
    [EB_BOOTSTRAP_INTERVALS] =
        {
            .name = "intervals",
            .label = N_("Intervals"),
            .help = N_("Which confidence intervals are shown."),
            .type = EB_OPTION_SET,
            .fallback = "normal,basic,percentile,bca",
            .choices = intervals,
            .is_display = TRUE,
        },
    [EB_BOOTSTRAP_BINS] = EB_OPTION_BINS,
    [EB_BOOTSTRAP_SEED] = EB_OPTION_SEED,
    [EB_BOOTSTRAP_THREADS] = EB_OPTION_THREADS,
};

const char *eb_bootstrap_interval_label(EbIntervalKind kind)
{
    return _(intervals[kind].label);
}

static gboolean complete(EbOptions *options, const EbTable *table, GError **error)
{
    if (eb_options_is_set(options, EB_BOOTSTRAP_STATISTIC))
        return TRUE;

    const EbColumn *column = eb_table_pick_numbers(table, NULL, error);
    if (column == NULL)
        return FALSE;
    g_autofree char *formula = eb_statistic_write(&eb_statistics[0], column->name);
    return eb_options_set(options, EB_BOOTSTRAP_STATISTIC, formula, error);
}

static EbSample *find_sample(EbRun *run, EbBootstrap *bootstrap, GError **error)
{
    g_autofree char *column = NULL;
    bootstrap->statistic =
        eb_statistic_parse(eb_options_text(run->options, EB_BOOTSTRAP_STATISTIC), &column, error);
    g_autoptr(EbSample) sample =
        bootstrap->statistic != NULL ? eb_run_sample(run, column, error) : NULL;
    if (sample == NULL || sample->rows.n >= 2)
        return g_steal_pointer(&sample);

    eb_fail(error, EB_ERROR_INPUT,
            _("Column “%s” has a number in only one row. The bootstrap needs at least two rows."),
            sample->column->name);
    return NULL;
}

/* Takes in the replicates up to `n_done`. */
static void advance(EbBootstrap *bootstrap, gsize n_done)
{
    const double *values = bootstrap->replicates->values;
    EbOutline outline = bootstrap->outline;

    for (gsize b = bootstrap->n_done; b < n_done; b++) {
        outline.low = MIN(outline.low, values[b]);
        outline.high = MAX(outline.high, values[b]);
    }
    outline.n = n_done;
    bootstrap->outline = outline;
    bootstrap->n_done = n_done;
}

static EbOutline find_outline(const EbBootstrap *bootstrap)
{
    EbOutline outline = bootstrap->outline;
    const gsize n = MIN(bootstrap->n_done, MOST_OUTLINED);
    g_autofree double *sorted = g_memdup2(bootstrap->replicates->values, n * sizeof(double));

    if (n > 0 && eb_sort(sorted, NULL, n, NULL, NULL)) {
        const EbOutline first = eb_outline_of_sorted(sorted, n);
        outline.iqr = first.iqr;
        outline.lattice = first.lattice;
        /* The estimate may lie below every replicate, and off their lattice. */
        if (first.lattice > 0)
            outline.low =
                first.low - ceil((first.low - outline.low) / first.lattice - 1e-6) * first.lattice;
    }
    return outline;
}

static EbRecord *snapshot(const EbRun *run, const EbSample *sample, const EbBootstrap *bootstrap)
{
    EbBootstrapRecord *record = (EbBootstrapRecord *)eb_record_new(
        &eb_analysis_bootstrap, run->table, run->options, sample);
    record->base.last_step = eb_bootstrap_step_of(bootstrap->n_done);
    record->bootstrap = *bootstrap;
    record->bootstrap.replicates = eb_replicates_ref(bootstrap->replicates);
    record->bootstrap.outline = find_outline(bootstrap);
    return &record->base;
}

static gboolean resample(EbRun *run, const EbSample *sample, EbBootstrap *bootstrap, GError **error)
{
    const guint64 seed = eb_options_integer(run->options, EB_BOOTSTRAP_SEED);
    const gsize n_wanted = bootstrap->replicates->capacity;
    g_autoptr(EbResampler) resampler =
        eb_resampler_new(bootstrap->statistic, sample, seed, run->pool, error);
    if (resampler == NULL)
        return FALSE;

    while (bootstrap->n_done < n_wanted && !eb_pool_is_cancelled(run->pool)) {
        if (eb_run_is_due(run))
            eb_run_publish(run, snapshot(run, sample, bootstrap),
                           (double)bootstrap->n_done / (double)n_wanted);
        advance(bootstrap,
                eb_resampler_extend(resampler, bootstrap->replicates, bootstrap->n_done));
    }
    eb_run_finish(run, snapshot(run, sample, bootstrap), bootstrap->n_done == n_wanted);
    return TRUE;
}

static gboolean run_bootstrap(EbRun *run, GError **error)
{
    EbBootstrap bootstrap = {0};
    g_autoptr(EbSample) sample = find_sample(run, &bootstrap, error);
    if (sample == NULL || !eb_jackknife(bootstrap.statistic, sample, &bootstrap.jackknife, error))
        return FALSE;

    g_autoptr(EbReplicates) replicates =
        eb_replicates_new(eb_options_integer(run->options, EB_BOOTSTRAP_REPLICATES), error);
    bootstrap.replicates = replicates;
    bootstrap.estimate = bootstrap.statistic->evaluate(sample, NULL);
    bootstrap.outline = (EbOutline){.low = bootstrap.estimate, .high = bootstrap.estimate};
    return replicates != NULL && resample(run, sample, &bootstrap, error);
}

static void clear_record(EbRecord *record)
{
    eb_replicates_unref(((EbBootstrapRecord *)record)->bootstrap.replicates);
}

/* The first few replicates show what one is. Then the histogram is too low to see until the last
 * tenfold, so the steps between pass quickly. */
static double pace(const EbRecord *record, double position)
{
    if (position < 4)
        return 3;
    return record->last_step - position > 9 ? 18 : 4;
}

const EbAnalysis eb_analysis_bootstrap = {
    .name = "bootstrap",
    .summary = N_("Resample a statistic for its standard error, bias and intervals"),
    .options = {declarations, EB_BOOTSTRAP_N_OPTIONS},
    .complete = complete,
    .run = run_bootstrap,
    .record_size = sizeof(EbBootstrapRecord),
    .clear_record = clear_record,
    .look = eb_bootstrap_look,
    .moment_size = sizeof(EbBootstrapMoment),
    .pace = pace,
};
