#include "core/analysis/em.h"

#include "core/analysis/common-options.h"
#include "core/analysis/job.h"
#include "core/base/error.h"
#include "core/base/names.h"
#include "core/em/manual.h"
#include "core/em/models/normal-mixture.h"

#include <math.h>

static const EbEmModel *const models[] = {&eb_model_normal_mixture};

static const EbChoice model_choices[G_N_ELEMENTS(models) + 1] = {
    {"normal-mixture", N_("Normal mixture")},
};

static const EbChoice starts[] = {
    [EB_START_BEST] = {"best", N_("Best of many")},
    [EB_START_HEURISTIC] = {"heuristic", N_("Heuristic")},
    [EB_START_KMEANS] = {"kmeans", N_("k-means")},
    [EB_START_RANDOM] = {"random", N_("Random")},
    [EB_START_MANUAL] = {"manual", N_("Manual")},
    {NULL},
};

static const EbChoice covariances[] = {
    [EB_COVARIANCE_FULL] = {"full", N_("Separate")},
    [EB_COVARIANCE_TIED] = {"tied", N_("Tied")},
    {NULL},
};

static const EbChoice stops[] = {
    [EB_STOP_AUTO] = {"auto", N_("Automatic")},
    [EB_STOP_ABSOLUTE] = {"absolute", N_("Absolute")},
    [EB_STOP_RELATIVE] = {"relative", N_("Relative")},
    [EB_STOP_MODIFIED_RELATIVE] = {"modified-relative", N_("Modified relative")},
    [EB_STOP_Q] = {"q", N_("Change in Q")},
    [EB_STOP_LOGLIK] = {"loglik", N_("Log-likelihood")},
    {NULL},
};

static const EbChoice norms[] = {
    [EB_NORM_EUCLIDEAN] = {"euclidean", N_("Euclidean")},
    [EB_NORM_ONE] = {"1", N_("1-norm")},
    [EB_NORM_MAX] = {"max", N_("Max-norm")},
    {NULL},
};

static gboolean is_manual(const EbOptions *options)
{
    return eb_options_choice(options, EB_EM_START) == EB_START_MANUAL;
}

static gboolean stops_by_norm(const EbOptions *options)
{
    const EbStop stop = eb_options_choice(options, EB_EM_STOP);
    return stop == EB_STOP_ABSOLUTE || stop == EB_STOP_RELATIVE ||
           stop == EB_STOP_MODIFIED_RELATIVE;
}

static const EbOption declarations[EB_EM_N_OPTIONS] = {
    [EB_EM_COLUMNS] =
        {
            .name = "columns",
            .label = N_("Column"),
            .help = N_("The column of numbers that the mixture is fitted to."),
            .type = EB_OPTION_COLUMN,
        },
    [EB_EM_COMPONENTS] =
        {
            .name = "components",
            .label = N_("Components"),
            .help = N_("How many normal distributions the mixture has."),
            .type = EB_OPTION_INTEGER,
            .fallback = "2",
            .low = 1,
            .high = EB_MAX_COMPONENTS,
        },
    [EB_EM_START] =
        {
            .name = "start",
            .label = N_("Start"),
            .help = N_("Where EM sets out from; another start may lead to another maximum."),
            .type = EB_OPTION_CHOICE,
            .fallback = "best",
            .choices = starts,
        },
    [EB_EM_INIT] =
        {
            .name = "init",
            .label = N_("Starting values"),
            .help = N_("Values such as mean[1]=2.5; those left out come from the heuristic start."),
            .type = EB_OPTION_LIST,
            .applies = is_manual,
        },
    [EB_EM_MODEL] =
        {
            .name = "model",
            .label = N_("Model"),
            .help = N_("The model that EM fits."),
            .type = EB_OPTION_CHOICE,
            .fallback = "normal-mixture",
            .choices = model_choices,
        },
    [EB_EM_COVARIANCE] =
        {
            .name = "covariance",
            .label = N_("Variances"),
            .help = N_("Whether each component has a variance of its own, or all share one."),
            .type = EB_OPTION_CHOICE,
            .fallback = "full",
            .choices = covariances,
        },
    [EB_EM_STOP] =
        {
            .name = "stop",
            .label = N_("Rule"),
            .help =
                N_("What must fall below the tolerance: the estimated distance left, or the last "
                   "change in the parameters, in Q or in the log-likelihood."),
            .group = N_("Stopping"),
            .type = EB_OPTION_CHOICE,
            .fallback = "auto",
            .choices = stops,
        },
    [EB_EM_NORM] =
        {
            .name = "norm",
            .label = N_("Norm"),
            .help = N_("How the change in the parameters is measured."),
            .group = N_("Stopping"),
            .type = EB_OPTION_CHOICE,
            .fallback = "euclidean",
            .choices = norms,
            .applies = stops_by_norm,
        },
    [EB_EM_TOLERANCE] =
        {
            .name = "tolerance",
            .label = N_("Tolerance"),
            .help = N_("EM stops below this; with 0 it runs on to the iteration limit."),
            .group = N_("Stopping"),
            .type = EB_OPTION_NUMBER,
            .fallback = "1e-7",
            .high = INFINITY,
        },
    [EB_EM_MAX_ITERATIONS] =
        {
            .name = "max-iterations",
            .label = N_("Iteration limit"),
            .help = N_("EM stops after this many iterations, converged or not."),
            .group = N_("Stopping"),
            .type = EB_OPTION_INTEGER,
            .fallback = "10000",
            .high = EB_MAX_ITERATIONS,
        },
    [EB_EM_BINS] = EB_OPTION_BINS,
    [EB_EM_SEED] = EB_OPTION_SEED,
    [EB_EM_THREADS] = EB_OPTION_THREADS,
};

static gboolean complete(EbOptions *options, const EbTable *table, GError **error)
{
    if (eb_options_is_set(options, EB_EM_INIT) && !eb_options_is_set(options, EB_EM_START))
        eb_options_set(options, EB_EM_START, starts[EB_START_MANUAL].name, NULL);
    if (eb_options_is_set(options, EB_EM_COLUMNS))
        return TRUE;

    const EbColumn *column = eb_table_pick_numbers(table, NULL, error);
    if (column == NULL)
        return FALSE;
    g_autofree char *name = eb_quote_name(column->name);
    return eb_options_set(options, EB_EM_COLUMNS, name, error);
}

static EbSample *find_sample(EbRun *run, GError **error)
{
    const char *list = eb_options_text(run->options, EB_EM_COLUMNS);
    g_auto(GStrv) names = eb_split_names(list);
    if (g_strv_length(names) == 1)
        return eb_run_sample(run, names[0], error);
    if (eb_table_find(run->table, list, NULL) != NULL)
        return eb_run_sample(run, list, error);

    eb_fail(error, EB_ERROR_USAGE, _("“columns” must name one column, not “%s”."), list);
    return NULL;
}

gboolean eb_em_check_components(const EbSample *sample, guint n_components, GError **error)
{
    const EbRows sorted = {sample->sorted, NULL, sample->rows.n};
    const guint n_distinct = eb_count_distinct(sorted, n_components + 1);
    if (n_distinct == 1)
        return eb_fail(error, EB_ERROR_INPUT,
                       _("Column “%s” has only one distinct value, so it has no spread to fit."),
                       sample->column->name);
    if (n_distinct <= n_components)
        return eb_fail(error, EB_ERROR_INPUT,
                       _("Column “%s” has only %u distinct values, too few for %u components. "
                         "Use at most %u."),
                       sample->column->name, n_distinct, n_components, n_distinct - 1);
    return TRUE;
}

typedef struct {
    EbRun *run;
    const EbSample *sample;
    EbStopRule rule;
} Watch;

static EbRecord *snapshot(const Watch *watch, const EbEmFit *fit, EbStartTally tally)
{
    const EbRun *run = watch->run;
    EbEmRecord *record =
        (EbEmRecord *)eb_record_new(&eb_analysis_em, run->table, run->options, watch->sample);
    record->base.last_step = 2 * fit->n_iterations;
    record->fit = eb_em_fit_copy(fit);
    record->tally = tally;
    return &record->base;
}

/* Steps shrink at a steady rate near a maximum, which tells how many more the tolerance needs. */
static double estimate_share(const EbEmFit *fit, const EbStopRule *rule)
{
    const guint done = fit->n_iterations;
    if (rule->tolerance == 0)
        return (double)done / rule->max_iterations;
    if (rule->stop != EB_STOP_AUTO || done < 2)
        return NAN;

    const double step = eb_em_fit_state(fit, done).step;
    const double rate = step / eb_em_fit_state(fit, done - 1).step;
    const double needed = done + fmax(log(rule->tolerance * (1 - rate) / step) / log(rate), 0);
    return rate < 1 ? done / fmin(needed, rule->max_iterations) : NAN;
}

static void publish_progress(const EbEmFit *fit, gpointer context)
{
    const Watch *watch = context;
    if (eb_run_is_due(watch->run))
        eb_run_publish(watch->run, snapshot(watch, fit, (EbStartTally){0}),
                       estimate_share(fit, &watch->rule));
}

static gboolean fit_model(Watch *watch, EbEmFit *fit, EbStartTally *tally, GError **error)
{
    const EbOptions *options = watch->run->options;
    const EbEmProblem problem =
        eb_em_problem(models[eb_options_choice(options, EB_EM_MODEL)],
                      (EbRows){watch->sample->sorted, NULL, watch->sample->rows.n},
                      (guint)eb_options_integer(options, EB_EM_COMPONENTS),
                      eb_options_choice(options, EB_EM_COVARIANCE));
    const EbEmSettings settings = {watch->rule, is_manual(options), watch->run->pool,
                                   publish_progress, watch};

    if (!eb_em_check_components(watch->sample, problem.n_components, error))
        return FALSE;
    if (!is_manual(options))
        return eb_em_fit_from(&problem, eb_options_choice(options, EB_EM_START),
                              eb_options_integer(options, EB_EM_SEED), &settings, fit, tally,
                              error);

    double start[EB_EM_MAX_PARAMETERS];
    return eb_manual_start_parse(&problem, eb_options_text(options, EB_EM_INIT), start, error) &&
           eb_em_fit(&problem, start, &settings, fit, error);
}

static gboolean run_em(EbRun *run, GError **error)
{
    g_autoptr(EbSample) sample = find_sample(run, error);
    const EbStopRule rule = {
        .stop = eb_options_choice(run->options, EB_EM_STOP),
        .norm = eb_options_choice(run->options, EB_EM_NORM),
        .tolerance = eb_options_number(run->options, EB_EM_TOLERANCE),
        .max_iterations = (guint)eb_options_integer(run->options, EB_EM_MAX_ITERATIONS),
    };
    Watch watch = {run, sample, rule};
    g_auto(EbEmFit) fit = {0};
    EbStartTally tally = {0};

    if (sample == NULL || !fit_model(&watch, &fit, &tally, error))
        return FALSE;
    eb_run_finish(run, snapshot(&watch, &fit, tally), !eb_pool_is_cancelled(run->pool));
    return TRUE;
}

static void clear_record(EbRecord *record)
{
    eb_em_fit_clear(&((EbEmRecord *)record)->fit);
}

/* The first iterations change the most, so they get time; a long tail passes ever faster. */
static double pace(const EbRecord *record, double position)
{
    return 2 + fmax(position - 12, 0) * 0.8;
}

/* Starting values belong to one model of one column. */
static void adapt(EbOptions *options, guint changed)
{
    if (changed != EB_EM_COLUMNS && changed != EB_EM_COMPONENTS && changed != EB_EM_COVARIANCE)
        return;
    if (is_manual(options))
        eb_options_set(options, EB_EM_START, starts[EB_START_HEURISTIC].name, NULL);
    eb_options_reset(options, EB_EM_INIT);
}

const EbAnalysis eb_analysis_em = {
    .name = "em",
    .summary = N_("Fit a normal mixture to a column by the EM algorithm"),
    .options = {declarations, EB_EM_N_OPTIONS},
    .complete = complete,
    .run = run_em,
    .record_size = sizeof(EbEmRecord),
    .clear_record = clear_record,
    .look = eb_em_look,
    .moment_size = sizeof(EbEmMoment),
    .pace = pace,
    .adapt = adapt,
    .steer = eb_em_steer,
};
