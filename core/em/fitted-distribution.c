#include "core/em/fitted-distribution.h"
#include "core/em/parameters.h"
#include "core/formula/distribution-syntax.h"

EbDistribution eb_em_distribution(const EbEmFit *fit)
{
    const EbEmProblem *problem = &fit->problem;
    const gsize n = problem->design.n_components;
    const EbFamily *family =
        problem->model->family != NULL ? eb_family_find(problem->model->family, NULL) : NULL;
    g_autofree double *theta = eb_em_fit_estimate(fit);
    EbDistribution distribution = {family != NULL ? (guint)n : 0};
    for (guint k = 0; k < distribution.n_parts; k++)
        distribution.parts[k] =
            (EbDistributionPart){theta[k],
                                 family,
                                 {theta[n + k] + eb_em_offset(problem, (guint)n + k),
                                  family->n_parameters > 1 ? theta[2 * n + k] : 0}};
    return distribution;
}
