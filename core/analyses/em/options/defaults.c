/* The EM options that the data decide, and those that a change to another outdates. */
#include "core/analyses/em/analysis.h"
#include "core/base/error.h"
#include "core/base/typed-names.h"

#include <string.h>

enum {
    MOST_PICKED_COLUMNS = 4
};

static void append_name(GString *list, const EbColumn *column)
{
    g_autofree char *name = eb_quote_name(column->name);
    g_string_append_printf(list, "%s%s", list->len > 0 ? "," : "", name);
}

/* The first few that vary, among them one with missing cells if there is any. */
static void list_incomplete(const EbTable *table, GString *list)
{
    gboolean has_missing = FALSE;
    for (guint i = 0, n = 0; i < table->columns->len && n < MOST_PICKED_COLUMNS; i++) {
        const EbColumn *column = eb_table_column(table, i);
        const gboolean is_wanted =
            has_missing || n + 1 < MOST_PICKED_COLUMNS || column->facts.n_missing > 0;
        if (column->kind == EB_COLUMN_NUMBER && column->facts.n_distinct > 1 &&
            !column->facts.is_counter && is_wanted) {
            append_name(list, column);
            has_missing |= column->facts.n_missing > 0;
            n++;
        }
    }
}

/* Times need not vary: one that is known and one that is missing are enough. */
static const EbColumn *pick_times(const EbTable *table, const EbColumn *usual)
{
    for (guint i = 0; usual->facts.n_missing == 0 && i < table->columns->len; i++) {
        const EbColumn *column = eb_table_column(table, i);
        if (column->kind == EB_COLUMN_NUMBER && column->facts.n_missing > 0 &&
            column->facts.low >= 0)
            return column;
    }
    return usual;
}

/* The table without the columns that have other parts to play. */
static EbTable *list_candidates(const EbOptions *options, const EbTable *table)
{
    g_autofree char *frequency = eb_unquote_name(eb_options_text(options, EB_EM_FREQUENCY));
    g_autofree char *event = eb_unquote_name(eb_options_text(options, EB_EM_EVENT));
    EbTable *candidates = eb_table_new(table->name, table->n_rows);
    for (guint i = 0; i < table->columns->len; i++) {
        const EbColumn *column = eb_table_column(table, i);
        if (table->columns->len == 1 ||
            !(g_str_equal(column->name, frequency) || g_str_equal(column->name, event)))
            eb_table_add(candidates, eb_column_ref(column));
    }
    return candidates;
}

static gboolean pick_columns(EbOptions *options, const EbTable *whole, GError **error)
{
    g_autoptr(EbTable) table = list_candidates(options, whole);
    const EbColumn *first = eb_table_pick_numbers(table, NULL, error);
    g_autoptr(GString) list = g_string_new(NULL);
    if (first == NULL)
        return FALSE;

    if (eb_em_model_choice(options) == EB_MODEL_MISSING_NORMAL)
        list_incomplete(table, list);
    if (list->len == 0)
        append_name(list, eb_em_model_choice(options) == EB_MODEL_EXPONENTIAL
                              ? pick_times(table, first)
                              : first);

    const EbColumn *second = eb_table_pick_numbers(table, first, NULL);
    if (eb_em_model_choice(options) == EB_MODEL_KMEANS && second != NULL &&
        second->facts.n_distinct > 1)
        append_name(list, second);
    return eb_options_set(options, EB_EM_COLUMNS, list->str, error);
}

/* A name with a comma in it may come without its backticks. */
static void quote_lone_name(EbOptions *options, const EbTable *table)
{
    const char *text = eb_options_text(options, EB_EM_COLUMNS);
    const EbColumn *column = strchr(text, ',') != NULL ? eb_table_find(table, text, NULL) : NULL;
    g_autofree char *quoted = column != NULL ? eb_quote_name(column->name) : NULL;
    if (quoted != NULL)
        eb_options_set(options, EB_EM_COLUMNS, quoted, NULL);
}

gboolean eb_em_complete(EbOptions *options, const EbTable *table, GError **error)
{
    if (eb_options_is_set(options, EB_EM_INIT) && !eb_options_is_set(options, EB_EM_START))
        eb_options_set(options, EB_EM_START, eb_start_choices[EB_START_MANUAL].name, NULL);
    if (eb_options_is_set(options, EB_EM_COUNTS) && !eb_options_is_set(options, EB_EM_MODEL))
        eb_options_set(options, EB_EM_MODEL, eb_model_choices[EB_MODEL_ALLELES].name, NULL);
    if (eb_em_model_choice(options) == EB_MODEL_ALLELES)
        return TRUE;

    quote_lone_name(options, table);
    return *eb_options_text(options, EB_EM_COLUMNS) != '\0' || pick_columns(options, table, error);
}

static void reset_if_objected(EbOptions *options, guint index)
{
    if (eb_options_objection(options, index, eb_options_choice(options, index)) != NULL)
        eb_options_reset(options, index);
}

static void adapt_to_model(EbOptions *options)
{
    const EbModelChoice model = eb_em_model_choice(options);
    g_auto(GStrv) names = eb_em_list_columns(options);
    if (g_strv_length(names) > 1 && eb_em_object_to_columns(options, 1) != NULL) {
        g_autofree char *first = eb_quote_name(names[0]);
        eb_options_set(options, EB_EM_COLUMNS, first, NULL);
    } else if (g_strv_length(names) == 1 && model == EB_MODEL_MISSING_NORMAL) {
        eb_options_reset(options, EB_EM_COLUMNS);
    }
    if (!eb_em_has_likelihood(options)) {
        eb_options_reset(options, EB_EM_SE);
        eb_options_reset(options, EB_EM_PRIOR);
    }
}

/* There must be counts to type over. Those for ABO are made up. */
static void suggest_counts(EbOptions *options)
{
    const gboolean is_abo = eb_options_choice(options, EB_EM_DOMINANCE) == EB_DOMINANCE_ABO;
    eb_options_set(options, EB_EM_COUNTS, is_abo ? "220, 55, 25, 200" : "85, 196, 341", NULL);
    eb_options_set(options, EB_EM_ALLELES, is_abo ? "" : "C, I, T", NULL);
}

void eb_em_adapt(EbOptions *options, guint changed)
{
    static const guint outdated[] = {EB_EM_INIT, EB_EM_PARAMETER, EB_EM_AGAINST};
    const gboolean is_alleles = eb_em_model_choice(options) == EB_MODEL_ALLELES;
    if (changed > EB_EM_COVARIANCE || changed == EB_EM_EVENT || changed == EB_EM_ALLELES)
        return;

    if (changed == EB_EM_MODEL)
        adapt_to_model(options);
    if (changed == EB_EM_DOMINANCE || (is_alleles && !eb_options_is_set(options, EB_EM_COUNTS)))
        suggest_counts(options);
    if (changed == EB_EM_MODEL || changed == EB_EM_COLUMNS) {
        eb_options_reset(options, EB_EM_X);
        eb_options_reset(options, EB_EM_Y);
    }

    /* Starting values belong to one model of one set of columns. */
    if (eb_options_choice(options, EB_EM_START) == EB_START_MANUAL)
        eb_options_set(options, EB_EM_START, eb_start_choices[EB_START_HEURISTIC].name, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(outdated); i++)
        eb_options_reset(options, outdated[i]);
    reset_if_objected(options, EB_EM_COVARIANCE);
    reset_if_objected(options, EB_EM_START);
    reset_if_objected(options, EB_EM_ALGORITHM);
}
