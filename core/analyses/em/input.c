#include "core/analyses/em/input.h"
#include "core/analyses/em/options/design.h"
#include "core/base/error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

void eb_em_rows_clear(EbEmRows *rows)
{
    g_free((gpointer)rows->block.cells);
    g_free(rows->numbers);
}

static void clear_input(gpointer data)
{
    EbEmInput *input = data;
    eb_em_columns_clear(&input->columns);
    g_clear_pointer(&input->sample, eb_sample_unref);
    eb_em_problem_clear(&input->problem);
    eb_em_rows_clear(&input->shown);
}

EbEmInput *eb_em_input_ref(const EbEmInput *input)
{
    return g_atomic_rc_box_acquire((EbEmInput *)input);
}

void eb_em_input_unref(EbEmInput *input)
{
    g_atomic_rc_box_release_full(input, clear_input);
}

static gboolean find_frequency(EbEmColumns *columns, const EbTable *table, const EbOptions *options,
                               GError **error)
{
    if (eb_options_applies(options, EB_EM_FREQUENCY) &&
        !eb_em_find_optional(table, options, EB_EM_FREQUENCY, &columns->frequency, error))
        return FALSE;
    if (columns->frequency == NULL)
        return TRUE;

    const double stray = eb_find_stray_count(columns->frequency, EB_MOST_OBSERVATIONS);
    if (!isnan(stray))
        return eb_fail(error, EB_ERROR_INPUT,
                       _("A frequency is a whole number from 0 to 10⁹, but column “%s” holds %s."),
                       columns->frequency->name, eb_format_brief(stray).text);
    return !g_ptr_array_find(columns->fitted, columns->frequency, NULL) ||
           eb_fail(error, EB_ERROR_USAGE,
                   _("“%s” cannot be both fitted and the frequency of its rows."),
                   columns->frequency->name);
}

static gboolean find_columns(EbEmInput *input, const EbTable *table, const EbOptions *options,
                             GError **error)
{
    const EbModelDescriptor *descriptor = input->descriptor;
    EbEmColumns *columns = &input->columns;
    if (eb_em_reads_columns(options)) {
        if (!eb_em_columns_add(columns, table, eb_options_text(options, EB_EM_COLUMNS),
                               descriptor->data == EB_DATA_CATEGORIES, error))
            return FALSE;
        if (columns->fitted->len == 0)
            return eb_fail(error, EB_ERROR_USAGE, _("“columns” must name a column."));
    }
    return (descriptor->find_columns == NULL ||
            descriptor->find_columns(columns, table, options, error)) &&
           find_frequency(columns, table, options, error);
}

double eb_em_input_row(const EbEmInput *input, gsize row, double *cells, gsize stride)
{
    const EbEmColumns *columns = &input->columns;
    gboolean is_used = TRUE;
    for (guint j = 0; j < columns->fitted->len; j++) {
        cells[j * stride] = ((const EbColumn *)columns->fitted->pdata[j])->values[row];
        is_used &= !isnan(cells[j * stride]);
    }
    if (input->descriptor->read_row != NULL)
        is_used = input->descriptor->read_row(columns, row, cells, stride);
    return !is_used ? NAN : columns->frequency != NULL ? columns->frequency->values[row] : 1;
}

EbEmDesign eb_em_input_design(const EbEmInput *input, const EbOptions *options)
{
    EbEmDesign design = eb_em_design_of(options);
    design.n_columns = MAX(input->columns.fitted->len, 1);
    design.terms = (const EbEmTerm *)input->columns.terms->data;
    design.n_terms = input->columns.terms->len;
    return design;
}

/* It takes `numbers`. */
static EbEmRows read_rows(const EbEmInput *input, guint *numbers, gsize n)
{
    const gsize n_columns =
        (gsize)input->problem.design.n_columns + input->problem.model->n_extra_columns;
    double *cells = g_new0(double, n *(n_columns + 1));
    for (gsize i = 0; i < n; i++)
        cells[n_columns * n + i] = eb_em_input_row(input, numbers[i] - 1, cells + i, n);
    return (EbEmRows){{cells, cells + n_columns * n, n, n}, numbers};
}

EbEmRows eb_em_input_thin(const EbEmInput *input, gsize most)
{
    const gsize n_all = input->shown.block.n;
    const gsize n = MIN(n_all, most);
    guint *numbers = g_new0(guint, n);
    for (gsize i = 0; i < n; i++)
        numbers[i] = input->shown.numbers[(2 * i + 1) * n_all / (2 * n)];
    return read_rows(input, numbers, n);
}

static void choose_shown(EbEmInput *input, const EbTable *table, gsize n_fitted)
{
    const gsize n = MIN(n_fitted, EB_MOST_SHOWN_ROWS);
    double probe[EB_MAX_MIXTURE_COLUMNS + 1] = {0};
    guint *numbers = g_new0(guint, n);
    for (gsize row = 0, rank = 0, i = 0; row < table->n_rows && i < n; row++)
        if (eb_em_input_row(input, row, probe, 1) > 0 && rank++ == (guint64)i * n_fitted / n)
            numbers[i++] = (guint)row + 1;
    input->shown = read_rows(input, numbers, n);
}

static gboolean gather_rows(EbEmInput *input, const EbTable *table, const EbEmDesign *design,
                            GError **error)
{
    const gsize n_columns = (gsize)design->n_columns + design->model->n_extra_columns;
    double probe[EB_MAX_MIXTURE_COLUMNS + 1] = {0};
    gsize n = 0;
    double total = 0;
    for (gsize row = 0; row < table->n_rows; row++) {
        const double weight = eb_em_input_row(input, row, probe, 1);
        input->n_used += isnan(weight) ? 0 : 1;
        n += weight > 0 ? 1 : 0;
        total += weight > 0 ? weight : 0;
    }
    if (n == 0)
        return eb_fail(error, EB_ERROR_INPUT,
                       _("No row has a value in all the columns that are used."));
    if (total > EB_MOST_OBSERVATIONS)
        return eb_fail(error, EB_ERROR_LIMIT,
                       _("The frequencies add up to more than the limit of 10⁹."));

    const EbEmCells cells = eb_em_cells_new(design, n, input->columns.frequency != NULL, error);
    if (cells.cells == NULL)
        return FALSE;
    /* The sample has sorted the values already. */
    if (input->sample != NULL && input->descriptor->read_row == NULL &&
        design->model->order != EB_ORDER_ANY && !cells.has_weights) {
        memcpy(cells.cells, input->sample->sorted, n * sizeof *cells.cells);
    } else {
        for (gsize row = 0, i = 0; i < n; row++) {
            const double weight = eb_em_input_row(input, row, cells.cells + i, n);
            cells.cells[n_columns * n + i] = weight;
            i += weight > 0 ? 1 : 0;
        }
    }
    input->problem = eb_em_problem_new(design, cells);
    choose_shown(input, table, n);
    return TRUE;
}

static gboolean read_typed(EbEmInput *input, const EbOptions *options, GError **error)
{
    const EbEmDesign design = eb_em_design_of(options);
    EbEmCells cells = {0};
    if (!input->descriptor->read_typed(options, &design, &cells, &input->columns.names, error))
        return FALSE;
    input->problem = eb_em_problem_new(&design, cells);
    return TRUE;
}

static gboolean read_table(EbEmInput *input, EbRun *run, const EbOptions *options, GError **error)
{
    if (!find_columns(input, run->table, options, error))
        return FALSE;

    const EbEmDesign design = eb_em_input_design(input, options);
    if (design.n_columns == 1 && input->descriptor->data != EB_DATA_CATEGORIES) {
        input->sample = eb_run_sample(run, input->columns.names[0], error);
        if (input->sample == NULL)
            return FALSE;
    }
    return gather_rows(input, run->table, &design, error);
}

EbEmInput *eb_em_input_new(EbRun *run, const EbOptions *options, GError **error)
{
    g_autoptr(EbEmInput) input = g_atomic_rc_box_new0(EbEmInput);
    input->descriptor = eb_em_descriptor(options);
    input->columns = eb_em_columns_new();
    const gboolean is_read = input->descriptor->data == EB_DATA_TYPED
                                 ? read_typed(input, options, error)
                                 : read_table(input, run, options, error);
    return is_read ? g_steal_pointer(&input) : NULL;
}

char *eb_em_input_subject(const EbEmInput *input)
{
    if (input->columns.fitted->len == 0)
        return g_strdup(_("the counts"));
    if (input->columns.fitted->len == 1)
        return g_strdup(input->columns.names[0]);
    if (input->columns.fitted->len == 2)
        return g_strdup_printf(_("%s and %s"), input->columns.names[0], input->columns.names[1]);
    return g_strdup_printf(_("%u columns"), input->columns.fitted->len);
}
