#include "app/cli/output-files.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/typed-names.h"
#include "core/run/table-output.h"
#include "core/table/csv-writer.h"
#include "plots/export/html-report.h"
#include "plots/export/image-files.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static GFile *input_of(const EbCommand *command)
{
    return command->file != NULL ? g_file_new_for_path(command->file) : NULL;
}

/* Takes `bytes`, which are NULL after an error. An output must never take the place of the data. */
static gboolean write_bytes(const EbCommand *command, const char *path, GBytes *bytes,
                            GError **error)
{
    g_autoptr(GBytes) content = bytes;
    g_autoptr(GFile) input = input_of(command);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    return content != NULL && (input == NULL || eb_file_check_differs(file, input, error)) &&
           eb_file_write(file, content, error);
}

static const EbFigureSettings *saved_figures(const EbCommand *command)
{
    const EbPageState *page = command->workspace != NULL
                                  ? eb_workspace_find_page(command->workspace, command->analysis)
                                  : NULL;
    return page != NULL ? page->figures : NULL;
}

/* The flags, over what a document has set for that figure. */
static EbOptions *export_options(const EbCommand *command, const char *plot)
{
    const EbOptions *saved = eb_figure_settings_find(saved_figures(command), plot);
    EbOptions *options = eb_options_new(&eb_export_options);
    if (saved != NULL)
        eb_options_take_over(options, saved);
    eb_options_take_over(options, command->exporting);
    return options;
}

static gboolean write_plot(const EbCommand *command, const EbMoment *moment, const EbOutput *output,
                           GError **error)
{
    g_autoptr(GFile) input = input_of(command);
    g_autoptr(GFile) file = g_file_new_for_path(output->path);
    g_autoptr(EbOptions) options = export_options(command, output->name);
    EbExport export = command->export;
    if (!eb_export_options_apply(options, &export, error))
        return FALSE;

    export.plot = eb_plot_find(command->analysis, output->name, NULL);
    export.figures = saved_figures(command);
    export.has_every_plot = g_str_equal(output->name, EB_EVERY_PLOT);
    if (export.plot != NULL && !eb_plot_applies(export.plot, moment->options))
        return eb_fail(error, EB_ERROR_USAGE,
                       _("The plot “%s” does not go with this model and its columns."),
                       output->name);
    return eb_export_save(moment, &export, &(EbDestination){file, input}, error);
}

static void refuse_table(const EbMoment *moment, const char *name, GError **error)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (guint i = 0; i < moment->report->tables->len; i++)
        g_strv_builder_add(builder,
                           ((const EbReportTable *)moment->report->tables->pdata[i])->name);
    for (const EbTabulation *each = moment->record->analysis->tabulations;
         each != NULL && each->name != NULL; each++)
        if (eb_moment_tabulation(moment, each->name) != NULL)
            g_strv_builder_add(builder, each->name);
    g_strv_builder_add(builder, EB_DATA_TABLE);

    g_auto(GStrv) names = g_strv_builder_end(builder);
    g_autofree char *suggestion = eb_suggest_name(name, (const char *const *)names);
    eb_fail(error, EB_ERROR_USAGE, _("This run has no table “%s”. %s"), name, suggestion);
}

static GBytes *encode_table(const EbMoment *moment, const EbOutput *output, GError **error)
{
    const EbTabulation *tabulation = eb_moment_tabulation(moment, output->name);
    const EbTableFormat format = eb_table_format_of(output->path);
    for (guint i = 0; tabulation == NULL && i < moment->report->tables->len; i++) {
        const EbReportTable *table = moment->report->tables->pdata[i];
        if (g_str_equal(table->name, output->name)) {
            char *text = eb_write_table(table, format);
            return g_bytes_new_take(text, strlen(text));
        }
    }

    if (tabulation == NULL && !g_str_equal(output->name, EB_DATA_TABLE)) {
        refuse_table(moment, output->name, error);
        return NULL;
    }
    if (format == EB_TABLE_MARKDOWN || format == EB_TABLE_LATEX) {
        eb_fail(error, EB_ERROR_USAGE, _("“%s” is a long table, which is written only as CSV."),
                output->name);
        return NULL;
    }
    g_autoptr(EbTable) table =
        tabulation != NULL ? tabulation->make(moment, error) : eb_table_ref(moment->record->table);
    return table != NULL ? eb_csv_write_table(table, NULL, error) : NULL;
}

static GBytes *encode_report(const EbCommand *command, const EbMoment *moment, GError **error)
{
    const EbDocument *document = command->document;
    const EbReportContext context = {document != NULL ? document->title : NULL,
                                     document != NULL ? document->notes : NULL, command->reading,
                                     command->shaping, saved_figures(command)};
    return eb_html_report(moment, &context, error);
}

static void keep_figure_settings(const EbCommand *command, EbPageState *page)
{
    for (guint i = 0; i < command->plots->len; i++) {
        const char *plot = g_array_index(command->plots, EbOutput, i).name;
        g_autoptr(EbOptions) options = export_options(command, plot);
        g_autoptr(EbFigureSettings) before = page->figures;
        page->figures = eb_figure_settings_with(before, plot, options);
    }
}

/* The options are those that the data have completed. What `run` was given keeps its other pages.
 */
static GBytes *encode_document(const EbCommand *command, const EbTable *source,
                               const EbMoment *moment, GError **error)
{
    g_autoptr(EbWorkspace) workspace =
        eb_workspace_new(source, command->shaping, command->analysis);
    EbPageState *page = eb_workspace_add_page(workspace, command->analysis, moment->options);
    page->position = moment->position < moment->record->last_step ? moment->position : INFINITY;

    for (guint i = 0; command->workspace != NULL && i < command->workspace->pages->len; i++) {
        const EbPageState *old = command->workspace->pages->pdata[i];
        if (old->analysis != command->analysis) {
            eb_workspace_copy_page(workspace, old);
            continue;
        }
        page->view = g_strdup(old->view);
        page->plots = g_strdupv(old->plots);
        page->figures = eb_figure_settings_ref(old->figures);
    }
    keep_figure_settings(command, page);
    eb_workspace_set_pins(workspace, command->pins);
    g_autoptr(EbDocument) document = eb_document_new(workspace, command->document);
    return eb_document_encode(document, error);
}

gboolean eb_write_outputs(const EbCommand *command, const EbTable *source, const EbMoment *moment,
                          GError **error)
{
    const char *report = eb_options_text(command->output, EB_OUTPUT_REPORT);
    const char *document = eb_options_text(command->output, EB_OUTPUT_SAVE);
    gboolean is_done =
        *document == '\0' ||
        write_bytes(command, document, encode_document(command, source, moment, error), error);

    for (guint i = 0; is_done && i < command->plots->len; i++)
        is_done = write_plot(command, moment, &g_array_index(command->plots, EbOutput, i), error);
    for (guint i = 0; is_done && i < command->tables->len; i++) {
        const EbOutput *output = &g_array_index(command->tables, EbOutput, i);
        is_done = write_bytes(command, output->path, encode_table(moment, output, error), error);
    }
    return is_done && (*report == '\0' ||
                       write_bytes(command, report, encode_report(command, moment, error), error));
}
