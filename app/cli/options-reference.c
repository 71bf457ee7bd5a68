/* Prints every option from its table, as the manual's page or as the man page. It runs at build
 * time, in English, and is not installed. */
#include "app/cli/help.h"
#include "app/cli/run-document.h"
#include "core/analyses/list.h"
#include "core/run/reading-options.h"
#include "core/run/shaping-options.h"

#include <stdio.h>
#include <string.h>

/* `escapes` holds texts and their replacements in turn. */
typedef struct {
    const char *opening;
    const char *section[3]; /* before, between and after a name and a summary */
    const char *option[3];  /* likewise for a flag and its help */
    const char *escapes[7];
    const char *closing;
} Markup;

static const Markup markdown = {
    "# Options\n\nThe options of [the command line](cli.md), which are those of the window too. "
    "`./dev format` writes this page\nfrom the option tables.\n",
    {"\n## ", "\n\n", ".\n\n| Option | Meaning |\n|---|---|\n"},
    {"| `", "` | ", " |\n"},
    {"|", "\\|", "*", "\\*"},
    "",
};

static const Markup man = {
    ".TH EMBOOT-CLI 1\n.SH NAME\nemboot-cli \\- run Emboot's analyses without a display\n"
    ".SH SYNOPSIS\n.B emboot-cli\n.I ANALYSIS FILE\n[\\-\\-option VALUE]... [\\-\\-json] "
    "[\\-\\-plot NAME=PATH]... [\\-\\-table NAME=PATH]...\n.br\n.B emboot-cli run\n.I DOCUMENT\n"
    "[\\-\\-option VALUE]...\n.SH DESCRIPTION\nReads a table, or standard input for \\-, and "
    "prints "
    "a report or one JSON object.\n.B emboot-cli ANALYSIS \\-\\-help\nnames its plots and "
    "tables.\n",
    {".SS ", "\n", ".\n"},
    {".TP\n\\fB", "\\fR\n\\&", "\n"},
    {"\\", "\\e", "-", "\\-", "|", "|\\:"},
    ".SH EXIT STATUS\n0 when done, 1 if the input or the analysis was refused, and 2 for wrong "
    "usage.\n.SH SEE ALSO\n.BR emboot (1),\nand the manual in\n.IR share/doc/emboot .\n",
};

static void append_pair(GString *out, const Markup *markup, const char *const frame[3],
                        const char *first, const char *second)
{
    const char *const texts[] = {first, second};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(GString) text = g_string_new(texts[i]);
        for (const char *const *escape = markup->escapes; *escape != NULL; escape += 2)
            g_string_replace(text, escape[0], escape[1], 0);
        g_string_append(g_string_append(out, frame[i]), text->str);
    }
    g_string_append(out, frame[2]);
}

static void append_range(GString *help, const EbOption *option)
{
    const gboolean is_number = option->type == EB_OPTION_INTEGER ||
                               option->type == EB_OPTION_NUMBER ||
                               option->type == EB_OPTION_TUNABLE;
    if (is_number && option->high < 1e9 && strstr(help->str, "between") == NULL)
        g_string_append_printf(
            help, option->excludes_ends ? " Between %s and %s." : " From %s to %s.",
            eb_format_brief(option->low).text, eb_format_brief(option->high).text);
}

static void append_section(GString *out, const Markup *markup, const char *name,
                           const char *summary, const EbOptionTable *table)
{
    append_pair(out, markup, markup->section, name, summary);
    for (guint place = 0; place < table->n_options; place++) {
        const EbOption *option = &table->options[eb_option_in_place(table, place)];
        g_autofree char *flag = eb_help_flag(option);
        g_autofree char *sentences = eb_help_sentences(option);
        g_autoptr(GString) help = g_string_new(sentences);
        append_range(help, option);
        append_pair(out, markup, markup->option, flag, help->str);
    }
}

int main(int argc, char **argv)
{
    const Markup *markup = argc > 1 && g_str_equal(argv[1], "man") ? &man : &markdown;
    g_autoptr(GString) out = g_string_new(markup->opening);
    for (const EbAnalysis *const *each = eb_analyses; *each != NULL; each++)
        append_section(out, markup, (*each)->name, (*each)->summary, (*each)->options());
    append_section(out, markup, EB_RUN, "Run a saved document", &eb_running_options);
    append_section(out, markup, "Reading", "For every analysis of a file", &eb_reading_options);
    append_section(out, markup, "Shaping", "For every analysis", &eb_shaping_options);
    append_section(out, markup, "Plots", "For all that --plot writes", &eb_export_options);
    append_section(out, markup, "Output", "For every analysis", &eb_output_options);
    return fputs(g_string_append(out, markup->closing)->str, stdout) == EOF;
}
