#include "app/cli/parsed-command.h"

#include "core/run/reading-options.h"
#include "core/run/shaping-options.h"

#include <glib/gi18n.h>

static const EbOption declarations[EB_OUTPUT_N_OPTIONS] = {
    [EB_OUTPUT_STEP] =
        {
            .name = "step",
            .help =
                N_("Report and plot this step of the transport bar, from 0, rather than the last."),
            .type = EB_OPTION_NUMBER,
            .fallback = "0",
            .high = 1e9,
            .is_incidental = TRUE,
        },
    [EB_OUTPUT_REPORT] =
        {
            .name = "report",
            .help = N_("Write the results, the plots and the settings to this HTML file."),
            .type = EB_OPTION_TEXT,
        },
    [EB_OUTPUT_SAVE] =
        {
            .name = "save",
            .help =
                N_("Write the data and the options to this document, for the window or for “run”."),
            .type = EB_OPTION_TEXT,
        },
};

const EbOptionTable eb_output_options = {declarations, EB_OUTPUT_N_OPTIONS};

static void clear_output(gpointer data)
{
    const EbOutput *output = data;
    g_free(output->name);
    g_free(output->path);
}

static GArray *outputs_new(void)
{
    GArray *outputs = g_array_new(FALSE, FALSE, sizeof(EbOutput));
    g_array_set_clear_func(outputs, clear_output);
    return outputs;
}

EbCommand *eb_command_new(void)
{
    EbCommand *command = g_new0(EbCommand, 1);
    command->reading = eb_options_new(&eb_reading_options);
    command->shaping = eb_options_new(&eb_shaping_options);
    command->output = eb_options_new(&eb_output_options);
    command->exporting = eb_options_new(&eb_export_options);
    command->plots = outputs_new();
    command->tables = outputs_new();
    command->pin_flags = g_ptr_array_new_with_free_func(g_free);
    return command;
}

void eb_command_free(EbCommand *command)
{
    g_free(command->file);
    g_clear_pointer(&command->options, eb_options_free);
    eb_options_free(command->reading);
    eb_options_free(command->shaping);
    eb_options_free(command->output);
    eb_options_free(command->exporting);
    g_clear_pointer(&command->running, eb_options_free);
    g_clear_pointer(&command->document, eb_document_unref);
    g_array_unref(command->plots);
    g_array_unref(command->tables);
    g_ptr_array_unref(command->pin_flags);
    g_clear_pointer(&command->pins, g_ptr_array_unref);
    g_free(command);
}

EbSource *eb_command_source(const EbCommand *command)
{
    g_autoptr(GFile) file =
        g_str_equal(command->file, "-") ? NULL : g_file_new_for_path(command->file);
    return eb_source_new_for_file(file);
}
