#include "plots/export/html-report.h"

#include "config.h"
#include "core/run/report-output.h"
#include "plots/engine/alt-text.h"
#include "plots/export/image-files.h"
#include "plots/export/saved-overrides.h"

#include <glib/gi18n.h>
#include <string.h>

static const char style[] =
    "body{font:16px/1.5 system-ui,sans-serif;color:#1f2328;background:#fff;max-width:62em;"
    "margin:2em auto;padding:0 1em}"
    "h1{font-size:1.6em}h2{font-size:1.25em;margin-top:1.8em;break-after:avoid}"
    ".lead{font-size:1.2em;font-weight:bold}.notes{white-space:pre-wrap}"
    ".warning{border-left:4px solid #e69f00;padding-left:.8em}"
    ".table,img{display:inline-block;vertical-align:top;margin:0 2em 1.5em 0}"
    ".table{max-width:100%;overflow-x:auto;break-inside:avoid}.table table{white-space:nowrap}"
    "img{width:28em;max-width:100%;break-inside:avoid}"
    "table{border-collapse:collapse;border-top:2px solid;border-bottom:2px solid}"
    "caption{text-align:left;font-weight:bold;padding-bottom:.3em}"
    "th{border-bottom:1px solid;font-weight:normal}th,td{padding:.15em .7em;text-align:left}"
    ".number{text-align:right;font-variant-numeric:tabular-nums}"
    "code{white-space:nowrap}code,footer{color:#555c66}footer{margin-top:3em}"
    "@media "
    "print{body{font-size:10pt;margin:0}img{width:80%}.table{overflow:visible}}";

/* `tag` may have attributes after a space. */
static void append_element(GString *out, const char *tag, const char *text)
{
    if (text == NULL || *text == '\0')
        return;
    g_string_append_printf(out, "<%s>", tag);
    eb_append_html(out, text);
    g_string_append_printf(out, "</%.*s>\n", (int)strcspn(tag, " "), tag);
}

/* As an image rather than inline, so that the ids in one SVG cannot clash with another's. */
static gboolean append_plot(GString *out, const EbMoment *moment, const EbPlot *plot,
                            const EbFigureSettings *figures, GError **error)
{
    const EbExport export = {plot,
                             {{0}},
                             1200,
                             840,
                             &eb_theme_light,
                             TRUE,
                             .text_scale = 1.15,
                             .overrides = eb_saved_overrides(figures, plot->name),
                             .omits_warnings = TRUE};
    g_autoptr(EbLayout) layout = eb_export_layout(moment, &export);
    g_autoptr(GBytes) svg = eb_export_encode_layout(layout, &export, EB_IMAGE_SVG, error);
    if (svg == NULL)
        return FALSE;

    g_autofree char *words = eb_figure_describe(layout->figures->pdata[0]);
    g_autofree char *encoded = g_base64_encode(g_bytes_get_data(svg, NULL), g_bytes_get_size(svg));
    g_string_append_printf(out, "<img src=\"data:image/svg+xml;base64,%s\" alt=\"", encoded);
    eb_append_html(out, words);
    g_string_append(out, "\">\n");
    return TRUE;
}

static void append_results(GString *out, const EbMoment *moment)
{
    const EbReport *report = moment->report;
    g_autofree char *note = eb_write_partial_note(moment);
    append_element(out, "p class=\"warning\"", note);
    append_element(out, "p class=\"lead\"", report->headline);
    append_element(out, "p", report->detail);
    for (guint i = 0; i < report->warnings->len; i++) {
        g_autofree char *text = g_strdup_printf(
            _("Warning: %s"), g_array_index(report->warnings, EbWarning, i).message);
        append_element(out, "p class=\"warning\"", text);
    }
    g_string_append(out, "<div>\n");
    for (guint i = 0; i < report->tables->len; i++) {
        g_autofree char *table = eb_write_table(report->tables->pdata[i], EB_TABLE_HTML);
        g_string_append_printf(out, "<div class=\"table\">%s</div>\n", table);
    }
    g_string_append(out, "</div>\n");
}

static void append_setting(GString *out, const char *name, const char *value, const char *flag)
{
    g_string_append(out, "<tr>");
    append_element(out, "td", name);
    append_element(out, "td", value);
    g_string_append(out, "<td>");
    append_element(out, "code", flag);
    g_string_append(out, "</td></tr>\n");
}

static const char *name_value(const EbOptions *options, guint index)
{
    const EbOption *option = &eb_options_table(options)->options[index];
    return option->type == EB_OPTION_CHOICE
               ? _(option->choices[eb_options_choice(options, index)].label)
               : eb_options_text(options, index);
}

static void append_settings(GString *out, const EbOptions *options, gboolean has_defaults)
{
    for (guint place = 0; options != NULL && place < eb_options_table(options)->n_options;
         place++) {
        const guint i = eb_option_in_place(eb_options_table(options), place);
        const EbOption *option = &eb_options_table(options)->options[i];
        g_autofree char *flag = g_strconcat("--", option->name, NULL);
        if (eb_options_applies(options, i) && *eb_options_text(options, i) != '\0' &&
            (eb_options_is_set(options, i) || (has_defaults && !option->is_incidental)))
            append_setting(out, option->label != NULL ? _(option->label) : option->name,
                           name_value(options, i), flag);
    }
}

GBytes *eb_html_report(const EbMoment *moment, const EbReportContext *context, GError **error)
{
    const EbRecord *record = moment->record;
    const char *title =
        context->title != NULL && *context->title != '\0' ? context->title : record->table->name;
    g_autoptr(GString) out = g_string_new("<!DOCTYPE html>\n");
    /* Translators: the code of your language. */
    g_string_append_printf(out, "<html lang=\"%s\">\n<meta charset=\"utf-8\">\n<style>%s</style>\n",
                           C_("language", "en"), style);
    append_element(out, "title", title);
    append_element(out, "h1", title);
    append_element(out, "p class=\"notes\"", context->notes);
    append_results(out, moment);

    append_element(out, "h2", _("Plots"));
    g_string_append(out, "<div>\n");
    for (guint i = 0; eb_moment_nth_plot(moment, i) != NULL; i++)
        if (!append_plot(out, moment, eb_moment_nth_plot(moment, i), context->figures, error))
            return NULL;
    g_string_append(out, "</div>\n");

    append_element(out, "h2", _("Settings"));
    g_string_append(out, "<table>\n");
    append_setting(out, _("Data"), record->table->name, NULL);
    append_setting(out, _("Analysis"), record->analysis->name, NULL);
    if (moment->position < record->last_step)
        append_setting(out, _("Moment"), moment->caption, NULL);
    append_settings(out, context->reading, FALSE);
    append_settings(out, context->shaping, FALSE);
    append_settings(out, moment->options, TRUE);
    g_string_append(out, "</table>\n<footer>Emboot " EB_VERSION "</footer>\n</html>\n");
    return g_string_free_to_bytes(g_steal_pointer(&out));
}
