#include "core/document/pin-comparison.h"

#include "core/analyses/simulate/analysis.h"
#include "core/base/limits.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    MOST_TRAITS = 3,
    LONGEST_VALUE = 28
};

/* The moment on show, and then the pinned ones. */
typedef struct {
    const EbMoment *moments[EB_MAX_PINS + 1];
    guint n;
} Company;

static char *describe_option(const EbOptions *options, guint index)
{
    const EbOption *option = &eb_options_table(options)->options[index];
    const char *text = eb_options_text(options, index);
    if (option->type == EB_OPTION_CHOICE)
        return g_strdup(_(option->choices[eb_options_choice(options, index)].label));
    if (*text == '\0')
        return NULL;
    if (g_utf8_strlen(text, -1) > LONGEST_VALUE)
        return g_strdup(_(option->label));
    if (option->type == EB_OPTION_FLAG)
        return eb_options_flag(options, index) ? g_strdup(_(option->label)) : NULL;
    if (option->type == EB_OPTION_STATISTIC || option->type == EB_OPTION_COLUMNS ||
        option->type == EB_OPTION_DISTRIBUTION)
        return g_strdup(text);
    if (option->type == EB_OPTION_INTEGER || option->type == EB_OPTION_NUMBER)
        return g_strdup_printf("%s %s", _(option->label),
                               eb_format_unrounded(eb_options_number(options, index)).text);
    return g_strdup_printf("%s %s", _(option->label), text);
}

/* An option that applies to only one of two follows from another, which tells them apart. */
static gboolean option_varies(const Company *company, const EbMoment *moment, guint index)
{
    const EbOption *option = &eb_options_table(moment->options)->options[index];
    if (option->is_incidental || option->label == NULL ||
        !eb_options_applies(moment->options, index) ||
        (option->is_display && option->type != EB_OPTION_NUMBER))
        return FALSE;
    for (guint i = 0; i < company->n; i++) {
        const EbOptions *other = company->moments[i]->options;
        if (eb_options_table(other) == eb_options_table(moment->options) &&
            eb_options_applies(other, index) &&
            !g_str_equal(eb_options_text(other, index), eb_options_text(moment->options, index)))
            return TRUE;
    }
    return FALSE;
}

typedef enum {
    VARIES_ANALYSIS = 1 << 0,
    VARIES_ROWS = 1 << 1,
    VARIES_EDITS = 1 << 2,
} Variation;

static Variation find_variation(const Company *company, const EbMoment *moment)
{
    const EbRecord *own = moment->record;
    Variation variation = 0;
    for (guint i = 0; i < company->n; i++) {
        const EbRecord *other = company->moments[i]->record;
        variation |= other->analysis != own->analysis ? VARIES_ANALYSIS : 0;
        variation |= other->table->n_rows != own->table->n_rows ? VARIES_ROWS : 0;
        variation |= other->table->n_edited != own->table->n_edited ? VARIES_EDITS : 0;
    }
    return variation;
}

static char *describe_data(const EbTable *table, Variation variation)
{
    if (variation & VARIES_ROWS)
        return g_strdup_printf(ngettext("%s row", "%s rows", table->n_rows),
                               eb_format_count(table->n_rows).text);
    if (!(variation & VARIES_EDITS))
        return NULL;
    if (table->n_edited == 0)
        return g_strdup(_("Unedited data"));
    return g_strdup_printf(ngettext("%s edit", "%s edits", table->n_edited),
                           eb_format_count(table->n_edited).text);
}

static void add_trait(GPtrArray *traits, char *trait)
{
    if (trait != NULL && traits->len < MOST_TRAITS)
        g_ptr_array_add(traits, trait);
    else
        g_free(trait);
}

static gboolean have_same_cells(const EbTable *table, const EbTable *other)
{
    if (table->n_rows != other->n_rows || table->columns->len != other->columns->len)
        return FALSE;
    for (guint i = 0; i < table->columns->len; i++) {
        const double *values = eb_table_column(table, i)->values;
        const double *others = eb_table_column(other, i)->values;
        if (values != others && memcmp(values, others, table->n_rows * sizeof *values) != 0)
            return FALSE;
    }
    return TRUE;
}

static char *tell_apart(const Company *company, const EbMoment *moment)
{
    g_autoptr(GPtrArray) traits = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    const EbOptionTable *table = eb_options_table(moment->options);
    const Variation variation = find_variation(company, moment);
    if (variation & VARIES_ANALYSIS)
        add_trait(traits, g_strdup(moment->record->analysis == &eb_analysis_simulate
                                       ? _("True distribution")
                                       : _("Bootstrap")));
    for (guint place = 0; place < table->n_options; place++) {
        const guint index = eb_option_in_place(table, place);
        if (option_varies(company, moment, index))
            add_trait(traits, describe_option(moment->options, index));
    }
    add_trait(traits, describe_data(moment->record->table, variation));
    if (traits->len == 0 &&
        !have_same_cells(moment->record->table, company->moments[0]->record->table))
        add_trait(traits, g_strdup(_("Other data")));
    if (moment != company->moments[0] && eb_moment_is_partial(moment))
        add_trait(traits, g_strdup(moment->caption));
    return g_strjoinv(" · ", (char **)traits->pdata);
}

static void report_ghost(EbReport *report, EbReportTable *table, const EbGhost *ghost)
{
    const EbReport *own = ghost->moment->report;
    const char letter = eb_pin_letter(ghost->slot);
    eb_report_table_add_text(table, ghost->label);
    eb_report_table_add_text(table, own->headline);
    for (guint i = 0; i < own->values->len; i++) {
        const EbValue *value = &g_array_index(own->values, EbValue, i);
        eb_report_add_value(report, value->value, "pin[%c].%s", letter, value->name);
    }
}

static gboolean has_warning(const EbReport *report, const char *message)
{
    for (guint i = 0; i < report->warnings->len; i++)
        if (g_str_has_suffix(g_array_index(report->warnings, EbWarning, i).message, message))
            return TRUE;
    return FALSE;
}

/* A pinned result keeps its warnings, in the window and in every export. */
static void repeat_warnings(EbReport *report, const EbGhost *ghost)
{
    const GArray *warnings = ghost->moment->report->warnings;
    for (guint i = 0; i < warnings->len; i++) {
        const EbWarning *warning = &g_array_index(warnings, EbWarning, i);
        if (!warning->is_minor && !has_warning(report, warning->message))
            eb_report_warn(report, warning->code, _("Pin %c: %s"), eb_pin_letter(ghost->slot),
                           warning->message);
    }
}

/* Whether `pinned` shows only intervals that the present scheme lacks, and could show its own. */
static gboolean needs_like_interval(const EbOptions *present, const EbOptions *pinned, guint index)
{
    const EbChoice *choices = eb_options_table(present)->options[index].choices;
    for (guint kind = 0; choices[kind].name != NULL; kind++)
        if ((eb_options_includes(pinned, index, kind) &&
             eb_options_objection(present, index, kind) == NULL) ||
            (eb_options_includes(present, index, kind) &&
             eb_options_objection(pinned, index, kind) != NULL))
            return FALSE;
    return *eb_options_text(present, index) != '\0';
}

/* BCa beside a scheme that has none would pass off the difference between two kinds of interval as
 * one between the schemes. Returns a new reference. */
static EbMoment *make_comparable(const EbMoment *present, const EbMoment *pinned)
{
    guint index = 0;
    if (present->record->analysis != pinned->record->analysis ||
        !eb_options_find(present->options, "intervals", &index) ||
        !needs_like_interval(present->options, pinned->options, index))
        return eb_moment_ref(pinned);

    g_autoptr(EbOptions) display = eb_options_copy(pinned->options);
    eb_options_set(display, index, eb_options_text(present->options, index), NULL);
    EbMoment *alike = eb_moment_new(pinned->record, display, pinned->position, NULL, NULL);
    return alike != NULL ? alike : eb_moment_ref(pinned);
}

static void clear_ghost(gpointer data)
{
    EbGhost *ghost = data;
    g_free(ghost->label);
    eb_moment_unref(ghost->moment);
}

void eb_moment_compare_with_pins(EbMoment *moment, const GPtrArray *pins)
{
    Company company = {{moment}, 1};
    guint slots[EB_MAX_PINS + 1] = {0};
    for (guint slot = 0; slot < EB_MAX_PINS; slot++) {
        const EbPin *pin = eb_pins_find(pins, slot);
        if (pin != NULL && eb_pin_belongs_with(pin, moment->record->analysis) &&
            eb_pin_moment(pin) != NULL) {
            slots[company.n] = slot;
            company.moments[company.n++] = eb_pin_moment(pin);
        }
    }
    if (company.n == 1)
        return;

    EbReportTable *table = eb_report_add_table(
        moment->report, "pins", (const char *const[]){C_("noun", "Pin"), _("Result"), NULL});
    table->is_minor = TRUE;
    moment->label = tell_apart(&company, moment);
    moment->ghosts = g_array_new(FALSE, FALSE, sizeof(EbGhost));
    g_array_set_clear_func(moment->ghosts, clear_ghost);
    for (guint i = 1; i < company.n; i++) {
        g_autofree char *traits = tell_apart(&company, company.moments[i]);
        const EbGhost ghost = {slots[i],
                               g_strdup_printf("%c: %s", eb_pin_letter(slots[i]),
                                               *traits != '\0' ? traits : _("Pinned")),
                               make_comparable(moment, company.moments[i])};
        g_array_append_val(moment->ghosts, ghost);
        report_ghost(moment->report, table, &ghost);
        repeat_warnings(moment->report, &ghost);
    }
}
