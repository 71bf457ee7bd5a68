/* From a formula's tree to a program: finds the columns and functions, and checks the types. */
#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/number-format.h"
#include "core/base/typed-names.h"
#include "core/formula/syntax-hints.h"
#include "core/formula/term-tree.h"
#include "core/table/reading-notes.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

typedef struct {
    EbProgram *program;
    const EbTable *table;
    EbEvaluation evaluation;
    GError **error;
    gboolean keeps_steps;
} Binder;

static void free_term(EbTerm *term)
{
    g_ptr_array_unref(term->arguments);
    g_clear_pointer(&term->levels, g_ptr_array_unref);
    g_free(term->own_values);
    g_free(term->order);
    g_free(term);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbTerm, free_term)

static gboolean blame(const Binder *binder, const EbTerm *term)
{
    return eb_formula_blame(binder->program->formula->text, term->node->at, binder->error);
}

static gboolean refuse(const Binder *binder, const EbTerm *term, const char *message)
{
    eb_fail(binder->error, EB_ERROR_USAGE, "%s", message);
    return blame(binder, term);
}

static void become_text(EbTerm *term)
{
    term->type = EB_VALUE_TEXTS;
    term->single = 0;
    term->levels = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(term->levels, g_strdup(term->node->text));
}

static gboolean bind_name(const Binder *binder, EbTerm *term)
{
    GPtrArray *used = binder->program->columns;
    if (g_str_equal(term->node->text, "pi") && eb_table_find(binder->table, "pi", NULL) == NULL) {
        term->single = G_PI;
        return TRUE;
    }

    const EbColumn *column = eb_table_find(binder->table, term->node->text, binder->error);
    if (column == NULL)
        return blame(binder, term);
    if (!g_ptr_array_find(used, column, NULL))
        g_ptr_array_add(used, eb_column_ref(column));

    term->column = column;
    term->is_single = FALSE;
    term->values = column->values;
    term->has_missing = column->facts.n_missing > 0;
    term->levels = column->levels != NULL ? g_ptr_array_ref(column->levels) : NULL;
    term->type = column->levels != NULL ? EB_VALUE_TEXTS : EB_VALUE_NUMBERS;
    return TRUE;
}

/* Files keep truths as the texts TRUE and FALSE. Where a number is needed, those become 1 and 0. */
static gboolean convert_truths(const Binder *binder, EbTerm *term)
{
    const GPtrArray *levels = term->levels;
    if (!term->is_fixed || term->values == NULL)
        return FALSE;
    for (guint i = 0; i < levels->len; i++)
        if (g_ascii_strcasecmp(levels->pdata[i], "TRUE") != 0 &&
            g_ascii_strcasecmp(levels->pdata[i], "FALSE") != 0)
            return FALSE;

    double *truths = g_new(double, binder->table->n_rows + 1);
    for (gsize row = 0; row < binder->table->n_rows; row++) {
        const double level = term->values[row];
        truths[row] =
            isnan(level) ? NAN : (double)(strlen(levels->pdata[(gsize)level]) == strlen("TRUE"));
    }
    g_free(term->own_values);
    term->values = term->own_values = truths;
    term->type = EB_VALUE_TRUTHS;
    g_clear_pointer(&term->levels, g_ptr_array_unref);
    return TRUE;
}

static gboolean require_numbers(const Binder *binder, EbTerm *term)
{
    if (term->type != EB_VALUE_TEXTS || convert_truths(binder, term))
        return TRUE;
    if (term->column == NULL)
        return refuse(binder, term, _("A number is needed here, not text."));
    eb_column_require_numbers(term->column, binder->error);
    return blame(binder, term);
}

static gboolean require_truths(const Binder *binder, EbTerm *term)
{
    const EbColumnFacts *facts = term->column != NULL ? &term->column->facts : NULL;
    const gboolean is_binary = facts != NULL && facts->n_distinct <= 2 &&
                               facts->low * (1 - facts->low) == 0 &&
                               facts->high * (1 - facts->high) == 0;
    if (term->type == EB_VALUE_TRUTHS || is_binary ||
        (term->type == EB_VALUE_TEXTS && convert_truths(binder, term)))
        return TRUE;
    return refuse(binder, term, _("A condition is needed here, such as x > 0."));
}

/* Turns a text into the number that has it as its label. */
static gboolean convert_label(EbTerm *text, const EbColumn *column)
{
    GHashTableIter labels;
    gpointer value = NULL;
    gpointer label = NULL;
    if (column == NULL || column->labels == NULL)
        return FALSE;

    g_hash_table_iter_init(&labels, column->labels);
    while (g_hash_table_iter_next(&labels, &value, &label)) {
        if (g_str_equal(label, text->node->text)) {
            text->single = *(const double *)value;
            text->type = EB_VALUE_NUMBERS;
            g_clear_pointer(&text->levels, g_ptr_array_unref);
            return TRUE;
        }
    }
    return FALSE;
}

static void note_if_absent(const Binder *binder, const EbColumn *column, const char *text)
{
    if (g_ptr_array_find_with_equal_func(column->levels, text, g_str_equal, NULL))
        return;

    g_autofree const char **names = g_new0(const char *, column->levels->len + 1);
    for (guint i = 0; i < MIN(column->levels->len, 1000); i++)
        names[i] = column->levels->pdata[i];
    g_autofree char *suggestion = eb_suggest_name(text, names);
    eb_note(binder->program->notes, _("Column “%s” has no value “%s”. %s"), column->name, text,
            suggestion);
}

/* Brings a literal to the type of what it is compared with. */
static void adapt_literal(const Binder *binder, const EbTerm *comparison, EbTerm *literal,
                          const EbTerm *other)
{
    const EbNode *node = literal->node;
    const gboolean is_equality = strchr("=!", *comparison->node->text) != NULL;
    if (node->kind == EB_NODE_TEXT && other->type != EB_VALUE_TEXTS)
        convert_label(literal, other->column);
    else if (node->kind == EB_NODE_NUMBER && literal->type == EB_VALUE_NUMBERS &&
             other->type == EB_VALUE_TEXTS && is_equality)
        become_text(literal);

    if (literal->type == EB_VALUE_TEXTS && literal->is_single && node->kind != EB_NODE_CALL &&
        is_equality && other->column != NULL && other->column->levels != NULL)
        note_if_absent(binder, other->column, node->text);
}

static gboolean check_comparison(const Binder *binder, const EbTerm *term)
{
    EbTerm *left = eb_term_argument(term, 0);
    EbTerm *right = eb_term_argument(term, 1);
    if (g_str_equal(right->node->text, "NA") && right->node->kind == EB_NODE_NUMBER)
        return refuse(binder, right, _("Nothing compares with NA. Use is.na(x), or !is.na(x)."));

    adapt_literal(binder, term, right, left);
    adapt_literal(binder, term, left, right);
    return (left->type == EB_VALUE_TEXTS && right->type == EB_VALUE_TEXTS) ||
           (require_numbers(binder, left) && require_numbers(binder, right));
}

static gboolean check_choice(const Binder *binder, EbTerm *term)
{
    EbTerm *const branches[] = {eb_term_argument(term, 1), eb_term_argument(term, 2)};
    if (branches[0]->levels == NULL && branches[1]->levels == NULL)
        return TRUE;

    term->type = EB_VALUE_TEXTS;
    term->levels = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < 2; i++) {
        if (branches[i]->levels != NULL)
            g_ptr_array_extend(term->levels, branches[i]->levels, eb_copy_text, NULL);
        else if (branches[i]->node->kind != EB_NODE_NUMBER || !isnan(branches[i]->single))
            return refuse(binder, branches[i], _("Both choices must be text, or both numbers."));
    }
    return TRUE;
}

static gboolean check_types(const Binder *binder, EbTerm *term)
{
    const EbRowRule rule = term->function->rule;
    EbTerm *first = eb_term_argument(term, 0);

    term->type =
        rule == EB_GIVES_NUMBERS || rule == EB_CHOOSES ? EB_VALUE_NUMBERS : EB_VALUE_TRUTHS;
    if (rule == EB_COMPARES)
        return check_comparison(binder, term);
    if (rule == EB_CHOOSES)
        return require_truths(binder, first) && check_choice(binder, term);
    if (rule == EB_SELECTS) {
        term->type = first->type;
        term->column = first->column;
        term->levels = first->levels != NULL ? g_ptr_array_ref(first->levels) : NULL;
        return require_truths(binder, eb_term_argument(term, 1));
    }
    for (guint i = 0; rule != EB_TESTS_PRESENCE && i < term->arguments->len; i++)
        if (!(rule == EB_GIVES_TRUTHS ? require_truths
                                      : require_numbers)(binder, eb_term_argument(term, i)))
            return FALSE;
    return TRUE;
}

static gboolean bind_function(const Binder *binder, EbTerm *term)
{
    gboolean are_all_fixed = TRUE;
    for (guint i = 0; i < term->arguments->len; i++) {
        term->is_single &= eb_term_argument(term, i)->is_single;
        are_all_fixed &= eb_term_argument(term, i)->is_fixed;
    }
    if (!check_types(binder, term))
        return FALSE;
    const gboolean is_step =
        binder->keeps_steps && term->type == EB_VALUE_NUMBERS && !term->is_single;
    if (are_all_fixed && !is_step)
        eb_term_fix(term, &binder->evaluation);
    return TRUE;
}

static gboolean check_share(const Binder *binder, const EbAggregate *aggregate, const EbTerm *share)
{
    if (share->is_fixed && share->is_single && share->type == EB_VALUE_NUMBERS &&
        share->single >= 0 && share->single <= aggregate->most_share)
        return TRUE;
    eb_fail(binder->error, EB_ERROR_USAGE, _("This must be a number from 0 to %s, as in %s."),
            eb_format_brief(aggregate->most_share).text, aggregate->usage);
    return blame(binder, share);
}

static gboolean bind_aggregate(const Binder *binder, EbTerm *term)
{
    const EbAggregate *aggregate = term->aggregate;
    const guint n_series = term->arguments->len - (aggregate->most_share > 0 ? 1 : 0);
    if (aggregate->n_series != 0 ? n_series != aggregate->n_series
                                 : n_series < 2 || n_series > EB_MAX_MIXTURE_COLUMNS) {
        eb_fail(binder->error, EB_ERROR_USAGE,
                _("“%s” has the wrong number of arguments. Write it as %s."), aggregate->name,
                aggregate->usage);
        return blame(binder, term);
    }

    for (guint i = 0; i < n_series; i++) {
        EbTerm *series = eb_term_argument(term, i);
        if (series->is_single)
            return refuse(binder, series, _("A column is needed here, not a single value."));
        if (!g_str_equal(aggregate->name, "length") && !require_numbers(binder, series))
            return FALSE;
        if (aggregate->needs_order && series->is_fixed)
            series->order = eb_order_of(series->values, binder->table->n_rows);
    }

    const EbTerm *last = eb_term_argument(term, term->arguments->len - 1);
    const gboolean is_end = aggregate->most_share == 1 && (last->single == 0 || last->single == 1);
    binder->program->roughness =
        MAX(binder->program->roughness, is_end ? EB_EXTREME : aggregate->roughness);
    return aggregate->most_share == 0 || check_share(binder, aggregate, last);
}

static void refuse_callee(const Binder *binder, const EbTerm *term, const char *const *names)
{
    const char *name = term->node->text;
    const gboolean is_known = g_strv_contains(names, name);
    const char *hint =
        is_known ? eb_hint_for_comma(binder->program->formula->text) : eb_hint_for_function(name);
    g_autofree char *suggestion = eb_suggest_name(name, names);

    if (!is_known)
        eb_fail(binder->error, EB_ERROR_USAGE, _("There is no function “%s”. %s"), name,
                hint != NULL ? hint : suggestion);
    else if (hint != NULL)
        eb_fail(binder->error, EB_ERROR_USAGE, _("“%s” has the wrong number of arguments. %s"),
                name, hint);
    else
        eb_fail(binder->error, EB_ERROR_USAGE, _("“%s” has the wrong number of arguments."), name);
    blame(binder, term);
}

static gboolean find_callee(const Binder *binder, EbTerm *term)
{
    const EbNode *node = term->node;
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(0, NULL, TRUE);

    for (const EbAggregate *each = eb_aggregates; each->name != NULL; each++) {
        term->aggregate = g_str_equal(each->name, node->text) ? each : term->aggregate;
        g_ptr_array_add(names, (char *)each->name);
    }
    for (const EbRowFunction *each = eb_row_functions; each->name != NULL; each++) {
        term->function = eb_node_calls(node, each->name, each->n_arguments) ? each : term->function;
        if (g_ascii_isalpha(*each->name))
            g_ptr_array_add(names, (char *)each->name);
    }
    if (term->aggregate != NULL || term->function != NULL)
        return TRUE;

    refuse_callee(binder, term, (const char *const *)names->pdata);
    return FALSE;
}

static EbTerm *bind(const Binder *binder, const EbNode *node);

static gboolean bind_call(const Binder *binder, EbTerm *term)
{
    term->is_fixed = FALSE;
    if (!find_callee(binder, term))
        return FALSE;
    for (guint i = 0; i < term->node->arguments->len; i++) {
        EbTerm *argument = bind(binder, eb_node_argument(term->node, i));
        if (argument == NULL)
            return FALSE;
        g_ptr_array_add(term->arguments, argument);
    }
    return term->aggregate != NULL ? bind_aggregate(binder, term) : bind_function(binder, term);
}

static EbTerm *bind(const Binder *binder, const EbNode *node)
{
    g_autoptr(EbTerm) term = g_new(EbTerm, 1);
    *term = (EbTerm){node, .is_single = TRUE, .is_fixed = TRUE, .single = node->number,
                     .arguments = g_ptr_array_new_with_free_func((GDestroyNotify)free_term)};

    if (node->kind == EB_NODE_TEXT)
        become_text(term);
    else if (node->kind == EB_NODE_NUMBER)
        term->type = *node->text == 'T' || *node->text == 'F' ? EB_VALUE_TRUTHS : EB_VALUE_NUMBERS;
    else if (!(node->kind == EB_NODE_NAME ? bind_name : bind_call)(binder, term))
        return NULL;
    return g_steal_pointer(&term);
}

static EbProgram *make_program(const char *formula, const EbTable *table, EbValueType wanted,
                               gboolean keeps_steps, GCancellable *cancellable, GError **error)
{
    g_autoptr(EbProgram) program = g_new(EbProgram, 1);
    *program =
        (EbProgram){eb_formula_parse(formula, error), table->n_rows,
                    .columns = g_ptr_array_new_with_free_func((GDestroyNotify)eb_column_unref),
                    .notes = g_ptr_array_new_with_free_func(g_free)};
    const Binder binder = {program,
                           table,
                           {table->n_rows, NULL, cancellable, program->notes, TRUE},
                           error,
                           keeps_steps};

    program->root = program->formula != NULL ? bind(&binder, program->formula->root) : NULL;
    if (program->root == NULL || g_cancellable_set_error_if_cancelled(cancellable, error) ||
        (wanted == EB_VALUE_NUMBERS && !require_numbers(&binder, program->root)) ||
        (wanted == EB_VALUE_TRUTHS && !require_truths(&binder, program->root)))
        return NULL;
    program->is_single = program->root->is_single;
    return g_steal_pointer(&program);
}

EbProgram *eb_program_new(const char *formula, const EbTable *table, EbValueType wanted,
                          GCancellable *cancellable, GError **error)
{
    return make_program(formula, table, wanted, FALSE, cancellable, error);
}

EbProgram *eb_program_new_in_steps(const char *formula, const EbTable *table,
                                   GCancellable *cancellable)
{
    return make_program(formula, table, EB_VALUE_NUMBERS, TRUE, cancellable, NULL);
}

void eb_program_free(EbProgram *program)
{
    g_clear_pointer(&program->root, free_term);
    g_clear_pointer(&program->formula, eb_formula_free);
    g_ptr_array_unref(program->columns);
    g_ptr_array_unref(program->notes);
    g_free(program);
}
