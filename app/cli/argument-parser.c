#include "app/cli/argument-parser.h"

#include "app/cli/run-document.h"
#include "core/analyses/list.h"
#include "core/base/error.h"
#include "core/base/typed-names.h"
#include "core/run/shaping-options.h"

#include <glib/gi18n.h>
#include <string.h>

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
    EbOptions *const owners[] = {command->options,
                                 command->running != NULL ? command->running : command->reading,
                                 command->shaping, command->output, command->exporting};
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();

    for (gsize i = 0; i < G_N_ELEMENTS(owners); i++) {
        const EbOptionTable *table = eb_options_table(owners[i]);
        if (eb_options_find(owners[i], flag, index))
            return owners[i];
        for (guint j = 0; j < table->n_options; j++)
            g_strv_builder_add(builder, table->options[j].name);
    }
    g_strv_builder_add_many(builder, "json", "pin", "plot", "table", "help", NULL);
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
    const gboolean is_pin = g_str_equal(flag, "pin");
    const gboolean is_output = is_plot || is_pin || g_str_equal(flag, "table");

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
    if (is_pin)
        g_ptr_array_add(command->pin_flags, g_strdup(value));
    if (is_output)
        return is_pin || add_output(is_plot ? command->plots : command->tables, flag, value, error);
    if (!eb_options_append(owner, index, value, error))
        return FALSE;
    if (owner == command->exporting && index == EB_EXPORT_PRESET)
        eb_export_options_adapt(owner, index);
    return TRUE;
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
            command->options = eb_options_new(command->analysis->options());
        return command->analysis != NULL;
    }
    if (command->file != NULL)
        return eb_fail(error, EB_ERROR_USAGE, _("Give one file, not both “%s” and “%s”."),
                       command->file, word);
    command->file = g_strdup(word);
    return TRUE;
}

/* The flags that choose from a document are needed before any other can be understood. */
static gboolean look_ahead(EbOptions *options, const char *const *arguments, GError **error)
{
    for (; *arguments != NULL; arguments++) {
        g_auto(GStrv) parts = g_strsplit(*arguments, "=", 2);
        guint index = 0;
        if (!g_str_has_prefix(*arguments, "--") || !eb_options_find(options, parts[0] + 2, &index))
            continue;
        const char *value = parts[1] != NULL ? parts[1] : arguments[1];
        if (value != NULL && !eb_options_set(options, index, value, error))
            return FALSE;
    }
    return TRUE;
}

/* Takes "run" and the document's path off the front of `arguments`. */
static gboolean take_run(EbCommand *command, const char *const **arguments, GError **error)
{
    command->running = eb_options_new(&eb_running_options);
    for ((*arguments)++; **arguments != NULL && take_switch(command, **arguments);)
        (*arguments)++;
    if (**arguments == NULL && command->wants_help)
        return TRUE;
    if (**arguments == NULL || g_str_has_prefix(**arguments, "--"))
        return eb_fail(error, EB_ERROR_USAGE, _("“run” needs the path of a document first."));

    command->file = g_strdup(*(*arguments)++);
    return look_ahead(command->running, *arguments, error) &&
           eb_command_load_document(command, error);
}

static gboolean take_all(EbCommand *command, const char *const *arguments, GError **error)
{
    gboolean is_sound = TRUE;
    while (is_sound && *arguments != NULL) {
        if (take_switch(command, *arguments))
            arguments++;
        else if (command->analysis != NULL && g_str_has_prefix(*arguments, "--"))
            is_sound = take_flag(command, &arguments, error);
        else if (command->analysis == NULL && g_str_equal(*arguments, EB_RUN))
            is_sound = take_run(command, &arguments, error);
        else
            is_sound = take_word(command, *arguments++, error);
    }
    return is_sound;
}

static gboolean read_export(EbCommand *command, GError **error)
{
    const EbPageState *page = command->workspace != NULL
                                  ? eb_workspace_find_page(command->workspace, command->analysis)
                                  : NULL;
    command->export.arrangement = page != NULL ? eb_page_arrangement(page, command->options)
                                               : eb_arrangement_usual(command->analysis);
    return eb_export_options_apply(command->exporting, &command->export, error);
}

/* A slip in an output's name should show before the work, not after it. */
static gboolean check_plots(const EbCommand *command, GError **error)
{
    for (guint i = 0; i < command->plots->len; i++) {
        const EbOutput *plot = &g_array_index(command->plots, EbOutput, i);
        const gboolean is_page =
            g_str_equal(plot->name, EB_WHOLE_PAGE) || g_str_equal(plot->name, EB_EVERY_PLOT);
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
    g_autoptr(EbCommand) command = eb_command_new();
    return take_all(command, arguments, error) && check_whole(command, error)
               ? g_steal_pointer(&command)
               : NULL;
}
