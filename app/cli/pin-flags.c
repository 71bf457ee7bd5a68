#include "app/cli/pin-flags.h"

#include "core/analyses/list.h"
#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/document/pins.h"
#include "core/formula/parser.h"

#include <glib/gi18n.h>

/* Another analysis takes over the options that it has too. */
static gboolean change_page(EbWorkspace *scene, const char *name, GError **error)
{
    const EbAnalysis *analysis = eb_analysis_find(name, error);
    if (analysis == NULL)
        return FALSE;
    eb_options_take_over(eb_workspace_add_page(scene, analysis, NULL)->options,
                         ((const EbPageState *)scene->pages->pdata[0])->options);
    g_ptr_array_remove_index(scene->pages, 0);
    scene->page = analysis;
    return TRUE;
}

static gboolean change(EbWorkspace *scene, const char *setting, GError **error)
{
    g_auto(GStrv) sides = g_strsplit(setting, "=", 2);
    g_autoptr(EbOptions) output = eb_options_new(&eb_output_options);
    EbPageState *page = scene->pages->pdata[0];
    guint index = 0;
    if (g_strv_length(sides) != 2)
        return eb_fail(error, EB_ERROR_USAGE, _("--pin takes OPTION=VALUE, not “%s”."), setting);

    const char *name = g_strstrip(sides[0]);
    const char *value = g_strstrip(sides[1]);
    if (g_str_equal(name, "page"))
        return change_page(scene, value, error);
    if (eb_options_find(scene->shaping, name, &index))
        return eb_options_set(scene->shaping, index, value, error);
    if (eb_options_find(page->options, name, &index))
        return eb_options_set(page->options, index, value, error);
    if (!g_str_equal(name, "step"))
        return eb_fail(error, EB_ERROR_USAGE,
                       _("--pin cannot change “%s”, which is no option of “%s”."), name,
                       scene->page->name);

    const gboolean is_set = eb_options_set(output, EB_OUTPUT_STEP, value, error);
    page->position = eb_options_number(output, EB_OUTPUT_STEP);
    return is_set;
}

static gboolean add_pin(EbCommand *command, const EbTable *source, const char *changes,
                        GError **error)
{
    g_autoptr(EbWorkspace) scene = eb_workspace_new(source, command->shaping, command->analysis);
    g_auto(GStrv) settings = eb_formula_split(changes, ';', 0);
    const guint slot = eb_pins_free_slot(command->pins);
    if (slot == EB_MAX_PINS)
        return eb_fail(error, EB_ERROR_USAGE, _("There can be at most %d pins."), EB_MAX_PINS);

    eb_workspace_add_page(scene, command->analysis, command->options);
    for (char **setting = settings; *setting != NULL; setting++)
        if (!change(scene, *setting, error))
            return FALSE;

    g_autoptr(GPtrArray) before = command->pins;
    command->pins = eb_pins_with(before, slot, scene, NULL);
    return eb_pin_belongs_with(eb_pins_find(command->pins, slot), command->analysis) ||
           eb_fail(error, EB_ERROR_USAGE,
                   _("A result of “%s” cannot be pinned beside one of “%s”."), scene->page->name,
                   command->analysis->name);
}

gboolean eb_command_add_pins(EbCommand *command, const EbTable *source, GError **error)
{
    if (command->workspace != NULL && command->workspace->pins != NULL)
        command->pins = g_ptr_array_ref(command->workspace->pins);
    for (guint i = 0; i < command->pin_flags->len; i++)
        if (!add_pin(command, source, command->pin_flags->pdata[i], error))
            return FALSE;
    return TRUE;
}
