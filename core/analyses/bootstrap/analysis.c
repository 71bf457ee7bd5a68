#include "core/analyses/bootstrap/analysis.h"

#include "core/base/error.h"
#include "core/base/typed-names.h"
#include "core/run/common-options.h"
#include "core/run/formula-templates.h"

static const EbChoice schemes[] = {
    [EB_SCHEME_ORDINARY] = {"ordinary", N_("Ordinary")},
    [EB_SCHEME_STRATIFIED] = {"stratified", N_("Stratified")},
    [EB_SCHEME_BAYESIAN] = {"bayesian", N_("Bayesian")},
    [EB_SCHEME_PARAMETRIC] = {"parametric", N_("Parametric")},
    [EB_SCHEME_BLOCK] = {"block", N_("Block")},
    [EB_SCHEME_STATIONARY] = {"stationary", N_("Stationary")},
    {NULL},
};

static EbSchemeKind scheme_of(const EbOptions *options)
{
    return eb_options_choice(options, EB_BOOTSTRAP_SCHEME);
}

static gboolean is_stratified(const EbOptions *options)
{
    return scheme_of(options) == EB_SCHEME_STRATIFIED;
}

static gboolean is_parametric(const EbOptions *options)
{
    return scheme_of(options) == EB_SCHEME_PARAMETRIC;
}

static gboolean has_blocks(const EbOptions *options)
{
    return eb_scheme_is_for_series(scheme_of(options));
}

static gboolean is_studentized(const EbOptions *options)
{
    return eb_options_includes(options, EB_BOOTSTRAP_INTERVALS, EB_INTERVAL_STUDENTIZED) &&
           eb_interval_mismatch(EB_INTERVAL_STUDENTIZED, scheme_of(options)) == NULL;
}

static const EbOption declarations[EB_BOOTSTRAP_N_OPTIONS] = {
    [EB_BOOTSTRAP_STATISTIC] =
        {
            .name = "statistic",
            .label = N_("Statistic"),
            .help = N_("What is computed from each resample: any formula that gives one number."),
            .type = EB_OPTION_STATISTIC,
            .templates = eb_statistic_templates,
        },
    [EB_BOOTSTRAP_SCHEME] =
        {
            .name = "scheme",
            .label = N_("Scheme"),
            .help = N_("How a resample is drawn: rows, rows within groups, weights, new values "
                       "from a distribution, or blocks of a series."),
            .type = EB_OPTION_CHOICE,
            .fallback = "ordinary",
            .choices = schemes,
        },
    [EB_BOOTSTRAP_STRATA] =
        {
            .name = "strata",
            .label = N_("Strata"),
            .help = N_("Rows are drawn within the groups of this column, which keep their sizes."),
            .type = EB_OPTION_COLUMN,
            .unset = N_("None"),
            .applies = is_stratified,
        },
    [EB_BOOTSTRAP_DISTRIBUTION] =
        {
            .name = "distribution",
            .label = N_("Distribution"),
            .help = N_("A bare name, or mixture(K), is fitted to the data; one with parameters is "
                       "used as typed."),
            .type = EB_OPTION_FITTED_DISTRIBUTION,
            .fallback = "normal",
            .applies = is_parametric,
        },
    [EB_BOOTSTRAP_BLOCK_LENGTH] =
        {
            .name = "block-length",
            .label = N_("Block length"),
            .help = N_("How many rows in a run make a block, on average if stationary; 0 is the "
                       "cube root of n."),
            .type = EB_OPTION_INTEGER,
            .fallback = "0",
            .unset = N_("Automatic"),
            .high = EB_MAX_CELLS,
            .applies = has_blocks,
        },
    [EB_BOOTSTRAP_REPLICATES] = EB_OPTION_REPLICATES,
    [EB_BOOTSTRAP_LEVEL] = EB_OPTION_LEVEL(TRUE),
    [EB_BOOTSTRAP_INTERVALS] =
        EB_OPTION_INTERVALS(eb_interval_choices, "normal,basic,percentile,bca", NULL),
    [EB_BOOTSTRAP_INNER] =
        {
            .name = "inner",
            .label = N_("Inner resamples"),
            .help = N_("A nested bootstrap of this size gives each resample’s standard error; 0 "
                       "prefers a formula or the jackknife."),
            .type = EB_OPTION_INTEGER,
            .fallback = "0",
            .unset = N_("Automatic"),
            .high = 100000,
            .step = 50,
            .applies = is_studentized,
        },
    [EB_BOOTSTRAP_RESAMPLE] = EB_OPTION_RESAMPLE,
    [EB_BOOTSTRAP_BINS] = EB_OPTION_BINS,
    [EB_BOOTSTRAP_SEED] = EB_OPTION_SEED,
    [EB_BOOTSTRAP_THREADS] = EB_OPTION_THREADS,
};

/* An option of one scheme, given alone, asks for that scheme. */
static void imply_scheme(EbOptions *options)
{
    const gboolean is_open = !eb_options_is_set(options, EB_BOOTSTRAP_SCHEME);
    EbSchemeKind scheme = scheme_of(options);
    if (scheme == EB_SCHEME_ORDINARY && eb_options_is_set(options, EB_BOOTSTRAP_STRATA))
        scheme = EB_SCHEME_STRATIFIED;
    else if (is_open && eb_options_is_set(options, EB_BOOTSTRAP_DISTRIBUTION))
        scheme = EB_SCHEME_PARAMETRIC;
    else if (is_open && eb_options_is_set(options, EB_BOOTSTRAP_BLOCK_LENGTH))
        scheme = EB_SCHEME_BLOCK;
    if (scheme != scheme_of(options))
        eb_options_set(options, EB_BOOTSTRAP_SCHEME, schemes[scheme].name, NULL);
}

static gboolean complete(EbOptions *options, const EbTable *table, GError **error)
{
    imply_scheme(options);
    return eb_options_complete_formula(options, EB_BOOTSTRAP_STATISTIC, table, error) &&
           (!is_stratified(options) ||
            eb_options_complete_groups(options, EB_BOOTSTRAP_STRATA, table, error));
}

static void adapt(EbOptions *options, guint changed)
{
    if (changed == EB_BOOTSTRAP_SCHEME && !is_stratified(options))
        eb_options_reset(options, EB_BOOTSTRAP_STRATA);
    if (!declarations[changed].is_display)
        eb_options_reset(options, EB_BOOTSTRAP_RESAMPLE);
}

static gboolean outgrows(const EbRecord *record, const EbOptions *options)
{
    return is_studentized(options) &&
           ((const EbBootstrapRecord *)record)->bootstrap.resampler->inner == EB_INNER_NONE;
}

/* The sample that the plots show goes with the bootstrap through the run. */
typedef struct {
    EbBootstrap bootstrap;
    EbSample *sample;
} Work;

static void make_replicate(gconstpointer context, guint64 number, double *scratch,
                           const EbPool *pool, double *values)
{
    const EbReplicate replicate =
        eb_resampler_replicate(((const Work *)context)->bootstrap.resampler, number, scratch, pool);
    values[0] = replicate.value;
    values[1] = replicate.se;
}

static EbRecord *make_record(const EbRun *run, gconstpointer context)
{
    const Work *work = context;
    EbBootstrapRecord *record = (EbBootstrapRecord *)eb_record_new(
        &eb_analysis_bootstrap, run->table, run->options, work->sample);
    record->bootstrap = work->bootstrap;
    eb_resampler_ref(record->bootstrap.resampler);
    g_bytes_ref(record->bootstrap.jackknife.changes);
    return &record->replicated.base;
}

static EbSample *sample_to_show(const EbStatistic *statistic, GCancellable *cancellable)
{
    const GPtrArray *columns = statistic->program->columns;
    for (guint i = 0; i < columns->len; i++) {
        const EbColumn *column = columns->pdata[i];
        if (statistic->series != NULL && statistic->series->column == column)
            return eb_sample_ref(statistic->series);
        if (column->kind == EB_COLUMN_NUMBER && column->facts.n_missing == 0)
            return eb_sample_new(column, cancellable, NULL);
    }
    return NULL;
}

static gboolean run_bootstrap(EbRun *run, GError **error)
{
    gboolean is_distribution_typed = FALSE;
    g_autoptr(EbResampler) resampler = eb_bootstrap_set_up(run, &is_distribution_typed, error);
    g_auto(EbJackknife) jackknife = {0};
    if (resampler == NULL || !eb_jackknife(resampler->statistic, resampler->scheme.seed, TRUE,
                                           run->pool, &jackknife, error))
        return FALSE;
    if (is_studentized(run->options))
        eb_resampler_studentize(resampler,
                                (guint)eb_options_integer(run->options, EB_BOOTSTRAP_INNER));

    g_autoptr(EbSample) sample = sample_to_show(resampler->statistic, run->cancellable);
    const Work work = {{resampler, jackknife, eb_basis_of(resampler, &jackknife, run->pool),
                        is_distribution_typed},
                       sample};
    const EbReplicateRun replicated = {
        {make_replicate, &work, resampler->statistic->n, eb_resampler_cost(resampler)},
        eb_options_integer(run->options, EB_BOOTSTRAP_REPLICATES),
        resampler->inner != EB_INNER_NONE ? 2 : 1,
        resampler->statistic->estimate,
        make_record,
    };
    return eb_run_replicates_to_end(run, &replicated, error);
}

static void clear_record(EbRecord *record)
{
    EbBootstrap *bootstrap = &((EbBootstrapRecord *)record)->bootstrap;
    eb_resampler_unref(bootstrap->resampler);
    eb_jackknife_clear(&bootstrap->jackknife);
    eb_replicate_record_clear(record);
}

static gboolean look(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    EbIntervalMoment *self = (EbIntervalMoment *)moment;
    const EbReplicateRecord *record = (const EbReplicateRecord *)moment->record;
    const EbReplicates *replicates = record->replicates;
    const EbBootstrap *bootstrap = eb_bootstrap_of(self);

    self->subject = eb_formula_noun(eb_statistic_templates,
                                    bootstrap->resampler->statistic->program->formula->text);
    self->series = (EbSeries){replicates->values,
                              replicates->n_series > 1 ? eb_replicates_series(replicates, 1) : NULL,
                              bootstrap->basis};
    self->outline = record->outline;
    if (!eb_interval_moment_look(self, cancellable, error))
        return FALSE;
    eb_bootstrap_report(self);
    eb_bootstrap_warn(self);
    return TRUE;
}

static EbTable *tabulate(const EbMoment *moment, GError **error)
{
    return eb_tabulate_replicates(moment->record, ((const EbIntervalMoment *)moment)->tally.n_shown,
                                  (const char *const[]){"statistic", "se"});
}

static const EbTabulation tabulations[] = {{"replicates", tabulate}, {NULL}};

const EbAnalysis eb_analysis_bootstrap = {
    .name = "bootstrap",
    .summary = N_("Resample a statistic for its standard error, bias and intervals"),
    .options = {declarations, EB_BOOTSTRAP_N_OPTIONS},
    .complete = complete,
    .run = run_bootstrap,
    .record_size = sizeof(EbBootstrapRecord),
    .clear_record = clear_record,
    .look = look,
    .moment_size = sizeof(EbIntervalMoment),
    .pace = eb_interval_moment_pace,
    .adapt = adapt,
    .steer = eb_interval_moment_steer,
    .outgrows = outgrows,
    .tabulations = tabulations,
    .clear_moment = eb_interval_moment_clear_moment,
};
