/* emboot-cli: the analyses of the window, without a display. */
#include "app/cli/command.h"
#include "app/cli/help.h"
#include "app/cli/progress.h"
#include "config.h"
#include "core/analysis/reading.h"
#include "core/analysis/shaping.h"
#include "core/analysis/writers.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/init.h"
#include "core/base/names.h"
#include "core/table/csv.h"
#include "core/table/reader.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>
#include <string.h>

enum {
    EXIT_DONE,
    EXIT_REFUSED,
    EXIT_USAGE
};

/* Always UTF-8: g_print() would turn minus signs and quotes into “?” under the C locale. */
static gboolean print(const char *text, GError **error)
{
    return (fputs(text, stdout) != EOF && fflush(stdout) == 0) ||
           eb_fail(error, EB_ERROR_OUTPUT, _("Cannot write the report: %s."), g_strerror(errno));
}

static void complain(const char *message)
{
    (void)fprintf(stderr, "emboot-cli: %s\n", message);
}

static EbTable *read_table(const EbCommand *command, GError **error)
{
    if (command->file == NULL)
        return eb_table_new(eb_options_is_set(command->shaping, EB_SHAPING_SIMULATE)
                                ? _("Simulated data")
                                : _("No data file"),
                            0);

    g_autoptr(GFile) file =
        g_str_equal(command->file, "-") ? NULL : g_file_new_for_path(command->file);
    g_autoptr(EbSource) source = eb_source_new_for_file(file);
    const EbReadSettings settings = eb_reading_settings(command->reading);
    return eb_table_read(source, &settings, NULL, error);
}

static void mention_idle_options(const EbOptions *options)
{
    const EbOptionTable *table = eb_options_table(options);
    for (guint i = 0; i < table->n_options; i++) {
        if (!eb_options_is_set(options, i) || eb_options_applies(options, i))
            continue;
        g_autofree char *message = g_strdup_printf(
            _("--%s has no effect with the other options given."), table->options[i].name);
        complain(message);
    }
}

static guint needs_of(const EbCommand *command)
{
    guint needs = 0;
    for (guint i = 0; i < command->plots->len; i++) {
        const char *name = g_array_index(command->plots, EbOutput, i).name;
        const EbPlot *plot = eb_plot_find(command->analysis, name, NULL);
        needs |= plot != NULL ? plot->needs : 0;
    }
    return needs;
}

static EbMoment *analyse(const EbCommand *command, GError **error)
{
    const EbRecipe recipe = eb_shaping_recipe(command->shaping);
    g_autoptr(EbTable) source = read_table(command, error);
    g_autoptr(EbShaped) shaped =
        source != NULL ? eb_recipe_apply(&recipe, source, NULL, error) : NULL;
    if (shaped == NULL)
        return NULL;

    g_autoptr(EbJob) job = eb_job_start(
        &(EbOrder){command->analysis, shaped->table, command->options, needs_of(command)});
    g_autoptr(EbRecord) record = eb_wait_with_progress(job, error);
    if (record == NULL)
        return NULL;

    mention_idle_options(command->shaping);
    mention_idle_options(record->options);
    const double position = eb_options_is_set(command->output, EB_OUTPUT_STEP)
                                ? eb_options_number(command->output, EB_OUTPUT_STEP)
                                : record->last_step;
    return eb_moment_new(record, NULL, position, NULL, error);
}

/* An output must never take the place of the data. */
static GFile *open_output(const EbCommand *command, const EbOutput *output, GError **error)
{
    g_autoptr(GFile) input = command->file != NULL ? g_file_new_for_path(command->file) : NULL;
    g_autoptr(GFile) file = g_file_new_for_path(output->path);
    return input == NULL || eb_file_check_differs(file, input, error) ? g_steal_pointer(&file)
                                                                      : NULL;
}

static gboolean write_plot(const EbCommand *command, const EbMoment *moment, const EbOutput *output,
                           GError **error)
{
    EbExport export = command->export;
    export.plot = eb_plot_find(command->analysis, output->name, NULL);
    if (export.plot != NULL && !eb_plot_applies(export.plot, moment->options))
        return eb_fail(error, EB_ERROR_USAGE,
                       _("The plot “%s” does not go with this model and its columns."),
                       output->name);

    g_autoptr(GFile) file = open_output(command, output, error);
    return file != NULL && eb_export_save(moment, &export, file, error);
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

static GBytes *encode_table(const EbMoment *moment, const char *name, GError **error)
{
    const EbTabulation *tabulation = eb_moment_tabulation(moment, name);
    if (g_str_equal(name, EB_DATA_TABLE))
        return eb_csv_write_table(moment->record->table, NULL, error);
    if (tabulation != NULL) {
        g_autoptr(EbTable) table = tabulation->make(moment, error);
        return table != NULL ? eb_csv_write_table(table, NULL, error) : NULL;
    }

    for (guint i = 0; i < moment->report->tables->len; i++) {
        const EbReportTable *table = moment->report->tables->pdata[i];
        if (g_str_equal(table->name, name)) {
            char *text = eb_write_table(table, ',');
            return g_bytes_new_take(text, strlen(text));
        }
    }
    refuse_table(moment, name, error);
    return NULL;
}

static gboolean write_table(const EbCommand *command, const EbMoment *moment,
                            const EbOutput *output, GError **error)
{
    g_autoptr(GBytes) bytes = encode_table(moment, output->name, error);
    g_autoptr(GFile) file = bytes != NULL ? open_output(command, output, error) : NULL;
    return file != NULL && eb_file_write(file, bytes, error);
}

static gboolean carry_out(const EbCommand *command, GError **error)
{
    if (command->wants_version)
        return print("emboot-cli " EB_VERSION "\n", error);
    if (command->wants_help) {
        g_autofree char *help = eb_help_text(command->analysis);
        return print(help, error);
    }

    g_autoptr(EbMoment) moment = analyse(command, error);
    if (moment == NULL)
        return FALSE;

    /* The report comes first, so that a long run is not lost to a path that cannot be written. */
    g_autofree char *report = command->wants_json
                                  ? eb_write_json(moment, command->reading, command->shaping)
                                  : eb_write_text(moment->report);
    gboolean is_done = print(report, error);
    for (guint i = 0; is_done && i < command->plots->len; i++)
        is_done = write_plot(command, moment, &g_array_index(command->plots, EbOutput, i), error);
    for (guint i = 0; is_done && i < command->tables->len; i++)
        is_done = write_table(command, moment, &g_array_index(command->tables, EbOutput, i), error);
    return is_done;
}

int main(int argc, char **argv)
{
    eb_init();

    g_autoptr(GError) error = NULL;
    g_autoptr(EbCommand) command = eb_command_parse((const char *const *)argv + (argc > 0), &error);
    if (command != NULL && carry_out(command, &error))
        return EXIT_DONE;

    complain(error->message);
    return g_error_matches(error, EB_ERROR, EB_ERROR_USAGE) ? EXIT_USAGE : EXIT_REFUSED;
}
