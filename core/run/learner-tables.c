#include "core/run/learner-tables.h"
#include "core/run/learner-options.h"

#include <math.h>

void eb_learning_add_fits(EbTable *table, const EbObservations *observations, const char *name,
                          const double *fits)
{
    double *values = g_new(double, table->n_rows);
    for (gsize i = 0; i < table->n_rows; i++)
        values[i] = eb_as_response(observations, fits[i]);
    eb_table_add(table, eb_column_new(name, values, table->n_rows, NULL));
}

EbTable *eb_learning_tabulate_grid(const EbObservations *observations, const double *fit)
{
    const EbColumn *first = eb_predictor(observations, 0);
    EbTable *table = eb_table_new(observations->table->name, observations->n_grid);
    eb_table_add(
        table,
        eb_column_new(first->name,
                      g_memdup2(observations->places->data, observations->n_grid * sizeof(double)),
                      observations->n_grid,
                      first->levels != NULL ? g_ptr_array_ref(first->levels) : NULL));
    eb_learning_add_fits(table, observations, "fit", fit);
    return table;
}

void eb_learning_add_choices(EbTable *table, const EbLearner *learner, const double *rungs)
{
    if (!learner->settings.is_tuned)
        return;
    double *values = g_new(double, table->n_rows + 1);
    for (gsize b = 0; b < table->n_rows; b++)
        values[b] = isnan(rungs[b]) ? NAN : (double)learner->ladder[(guint)rungs[b]];
    eb_table_add(table, eb_column_new(eb_complexity_name(learner), values, table->n_rows, NULL));
}
