#include "core/analyses/em/options/defaults.h"
#include "core/analyses/em/options/topics.h"
#include "core/base/typed-names.h"
#include "core/em/starts.h"

#include <string.h>

static gboolean has_other_part(const EbOptions *options, const EbColumn *column)
{
    const EbOptionTable *table = eb_options_table(options);
    for (guint i = 0; i < table->n_options; i++) {
        if (i != EB_EM_FREQUENCY &&
            (i < EB_EM_N_COMMON_OPTIONS || table->options[i].type != EB_OPTION_COLUMN))
            continue;
        g_autofree char *name = eb_unquote_name(eb_options_text(options, i));
        if (g_str_equal(column->name, name))
            return TRUE;
    }
    return FALSE;
}

static EbTable *list_candidates(const EbOptions *options, const EbTable *table)
{
    EbTable *candidates = eb_table_new(table->name, table->n_rows);
    for (guint i = 0; i < table->columns->len; i++)
        if (table->columns->len == 1 || !has_other_part(options, eb_table_column(table, i)))
            eb_table_add(candidates, eb_column_ref(eb_table_column(table, i)));
    return candidates;
}

static gboolean pick_columns(EbOptions *options, const EbTable *whole, GError **error)
{
    const EbModelDescriptor *descriptor = eb_em_descriptor(options);
    g_autoptr(EbTable) table = list_candidates(options, whole);
    const EbColumn *usual = descriptor->data == EB_DATA_CATEGORIES && table->columns->len > 0
                                ? eb_table_column(table, 0)
                                : eb_table_pick_numbers(table, NULL, error);
    g_autoptr(GPtrArray) picked = g_ptr_array_new();
    g_autoptr(GString) list = g_string_new(NULL);
    if (usual == NULL)
        return FALSE;

    if (descriptor->pick_columns != NULL)
        descriptor->pick_columns(table, usual, picked);
    if (picked->len == 0)
        g_ptr_array_add(picked, (gpointer)usual);
    for (guint i = 0; i < picked->len; i++) {
        g_autofree char *name = eb_quote_name(((const EbColumn *)picked->pdata[i])->name);
        g_string_append_printf(list, "%s%s", i > 0 ? "," : "", name);
    }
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

/* NULL if a model is given, or none is implied. */
static const EbModelDescriptor *find_implied(const EbOptions *options)
{
    for (guint i = 0; eb_model_descriptors[i] != NULL && !eb_options_is_set(options, EB_EM_MODEL);
         i++) {
        const EbOption *option = eb_model_descriptors[i]->implied_by;
        if (option != NULL && eb_options_is_set(options, eb_options_index(options, option)))
            return eb_model_descriptors[i];
    }
    return NULL;
}

gboolean eb_em_needs_no_data(const EbOptions *options)
{
    const EbModelDescriptor *implied = find_implied(options);
    return (implied != NULL ? implied : eb_em_descriptor(options))->data == EB_DATA_TYPED;
}

gboolean eb_em_complete(EbOptions *options, const EbTable *table, GError **error)
{
    const EbModelDescriptor *implied = find_implied(options);
    if (eb_options_is_set(options, EB_EM_INIT) && !eb_options_is_set(options, EB_EM_START))
        eb_options_set(options, EB_EM_START, eb_start_choices[EB_START_MANUAL].name, NULL);
    if (implied != NULL)
        eb_options_set(options, EB_EM_MODEL, implied->choice.name, NULL);
    if (!eb_em_reads_columns(options))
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
    const EbModelDescriptor *descriptor = eb_em_descriptor(options);
    g_auto(GStrv) names = eb_em_list_columns(options);
    if (g_strv_length(names) > 1 && descriptor->on_several.model == NULL) {
        g_autofree char *first = eb_quote_name(names[0]);
        eb_options_set(options, EB_EM_COLUMNS, first, NULL);
    } else if (g_strv_length(names) == 1 && descriptor->needs_several_columns) {
        eb_options_reset(options, EB_EM_COLUMNS);
    }
    for (guint method = 0; eb_se_choices[method].name != NULL; method++)
        if (eb_options_includes(options, EB_EM_SE, method) &&
            eb_options_objection(options, EB_EM_SE, method) != NULL)
            eb_options_reset(options, EB_EM_SE);
    reset_if_objected(options, EB_EM_PRIOR);
}

void eb_em_adapt(EbOptions *options, guint changed)
{
    static const guint outdated[] = {EB_EM_INIT, EB_EM_PARAMETER, EB_EM_AGAINST};
    const EbModelDescriptor *descriptor = eb_em_descriptor(options);
    const gboolean is_reshaped = descriptor->adapt != NULL && descriptor->adapt(options, changed);
    if (changed > EB_EM_COVARIANCE && !is_reshaped)
        return;

    if (changed == EB_EM_MODEL)
        adapt_to_model(options);

    if (changed == EB_EM_MODEL || changed == EB_EM_COLUMNS) {
        eb_options_reset(options, EB_EM_X);
        eb_options_reset(options, EB_EM_Y);
        eb_options_reset(options, EB_EM_TRUTH);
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

gboolean eb_em_complete_for(EbOptions *options, EbOptions *settings, const EbTable *table,
                            GError **error)
{
    const gboolean is_complete = eb_em_complete(settings, table, error);
    eb_options_take_over(options, settings);
    return is_complete;
}
