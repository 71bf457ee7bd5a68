#include "core/analyses/em/long-tables.h"
#include "core/analyses/em/moment.h"
#include "core/analyses/em/options/design.h"
#include "core/base/memory.h"
#include "core/em/parameters.h"

#include <math.h>
#include <string.h>

static double *add_column(EbTable *table, GPtrArray *pending, const char *name, GError **error)
{
    double *values = eb_try_new_doubles(MAX(table->n_rows, 1), error);
    if (values != NULL) {
        g_ptr_array_add(pending, g_strdup(name));
        g_ptr_array_add(pending, values);
    }
    return values;
}

/* A column works out its facts when it is made, so its values are filled in first. `pending` holds
 * a name and values for each. */
static EbTable *finish_table(EbTable *table, GPtrArray *pending)
{
    for (guint i = 0; i < pending->len; i += 2) {
        g_autoptr(GString) name = g_string_new(pending->pdata[i]);
        while (eb_table_find(table, name->str, NULL) != NULL)
            g_string_append_c(name, '_');
        eb_table_add(table, eb_column_new(name->str, g_steal_pointer(&pending->pdata[i + 1]),
                                          table->n_rows, NULL));
    }
    return eb_table_ref(table);
}

static double trace_value(const EbEmFit *fit, guint iteration, guint column)
{
    const EbEmState state = eb_em_fit_state(fit, iteration);
    const double firsts[] = {iteration, state.n_evaluations,
                             fit->problem.model->is_clustering
                                 ? fit->problem.model->within_squares(&fit->problem, state.loglik)
                                 : state.loglik,
                             state.q, state.objective};
    if (column < G_N_ELEMENTS(firsts))
        return firsts[column];
    column -= (guint)G_N_ELEMENTS(firsts);
    return eb_em_fit_parameter(fit, iteration, column) + eb_em_offset(&fit->problem, column);
}

static EbTable *tabulate_trace(const EbMoment *moment, GError **error)
{
    const EbEmFit *fit = ((const EbEmMoment *)moment)->fit;
    const gboolean is_clustering = fit->problem.model->is_clustering;
    const char *const firsts[] = {
        "iteration", "evaluations", is_clustering ? "within-ss" : "loglik",
        is_clustering ? NULL : "q", fit->problem.design.prior.is_on ? "log-posterior" : NULL};
    const guint n_firsts = G_N_ELEMENTS(firsts);
    g_autoptr(EbTable) table = eb_table_new(moment->record->table->name, fit->n_iterations + 1);
    g_autoptr(GPtrArray) pending = g_ptr_array_new_with_free_func(g_free);

    for (guint j = 0; j < n_firsts + fit->problem.n_parameters; j++) {
        const EbParameterName name =
            eb_em_parameter_name(&fit->problem, j < n_firsts ? 0 : j - n_firsts);
        if (j < n_firsts && firsts[j] == NULL)
            continue;
        double *values = add_column(table, pending, j < n_firsts ? firsts[j] : name.text, error);
        if (values == NULL)
            return NULL;
        for (guint t = 0; t <= fit->n_iterations; t++)
            values[t] = trace_value(fit, t, j);
    }
    return finish_table(table, pending);
}

static gboolean has_refits(const EbMoment *moment)
{
    const EbEmResults *results = ((const EbEmMoment *)moment)->results;
    return results->refits[eb_em_results_bootstrap(results)].n_done > 0;
}

static EbTable *tabulate_refits(const EbMoment *moment, GError **error)
{
    const EbEmResults *results = ((const EbEmMoment *)moment)->results;
    const EbRefits *refits = &results->refits[eb_em_results_bootstrap(results)];
    g_autoptr(EbTable) table = eb_table_new(moment->record->table->name, refits->n_done);
    g_autoptr(GPtrArray) pending = g_ptr_array_new_with_free_func(g_free);

    for (guint j = 0; j < results->fit.problem.n_parameters; j++) {
        double *values =
            add_column(table, pending, eb_em_parameter_name(&results->fit.problem, j).text, error);
        if (values == NULL)
            return NULL;
        memcpy(values, eb_replicates_series(refits->replicates, j),
               refits->n_done * sizeof *values);
    }
    return finish_table(table, pending);
}

/* For classes, a responsibility for each and then the likeliest; otherwise each column filled in.
 */
static gsize count_new_columns(const EbEmProblem *problem)
{
    return problem->model->has_classes ? problem->design.n_components + 1
                                       : problem->design.n_columns;
}

static char *name_new_column(const EbEmResults *results, gsize index)
{
    if (!results->fit.problem.model->has_classes)
        return g_strconcat(results->input->columns.names[index], "_filled", NULL);
    return index < results->fit.problem.design.n_components
               ? g_strdup_printf("responsibility_%u", (guint)index + 1)
               : g_strdup("class");
}

static void impute_batch(const EbEmResults *results, const double *theta, gsize first, gsize n,
                         double *const *columns)
{
    const EbEmProblem *problem = &results->fit.problem;
    const gsize width = eb_em_count_imputed(problem);
    const gsize n_new = count_new_columns(problem);
    const gboolean has_classes = problem->model->has_classes;
    g_autofree double *cells =
        g_new0(double, n *(problem->design.n_columns + problem->model->n_extra_columns));
    g_autofree double *imputed = g_new0(double, n *width);
    g_autofree gsize *used = g_new0(gsize, n);
    gsize n_used = 0;

    for (gsize row = first; row < first + n; row++) {
        for (gsize j = 0; j < n_new; j++)
            columns[j][row] = NAN;
        if (!isnan(eb_em_input_row(results->input, row, cells + n_used, n)))
            used[n_used++] = row;
    }
    problem->model->impute(problem, theta, (EbBlock){cells, NULL, n_used, n}, imputed);
    for (gsize i = 0; i < n_used; i++) {
        const double *own = imputed + i * width;
        gsize likeliest = 0;
        for (gsize j = 0; j < MIN(n_new, width); j++) {
            columns[j][used[i]] = own[j];
            likeliest = own[j] > own[likeliest] ? j : likeliest;
        }
        if (has_classes)
            columns[width][used[i]] = (double)likeliest + 1;
    }
}

EbTable *eb_em_impute_table(const EbEmResults *results, const double *theta, const EbTable *onto,
                            const EbPool *pool, GError **error)
{
    g_autoptr(EbTable) table = eb_table_new(onto->name, onto->n_rows);
    g_autoptr(GPtrArray) pending = g_ptr_array_new_with_free_func(g_free);
    const gsize batch = eb_em_batch_size(results->fit.problem.model, table->n_rows);
    double *columns[MAX(EB_MAX_COMPONENTS + 1, EB_MAX_MIXTURE_COLUMNS)];

    table->row_labels = onto->row_labels != NULL ? eb_column_ref(onto->row_labels) : NULL;
    for (guint i = 0; i < onto->columns->len; i++)
        eb_table_add(table, eb_column_ref(eb_table_column(onto, i)));
    for (gsize j = 0; j < count_new_columns(&results->fit.problem); j++) {
        g_autofree char *name = name_new_column(results, j);
        columns[j] = add_column(table, pending, name, error);
        if (columns[j] == NULL)
            return NULL;
    }
    for (gsize first = 0; first < table->n_rows; first += batch) {
        if (eb_pool_is_cancelled(pool))
            return g_steal_pointer(&table);
        impute_batch(results, theta, first, MIN(batch, table->n_rows - first), columns);
    }
    return finish_table(table, pending);
}

static gboolean has_rows(const EbMoment *moment)
{
    return ((const EbEmMoment *)moment)->results->input->columns.fitted->len > 0;
}

/* Under the final estimate: rows saved in the middle of playback would pass for results. */
static EbTable *tabulate_rows(const EbMoment *moment, GError **error)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    return eb_em_impute_table(self->results, self->estimate, moment->record->table, NULL, error);
}

static gboolean has_matrix(const EbMoment *moment)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    EbSeMethod method = EB_SE_LOUIS;
    const EbInformation *information = eb_em_results_information(self->results, &method);
    return information != NULL &&
           information->matrices[eb_options_choice(self->settings, EB_EM_MATRIX)] != NULL;
}

static EbTable *tabulate_matrix(const EbMoment *moment, GError **error)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const EbEmProblem *problem = self->problem;
    EbSeMethod method = EB_SE_LOUIS;
    const EbInformation *information = eb_em_results_information(self->results, &method);
    g_autoptr(EbTable) table = eb_table_new(moment->record->table->name, problem->n_free);
    g_autoptr(GPtrArray) pending = g_ptr_array_new_with_free_func(g_free);

    for (guint j = 0; j < problem->n_free; j++) {
        double *values =
            add_column(table, pending, eb_em_parameter_name(problem, problem->free[j]).text, error);
        if (values == NULL)
            return NULL;
        for (guint i = 0; i < problem->n_free; i++)
            values[i] = eb_information_entry(information,
                                             eb_options_choice(self->settings, EB_EM_MATRIX), i, j);
    }
    return finish_table(table, pending);
}

const EbTabulation eb_em_tabulations[] = {
    {"trace", tabulate_trace},
    {"rows", tabulate_rows, has_rows},
    {"replicates", tabulate_refits, has_refits},
    {"matrix", tabulate_matrix, has_matrix},
    {NULL},
};
