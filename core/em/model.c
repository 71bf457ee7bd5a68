#include "core/em/model.h"

#include <math.h>

guint eb_em_count_blocks(const EbEmProblem *problem)
{
    return problem->model->n_kinds > 1 ? problem->model->n_kinds : problem->n_free;
}

gsize eb_em_count_imputed(const EbEmProblem *problem)
{
    const EbEmModel *model = problem->model;
    return model->count_imputed != NULL ? model->count_imputed(&problem->design)
                                        : problem->design.n_components;
}

double eb_em_log_prior(const EbEmProblem *problem, const double *theta)
{
    return problem->design.prior.is_on ? problem->model->log_prior(problem, theta) : 0;
}

double eb_em_objective(const EbEmProblem *problem, const double *theta, double *statistics,
                       EbPool *pool)
{
    if (!eb_em_is_possible(problem, theta))
        return NAN;
    return problem->model->e_step(problem, theta, statistics, pool) +
           eb_em_log_prior(problem, theta);
}

EbEmFault eb_em_map(const EbEmProblem *problem, const double *from, double *to, double *statistics,
                    EbPool *pool)
{
    problem->model->e_step(problem, from, statistics, pool);
    memmove(to, from, problem->n_parameters * sizeof *to);
    return problem->model->m_step(problem, statistics, 0, to);
}

gboolean eb_em_is_possible(const EbEmProblem *problem, const double *theta)
{
    const gsize d = problem->design.n_columns;
    double root[EB_MAX_PACKED_SIZE];

    for (guint j = 0; j < problem->n_parameters; j++) {
        const EbParameter *parameter = &problem->parameters[j];
        const EbKindType type = parameter->kind->type;
        if (type == EB_KIND_TALLY)
            continue;
        if (!isfinite(theta[j]))
            return FALSE;
        if (type == EB_KIND_LOCATION || type == EB_KIND_COEFFICIENT || parameter->columns[1] > 0)
            continue;
        if (type == EB_KIND_SPREAD && parameter->width > 1
                ? eb_packed_factor(theta + j, d, 0, root) < d
                : theta[j] < DBL_MIN)
            return FALSE;
    }
    return TRUE;
}

double *eb_em_new_theta(const EbEmProblem *problem)
{
    return g_new0(double, problem->n_parameters);
}

double *eb_em_new_statistics(const EbEmProblem *problem)
{
    return g_new0(double, problem->n_statistics);
}

double *eb_em_copy_theta(const EbEmProblem *problem, const double *theta)
{
    return g_memdup2(theta, problem->n_parameters * sizeof *theta);
}

double eb_times_log(double x, double y)
{
    return x != 0 ? x * log(y) : 0;
}

double eb_share_of(double x, double y)
{
    return x != 0 ? x / y : 0;
}
