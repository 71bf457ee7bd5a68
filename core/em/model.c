#include "core/em/model.h"

EbEmProblem eb_em_problem(const EbEmModel *model, EbRows sorted, guint n_components,
                          EbCovariance covariance)
{
    return (EbEmProblem){
        .model = model,
        .rows = sorted,
        .summary = eb_summarise(sorted),
        .origin = CLAMP(0, sorted.values[0], sorted.values[sorted.n - 1]),
        .n_components = n_components,
        .covariance = covariance,
    };
}

guint eb_em_count_free(const EbEmProblem *problem)
{
    guint n_free = 0;
    for (guint j = 0; j < eb_em_count_parameters(problem); j++)
        n_free += problem->model->is_free(problem, j) ? 1 : 0;
    return n_free;
}

EbParameterName eb_em_parameter_name(const EbEmProblem *problem, guint parameter)
{
    EbParameterName name;
    g_snprintf(name.text, sizeof name.text, "%s[%u]", eb_em_kind_of(problem, parameter)->name,
               parameter % problem->n_components + 1);
    return name;
}
