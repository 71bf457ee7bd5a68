#include "core/run/options.h"

#include "core/base/error.h"
#include "core/base/number-format.h"
#include "core/base/typed-names.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

typedef struct {
    char *text;
    double number;
    guint choice; /* for a set, a bit for each */
    gboolean is_set;
} Value;

struct EbOptions {
    const EbOptionTable *table;
    Value *values;
};

char *eb_option_join_choices(const EbOption *option, const char *separator)
{
    GString *list = g_string_new(NULL);
    for (const EbChoice *choice = option->choices; choice->name != NULL; choice++)
        g_string_append_printf(list, "%s%s", list->len > 0 ? separator : "", choice->name);
    return g_string_free(list, FALSE);
}

static gboolean parse_choice(const EbOption *option, const char *text, guint *choice,
                             GError **error)
{
    for (*choice = 0; option->choices[*choice].name != NULL; (*choice)++)
        if (g_ascii_strcasecmp(option->choices[*choice].name, text) == 0)
            return TRUE;

    g_autofree char *choices = eb_option_join_choices(option, ", ");
    return eb_fail(error, EB_ERROR_USAGE, _("“%s” cannot be “%s”. The choices are: %s."),
                   option->name, text, choices);
}

static gboolean parse_set(const EbOption *option, const char *text, guint *bits, GError **error)
{
    g_auto(GStrv) names = eb_split_names(text);
    for (guint i = 0; names[i] != NULL; i++) {
        guint choice = 0;
        if (!parse_choice(option, names[i], &choice, error))
            return FALSE;
        *bits |= 1U << choice;
    }
    return TRUE;
}

static gboolean is_in_range(const EbOption *option, double number)
{
    if (option->type != EB_OPTION_NUMBER && number != trunc(number))
        return FALSE;
    return option->excludes_ends ? number > option->low && number < option->high
                                 : number >= option->low && number <= option->high;
}

static gboolean parse_number(const EbOption *option, const char *text, double *number,
                             GError **error)
{
    if (eb_parse_number(text, number) && is_in_range(option, *number))
        return TRUE;
    if (option->type == EB_OPTION_NUMBER && strchr(text, ',') != NULL)
        return eb_fail(error, EB_ERROR_USAGE,
                       _("“%s” needs one number with a decimal point, not “%s”."), option->name,
                       text);

    const EbNumberText low = eb_format_brief(option->low);
    const EbNumberText high = eb_format_brief(option->high);
    if (option->type == EB_OPTION_INTEGER)
        return eb_fail(error, EB_ERROR_USAGE,
                       _("“%s” must be a whole number from %s to %s, not “%s”."), option->name,
                       low.text, high.text, text);
    if (option->type == EB_OPTION_TUNABLE)
        return eb_fail(error, EB_ERROR_USAGE,
                       _("“%s” must be “auto” or a whole number from %s to %s, not “%s”."),
                       option->name, low.text, high.text, text);
    if (isinf(option->high))
        return eb_fail(error, EB_ERROR_USAGE, _("“%s” must be a number of at least %s, not “%s”."),
                       option->name, low.text, text);
    return eb_fail(error, EB_ERROR_USAGE, _("“%s” must be a number between %s and %s, not “%s”."),
                   option->name, low.text, high.text, text);
}

static gboolean parse(const EbOption *option, const char *text, Value *value, GError **error)
{
    switch (option->type) {
    case EB_OPTION_INTEGER:
    case EB_OPTION_NUMBER:
        return parse_number(option, text, &value->number, error);
    case EB_OPTION_TUNABLE:
        value->choice = g_ascii_strcasecmp(text, EB_AUTO) == 0;
        value->number = option->high;
        return value->choice == 1 || (*text == '\0' && option->fallback == NULL) ||
               parse_number(option, text, &value->number, error);
    case EB_OPTION_CHOICE:
        return parse_choice(option, text, &value->choice, error);
    case EB_OPTION_FLAG:
        return parse_choice(
            &(EbOption){option->name, .choices = (const EbChoice[]){{"no"}, {"yes"}, {NULL}}}, text,
            &value->choice, error);
    case EB_OPTION_SET:
        return parse_set(option, text, &value->choice, error);
    default:
        return TRUE;
    }
}

gboolean eb_options_set(EbOptions *options, guint index, const char *text, GError **error)
{
    g_return_val_if_fail(index < options->table->n_options, FALSE);

    g_autofree char *trimmed = g_strstrip(g_utf8_make_valid(text, -1));
    Value value = {.is_set = TRUE};
    if (!parse(&options->table->options[index], trimmed, &value, error))
        return FALSE;

    value.text = g_steal_pointer(&trimmed);
    g_free(options->values[index].text);
    options->values[index] = value;
    return TRUE;
}

void eb_options_reset(EbOptions *options, guint index)
{
    const char *fallback = options->table->options[index].fallback;
    g_autoptr(GError) error = NULL;
    if (!eb_options_set(options, index, fallback != NULL ? fallback : "", &error))
        g_critical("A default is invalid: %s", error->message);
    options->values[index].is_set = FALSE;
}

EbOptions *eb_options_new(const EbOptionTable *table)
{
    EbOptions *options = g_new(EbOptions, 1);
    *options = (EbOptions){table, g_new0(Value, table->n_options + 1)};
    for (guint i = 0; i < table->n_options; i++)
        eb_options_reset(options, i);
    return options;
}

void eb_options_assign(EbOptions *options, const EbOptions *from)
{
    g_return_if_fail(options->table == from->table && options != from);
    for (guint i = 0; i < from->table->n_options; i++) {
        g_free(options->values[i].text);
        options->values[i] = from->values[i];
        options->values[i].text = g_strdup(from->values[i].text);
    }
}

EbOptions *eb_options_copy(const EbOptions *options)
{
    EbOptions *copy = g_new(EbOptions, 1);
    *copy = (EbOptions){options->table, g_new0(Value, options->table->n_options + 1)};
    eb_options_assign(copy, options);
    return copy;
}

void eb_options_free(EbOptions *options)
{
    for (guint i = 0; i < options->table->n_options; i++)
        g_free(options->values[i].text);
    g_free(options->values);
    g_free(options);
}

const EbOptionTable *eb_options_table(const EbOptions *options)
{
    return options->table;
}

gboolean eb_options_find(const EbOptions *options, const char *name, guint *index)
{
    for (*index = 0; *index < options->table->n_options; (*index)++)
        if (g_str_equal(options->table->options[*index].name, name))
            return TRUE;
    return FALSE;
}

guint eb_options_index(const EbOptions *options, const EbOption *declaration)
{
    guint index = 0;
    if (!eb_options_find(options, declaration->name, &index))
        g_error("The table lacks the option %s.", declaration->name);
    return index;
}

void eb_options_take_over(EbOptions *options, const EbOptions *from)
{
    for (guint i = 0, index = 0; i < from->table->n_options; i++)
        if (from->values[i].is_set &&
            eb_options_find(options, from->table->options[i].name, &index))
            eb_options_set(options, index, from->values[i].text, NULL);
}

gboolean eb_options_append(EbOptions *options, guint index, const char *text, GError **error)
{
    const char *so_far = options->values[index].text;
    const gboolean adds = options->table->options[index].type == EB_OPTION_LIST && *so_far != '\0';
    g_autofree char *whole = adds ? g_strconcat(so_far, ", ", text, NULL) : g_strdup(text);
    return eb_options_set(options, index, whole, error);
}

gboolean eb_options_set_all(EbOptions *options, const char *const *settings, GError **error)
{
    for (; settings[0] != NULL; settings += 2) {
        guint index = 0;
        if (!eb_options_find(options, settings[0], &index))
            return eb_fail(error, EB_ERROR_USAGE, _("There is no option “%s”."), settings[0]);
        if (!eb_options_set(options, index, settings[1], error))
            return FALSE;
    }
    return TRUE;
}

gboolean eb_options_is_set(const EbOptions *options, guint index)
{
    return options->values[index].is_set;
}

gboolean eb_options_applies(const EbOptions *options, guint index)
{
    const EbOption *option = &options->table->options[index];
    return (options->table->applies == NULL || options->table->applies(options, index)) &&
           (option->applies == NULL || option->applies(options));
}

const char *eb_options_text(const EbOptions *options, guint index)
{
    return options->values[index].text;
}

double eb_options_number(const EbOptions *options, guint index)
{
    return options->values[index].number;
}

guint64 eb_options_integer(const EbOptions *options, guint index)
{
    return (guint64)options->values[index].number;
}

guint eb_options_choice(const EbOptions *options, guint index)
{
    return options->values[index].choice;
}

gboolean eb_options_includes(const EbOptions *options, guint index, guint choice)
{
    return (options->values[index].choice >> choice & 1) != 0;
}

gboolean eb_options_flag(const EbOptions *options, guint index)
{
    return options->values[index].choice == 1;
}

const char *eb_options_objection(const EbOptions *options, guint index, guint choice)
{
    const EbOption *option = &options->table->options[index];
    return option->objection != NULL ? option->objection(options, choice) : NULL;
}

guint64 eb_options_differences(const EbOptions *options, const EbOptions *other)
{
    guint64 bits = 0;
    for (guint i = 0; i < options->table->n_options; i++)
        bits |= (guint64)!g_str_equal(options->values[i].text, other->values[i].text) << i;
    return bits;
}
