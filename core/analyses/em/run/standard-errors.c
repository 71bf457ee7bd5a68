/* The stage of a run that finds standard errors. */
#include "core/analyses/em/run/progress.h"

#include <math.h>

/* Within so much work, as eb_em_cost() counts it, the missing fraction is found without being
 * asked. */
static const double cheap = 4e6;

static gboolean wants_information(const EbEmStudy *study, EbSeMethod method)
{
    const EbEmProblem *problem = &study->fit.problem;
    const gboolean is_cheap = method == EB_SE_LOUIS && !problem->model->is_clustering &&
                              problem->n_free <= 100 &&
                              problem->n_free * eb_em_cost(problem) < cheap;
    return study->information[method] == NULL && (eb_em_study_asks(study, method) || is_cheap);
}

/* The BCa interval takes its acceleration from the jackknife. */
static gboolean wants_refits(const EbEmStudy *study, EbSeMethod method)
{
    return !eb_refits_are_complete(&study->refits[method]) &&
           (eb_em_study_asks(study, method) ||
            (method == EB_SE_JACKKNIFE && eb_em_study_asks(study, EB_SE_BOOTSTRAP)));
}

static gboolean add_refits(const EbEmWork *work, EbSeMethod method, const double *maximum,
                           GError **error)
{
    const EbEmProblem *problem = &work->study->fit.problem;
    g_auto(EbRefitter) refitter = eb_refitter_new(method, problem, maximum, eb_em_work_seed(work));
    const EbReplicator replicator = eb_refitter_replicator(&refitter);
    const gsize n = method == EB_SE_JACKKNIFE
                        ? eb_jackknife_count_refits(problem)
                        : eb_options_integer(work->settings, EB_EM_REPLICATES);
    return eb_em_work_replicate(work, &replicator, n, problem->n_parameters,
                                &work->study->refits[method], error);
}

/* A loose stopping rule leaves the fit short of the maximum, where the formulas hold. The caller
 * frees the result. */
static double *find_maximum(const EbEmWork *work)
{
    double *maximum = eb_em_fit_estimate(&work->study->fit);
    eb_em_work_publish(work, NAN);
    eb_em_climb(&work->study->fit.problem, 1e-10, maximum, work->run->pool);
    return maximum;
}

gboolean eb_em_work_measure(const EbEmWork *work, GError **error)
{
    EbEmStudy *study = work->study;
    g_autofree double *maximum = NULL;

    for (EbSeMethod method = 0; method < EB_N_SE_METHODS; method++) {
        const gboolean refits = method >= EB_N_INFORMATION_METHODS;
        if (!eb_em_work_begins(work,
                               study->fit.outcome == EB_OUTCOME_CONVERGED &&
                                   (refits ? wants_refits : wants_information)(study, method)))
            continue;
        maximum = maximum != NULL ? maximum : find_maximum(work);
        if (refits && !add_refits(work, method, maximum, error))
            return FALSE;
        if (refits)
            continue;

        g_autoptr(EbInformation) information = eb_information_new(
            method, &study->fit.problem, maximum, eb_em_work_seed(work), work->run->pool);
        if (!eb_pool_is_cancelled(work->run->pool))
            study->information[method] = g_steal_pointer(&information);
        eb_em_work_publish(work, NAN);
    }
    return TRUE;
}
