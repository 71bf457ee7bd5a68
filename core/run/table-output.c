#include "core/run/table-output.h"

#include "core/table/csv-writer.h"

#include <string.h>

void eb_append_html(GString *out, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *escaped = g_markup_escape_text(valid, -1);
    g_string_append(out, escaped);
}

static void append_markdown(GString *out, const char *text)
{
    for (; *text != '\0'; text++) {
        if (strchr("\\`*_[]<>|~$&", *text) != NULL)
            g_string_append_c(out, '\\');
        g_string_append_c(out, g_ascii_iscntrl(*text) ? (char)' ' : *text);
    }
}

/* LaTeX's special characters, and those of Emboot's own that it has no definition for. */
static const char *spell_in_latex(gunichar character)
{
    static const struct {
        gunichar character;
        const char *spelling;
    } spellings[] = {
        {'\\', "\\textbackslash{}"},
        {'~', "\\textasciitilde{}"},
        {'^', "\\textasciicircum{}"},
        {'<', "\\textless{}"},
        {'>', "\\textgreater{}"},
        {'|', "\\textbar{}"},
        {'#', "\\#"},
        {'$', "\\$"},
        {'%', "\\%"},
        {'&', "\\&"},
        {'_', "\\_"},
        {'{', "\\{"},
        {'}', "\\}"},
        {'[', "{[}"},
        {']', "{]}"},
        {'*', "{*}"},
        {U'−', "$-$"},
        {U'±', "$\\pm$"},
        {U'×', "$\\times$"},
        {U'Δ', "$\\Delta$"},
        {U'ℓ', "$\\ell$"},
        {U'≤', "$\\le$"},
        {U'≥', "$\\ge$"},
        {U'⁻', "$^{-}$"},
        {U'⁰', "$^0$"},
        {U'¹', "$^1$"},
        {U'²', "$^2$"},
        {U'³', "$^3$"},
        {U'⁴', "$^4$"},
        {U'⁵', "$^5$"},
        {U'⁶', "$^6$"},
        {U'⁷', "$^7$"},
        {U'⁸', "$^8$"},
        {U'⁹', "$^9$"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++)
        if (spellings[i].character == character)
            return spellings[i].spelling;
    return g_unichar_isspace(character) || g_unichar_iscntrl(character) ? " " : NULL;
}

static void append_latex(GString *out, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    for (const char *at = valid; *at != '\0'; at = g_utf8_next_char(at)) {
        const char *spelling = spell_in_latex(g_utf8_get_char(at));
        if (spelling != NULL)
            g_string_append(out, spelling);
        else
            g_string_append_unichar(out, g_utf8_get_char(at));
    }
}

static void append_row(GString *out, const EbReportTable *table, guint row, const char *separator,
                       void (*append)(GString *out, const char *text))
{
    for (guint column = 0; column < table->n_columns; column++)
        append(g_string_append(out, column > 0 ? separator : ""),
               eb_report_table_cell(table, row, column)->text);
}

static void write_markdown(GString *out, const EbReportTable *table)
{
    for (guint row = 0; row < eb_report_table_n_rows(table); row++) {
        append_row(g_string_append(out, "| "), table, row, " | ", append_markdown);
        g_string_append(out, row == 0 ? " |\n|" : " |\n");
        for (guint column = 0; row == 0 && column < table->n_columns; column++)
            g_string_append(out, eb_report_table_holds_numbers(table, column) ? "--:|" : ":--|");
        g_string_append(out, row == 0 ? "\n" : "");
    }
}

static void write_latex(GString *out, const EbReportTable *table)
{
    g_string_append(out, "\\begin{tabular}{");
    for (guint column = 0; column < table->n_columns; column++)
        g_string_append_c(out, eb_report_table_holds_numbers(table, column) ? 'r' : 'l');
    g_string_append(out, "}\n\\hline\n");
    for (guint row = 0; row < eb_report_table_n_rows(table); row++) {
        append_row(out, table, row, " & ", append_latex);
        g_string_append(out, row == 0 ? " \\\\\n\\hline\n" : " \\\\\n");
    }
    g_string_append(out, "\\hline\n\\end{tabular}\n");
}

static void write_html(GString *out, const EbReportTable *table)
{
    eb_append_html(g_string_append(out, "<table>\n<caption>"), table->title);
    g_string_append(out, "</caption>\n");
    for (guint row = 0; row < eb_report_table_n_rows(table); row++) {
        const char *tag = row == 0 ? "th" : "td";
        g_string_append(out, "<tr>");
        for (guint column = 0; column < table->n_columns; column++) {
            g_string_append_printf(
                out, "<%s%s>", tag,
                eb_report_table_holds_numbers(table, column) ? " class=\"number\"" : "");
            eb_append_html(out, eb_report_table_cell(table, row, column)->text);
            g_string_append_printf(out, "</%s>", tag);
        }
        g_string_append(out, "</tr>\n");
    }
    g_string_append(out, "</table>\n");
}

static void write_separated(GString *out, const EbReportTable *table, char separator)
{
    for (guint i = 0; i < table->cells->len; i++) {
        const EbReportCell *cell = &g_array_index(table->cells, EbReportCell, i);
        if (cell->is_number)
            eb_csv_append_number(out, cell->value);
        else
            eb_csv_append_text(out, cell->text, separator);
        g_string_append_c(out, (i + 1) % table->n_columns != 0 ? separator : (char)'\n');
    }
}

char *eb_write_table(const EbReportTable *table, EbTableFormat format)
{
    GString *out = g_string_new(NULL);
    if (format == EB_TABLE_MARKDOWN)
        write_markdown(out, table);
    else if (format == EB_TABLE_LATEX)
        write_latex(out, table);
    else if (format == EB_TABLE_HTML)
        write_html(out, table);
    else
        write_separated(out, table, format == EB_TABLE_CSV ? ',' : '\t');
    return g_string_free(out, FALSE);
}

void eb_append_paragraph(GString *out, const char *text, EbTableFormat format)
{
    if (format == EB_TABLE_MARKDOWN)
        append_markdown(out, text);
    else if (format == EB_TABLE_LATEX)
        append_latex(out, text);
    else if (format == EB_TABLE_HTML)
        eb_append_html(out, text);
    else
        eb_csv_append_text(out, text, format == EB_TABLE_CSV ? ',' : '\t');
    g_string_append(out, format == EB_TABLE_MARKDOWN || format == EB_TABLE_LATEX ? "\n\n" : "\n");
}

EbTableFormat eb_table_format_of(const char *name)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);
    if (g_str_has_suffix(lower, ".txt") || g_str_has_suffix(lower, ".tsv"))
        return EB_TABLE_TEXT;
    if (g_str_has_suffix(lower, ".md"))
        return EB_TABLE_MARKDOWN;
    return g_str_has_suffix(lower, ".tex") ? EB_TABLE_LATEX : EB_TABLE_CSV;
}
