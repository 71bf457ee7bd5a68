#include "core/analyses/em/balance.h"
#include "core/em/parameters.h"

#include <math.h>

guint eb_em_centre_parameter(const EbEmProblem *problem, guint component, guint column)
{
    return MIN(eb_em_parameter_at(problem, EB_KIND_LOCATION, component, column, 0),
               eb_em_parameter_at(problem, EB_KIND_RATE, component, 0, 0));
}

gboolean eb_em_steps_plainly(const EbEmFit *fit)
{
    return fit->algorithm == EB_ALGORITHM_EM && !fit->problem.design.prior.is_on;
}

/* A plain run knows the point of all the rows, which the sketch only comes near. */
void eb_em_find_balances(const EbEmMoment *moment, guint column, EbBalance *balances)
{
    const EbEmProblem *sketch = &moment->results->sketch;
    const gsize n = sketch->design.n_components;
    const double origin = sketch->summary->origins[column];
    const guint next = eb_em_moment_basis(moment) + 1;
    const gboolean is_known = sketch->rows.n < moment->problem->rows.n &&
                              eb_em_steps_plainly(moment->fit) && next <= moment->fit->n_iterations;
    g_autofree double *shares = g_new0(double, sketch->rows.n *n);

    sketch->model->impute(sketch, moment->expected, sketch->rows, shares);
    for (guint k = 0; k < n; k++) {
        const guint j = eb_em_centre_parameter(sketch, k, column);
        double total = 0;
        double sum = 0;
        for (gsize i = 0; i < sketch->rows.n; i++) {
            const double weight = shares[i * n + k] * eb_block_weight(sketch->rows, i);
            total += weight;
            sum += weight * (eb_block_cell(sketch->rows, i, column) - origin);
        }
        balances[k].weight = total * moment->problem->total / sketch->total;
        balances[k].point = is_known && j != G_MAXUINT ? eb_em_fit_parameter(moment->fit, next, j) +
                                                             eb_em_offset(sketch, j)
                            : total > 0 ? origin + sum / total
                                        : NAN;
    }
}
