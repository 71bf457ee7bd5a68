#include "core/analyses/em/picked-row.h"
#include "core/analyses/em/options/design.h"
#include "core/em/parameters.h"

#include <math.h>

/* Among equals, the one nearest to the middle of the first column. */
static guint find_most_doubtful(const EbEmMoment *moment)
{
    const EbEmProblem *problem = moment->problem;
    const EbEmDataSummary *summary = problem->summary;
    const EbEmRows *rows = &moment->results->input->shown;
    const gsize n = problem->design.n_components;
    g_autofree double *shares = g_new0(double, rows->block.n *n);
    double least = INFINITY;
    gsize found = 0;

    problem->model->impute(problem, moment->estimate, rows->block, shares);
    for (gsize i = 0; i < rows->block.n; i++) {
        double certainty = 0;
        for (gsize k = 0; k < n; k++)
            certainty = fmax(certainty, shares[i * n + k]);
        certainty += 1e-6 * fabs(rows->block.cells[i] - summary->origins[0] - summary->means[0]) /
                     summary->units[0];
        found = certainty < least ? i : found;
        least = fmin(least, certainty);
    }
    return rows->numbers[found];
}

static double distance_to(const EbEmMoment *moment, const double *cells, guint k)
{
    double distance = 0;
    for (guint column = 0; column < moment->problem->design.n_columns; column++) {
        const guint j = eb_em_parameter_at(moment->problem, EB_KIND_LOCATION, k, column, 0);
        distance =
            hypot(distance, cells[column] - eb_em_offset(moment->problem, j) - moment->expected[j]);
    }
    return distance;
}

/* The heights add up to the likelihood of the row alone. */
static void measure(const EbEmMoment *moment, EbPickedRow *row)
{
    const EbEmProblem alone = eb_em_problem_on(moment->problem, (EbBlock){row->cells, NULL, 1, 1});
    const EbEmModel *model = alone.model;
    g_autofree double *statistics = eb_em_new_statistics(&alone);
    const double density = model->is_clustering || model->curve != NULL
                               ? NAN
                               : exp(model->e_step(&alone, moment->expected, statistics, NULL));

    model->impute(moment->problem, moment->expected, alone.rows, row->shares);
    for (guint k = 0; k < alone.design.n_components; k++)
        row->heights[k] = model->is_clustering ? distance_to(moment, row->cells, k)
                          : model->curve != NULL
                              ? model->curve(moment->problem, moment->expected, k, row->cells[0])
                              : density * row->shares[k];
}

EbPickedRow eb_em_picked_row(const EbEmMoment *moment)
{
    const EbEmInput *input = moment->results->input;
    const EbTable *table = moment->base.record->table;
    const gsize wanted =
        eb_table_find_row(table, (guint)eb_options_integer(moment->settings, EB_EM_ROW));
    EbPickedRow row = {(guint)wanted + 1};
    if (wanted == G_MAXSIZE || !(eb_em_input_row(input, wanted, row.cells, 1) > 0)) {
        row.place = find_most_doubtful(moment);
        eb_em_input_row(input, row.place - 1, row.cells, 1);
    }
    row.number = eb_table_row_number(table, row.place - 1);
    measure(moment, &row);
    return row;
}
