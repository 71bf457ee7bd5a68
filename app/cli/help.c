#include "app/cli/help.h"
#include "app/cli/parsed-command.h"

#include "app/cli/run-document.h"
#include "core/analyses/list.h"
#include "core/run/reading-options.h"
#include "core/run/shaping-options.h"

#include <glib/gi18n.h>

enum {
    LINE_WIDTH = 80
};

static const char indent[] = "      ";

static void append_wrapped(GString *out, const char *text)
{
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    glong column = LINE_WIDTH;
    for (guint i = 0; words[i] != NULL; i++) {
        const glong length = g_utf8_strlen(words[i], -1);
        const gboolean breaks = column + 1 + length >= LINE_WIDTH;
        g_string_append_printf(out, "%s%s%s", breaks ? "\n" : " ", breaks ? indent : "", words[i]);
        column = (breaks ? (glong)sizeof indent - 1 : column + 1) + length;
    }
    g_string_append_c(out, '\n');
}

static char *describe_value(const EbOption *option)
{
    switch (option->type) {
    case EB_OPTION_INTEGER:
        return g_strdup("N");
    case EB_OPTION_TUNABLE:
        return g_strdup("N|" EB_AUTO);
    case EB_OPTION_NUMBER:
        return g_strdup(_("NUMBER"));
    case EB_OPTION_CHOICE:
        return eb_option_join_choices(option, "|");
    case EB_OPTION_SET:
        return eb_option_join_choices(option, ",");
    case EB_OPTION_COLUMN:
        return g_strdup(_("COLUMN"));
    case EB_OPTION_COLUMNS:
        return g_strdup(_("COLUMN,…"));
    case EB_OPTION_FLAG:
        return g_strdup("");
    case EB_OPTION_STATISTIC:
    case EB_OPTION_FORMULA:
        return g_strdup(_("FORMULA"));
    default:
        return g_strdup(_("TEXT"));
    }
}

char *eb_help_flag(const EbOption *option)
{
    g_autofree char *value = describe_value(option);
    return g_strchomp(g_strdup_printf("--%s %s", option->name, value));
}

char *eb_help_sentences(const EbOption *option)
{
    const gboolean shows_default = option->fallback != NULL && option->type != EB_OPTION_FLAG &&
                                   !(option->is_incidental && *option->fallback == '0');
    return shows_default ? g_strdup_printf(_("%s Default: %s."), _(option->help), option->fallback)
                         : g_strdup(_(option->help));
}

static void append_options(GString *out, const EbOptionTable *table)
{
    for (guint place = 0; place < table->n_options; place++) {
        const guint i = eb_option_in_place(table, place);
        g_autofree char *flag = eb_help_flag(&table->options[i]);
        g_autofree char *help = eb_help_sentences(&table->options[i]);
        g_string_append_printf(out, "  %s", flag);
        append_wrapped(out, help);
    }
}

static void append_outputs(GString *out, const EbAnalysis *analysis)
{
    g_string_append_printf(out, "\n%s\n  --json", _("Output:"));
    append_wrapped(out, _("Print one JSON object instead of the report."));
    g_autoptr(GString) tables =
        g_string_new(_("Write one of the report’s tables as CSV, or as Markdown or LaTeX by the "
                       "extension .md or .tex; or as CSV one of these: data"));
    for (const EbTabulation *each = analysis->tabulations; each != NULL && each->name != NULL;
         each++)
        g_string_append_printf(tables, ", %s", each->name);
    g_string_append_printf(out, "  --table %s", _("NAME=PATH"));
    append_wrapped(out, g_string_append_c(tables, '.')->str);
    if (eb_plot_nth(analysis, 0) == NULL)
        return;

    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; eb_plot_nth(analysis, i) != NULL; i++)
        g_string_append_printf(names, "%s, ", eb_plot_nth(analysis, i)->name);
    g_autofree char *help =
        g_strdup_printf(_("Write a plot as PNG, SVG or PDF, by its extension. The plots: %spage "
                          "for a page of them, or all for each one."),
                        names->str);
    g_string_append_printf(out, "  --pin %s", _("OPTION=VALUE;…"));
    append_wrapped(out, _("Also run with these options changed, and show that result as a ghost."));
    g_string_append_printf(out, "  --plot %s", _("NAME=PATH"));
    append_wrapped(out, help);
    append_options(out, &eb_export_options);
    append_options(out, &eb_output_options);
}

static void append_overview(GString *out)
{
    g_string_append_printf(out, "\n%s\n", _("Analyses:"));
    for (gsize i = 0; eb_analyses[i] != NULL; i++)
        g_string_append_printf(out, "  %-11s %s\n", eb_analyses[i]->name,
                               _(eb_analyses[i]->summary));
    g_string_append_printf(out, "  %-11s %s\n", EB_RUN, _("Run a saved document"));
    g_string_append_printf(
        out, "\n%s\n%s\n",
        _("“emboot-cli ANALYSIS --help” lists its options. FILE may be - for standard input."),
        _("Exit status: 0 done, 1 the input or the analysis was refused, 2 wrong usage."));
}

char *eb_help_text(const EbAnalysis *analysis, gboolean is_for_run)
{
    GString *out = g_string_new(NULL);
    if (is_for_run) {
        g_string_append_printf(
            out, "%s\n%s\n\n", _("Usage: emboot-cli run DOCUMENT [--option VALUE]..."),
            _("It also takes the options and the outputs of the document’s analysis."));
        append_options(out, &eb_running_options);
        return g_string_free(out, FALSE);
    }

    g_string_append_printf(out, _("Usage: emboot-cli %s FILE [--option VALUE]..."),
                           analysis != NULL ? analysis->name : _("ANALYSIS"));
    g_string_append_c(out, '\n');
    if (analysis == NULL) {
        append_overview(out);
        return g_string_free(out, FALSE);
    }

    g_string_append_printf(out, "%s.\n", _(analysis->summary));
    if (analysis->options()->n_options > 0)
        g_string_append_printf(out, "\n%s\n", _("Options:"));
    append_options(out, analysis->options());
    g_string_append_printf(out, "\n%s\n", _("Reading the file:"));
    append_options(out, &eb_reading_options);
    g_string_append_printf(out, "\n%s\n", _("Shaping the data:"));
    append_options(out, &eb_shaping_options);
    append_outputs(out, analysis);
    return g_string_free(out, FALSE);
}
