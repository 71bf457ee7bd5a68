/* emboot-cli: the analyses of the window, without a display. */
#include "app/cli/argument-parser.h"
#include "app/cli/help.h"
#include "app/cli/output-files.h"
#include "app/cli/pin-flags.h"
#include "app/cli/progress.h"
#include "app/cli/run-document.h"
#include "config.h"
#include "core/base/error.h"
#include "core/base/init.h"
#include "core/document/pin-comparison.h"
#include "core/import/read-table.h"
#include "core/import/reader-process.h"
#include "core/run/reading-options.h"
#include "core/run/report-output.h"
#include "core/run/shaping-options.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>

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
    if (command->workspace != NULL)
        return eb_table_ref(command->workspace->table);
    if (command->file == NULL)
        return eb_table_new(eb_options_is_set(command->shaping, EB_SHAPING_SIMULATE)
                                ? _("Simulated data")
                                : _("No data file"),
                            0);

    g_autoptr(EbSource) source = eb_command_source(command);
    if (eb_document_recognise(source, NULL)) {
        eb_fail(error, EB_ERROR_INPUT, _("%s is a document. Use “emboot-cli run %s --page %s”."),
                command->file, command->file, command->analysis->name);
        return NULL;
    }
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
    guint needs =
        command->workspace != NULL ? eb_arrangement_needs(&command->export.arrangement) : 0;
    for (guint i = 0; i < command->plots->len; i++) {
        const char *name = g_array_index(command->plots, EbOutput, i).name;
        const EbPlot *plot = eb_plot_find(command->analysis, name, NULL);
        needs |= plot != NULL ? plot->needs : 0;
        for (guint j = 0;
             g_str_equal(name, EB_EVERY_PLOT) && eb_plot_nth(command->analysis, j) != NULL; j++)
            needs |= eb_plot_nth(command->analysis, j)->needs;
    }
    for (const EbTabulation *each = command->analysis->tabulations;
         each != NULL && each->name != NULL; each++)
        for (guint i = 0; i < command->tables->len; i++)
            if (g_str_equal(g_array_index(command->tables, EbOutput, i).name, each->name))
                needs |= each->needs;
    return needs;
}

static EbMoment *analyse(const EbCommand *command, const EbTable *source, GError **error)
{
    const EbRecipe recipe = eb_shaping_recipe(command->shaping);
    g_autoptr(EbShaped) shaped = eb_recipe_apply(&recipe, source, NULL, error);
    if (shaped == NULL)
        return NULL;

    g_autoptr(EbJob) job = eb_job_start(
        &(EbOrder){command->analysis, shaped->table, command->options, needs_of(command)});
    g_autoptr(EbRecord) record = eb_wait_with_progress(job, error);
    if (record == NULL)
        return NULL;

    /* The window keeps the options that it hides, so a document is full of them. */
    if (command->document == NULL) {
        mention_idle_options(command->shaping);
        mention_idle_options(record->options);
    }
    const double position = eb_options_is_set(command->output, EB_OUTPUT_STEP)
                                ? eb_options_number(command->output, EB_OUTPUT_STEP)
                                : record->last_step;
    g_autoptr(EbMoment) moment = eb_moment_new(record, NULL, position, NULL, error);
    if (moment == NULL ||
        !eb_pins_resolve_for_plots(command->pins, needs_of(command), command->analysis, error))
        return NULL;
    eb_moment_compare_with_pins(moment, command->pins);
    return g_steal_pointer(&moment);
}

static gboolean carry_out(EbCommand *command, GError **error)
{
    if (command->wants_version)
        return print("emboot-cli " EB_VERSION "\n", error);
    if (command->wants_help) {
        g_autofree char *help = eb_help_text(command->analysis, command->running != NULL);
        return print(help, error);
    }

    g_autoptr(EbTable) source = read_table(command, error);
    g_autoptr(EbMoment) moment = source != NULL && eb_command_add_pins(command, source, error)
                                     ? analyse(command, source, error)
                                     : NULL;
    if (moment == NULL)
        return FALSE;

    /* The report comes first, so that a long run is not lost to a path that cannot be written. */
    g_autofree char *report = command->wants_json
                                  ? eb_write_json(moment, command->reading, command->shaping)
                                  : eb_write_text(moment->report);
    g_autofree char *step = eb_command_tell_step(command, moment);
    return (command->wants_json || print(step, error)) && print(report, error) &&
           eb_write_outputs(command, source, moment, error);
}

int main(int argc, char **argv)
{
    eb_init();
    eb_reader_process_start();

    g_autoptr(GError) error = NULL;
    g_autoptr(EbCommand) command = eb_command_parse((const char *const *)argv + (argc > 0), &error);
    /* JSON is the same everywhere, and its warnings are worded long before it is written. */
    if (command != NULL && command->wants_json)
        eb_ignore_locale();
    if (command != NULL && carry_out(command, &error))
        return EXIT_DONE;

    complain(error->message);
    return g_error_matches(error, EB_ERROR, EB_ERROR_USAGE) ? EXIT_USAGE : EXIT_REFUSED;
}
