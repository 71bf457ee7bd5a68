#include "core/analyses/em/input.h"

#include "core/base/error.h"
#include "core/base/typed-names.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* Resampling draws so many observations at most. */
static const double most_observations = 1e9;

static void clear_input(gpointer data)
{
    EbEmInput *input = data;
    g_ptr_array_unref(input->columns);
    g_clear_pointer(&input->event, eb_column_unref);
    g_clear_pointer(&input->frequency, eb_column_unref);
    g_clear_pointer(&input->sample, eb_sample_unref);
    g_strfreev(input->names);
    eb_em_problem_clear(&input->problem);
}

EbEmInput *eb_em_input_ref(const EbEmInput *input)
{
    return g_atomic_rc_box_acquire((EbEmInput *)input);
}

void eb_em_input_unref(EbEmInput *input)
{
    g_atomic_rc_box_release_full(input, clear_input);
}

guint64 eb_em_input_options(void)
{
    return ((guint64)2 << EB_EM_ALLELES) - 1 + ((guint64)1 << EB_EM_FREQUENCY);
}

static gboolean is_count(double value, double most)
{
    return value >= 0 && value <= most && value == floor(value);
}

/* Typed names are used if there is one for each allele. */
static char **name_alleles(const EbOptions *options, const EbEmDesign *design)
{
    g_auto(GStrv) typed = eb_split_names(
        design->dominance == EB_DOMINANCE_ABO ? "A,B,O" : eb_options_text(options, EB_EM_ALLELES));
    if (g_strv_length(typed) == design->n_components)
        return g_steal_pointer(&typed);

    char **names = g_new0(char *, design->n_components + 1);
    for (guint k = 0; k < design->n_components; k++)
        names[k] = k < 26 ? g_strdup_printf("%c", 'A' + k) : g_strdup_printf("A%u", k + 1);
    return names;
}

static gboolean read_counts(EbEmInput *input, const EbOptions *options, const EbEmDesign *design,
                            GError **error)
{
    g_auto(GStrv) items = eb_split_names(eb_options_text(options, EB_EM_COUNTS));
    const guint n = g_strv_length(items);
    if (design->dominance == EB_DOMINANCE_ABO && n != 4)
        return eb_fail(error, EB_ERROR_USAGE,
                       _("“counts” must give the four phenotypes A, B, AB and O, but has %u."), n);
    if (n < 2 || n > EB_MAX_COMPONENTS)
        return eb_fail(error, EB_ERROR_USAGE,
                       _("“counts” must give from 2 to %d phenotypes, as in 85,196,341."),
                       EB_MAX_COMPONENTS);

    g_autofree double *cells = g_new0(double, (gsize)2 * n);
    for (guint i = 0; i < n; i++) {
        cells[i] = i;
        if (!eb_parse_number(items[i], &cells[n + i]) ||
            !is_count(cells[n + i], most_observations / n))
            return eb_fail(error, EB_ERROR_USAGE,
                           _("Each of “counts” must be a whole number from 0 to %s, not “%s”."),
                           eb_format_count((guint64)(most_observations / n)).text, items[i]);
    }
    input->names = name_alleles(options, design);
    input->problem = eb_em_problem_new(design, (EbEmCells){g_steal_pointer(&cells), n, TRUE});
    return TRUE;
}

static EbColumn *find_numbers(const EbTable *table, const char *name, GError **error)
{
    const EbColumn *column = eb_table_find(table, name, error);
    if (column == NULL || !eb_column_require_numbers(column, error))
        return NULL;
    if (column->facts.n_missing < column->n_rows)
        return eb_column_ref(column);
    eb_fail(error, EB_ERROR_INPUT, _("Column “%s” has no numbers."), column->name);
    return NULL;
}

static gboolean find_columns(EbEmInput *input, const EbTable *table, const EbOptions *options,
                             GError **error)
{
    input->names = eb_em_list_columns(options);
    if (input->names[0] == NULL)
        return eb_fail(error, EB_ERROR_USAGE, _("“columns” must name a column."));

    for (char **name = input->names; *name != NULL; name++) {
        EbColumn *column = find_numbers(table, *name, error);
        if (column == NULL)
            return FALSE;
        const gboolean is_repeated = g_ptr_array_find(input->columns, column, NULL);
        g_ptr_array_add(input->columns, column);
        if (is_repeated)
            return eb_fail(error, EB_ERROR_USAGE, _("“%s” is among the columns twice."),
                           column->name);
        g_free(*name);
        *name = g_strdup(column->name);
    }
    return TRUE;
}

/* An event or a frequency, if its option names one. */
static gboolean find_counts(const EbTable *table, const EbOptions *options, guint option,
                            EbColumn **column, GError **error)
{
    g_autofree char *name = eb_unquote_name(eb_options_text(options, option));
    if (*name == '\0' || !eb_options_applies(options, option))
        return TRUE;

    *column = find_numbers(table, name, error);
    for (gsize row = 0; *column != NULL && row < table->n_rows; row++) {
        const double value = (*column)->values[row];
        if (!isnan(value) && !is_count(value, option == EB_EM_EVENT ? 1 : most_observations))
            return eb_fail(
                error, EB_ERROR_INPUT,
                option == EB_EM_EVENT
                    ? _("An event is 1 for seen or 0 for censored, but column “%s” holds %s.")
                    : _("A frequency is a whole number from 0 to 10⁹, but column “%s” holds %s."),
                (*column)->name, eb_format_brief(value).text);
    }
    return *column != NULL;
}

double eb_em_input_row(const EbEmInput *input, const EbEmModel *model, gsize row, double *cells,
                       gsize stride)
{
    const double weight = input->frequency != NULL ? input->frequency->values[row] : 1;
    gboolean is_complete = TRUE;
    for (guint j = 0; j < input->columns->len; j++) {
        cells[j * stride] = ((const EbColumn *)input->columns->pdata[j])->values[row];
        is_complete &= !isnan(cells[j * stride]);
    }
    if (model->latent != EB_LATENT_TIME)
        return is_complete || model->latent == EB_LATENT_CELLS ? weight : NAN;

    cells[stride] = !is_complete ? 0 : input->event != NULL ? input->event->values[row] : 1;
    cells[0] = is_complete ? cells[0] : 0;
    return isnan(cells[stride]) ? NAN : weight;
}

static gboolean gather_rows(EbEmInput *input, const EbTable *table, const EbEmDesign *design,
                            GError **error)
{
    const gsize n_columns = (gsize)design->n_columns + design->model->n_extra_columns;
    double probe[EB_MAX_MIXTURE_COLUMNS + 1] = {0};
    gsize n = 0;
    double total = 0;
    for (gsize row = 0; row < table->n_rows; row++) {
        const double weight = eb_em_input_row(input, design->model, row, probe, 1);
        input->n_used += isnan(weight) ? 0 : 1;
        n += weight > 0 ? 1 : 0;
        total += weight > 0 ? weight : 0;
    }
    if (n == 0)
        return eb_fail(error, EB_ERROR_INPUT,
                       _("No row has a value in all the columns that are used."));
    if (total > most_observations)
        return eb_fail(error, EB_ERROR_LIMIT,
                       _("The frequencies add up to more than the limit of 10⁹."));

    const EbEmCells cells = eb_em_cells_new(design, n, input->frequency != NULL, error);
    if (cells.cells == NULL)
        return FALSE;
    /* The sample has sorted the values already. */
    if (input->sample != NULL && design->model->latent == EB_LATENT_CLASS && !cells.has_weights) {
        memcpy(cells.cells, input->sample->sorted, n * sizeof *cells.cells);
    } else {
        for (gsize row = 0, i = 0; i < n; row++) {
            const double weight = eb_em_input_row(input, design->model, row, cells.cells + i, n);
            cells.cells[n_columns * n + i] = weight;
            i += weight > 0 ? 1 : 0;
        }
    }
    input->problem = eb_em_problem_new(design, cells);
    return TRUE;
}

EbEmInput *eb_em_input_new(EbRun *run, const EbOptions *options, GError **error)
{
    const EbEmDesign design = eb_em_design_of(options);
    g_autoptr(EbEmInput) input = g_atomic_rc_box_new0(EbEmInput);
    input->columns = g_ptr_array_new_with_free_func((GDestroyNotify)eb_column_unref);
    if (design.model->latent == EB_LATENT_GENOTYPE)
        return read_counts(input, options, &design, error) ? g_steal_pointer(&input) : NULL;

    if (!find_columns(input, run->table, options, error) ||
        !find_counts(run->table, options, EB_EM_EVENT, &input->event, error) ||
        !find_counts(run->table, options, EB_EM_FREQUENCY, &input->frequency, error))
        return NULL;
    if (input->frequency != NULL && g_ptr_array_find(input->columns, input->frequency, NULL)) {
        eb_fail(error, EB_ERROR_USAGE,
                _("“%s” cannot be both fitted and the frequency of its rows."),
                input->frequency->name);
        return NULL;
    }
    if (design.n_columns == 1 &&
        (input->sample = eb_run_sample(run, input->names[0], error)) == NULL)
        return NULL;
    return gather_rows(input, run->table, &design, error) ? g_steal_pointer(&input) : NULL;
}

char *eb_em_input_subject(const EbEmInput *input)
{
    if (input->columns->len == 0)
        return g_strdup(_("the counts"));
    if (input->columns->len == 1)
        return g_strdup(input->names[0]);
    if (input->columns->len == 2)
        return g_strdup_printf(_("%s and %s"), input->names[0], input->names[1]);
    return g_strdup_printf(_("%u columns"), input->columns->len);
}
