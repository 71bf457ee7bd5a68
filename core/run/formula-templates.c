#include "core/run/formula-templates.h"

#include "core/base/error.h"
#include "core/base/number-format.h"
#include "core/base/typed-names.h"
#include "core/formula/parser.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    MOST_LISTED = 200,
    MOST_IN_ALL = 12
};

const EbTemplate eb_statistic_templates[] = {
    {"mean({x})", N_("Mean"), N_("mean of {x}")},
    {"median({x})", N_("Median"), N_("median of {x}")},
    {"sd({x})", N_("Standard deviation"), N_("standard deviation of {x}")},
    {"var({x})", N_("Variance"), N_("variance of {x}")},
    {"quantile({x}, {v})", N_("Quantile"), N_("{v} quantile of {x}"), N_("Probability"), "0.9"},
    {"trimmed_mean({x}, {v})", N_("Trimmed mean"), N_("trimmed mean of {x}"), N_("Trim"), "0.1"},
    {"min({x})", N_("Minimum"), N_("minimum of {x}")},
    {"max({x})", N_("Maximum"), N_("maximum of {x}")},
    {"mean({x} < {v})", N_("Share below"), N_("share of {x} below {v}"), N_("Below")},
    {"mean({x} > {v})", N_("Share above"), N_("share of {x} above {v}"), N_("Above")},
    {"mean({x} == {a})", N_("Share in a category"), N_("share of {x} that is {a}")},
    {"mean({x}) / mean({y})", N_("Ratio of means"), N_("ratio of the means of {x} and {y}")},
    {"cor({x}, {y})", N_("Correlation"), N_("correlation of {x} and {y}")},
    {"eigenratio({all})", N_("Eigenratio"), N_("eigenratio")},
    {"mean({x} - {y})", N_("Paired difference"), N_("mean of {x} − {y}")},
    {"mean({x}[{y} == {a}]) - mean({x}[{y} == {b}])", N_("Difference of groups"),
     N_("difference in mean {x}, {a} − {b}")},
    {NULL},
};

const EbTemplate eb_population_templates[] = {
    {"mean(x)", N_("Mean"), N_("mean")},
    {"median(x)", N_("Median"), N_("median")},
    {"sd(x)", N_("Standard deviation"), N_("standard deviation")},
    {"var(x)", N_("Variance"), N_("variance")},
    {"quantile(x, {v})", N_("Quantile"), N_("{v} quantile"), N_("Probability"), "0.9"},
    {"trimmed_mean(x, {v})", N_("Trimmed mean"), N_("trimmed mean"), N_("Trim"), "0.1"},
    {"min(x)", N_("Minimum"), N_("minimum")},
    {"max(x)", N_("Maximum"), N_("maximum")},
    {"mean(x < {v})", N_("Share below"), N_("share below {v}"), N_("Below"), "1"},
    {NULL},
};

const EbTemplate eb_variable_templates[] = {
    {"{x}", N_("One column"), N_("{x}")},
    {"{x} - {y}", N_("Paired difference"), N_("{x} − {y}")},
    {NULL},
};

#define NAME "`(?:[^`]|``)+`|\\p{L}[\\p{L}\\p{N}._]*"
#define NUMBER "-?[0-9.]+(?:e[-+]?[0-9]+)?"
#define VALUE "\"(?:[^\"\\\\]|\\\\.)*\"|" NUMBER

static const struct {
    const char *name;
    const char *syntax;
} blanks[EB_N_BLANKS] = {{"x", NAME},  {"y", NAME},  {"v", NUMBER},
                         {"a", VALUE}, {"b", VALUE}, {"all", "[^()]+"}};

/* The blank that `text` begins with, or EB_N_BLANKS. */
static EbBlank blank_at(const char *text)
{
    EbBlank blank = 0;
    while (blank < EB_N_BLANKS &&
           !(*text == '{' && g_str_has_prefix(text + 1, blanks[blank].name) &&
             text[1 + strlen(blanks[blank].name)] == '}'))
        blank++;
    return blank;
}

gboolean eb_template_has(const EbTemplate *formula_template, EbBlank blank)
{
    for (const char *at = formula_template != NULL ? formula_template->formula : ""; *at != '\0';
         at++)
        if (blank_at(at) == blank)
            return TRUE;
    return FALSE;
}

static GRegex *compile(const EbTemplate *formula_template)
{
    g_autoptr(GString) regex = g_string_new("^");
    gboolean is_seen[EB_N_BLANKS] = {FALSE};

    for (const char *at = formula_template->formula; *at != '\0'; at++) {
        const EbBlank blank = blank_at(at);
        g_autofree char *literal = g_regex_escape_string(at, 1);
        if (blank == EB_N_BLANKS) {
            g_string_append(regex, *at == ' ' ? "\\s*" : literal);
            continue;
        }
        if (is_seen[blank])
            g_string_append_printf(regex, "(?P=%s)", blanks[blank].name);
        else
            g_string_append_printf(regex, "(?P<%s>%s)", blanks[blank].name, blanks[blank].syntax);
        is_seen[blank] = TRUE;
        at += strlen(blanks[blank].name) + 1;
    }
    return g_regex_new(g_string_append_c(regex, '$')->str, 0, 0, NULL);
}

EbFilledTemplate eb_template_match(const EbTemplate *templates, const char *formula)
{
    for (const EbTemplate *formula_template = templates; formula_template->formula != NULL;
         formula_template++) {
        g_autoptr(GRegex) regex = compile(formula_template);
        g_autoptr(GMatchInfo) match = NULL;
        if (!g_regex_match(regex, formula, 0, &match))
            continue;

        EbFilledTemplate filled = {formula_template};
        for (EbBlank blank = 0; blank < EB_N_BLANKS; blank++)
            if (eb_template_has(formula_template, blank))
                filled.blanks[blank] = g_match_info_fetch_named(match, blanks[blank].name);
        return filled;
    }
    return (EbFilledTemplate){NULL};
}

void eb_filled_template_clear(EbFilledTemplate *filled)
{
    for (EbBlank blank = 0; blank < EB_N_BLANKS; blank++)
        g_clear_pointer(&filled->blanks[blank], g_free);
}

void eb_filled_template_set(EbFilledTemplate *filled, EbBlank blank, char *text)
{
    const EbBlank category =
        eb_template_has(filled->formula_template, EB_BLANK_Y) ? EB_BLANK_Y : EB_BLANK_X;
    g_free(filled->blanks[blank]);
    filled->blanks[blank] = text;
    if (blank == category) {
        g_clear_pointer(&filled->blanks[EB_BLANK_A], g_free);
        g_clear_pointer(&filled->blanks[EB_BLANK_B], g_free);
    }
    if (blank == EB_BLANK_X && filled->formula_template->number == NULL)
        g_clear_pointer(&filled->blanks[EB_BLANK_NUMBER], g_free);
}

static const EbColumn *column_in(const EbFilledTemplate *filled, EbBlank blank,
                                 const EbTable *table)
{
    g_autofree char *name =
        filled->blanks[blank] != NULL ? eb_unquote_name(filled->blanks[blank]) : NULL;
    return name != NULL ? eb_table_find(table, name, NULL) : NULL;
}

const EbColumn *eb_filled_template_category(const EbFilledTemplate *filled, const EbTable *table)
{
    if (!eb_template_has(filled->formula_template, EB_BLANK_A))
        return NULL;
    return column_in(
        filled, eb_template_has(filled->formula_template, EB_BLANK_Y) ? EB_BLANK_Y : EB_BLANK_X,
        table);
}

char **eb_category_values(const EbColumn *column)
{
    GPtrArray *values = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    const EbColumnFacts *facts = &column->facts;
    for (guint i = 0; column->levels != NULL && i < MIN(column->levels->len, MOST_LISTED); i++)
        g_ptr_array_add(values, eb_formula_quote(column->levels->pdata[i]));

    /* Codes are whole numbers. Of any others, only the ends are known without visiting the rows. */
    const gboolean are_codes =
        facts->low == floor(facts->low) && facts->high - facts->low < EB_DISTINCT_COUNTED;
    for (guint i = 0; isfinite(facts->low) && facts->low + i < facts->high && (are_codes || i == 0);
         i++)
        g_ptr_array_add(values, g_strdup(eb_format_exact(facts->low + i).text));
    if (isfinite(facts->high))
        g_ptr_array_add(values, g_strdup(eb_format_exact(facts->high).text));
    return (char **)g_ptr_array_free(values, FALSE);
}

/* The column that best splits the rows into two groups, or into a few; or NULL. */
static const EbColumn *pick_groups(const EbTable *table)
{
    const EbColumn *best = NULL;
    for (guint i = 0; i < table->columns->len; i++) {
        const EbColumn *column = eb_table_column(table, i);
        const guint n = column->facts.n_distinct;
        if (n >= 2 && n < (best != NULL ? best->facts.n_distinct
                                        : MIN(EB_DISTINCT_COUNTED, table->n_rows / 2 + 1)))
            best = column;
    }
    return best;
}

static void complete_column(EbFilledTemplate *filled, EbBlank blank, const EbTable *table)
{
    const gboolean is_category =
        eb_template_has(filled->formula_template, EB_BLANK_A) &&
        (blank == EB_BLANK_Y || !eb_template_has(filled->formula_template, EB_BLANK_Y));
    const EbColumn *column = column_in(filled, blank, table);
    if (!eb_template_has(filled->formula_template, blank) || table->columns->len == 0 ||
        (column != NULL &&
         (is_category ? column->levels != NULL || column->facts.n_distinct < EB_DISTINCT_COUNTED
                      : column->kind == EB_COLUMN_NUMBER)))
        return;

    const EbColumn *picked =
        is_category
            ? pick_groups(table)
            : eb_table_pick_numbers(
                  table, blank == EB_BLANK_Y ? column_in(filled, EB_BLANK_X, table) : NULL, NULL);
    picked = picked != NULL ? picked : column != NULL ? column : eb_table_column(table, 0);
    eb_filled_template_set(filled, blank, eb_quote_name(picked->name));
}

static char *list_numbers(const EbTable *table)
{
    GString *list = g_string_new(NULL);
    for (guint i = 0, n = 0; i < table->columns->len && n < MOST_IN_ALL; i++) {
        const EbColumn *column = eb_table_column(table, i);
        g_autofree char *name = eb_quote_name(column->name);
        if (column->facts.sd > 0 && !column->facts.is_counter)
            g_string_append_printf(list, "%s%s", n++ > 0 ? ", " : "", name);
    }
    return g_string_free(list, FALSE);
}

/* The mean, rounded to the first digit of the sd. */
static char *write_middle(const EbColumn *column)
{
    if (column == NULL || !isfinite(column->facts.mean))
        return g_strdup("0");
    const int n_digits =
        eb_decimal_exponent(column->facts.mean) - eb_decimal_exponent(column->facts.sd) + 2;
    return g_strdup(eb_format_digits(column->facts.mean, CLAMP(n_digits, 2, 15)).text);
}

void eb_filled_template_complete(EbFilledTemplate *filled, const EbTable *table)
{
    char **given = filled->blanks;
    complete_column(filled, EB_BLANK_X, table);
    complete_column(filled, EB_BLANK_Y, table);
    if (given[EB_BLANK_NUMBER] == NULL)
        given[EB_BLANK_NUMBER] = filled->formula_template->number != NULL
                                     ? g_strdup(filled->formula_template->number)
                                     : write_middle(column_in(filled, EB_BLANK_X, table));
    if (given[EB_BLANK_ALL] == NULL)
        given[EB_BLANK_ALL] = list_numbers(table);

    const EbColumn *category = eb_filled_template_category(filled, table);
    g_auto(GStrv) values = category != NULL ? eb_category_values(category) : NULL;
    for (guint i = 0; values != NULL && values[0] != NULL && i < 2; i++)
        if (given[EB_BLANK_A + i] == NULL)
            given[EB_BLANK_A + i] = g_strdup(values[i == 1 && values[1] != NULL]);
}

static char *fill(const char *formula_template, const EbFilledTemplate *filled, gboolean is_prose)
{
    GString *text = g_string_new(NULL);
    for (const char *at = formula_template; *at != '\0'; at++) {
        const EbBlank blank = blank_at(at);
        if (blank == EB_N_BLANKS) {
            g_string_append_c(text, *at);
            continue;
        }
        const char *written = filled->blanks[blank] != NULL ? filled->blanks[blank] : "NA";
        g_autofree char *plain = *written == '"' ? g_strndup(written + 1, strlen(written) - 2)
                                                 : eb_unquote_name(written);
        g_string_append(text, is_prose ? plain : written);
        at += strlen(blanks[blank].name) + 1;
    }
    return g_string_free(text, FALSE);
}

char *eb_filled_template_write(const EbFilledTemplate *filled)
{
    return fill(filled->formula_template->formula, filled, FALSE);
}

char *eb_formula_noun(const EbTemplate *templates, const char *formula)
{
    g_auto(EbFilledTemplate) filled = eb_template_match(templates, formula);
    if (filled.formula_template != NULL)
        return fill(_(filled.formula_template->noun), &filled, TRUE);
    g_autofree char *excerpt = eb_excerpt(formula, 80);
    return g_strdup_printf(templates == eb_variable_templates ? "%s" : _("statistic %s"), excerpt);
}

gboolean eb_options_complete_formula(EbOptions *options, guint index, const EbTable *table,
                                     GError **error)
{
    if (eb_options_is_set(options, index))
        return TRUE;
    if (eb_table_pick_numbers(table, NULL, error) == NULL)
        return FALSE;

    g_auto(EbFilledTemplate) filled = {eb_options_table(options)->options[index].templates};
    eb_filled_template_complete(&filled, table);
    g_autofree char *formula = eb_filled_template_write(&filled);
    return eb_options_set(options, index, formula, error);
}

gboolean eb_options_complete_groups(EbOptions *options, guint index, const EbTable *table,
                                    GError **error)
{
    if (eb_options_is_set(options, index))
        return TRUE;

    const EbColumn *column = pick_groups(table);
    g_autofree char *name = column != NULL ? eb_quote_name(column->name) : NULL;
    return name != NULL ? eb_options_set(options, index, name, error)
                        : eb_fail(error, EB_ERROR_INPUT,
                                  _("No column of %s splits the rows into a few groups, so choose "
                                    "one for “%s”."),
                                  table->name, eb_options_table(options)->options[index].name);
}
