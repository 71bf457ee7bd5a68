#include "core/resample/statistic.h"

#include "core/base/error.h"
#include "core/base/typed-names.h"
#include "core/formula/rounding-error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static EbTable *keep_columns(const EbTable *table, const GPtrArray *columns)
{
    EbTable *narrow = eb_table_new_like(table, table->n_rows);
    narrow->row_labels = table->row_labels != NULL ? eb_column_ref(table->row_labels) : NULL;
    for (guint i = 0; i < columns->len; i++)
        eb_table_add(narrow, eb_column_ref(columns->pdata[i]));
    return narrow;
}

static guint32 *list_complete_rows(const GPtrArray *columns, gsize n_rows, gsize *n)
{
    guint32 *rows = g_new(guint32, n_rows + 1);
    *n = 0;
    for (gsize row = 0; row < n_rows; row++) {
        gboolean is_complete = TRUE;
        for (guint i = 0; i < columns->len; i++)
            is_complete &= !isnan(((const EbColumn *)columns->pdata[i])->values[row]);
        if (is_complete)
            rows[(*n)++] = (guint32)row;
    }
    return rows;
}

EbTable *eb_table_complete_rows(const EbTable *table, const GPtrArray *columns)
{
    g_autoptr(EbTable) narrow = keep_columns(table, columns);
    gsize n = 0;
    g_autofree guint32 *rows = list_complete_rows(columns, table->n_rows, &n);
    return n < table->n_rows ? eb_table_select(narrow, rows, n) : g_steal_pointer(&narrow);
}

static EbSample *sample_of(const EbStatistic *statistic, const double *values,
                           GCancellable *cancellable, GError **error)
{
    const EbColumn *first = eb_table_column(statistic->table, 0);
    g_autoptr(EbColumn) column =
        values == first->values
            ? eb_column_ref(first)
            : eb_column_new("", g_memdup2(values, statistic->n * sizeof *values), statistic->n,
                            NULL);
    return eb_sample_new(column, cancellable, error);
}

/* Takes `table`. */
static EbStatistic *bind(const char *formula, EbTable *table, GCancellable *cancellable,
                         GError **error)
{
    g_autoptr(EbStatistic) statistic = g_atomic_rc_box_new0(EbStatistic);
    statistic->table = table;
    statistic->n = table->n_rows;
    statistic->program = eb_program_new(formula, table, EB_VALUE_NUMBERS, cancellable, error);
    if (statistic->program == NULL)
        return NULL;

    const double *values = NULL;
    const EbAggregate *aggregate = eb_program_sole_aggregate(statistic->program, &values);
    statistic->fast =
        aggregate != NULL && statistic->n > 0 ? eb_fast_statistic_find(aggregate->name) : NULL;
    if (statistic->fast != NULL) {
        statistic->series = sample_of(statistic, values, cancellable, error);
        statistic->is_mean = g_str_equal(aggregate->name, "mean");
        if (statistic->series == NULL)
            return NULL;
    }
    statistic->estimate = eb_statistic_evaluate(statistic, NULL);
    return g_steal_pointer(&statistic);
}

/* People write mean(dry mass), and with one column there is no doubt of what they mean. */
static char *quote_bare_name(const char *formula, const EbTable *table)
{
    const char *open = strchr(formula, '(');
    if (open == NULL || !g_str_has_suffix(formula, ")"))
        return g_strdup(formula);

    g_autofree char *inside = g_strndup(open + 1, strlen(open + 1) - 1);
    const EbColumn *column = eb_table_find(table, inside, NULL);
    g_autofree char *quoted = column != NULL ? eb_quote_name(column->name) : NULL;
    return quoted != NULL ? g_strdup_printf("%.*s(%s)", (int)(open - formula), formula, quoted)
                          : g_strdup(formula);
}

EbStatistic *eb_statistic_new(const char *formula, const EbTable *table, const EbColumn *also,
                              GCancellable *cancellable, GError **error)
{
    g_autofree char *text = quote_bare_name(formula, table);
    g_autoptr(EbProgram) whole = eb_program_new(text, table, EB_VALUE_NUMBERS, cancellable, error);
    if (whole == NULL)
        return NULL;
    if (!whole->is_single || whole->columns->len == 0) {
        eb_fail(error, EB_ERROR_USAGE,
                _("“%s” is not a statistic. It must make one number of the rows, as mean(x) does."),
                formula);
        return NULL;
    }

    if (also != NULL && !g_ptr_array_find(whole->columns, also, NULL))
        g_ptr_array_add(whole->columns, eb_column_ref(also));
    /* A statistic that asks what is missing needs those rows. */
    EbTable *rows = strstr(text, "is.na(") != NULL && also == NULL
                        ? keep_columns(table, whole->columns)
                        : eb_table_complete_rows(table, whole->columns);
    EbStatistic *statistic = bind(text, rows, cancellable, error);
    if (statistic == NULL)
        return NULL;
    statistic->n_dropped = table->n_rows - statistic->n;
    if (statistic->n_dropped > 0)
        statistic->origins = list_complete_rows(whole->columns, table->n_rows, &(gsize){0});
    statistic->separate_estimate =
        statistic->n_dropped > 0 ? eb_program_evaluate(whole, NULL) : statistic->estimate;
    return statistic;
}

EbStatistic *eb_statistic_rebind(const EbStatistic *model, double *const *columns, gsize n)
{
    EbTable *table = eb_table_new("", n);
    for (guint i = 0; i < model->table->columns->len; i++)
        eb_table_add(table,
                     eb_column_new_like(eb_table_column(model->table, i), columns[i], n, NULL));
    return bind(model->program->formula->text, table, NULL, NULL);
}

EbStatistic *eb_statistic_ref(const EbStatistic *statistic)
{
    return g_atomic_rc_box_acquire((EbStatistic *)statistic);
}

static void clear_statistic(gpointer data)
{
    EbStatistic *statistic = data;
    g_clear_pointer(&statistic->series, eb_sample_unref);
    g_clear_pointer(&statistic->program, eb_program_free);
    g_free(statistic->origins);
    eb_table_unref(statistic->table);
}

void eb_statistic_unref(EbStatistic *statistic)
{
    g_atomic_rc_box_release_full(statistic, clear_statistic);
}

double eb_statistic_evaluate(const EbStatistic *statistic, const double *weights)
{
    return statistic->fast != NULL ? statistic->fast->evaluate(statistic->series, weights)
                                   : eb_program_evaluate(statistic->program, weights);
}

double eb_statistic_noise(const EbStatistic *statistic, GCancellable *cancellable)
{
    return eb_formula_noise(statistic->program->formula->text, statistic->table, cancellable);
}
