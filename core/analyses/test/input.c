#include "core/analyses/test/input.h"
#include "core/analyses/test/options.h"
#include "core/base/error.h"
#include "core/base/typed-names.h"
#include "core/formula/rounding-error.h"
#include "core/resample/statistic.h"
#include "core/run/formula-templates.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static EbColumn *find_variable(const EbRun *run, GPtrArray *columns, EbTested *tested,
                               GError **error)
{
    const char *text = eb_options_text(run->options, EB_TEST_VARIABLE);
    const EbColumn *bare = eb_table_find(run->table, text, NULL);
    g_autofree char *formula = bare != NULL ? eb_quote_name(bare->name) : g_strdup(text);
    g_autofree char *name = eb_formula_noun(eb_variable_templates, formula);
    g_autoptr(EbProgram) program =
        eb_program_new(formula, run->table, EB_VALUE_NUMBERS, run->cancellable, error);
    if (program == NULL)
        return NULL;
    if (program->is_single) {
        eb_fail(error, EB_ERROR_USAGE,
                _("“%s” is one number. The variable must have a value in each row."), text);
        return NULL;
    }

    /* A difference that happens to be 0 or 1 might also have been −1. */
    tested->is_share = bare != NULL || (strchr(text, '-') == NULL && strstr(text, "−") == NULL);
    tested->noise = eb_formula_noise(formula, run->table, run->cancellable);
    for (guint i = 0; i < program->columns->len; i++)
        g_ptr_array_add(columns, eb_column_ref(program->columns->pdata[i]));
    EbColumn *variable = eb_program_to_column(program, NULL, name, run->cancellable, error);
    if (variable != NULL)
        g_ptr_array_add(columns, eb_column_ref(variable));
    return variable;
}

static gboolean refuse_constant(const EbColumn *column, GError **error)
{
    return eb_fail(error, EB_ERROR_INPUT, _("%s needs at least two different values for a test."),
                   column->name);
}

/* A formula that is constant only as far as rounding can tell is not refused, but has no p. */
static gboolean prepare_mean(EbTestData *data, const EbRun *run, EbTested tested,
                             const EbTable *rows, GError **error)
{
    data->column = eb_column_ref(eb_table_column(rows, 0));
    if (rows->n_rows < 2)
        return refuse_constant(data->column, error);

    tested.rows = (EbRows){data->column->values, NULL, rows->n_rows};
    data->test = eb_null_test_of_mean(eb_options_choice(run->options, EB_TEST_SCHEME), &tested,
                                      eb_options_number(run->options, EB_TEST_NULL));
    if (data->test.is_flat)
        return data->column->facts.sd > 0 || tested.noise > 0 ||
               refuse_constant(data->column, error);
    return fabs(data->test.statistic) < 1e300 ||
           eb_fail(error, EB_ERROR_INPUT,
                   _("The null mean is too far from the data for t to be held."));
}

static char *name_group(const EbColumn *groups, gsize row)
{
    const double value = groups->values[row];
    const char *text = groups->kind == EB_COLUMN_TEXT ? eb_column_text(groups, row)
                                                      : eb_column_label(groups, value);
    return eb_excerpt(text != NULL ? text : eb_format_cell(value).text, 40);
}

static gboolean prepare_groups(EbTestData *data, EbTested tested, const EbTable *rows,
                               GError **error)
{
    const EbColumn *groups = eb_table_column(rows, 1);
    if (groups->facts.n_distinct != 2)
        return eb_fail(
            error, EB_ERROR_INPUT,
            _("Column “%s” must have exactly two groups, and has %s%u. A filter on the Data page "
              "can keep two."),
            groups->name,
            groups->levels == NULL && groups->facts.n_distinct == EB_DISTINCT_COUNTED ? "≥ " : "",
            groups->facts.n_distinct);

    g_autofree guint32 *order = g_new0(guint32, rows->n_rows);
    gsize n_first = 0;
    for (guint32 row = 0; row < rows->n_rows; row++)
        if (groups->values[row] == groups->values[0])
            order[n_first++] = row;
    for (guint32 row = 0, n = (guint32)n_first; row < rows->n_rows; row++)
        if (groups->values[row] != groups->values[0])
            order[n++] = row;

    data->column = eb_column_select(eb_table_column(rows, 0), order, rows->n_rows);
    g_autofree guint32 *unordered = g_memdup2(data->origins, rows->n_rows * sizeof(guint32));
    for (gsize row = 0; row < rows->n_rows; row++)
        data->origins[row] = unordered[order[row]];
    data->groups[0] = name_group(groups, 0);
    data->groups[1] = name_group(groups, order[n_first]);
    tested.rows = (EbRows){data->column->values, NULL, rows->n_rows};
    data->test = eb_null_test_of_groups(&tested, n_first);
    data->imbalance = eb_null_test_imbalance(&data->test);
    return TRUE;
}

static guint32 *list_complete_rows(const EbColumn *variable, const EbColumn *groups)
{
    guint32 *rows = g_new0(guint32, variable->n_rows + 1);
    for (guint32 row = 0, n = 0; row < variable->n_rows; row++)
        if (!isnan(variable->values[row]) && (groups == NULL || !isnan(groups->values[row])))
            rows[n++] = row;
    return rows;
}

EbTestData *eb_test_data_new(const EbRun *run, GError **error)
{
    const gboolean has_groups = eb_options_applies(run->options, EB_TEST_GROUPS);
    g_autoptr(EbTestData) data = g_atomic_rc_box_new0(EbTestData);
    data->columns = g_ptr_array_new_with_free_func((GDestroyNotify)eb_column_unref);
    data->imbalance = 1;
    EbTested tested = {.seed = eb_options_integer(run->options, EB_TEST_SEED)};
    g_autoptr(EbColumn) variable = find_variable(run, data->columns, &tested, error);
    const EbColumn *groups =
        variable != NULL && has_groups ? eb_run_column(run, EB_TEST_GROUPS, error) : NULL;
    if (variable == NULL || (has_groups && groups == NULL))
        return NULL;

    g_autoptr(GPtrArray) needed = g_ptr_array_new();
    g_ptr_array_add(needed, variable);
    if (has_groups)
        g_ptr_array_add(needed, (gpointer)groups);
    g_autoptr(EbTable) rows = eb_table_complete_rows(run->table, needed);
    data->origins = list_complete_rows(variable, groups);
    return (has_groups ? prepare_groups(data, tested, rows, error)
                       : prepare_mean(data, run, tested, rows, error))
               ? g_steal_pointer(&data)
               : NULL;
}

EbTestData *eb_test_data_ref(const EbTestData *data)
{
    return g_atomic_rc_box_acquire((EbTestData *)data);
}

static void clear_data(gpointer pointer)
{
    EbTestData *data = pointer;
    g_clear_pointer(&data->column, eb_column_unref);
    g_ptr_array_unref(data->columns);
    g_free(data->origins);
    g_free(data->groups[0]);
    g_free(data->groups[1]);
}

void eb_test_data_unref(EbTestData *data)
{
    g_atomic_rc_box_release_full(data, clear_data);
}
