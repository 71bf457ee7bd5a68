#include "core/analyses/em/run.h"
#include "core/analyses/em/options.h"
#include "core/analyses/em/run/model-comparison.h"
#include "core/analyses/em/run/plot-data.h"
#include "core/analyses/em/run/standard-errors.h"
#include "core/em/manual-start.h"

#include <math.h>

/* Steps shrink at a steady rate near a maximum, which tells how many more the tolerance needs. */
static double estimate_share(const EbEmFit *fit, const EbStopRule *rule)
{
    const guint done = fit->n_iterations;
    if (rule->tolerance == 0)
        return (double)done / rule->max_iterations;
    if (rule->stop != EB_STOP_AUTO || fit->algorithm >= EB_ALGORITHM_MCEM || done < 2)
        return NAN;

    const double step = eb_em_fit_state(fit, done).step;
    const double rate = step / eb_em_fit_state(fit, done - 1).step;
    const double needed = done + fmax(log(rule->tolerance * (1 - rate) / step) / log(rate), 0);
    return rate < 1 ? done / fmin(needed, rule->max_iterations) : NAN;
}

static void publish_fit(const EbEmFit *fit, gpointer context)
{
    const EbEmRun *work = context;
    if (!eb_run_is_due(work->run))
        return;
    const EbStopRule rule = eb_em_rule_of(work->settings);
    eb_run_publish(work->run, eb_em_run_snapshot(work, fit), estimate_share(fit, &rule));
}

static gboolean fit_problem(EbEmRun *work, const EbEmProblem *problem, GError **error)
{
    EbEmResults *results = work->results;
    const EbEmSearch search = {eb_options_choice(work->settings, EB_EM_START),
                               eb_em_run_n_starts(work), eb_em_run_seed(work), &results->sketch};
    const EbEmSettings settings = {eb_em_method_of(work->settings),
                                   eb_em_rule_of(work->settings),
                                   search.start == EB_START_MANUAL,
                                   work->run->pool,
                                   publish_fit,
                                   work};
    if (search.start != EB_START_MANUAL)
        return eb_em_search(problem, &search, &settings, &results->fit, &results->survey, error);

    g_autofree double *start =
        eb_manual_start_parse(problem, eb_options_text(work->settings, EB_EM_INIT), error);
    return start != NULL && eb_em_fit(problem, start, &settings, &results->fit, error);
}

static gboolean fit_model(EbEmRun *work, GError **error)
{
    EbEmResults *results = work->results;
    if (results->input == NULL)
        results->input = eb_em_input_new(work->run, work->settings, error);
    if (results->input == NULL || results->is_fit_final)
        return results->input != NULL;

    const EbEmDesign design = eb_em_input_design(results->input, work->settings);
    g_auto(EbEmProblem) problem = eb_em_problem_with_design(&results->input->problem, &design);
    guint plotted[2];
    if (!eb_em_plotted_parameters(work->settings, &problem, plotted, error) ||
        !problem.model->check(&problem, (const char *const *)results->input->columns.names, error))
        return FALSE;
    results->sketch = eb_em_problem_sketch(&problem, eb_em_run_seed(work));
    if (!fit_problem(work, &problem, error))
        return FALSE;
    results->is_fit_final = !eb_pool_is_cancelled(work->run->pool);
    return TRUE;
}

static guint64 options_from(EbEmOption first, EbEmOption last)
{
    return ((guint64)2 << last) - ((guint64)1 << first);
}

/* Lets go of what the changed options have outdated. */
static void drop_outdated(EbEmResults *results, guint64 changed)
{
    const guint64 own = ~options_from(0, EB_EM_N_COMMON_OPTIONS - 1);
    const guint64 input = options_from(EB_EM_MODEL, EB_EM_COLUMNS) |
                          options_from(EB_EM_FREQUENCY, EB_EM_FREQUENCY) | own;
    const guint64 everything =
        input | options_from(EB_EM_STARTS, EB_EM_STARTS) | options_from(EB_EM_SEED, EB_EM_SEED);
    const guint64 selection = everything | options_from(EB_EM_PRIOR, EB_EM_PRIOR_RATE) |
                              options_from(EB_EM_MAX_COMPONENTS, EB_EM_COVARIANCES);
    const gboolean has_other_count =
        (changed & options_from(EB_EM_REPLICATES, EB_EM_REPLICATES)) != 0;

    if (changed & input)
        g_clear_pointer(&results->input, eb_em_input_unref);
    if (changed & (everything | options_from(0, EB_EM_MAX_ITERATIONS)) || !results->is_fit_final)
        eb_em_results_drop_fit(results);
    if (changed & (everything | options_from(EB_EM_COMPONENTS, EB_EM_COVARIANCE) |
                   options_from(EB_EM_PRIOR, EB_EM_PRIOR_RATE)))
        g_clear_pointer(&results->basins, eb_basins_unref);
    if (changed & options_from(EB_EM_OTHERS, EB_EM_OTHERS))
        g_clear_pointer(&results->surface, eb_surface_unref);
    if (changed & options_from(EB_EM_RACE, EB_EM_RACE))
        g_clear_pointer(&results->race, g_array_unref);
    if (changed & options_from(EB_EM_LABELS, EB_EM_LABELS))
        g_clear_pointer(&results->crosstab, eb_table_unref);
    for (EbSeMethod method = EB_SE_BOOTSTRAP; method <= EB_SE_PARAMETRIC && has_other_count;
         method++)
        eb_refits_clear(&results->refits[method]);
    if (changed & selection || has_other_count)
        eb_selection_clear_tests(&results->selection);
    if (changed & selection)
        results->selection = (EbSelection){0};
}

static EbEmResults *inherit_results(const EbRun *run, const EbOptions *settings)
{
    const EbEmRecord *previous = (const EbEmRecord *)run->previous;
    if (previous == NULL || previous->base.table != run->table)
        return g_new0(EbEmResults, 1);

    EbEmResults *results = eb_em_results_copy(previous->results);
    drop_outdated(results, eb_options_differences(previous->settings, settings));
    return results;
}

/* A plot that shows a method asks for it too. */
static guint choose_methods(const EbOptions *settings, guint needs)
{
    const guint informations = (1U << EB_N_INFORMATION_METHODS) - 1;
    guint methods = eb_options_choice(settings, EB_EM_SE);
    if (needs & EB_NEED_INFORMATION && (methods & informations) == 0)
        methods |= 1U << EB_SE_LOUIS;
    if (needs & EB_NEED_SEM)
        methods |= 1U << EB_SE_SEM;
    if (needs & EB_NEED_BOOTSTRAP && !eb_options_includes(settings, EB_EM_SE, EB_SE_PARAMETRIC))
        methods |= 1U << (eb_options_objection(settings, EB_EM_SE, EB_SE_BOOTSTRAP) == NULL
                              ? EB_SE_BOOTSTRAP
                              : EB_SE_PARAMETRIC);
    return eb_em_has_likelihood(settings) ? methods : 0;
}

gboolean eb_em_run_as(EbRun *run, const EbOptions *settings, guint needs, GError **error)
{
    g_autoptr(EbEmResults) results = inherit_results(run, settings);
    EbEmRun work = {run, settings, run->needs | needs, results};
    work.needs |= eb_options_flag(settings, EB_EM_LIKELIHOOD_RATIO) ? EB_NEED_RATIO_TEST : 0;
    results->methods = choose_methods(settings, work.needs);

    if (!eb_em_check_options(settings, error) || !fit_model(&work, error) ||
        !eb_em_add_plot_data(&work, error) || !eb_em_add_standard_errors(&work, error) ||
        !eb_em_add_model_comparison(&work, error))
        return FALSE;
    eb_run_finish(run, eb_em_run_snapshot(&work, &results->fit), !eb_pool_is_cancelled(run->pool));
    return TRUE;
}

gboolean eb_em_run(EbRun *run, GError **error)
{
    return eb_em_run_as(run, run->options, 0, error);
}

gboolean eb_em_outgrows(const EbRecord *record, const EbOptions *options)
{
    const guint64 plane = (guint64)1 << EB_EM_PARAMETER | (guint64)1 << EB_EM_AGAINST;
    return (record->needs & (EB_NEED_SURFACE | EB_NEED_BASINS)) != 0 &&
           (eb_options_differences(record->options, options) & plane) != 0;
}

void eb_em_clear_record(EbRecord *record)
{
    eb_options_free(((EbEmRecord *)record)->settings);
    eb_em_results_free(((EbEmRecord *)record)->results);
}
