#include "core/analyses/em/run/model-comparison.h"
#include "core/base/error.h"

#include <glib/gi18n.h>
#include <math.h>

/* The tests go on to one more component for as long as they reject at this level. */
static const double test_level = 0.05;

static EbEmProblem problem_with(const EbEmRun *work, EbCovariance structure, guint n_components)
{
    EbEmDesign design = work->results->fit.problem.design;
    design.covariance = structure;
    design.n_components = n_components;
    return eb_em_problem_with_design(&work->results->fit.problem, &design);
}

/* On one column the default comes down to full and tied. */
static guint choose_structures(const EbOptions *settings)
{
    const guint chosen = eb_options_choice(settings, EB_EM_COVARIANCES);
    const guint plain = chosen & (1U << EB_COVARIANCE_FULL | 1U << EB_COVARIANCE_TIED);
    if (!eb_em_has_structures(settings))
        return 1U << EB_COVARIANCE_FULL;
    return eb_em_has_several_columns(settings) || plain == 0 ? chosen : plain;
}

static guint find_unfit(const EbEmRun *work, guint structures)
{
    const char *const *names = (const char *const *)work->results->input->columns.names;
    guint unfit = 0;
    for (EbCovariance structure = 0; structure < EB_N_COVARIANCES; structure++) {
        g_auto(EbEmProblem) problem = problem_with(work, structure, 1);
        unfit |= problem.model->check(&problem, names, NULL) ? 0 : 1U << structure;
    }
    return unfit & structures;
}

static void score_models(const EbEmRun *work)
{
    EbSelection *selection = &work->results->selection;
    for (guint i = 0; i < selection->most * EB_N_COVARIANCES; i++) {
        const guint k = i / EB_N_COVARIANCES;
        const EbCovariance structure = i % EB_N_COVARIANCES;
        if ((selection->structures >> structure & 1) == 0 ||
            selection->scores[structure][k].n_free > 0)
            continue;

        eb_em_run_publish(work, pow((double)i / (selection->most * EB_N_COVARIANCES), 3));
        g_auto(EbEmProblem) problem = problem_with(work, structure, k + 1);
        const EbScores scores = eb_score_model(&problem, eb_em_run_n_starts(work),
                                               eb_em_run_seed(work), work->run->pool, NULL);
        if (eb_pool_is_cancelled(work->run->pool))
            return;
        selection->scores[structure][k] = scores;
    }
    selection->is_complete = TRUE;
}

static gboolean test_against_one_more(const EbEmRun *work, guint n_components, GError **error)
{
    EbSelection *selection = &work->results->selection;
    const EbScores *scores = &selection->scores[selection->tested][n_components - 1];
    EbRatioResult *result = &selection->tests[n_components - 1];
    g_auto(EbEmProblem) null = problem_with(work, selection->tested, n_components);
    g_autofree double *theta = NULL;

    result->statistic = 2 * (scores[1].loglik - scores[0].loglik);
    if (!isnan(result->statistic))
        eb_score_model(&null, eb_em_run_n_starts(work), eb_em_run_seed(work), work->run->pool,
                       &theta);
    if (theta == NULL)
        return TRUE;

    const EbRatioTest test = {&null, theta, eb_em_run_n_starts(work), eb_em_run_seed(work)};
    const EbReplicator replicator = eb_ratio_test_replicator(&test);
    result->statistic = fmax(result->statistic, 0);
    return eb_em_run_replicate(work, &replicator,
                               eb_options_integer(work->settings, EB_EM_REPLICATES), 1,
                               &result->ratios, error);
}

/* With few replicates no p can be small, so the least that they can give counts as a rejection. */
static gboolean run_tests(const EbEmRun *work, GError **error)
{
    EbSelection *selection = &work->results->selection;
    const double least_p = 1 / (eb_options_number(work->settings, EB_EM_REPLICATES) + 1);
    guint best = 0;
    gboolean rejects = eb_selection_best(selection, EB_CRITERION_BIC, &selection->tested, &best);

    eb_selection_clear_tests(selection);
    for (guint k = 1; eb_em_run_begins(work, rejects && k < selection->most); k++) {
        if (!test_against_one_more(work, k, error))
            return FALSE;
        rejects = eb_ratio_result_p(&selection->tests[k - 1], NULL) <= fmax(test_level, least_p);
    }
    selection->are_tests_complete = !eb_pool_is_cancelled(work->run->pool);
    return TRUE;
}

gboolean eb_em_add_model_comparison(const EbEmRun *work, GError **error)
{
    EbSelection *selection = &work->results->selection;
    if (!eb_em_run_begins(work, (work->needs & (EB_NEED_SELECTION | EB_NEED_RATIO_TEST)) != 0 &&
                                    eb_em_can_choose_components(work->settings)))
        return TRUE;

    selection->structures = choose_structures(work->settings);
    selection->most = (guint)eb_options_integer(work->settings, EB_EM_MAX_COMPONENTS);
    if (selection->structures == 0)
        return eb_fail(error, EB_ERROR_USAGE,
                       _("Choose at least one covariance structure to compare."));
    selection->unfit = find_unfit(work, selection->structures);
    selection->structures &= ~selection->unfit;
    score_models(work);
    return !eb_em_run_begins(work, (work->needs & EB_NEED_RATIO_TEST) != 0 &&
                                       !selection->are_tests_complete) ||
           run_tests(work, error);
}
