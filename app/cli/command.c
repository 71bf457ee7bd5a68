#include "app/cli/command.h"

#include "core/analysis/reading.h"
#include "core/analysis/shaping.h"
#include "core/base/error.h"
#include "core/base/names.h"

#include <glib/gi18n.h>
#include <string.h>

static const EbChoice themes[] = {{"light", N_("Light")}, {"dark", N_("Dark")}, {NULL}};
static const EbChoice yes_or_no[] = {{"yes", N_("Yes")}, {"no", N_("No")}, {NULL}};

static const EbOption declarations[EB_OUTPUT_N_OPTIONS] = {
    [EB_OUTPUT_PLOT_SIZE] =
        {
            .name = "plot-size",
            .help = N_("The width and height of the plots, in pixels."),
            .type = EB_OPTION_TEXT,
            .fallback = G_STRINGIFY(EB_USUAL_EXPORT_WIDTH) "x" G_STRINGIFY(EB_USUAL_EXPORT_HEIGHT),
        },
    [EB_OUTPUT_PLOT_THEME] =
        {
            .name = "plot-theme",
            .help = N_("Dark on white, or light on a dark ground."),
            .type = EB_OPTION_CHOICE,
            .fallback = "light",
            .choices = themes,
        },
    [EB_OUTPUT_PLOT_HEADING] =
        {
            .name = "plot-heading",
            .help = N_("Whether a title stands above each plot."),
            .type = EB_OPTION_CHOICE,
            .fallback = "yes",
            .choices = yes_or_no,
        },
    [EB_OUTPUT_STEP] =
        {
            .name = "step",
            .help =
                N_("Report and plot this step of the transport bar, from 0, rather than the last."),
            .type = EB_OPTION_INTEGER,
            .fallback = "0",
            .high = 1e9,
            .is_incidental = TRUE,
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

void eb_command_free(EbCommand *command)
{
    g_free(command->file);
    g_clear_pointer(&command->options, eb_options_free);
    eb_options_free(command->reading);
    eb_options_free(command->shaping);
    eb_options_free(command->output);
    g_array_unref(command->plots);
    g_array_unref(command->tables);
    g_free(command);
}

static gboolean add_output(GArray *outputs, const char *flag, const char *value, GError **error)
{
    const char *equals = strchr(value, '=');
    if (equals == NULL || equals == value || equals[1] == '\0')
        return eb_fail(error, EB_ERROR_USAGE, _("--%s takes NAME=PATH, not “%s”."), flag, value);

    const EbOutput output = {g_strndup(value, (gsize)(equals - value)), g_strdup(equals + 1)};
    g_array_append_vals(outputs, &output, 1);
    return TRUE;
}

static EbOptions *find_owner(const EbCommand *command, const char *flag, guint *index,
                             GError **error)
{
    EbOptions *const owners[] = {command->options, command->reading, command->shaping,
                                 command->output};
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();

    for (gsize i = 0; i < G_N_ELEMENTS(owners); i++) {
        const EbOptionTable *table = eb_options_table(owners[i]);
        if (eb_options_find(owners[i], flag, index))
            return owners[i];
        for (guint j = 0; j < table->n_options; j++)
            g_strv_builder_add(builder, table->options[j].name);
    }
    g_strv_builder_add_many(builder, "json", "plot", "table", "help", NULL);
    g_auto(GStrv) names = g_strv_builder_end(builder);
    g_autofree char *suggestion = eb_suggest_name(flag, (const char *const *)names);
    eb_fail(error, EB_ERROR_USAGE, _("“%s” has no option --%s. %s"), command->analysis->name, flag,
            suggestion);
    return NULL;
}

/* Takes "--flag=value" or "--flag value" off the front of `arguments`. */
static gboolean take_flag(EbCommand *command, const char *const **arguments, GError **error)
{
    const char *argument = *(*arguments)++ + 2;
    g_autofree char *flag = g_strndup(argument, strcspn(argument, "="));
    const char *attached = strchr(argument, '=');
    const gboolean is_plot = g_str_equal(flag, "plot");
    const gboolean is_output = is_plot || g_str_equal(flag, "table");

    guint index = 0;
    EbOptions *owner = is_output ? NULL : find_owner(command, flag, &index, error);
    if (!is_output && owner == NULL)
        return FALSE;
    if (attached == NULL && !is_output &&
        eb_options_table(owner)->options[index].type == EB_OPTION_FLAG)
        return eb_options_set(owner, index, "yes", error);
    if (attached == NULL && (**arguments == NULL || g_str_has_prefix(**arguments, "--")))
        return eb_fail(error, EB_ERROR_USAGE, _("--%s needs a value."), flag);

    const char *value = attached != NULL ? attached + 1 : *(*arguments)++;
    return is_output ? add_output(is_plot ? command->plots : command->tables, flag, value, error)
                     : eb_options_append(owner, index, value, error);
}

static gboolean take_switch(EbCommand *command, const char *argument)
{
    if (g_str_equal(argument, "--json"))
        command->wants_json = TRUE;
    else if (g_str_equal(argument, "--help") || g_str_equal(argument, "-h"))
        command->wants_help = TRUE;
    else if (g_str_equal(argument, "--version"))
        command->wants_version = TRUE;
    else
        return FALSE;
    return TRUE;
}

static gboolean take_word(EbCommand *command, const char *word, GError **error)
{
    if (command->analysis == NULL) {
        command->analysis = eb_analysis_find(word, error);
        if (command->analysis != NULL)
            command->options = eb_options_new(&command->analysis->options);
        return command->analysis != NULL;
    }
    if (command->file != NULL)
        return eb_fail(error, EB_ERROR_USAGE, _("Give one file, not both “%s” and “%s”."),
                       command->file, word);
    command->file = g_strdup(word);
    return TRUE;
}

static gboolean take_all(EbCommand *command, const char *const *arguments, GError **error)
{
    gboolean is_sound = TRUE;
    while (is_sound && *arguments != NULL) {
        if (take_switch(command, *arguments))
            arguments++;
        else if (command->analysis != NULL && g_str_has_prefix(*arguments, "--"))
            is_sound = take_flag(command, &arguments, error);
        else
            is_sound = take_word(command, *arguments++, error);
    }
    return is_sound;
}

static gboolean read_export(EbCommand *command, GError **error)
{
    const char *size = eb_options_text(command->output, EB_OUTPUT_PLOT_SIZE);
    g_auto(GStrv) sides = g_strsplit_set(size, "xX", 2);
    guint64 width = 0;
    guint64 height = 0;

    if (g_strv_length(sides) != 2 ||
        !g_ascii_string_to_unsigned(sides[0], 10, 0, G_MAXUINT64, &width, NULL) ||
        !g_ascii_string_to_unsigned(sides[1], 10, 0, G_MAXUINT64, &height, NULL))
        return eb_fail(error, EB_ERROR_USAGE, _("--plot-size takes WIDTHxHEIGHT, not “%s”."), size);

    const gboolean is_light = eb_options_choice(command->output, EB_OUTPUT_PLOT_THEME) == 0;
    command->export = (EbExport){
        .sheet = eb_sheet_usual(command->analysis),
        .width = (guint)width,
        .height = (guint)height,
        .theme = is_light ? &eb_theme_light : &eb_theme_dark,
        .has_heading = eb_options_choice(command->output, EB_OUTPUT_PLOT_HEADING) == 0,
    };
    return eb_export_check_size(width, height, error);
}

/* A slip in an output's name should show before the work, not after it. */
static gboolean check_plots(const EbCommand *command, GError **error)
{
    for (guint i = 0; i < command->plots->len; i++) {
        const EbOutput *plot = &g_array_index(command->plots, EbOutput, i);
        const gboolean is_page =
            g_str_equal(plot->name, EB_WHOLE_PAGE) && command->export.sheet.n_plots > 0;
        EbImageFormat format = EB_IMAGE_PNG;
        if ((!is_page && eb_plot_find(command->analysis, plot->name, error) == NULL) ||
            !eb_image_format_of(plot->path, &format, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean check_whole(EbCommand *command, GError **error)
{
    if (command->wants_help || command->wants_version)
        return TRUE;
    if (command->analysis == NULL)
        return eb_fail(error, EB_ERROR_USAGE,
                       _("Name an analysis and a file. “emboot-cli --help” lists the analyses."));
    const EbAnalysis *analysis = command->analysis;
    if (command->file == NULL &&
        !(analysis->needs_no_data != NULL && analysis->needs_no_data(command->options)) &&
        !eb_options_is_set(command->shaping, EB_SHAPING_SIMULATE))
        return eb_fail(error, EB_ERROR_USAGE, _("“%s” needs a file, or - for standard input."),
                       command->analysis->name);
    return read_export(command, error) && check_plots(command, error);
}

EbCommand *eb_command_parse(const char *const *arguments, GError **error)
{
    g_autoptr(EbCommand) command = g_new0(EbCommand, 1);
    command->reading = eb_options_new(&eb_reading_options);
    command->shaping = eb_options_new(&eb_shaping_options);
    command->output = eb_options_new(&eb_output_options);
    command->plots = outputs_new();
    command->tables = outputs_new();
    return take_all(command, arguments, error) && check_whole(command, error)
               ? g_steal_pointer(&command)
               : NULL;
}
