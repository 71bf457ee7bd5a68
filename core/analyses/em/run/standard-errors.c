#include "core/analyses/em/run/standard-errors.h"
#include "core/em/refits.h"

#include <math.h>

/* Within so much work, as eb_em_cost() counts it, the missing fraction is found without being
 * asked. */
static const double cheap = 4e6;

static gboolean wants_information(const EbEmResults *results, EbSeMethod method)
{
    const EbEmProblem *problem = &results->fit.problem;
    const gboolean is_cheap = method == EB_SE_LOUIS && !problem->model->is_clustering &&
                              problem->n_free <= 100 &&
                              problem->n_free * eb_em_cost(problem) < cheap;
    return results->information[method] == NULL &&
           (eb_em_results_asks(results, method) || is_cheap);
}

/* The BCa interval takes its acceleration from the jackknife. */
static gboolean wants_refits(const EbEmResults *results, EbSeMethod method)
{
    return !eb_refits_are_complete(&results->refits[method]) &&
           (eb_em_results_asks(results, method) ||
            (method == EB_SE_JACKKNIFE && eb_em_results_asks(results, EB_SE_BOOTSTRAP)));
}

static gboolean add_refits(const EbEmRun *work, EbSeMethod method, const double *maximum,
                           GError **error)
{
    const EbEmProblem *problem = &work->results->fit.problem;
    g_auto(EbRefitter) refitter = eb_refitter_new(method, problem, maximum, eb_em_run_seed(work));
    const EbReplicator replicator = eb_refitter_replicator(&refitter);
    const gsize n = method == EB_SE_JACKKNIFE
                        ? eb_jackknife_count_refits(problem)
                        : eb_options_integer(work->settings, EB_EM_REPLICATES);
    return eb_em_run_replicate(work, &replicator, n, problem->n_parameters,
                               &work->results->refits[method], error);
}

/* A loose stopping rule leaves the fit short of the maximum, where the formulas hold. The caller
 * frees the result. */
static double *find_maximum(const EbEmRun *work)
{
    double *maximum = eb_em_fit_estimate(&work->results->fit);
    eb_em_run_publish(work, NAN);
    eb_em_climb(&work->results->fit.problem, 1e-10, maximum, work->run->pool);
    return maximum;
}

gboolean eb_em_add_standard_errors(const EbEmRun *work, GError **error)
{
    EbEmResults *results = work->results;
    g_autofree double *maximum = NULL;

    for (EbSeMethod method = 0; method < EB_N_SE_METHODS; method++) {
        const gboolean refits = method >= EB_N_INFORMATION_METHODS;
        if (!eb_em_run_begins(work,
                              results->fit.outcome == EB_OUTCOME_CONVERGED &&
                                  (refits ? wants_refits : wants_information)(results, method)))
            continue;
        maximum = maximum != NULL ? maximum : find_maximum(work);
        if (refits && !add_refits(work, method, maximum, error))
            return FALSE;
        if (refits)
            continue;

        g_autoptr(EbInformation) information = eb_information_new(
            method, &results->fit.problem, maximum, eb_em_run_seed(work), work->run->pool);
        if (!eb_pool_is_cancelled(work->run->pool))
            results->information[method] = g_steal_pointer(&information);
        eb_em_run_publish(work, NAN);
    }
    return TRUE;
}
