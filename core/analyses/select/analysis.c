/* `kmeans` and `select`, for the command line. Each hands its options on to `em` by name. In the
 * window they are a model and two plots of the EM page. */
#include "core/analyses/em/analysis.h"
#include "core/run/common-options.h"

#define COLUMNS                                                                                    \
    {                                                                                              \
        .name = "columns", .help = N_("The columns of numbers, separated by commas."),             \
        .type = EB_OPTION_COLUMNS                                                                  \
    }

#define FREQUENCY                                                                                  \
    {                                                                                              \
        .name = "frequency",                                                                       \
        .help = N_("A column that tells how many observations each row stands for."),              \
        .type = EB_OPTION_COLUMN                                                                   \
    }

static const EbOption kmeans_options[] = {
    COLUMNS,
    {
        .name = "components",
        .help = N_("How many clusters there are."),
        .type = EB_OPTION_INTEGER,
        .fallback = "2",
        .low = 1,
        .high = EB_MAX_COMPONENTS,
    },
    {
        .name = "start",
        .help = N_("Where the centres set out from; “kmeans” is one seeding by k-means++."),
        .type = EB_OPTION_CHOICE,
        .fallback = "best",
        .choices = eb_start_choices,
    },
    {
        .name = "init",
        .help = N_("Values such as mean[1,2]=60; those left out come from the heuristic start."),
        .type = EB_OPTION_LIST,
    },
    {
        .name = "max-iterations",
        .help = N_("It stops after this many iterations, converged or not."),
        .type = EB_OPTION_INTEGER,
        .fallback = "10000",
        .high = EB_MAX_ITERATIONS,
    },
    FREQUENCY,
    {
        .name = "labels",
        .help = N_("A column of known groups, against which the classes are tabulated."),
        .type = EB_OPTION_COLUMN,
    },
    {
        .name = "x",
        .help = N_("The column along the horizontal axis of the scatter."),
        .type = EB_OPTION_COLUMN,
        .is_incidental = TRUE,
    },
    {
        .name = "y",
        .help = N_("The column along the vertical axis of the scatter."),
        .type = EB_OPTION_COLUMN,
        .is_incidental = TRUE,
    },
    EB_OPTION_SEED,
    EB_OPTION_THREADS,
};

static const EbChoice mixtures[] = {{"normal-mixture"}, {"poisson-mixture"}, {NULL}};

static const EbOption select_options[] = {
    COLUMNS,
    {
        .name = "model",
        .help = N_("The kind of mixture."),
        .type = EB_OPTION_CHOICE,
        .fallback = "normal-mixture",
        .choices = mixtures,
    },
    {
        .name = "max-components",
        .help = N_("The most components that are compared."),
        .type = EB_OPTION_INTEGER,
        .fallback = "5",
        .low = 1,
        .high = EB_MAX_COMPONENTS,
    },
    {
        .name = "covariances",
        .help = N_("The covariance structures that are compared."),
        .type = EB_OPTION_SET,
        .fallback = "full,tied,diagonal,tied-diagonal,spherical,tied-spherical",
        .choices = eb_covariance_choices,
    },
    {
        .name = "criterion",
        .help = N_("What the models are compared by; lower is better."),
        .type = EB_OPTION_CHOICE,
        .fallback = "bic",
        .choices = eb_criterion_choices,
    },
    {
        .name = "prior",
        .help = N_("With a prior EM finds the posterior mode, and no component can collapse."),
        .type = EB_OPTION_CHOICE,
        .fallback = "none",
        .choices = eb_prior_choices,
    },
    {
        .name = "likelihood-ratio",
        .help = N_("Tests each number of components against one more, by simulating from its fit."),
        .type = EB_OPTION_FLAG,
        .fallback = "no",
    },
    {
        .name = "replicates",
        .help = N_("How many data sets each test simulates."),
        .type = EB_OPTION_INTEGER,
        .fallback = "1000",
        .low = 1,
        .high = EB_MAX_REPLICATES,
    },
    FREQUENCY,
    EB_OPTION_SEED,
    EB_OPTION_THREADS,
};

/* Sets those of `to` that are set in `from`, and have the same name there. */
static void hand_on(const EbOptions *from, EbOptions *to)
{
    const EbOptionTable *table = eb_options_table(from);
    for (guint i = 0, index = 0; i < table->n_options; i++)
        if (eb_options_is_set(from, i) && eb_options_find(to, table->options[i].name, &index))
            eb_options_set(to, index, eb_options_text(from, i), NULL);
}

/* The caller frees them. */
static EbOptions *settings_for(const EbOptions *options)
{
    EbOptions *settings = eb_options_new(&eb_analysis_em.options);
    if (eb_options_table(options) == &eb_analysis_kmeans.options)
        eb_options_set(settings, EB_EM_MODEL, eb_model_choices[EB_MODEL_KMEANS].name, NULL);
    else
        eb_options_set(settings, EB_EM_COMPONENTS, "1", NULL);
    hand_on(options, settings);
    return settings;
}

static gboolean complete(EbOptions *options, const EbTable *table, GError **error)
{
    g_autoptr(EbOptions) settings = settings_for(options);
    const gboolean is_complete = eb_em_complete(settings, table, error);
    hand_on(settings, options);
    return is_complete;
}

static gboolean run_front(EbRun *run, GError **error)
{
    g_autoptr(EbOptions) settings = settings_for(run->options);
    const gboolean is_kmeans = eb_em_model_choice(settings) == EB_MODEL_KMEANS;
    return eb_em_run(run, is_kmeans ? &eb_analysis_kmeans : &eb_analysis_select, settings, error);
}

const EbAnalysis eb_analysis_kmeans = {
    .name = "kmeans",
    .summary = N_("Cluster the rows by k-means"),
    .options = {kmeans_options, G_N_ELEMENTS(kmeans_options)},
    .complete = complete,
    .run = run_front,
    .record_size = sizeof(EbEmRecord),
    .clear_record = eb_em_clear_record,
    .look = eb_em_look,
    .moment_size = sizeof(EbEmMoment),
    .tabulations = eb_em_tabulations,
    .clear_moment = eb_em_clear_moment,
};

const EbAnalysis eb_analysis_select = {
    .name = "select",
    .summary = N_("Compare numbers of components by BIC, AIC, ICL and a test"),
    .options = {select_options, G_N_ELEMENTS(select_options)},
    .complete = complete,
    .run = run_front,
    .record_size = sizeof(EbEmRecord),
    .clear_record = eb_em_clear_record,
    .look = eb_em_look,
    .moment_size = sizeof(EbEmMoment),
    .clear_moment = eb_em_clear_moment,
};
