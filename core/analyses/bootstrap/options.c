#include "core/analyses/bootstrap/options.h"
#include "core/run/common-options.h"
#include "core/run/formula-templates.h"
#include "core/run/interval-moment.h"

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

gboolean eb_bootstrap_is_stratified(const EbOptions *options)
{
    return scheme_of(options) == EB_SCHEME_STRATIFIED;
}

gboolean eb_bootstrap_is_parametric(const EbOptions *options)
{
    return scheme_of(options) == EB_SCHEME_PARAMETRIC;
}

gboolean eb_bootstrap_has_blocks(const EbOptions *options)
{
    return eb_scheme_is_for_series(scheme_of(options));
}

gboolean eb_bootstrap_draws_single_rows(const EbOptions *options)
{
    return eb_scheme_draws_single_rows(scheme_of(options));
}

gboolean eb_bootstrap_is_studentized(const EbOptions *options)
{
    return (eb_options_includes(options, EB_BOOTSTRAP_INTERVALS, EB_INTERVAL_STUDENTIZED) ||
            eb_options_choice(options, EB_BOOTSTRAP_CONSTRUCTION) == EB_CONSTRUCT_STUDENTIZED) &&
           eb_interval_mismatch(EB_INTERVAL_STUDENTIZED, scheme_of(options)) == NULL;
}

static const char *object_to_interval(const EbOptions *options, guint choice)
{
    return eb_interval_mismatch(choice, scheme_of(options));
}

static const char *object_to_construction(const EbOptions *options, guint choice)
{
    return choice < EB_CONSTRUCT_BIAS ? object_to_interval(options, choice) : NULL;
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
            .applies = eb_bootstrap_is_stratified,
        },
    [EB_BOOTSTRAP_DISTRIBUTION] =
        {
            .name = "distribution",
            .label = N_("Distribution"),
            .help = N_("A bare name, or mixture(K), is fitted to the data; one with parameters is "
                       "used as typed."),
            .type = EB_OPTION_FITTED_DISTRIBUTION,
            .fallback = "normal",
            .applies = eb_bootstrap_is_parametric,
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
            .slider = {1, 20},
            .high = EB_MAX_CELLS,
            .applies = eb_bootstrap_has_blocks,
        },
    [EB_BOOTSTRAP_REPLICATES] = EB_OPTION_REPLICATES,
    [EB_BOOTSTRAP_LEVEL] = EB_OPTION_LEVEL(TRUE),
    [EB_BOOTSTRAP_CONSTRUCTION] =
        EB_OPTION_CONSTRUCTION(N_("Kinds of interval"), object_to_construction),
    [EB_BOOTSTRAP_STAGE] = EB_OPTION_STAGE(N_("Kinds of interval")),
    [EB_BOOTSTRAP_INTERVALS] =
        EB_OPTION_INTERVALS(eb_interval_choices, "normal,basic,percentile,bca",
                            N_("Kinds of interval"), object_to_interval),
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
            .applies = eb_bootstrap_is_studentized,
        },
    [EB_BOOTSTRAP_RESAMPLE] = EB_OPTION_RESAMPLE,
    [EB_BOOTSTRAP_BINS] = EB_OPTION_BINS,
    [EB_BOOTSTRAP_SEED] = EB_OPTION_SEED,
    [EB_BOOTSTRAP_THREADS] = EB_OPTION_THREADS,
};

const EbOptionTable *eb_bootstrap_options(void)
{
    static const EbOptionTable table = {declarations, EB_BOOTSTRAP_N_OPTIONS};
    return &table;
}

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

gboolean eb_bootstrap_complete(EbOptions *options, const EbTable *table, GError **error)
{
    imply_scheme(options);
    return eb_options_complete_formula(options, EB_BOOTSTRAP_STATISTIC, table, error) &&
           (!eb_bootstrap_is_stratified(options) ||
            eb_options_complete_groups(options, EB_BOOTSTRAP_STRATA, table, error));
}

void eb_bootstrap_adapt(EbOptions *options, guint changed)
{
    if (changed == EB_BOOTSTRAP_SCHEME && !eb_bootstrap_is_stratified(options))
        eb_options_reset(options, EB_BOOTSTRAP_STRATA);
    if (object_to_construction(options, eb_options_choice(options, EB_BOOTSTRAP_CONSTRUCTION)) !=
        NULL)
        eb_options_reset(options, EB_BOOTSTRAP_CONSTRUCTION);
    if (!declarations[changed].is_display)
        eb_options_reset(options, EB_BOOTSTRAP_RESAMPLE);
}
