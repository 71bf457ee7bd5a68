/* Pinning a result, and taking pins away. */
#include "core/base/limits.h"
#include "core/document/pins.h"
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

static void show_on_pages(EbWindow *self)
{
    for (const EbPageKind *kind = eb_page_kinds; kind->analysis != NULL; kind++)
        eb_live_plots_show_pins(eb_analysis_page_plots(eb_window_page(self, kind->analysis)),
                                self->pins);
}

static void resolve(GTask *task, gpointer unused, gpointer pins, GCancellable *cancellable)
{
    GError *error = NULL;
    for (const EbPageKind *kind = eb_page_kinds;
         kind->analysis != NULL && error == NULL && !g_cancellable_is_cancelled(cancellable);
         kind++)
        eb_pins_resolve_for_plots(pins, 0, kind->analysis, &error);
    if (error != NULL)
        g_task_return_error(task, error);
    else
        g_task_return_boolean(task, TRUE);
}

/* A cancelled call may outlive its window, and so must not touch it. */
static void on_resolved(GObject *unused, GAsyncResult *result, gpointer window)
{
    g_autoptr(GError) error = NULL;
    g_task_propagate_boolean(G_TASK(result), &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;

    EbWindow *self = window;
    g_clear_object(&self->resolving_pins);
    if (error != NULL)
        eb_banner_offer(self->banner, error->message, _("Remove All Pins"), "win.clear-pins");
    show_on_pages(self);
}

void eb_window_set_pins(EbWindow *self, const GPtrArray *pins)
{
    if (pins == self->pins)
        return;
    g_autoptr(GPtrArray) before = self->pins;
    self->pins = eb_pins_count(pins) > 0 ? g_ptr_array_ref((GPtrArray *)pins) : NULL;
    g_cancellable_cancel(self->resolving_pins);
    g_clear_object(&self->resolving_pins);
    show_on_pages(self);
    if (self->pins == NULL)
        return;

    self->resolving_pins = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(NULL, self->resolving_pins, on_resolved, self);
    g_task_set_task_data(task, g_ptr_array_ref(self->pins), (GDestroyNotify)g_ptr_array_unref);
    g_task_run_in_thread(task, resolve);
}

static void change_pins(EbWindow *self, const GPtrArray *pins)
{
    eb_window_set_pins(self, pins);
    eb_window_record(self, EB_CHANGE_EDIT);
}

/* Only a finished run gives the same again when a document is opened. */
static const EbMoment *find_pinnable(EbWindow *self)
{
    EbLivePlots *plots = eb_window_plots(self);
    if (plots == NULL || eb_live_plots_analysis(plots)->pace == NULL)
        return NULL;
    const EbMoment *moment = eb_live_plots_moment(plots);
    return moment != NULL && moment->record->state == EB_RECORD_DONE &&
                   moment->record->table == eb_dataset_table(self->dataset)
               ? moment
               : NULL;
}

static void pin(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    EbWindow *self = window;
    const EbMoment *moment = find_pinnable(self);
    const guint slot = eb_pins_free_slot(self->pins);
    if (moment == NULL)
        return;
    if (slot == EB_MAX_PINS) {
        g_autofree char *message = g_strdup_printf(_("There can be at most %d pins."), EB_MAX_PINS);
        eb_banner_offer(self->banner, message, _("Remove All Pins"), "win.clear-pins");
        return;
    }

    g_autoptr(EbWorkspace) scene =
        eb_workspace_new(self->loaded->read, self->loaded->shaping, moment->record->analysis);
    EbPageState *page = eb_live_plots_capture(eb_window_plots(self), scene);
    eb_options_assign(page->options, moment->options);
    g_clear_pointer(&page->figures, eb_figure_settings_unref);
    page->position = eb_moment_is_partial(moment) ? moment->position : INFINITY;
    g_autoptr(GPtrArray) pins = eb_pins_with(self->pins, slot, scene, moment->record);
    change_pins(self, pins);
}

static guint slot_of(GVariant *letter)
{
    return (guint)(*g_variant_get_string(letter, NULL) - eb_pin_letter(0));
}

static void unpin(GSimpleAction *action, GVariant *letter, gpointer window)
{
    EbWindow *self = window;
    g_autoptr(GPtrArray) pins = eb_pins_without(self->pins, slot_of(letter));
    if (pins->len != eb_pins_count(self->pins))
        change_pins(self, pins);
}

static void clear_pins(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    eb_banner_show(EB_WINDOW(window)->banner, NULL);
    change_pins(window, NULL);
}

static void update(EbWindow *self)
{
    eb_window_enable(self, "pin", find_pinnable(self) != NULL);
    eb_window_enable(self, "clear-pins", self->pins != NULL);
}

static void on_destroy(EbWindow *self)
{
    g_cancellable_cancel(self->resolving_pins);
    g_clear_object(&self->resolving_pins);
    g_clear_pointer(&self->pins, g_ptr_array_unref);
}

void eb_window_add_pin_actions(EbWindow *self)
{
    static const GActionEntry entries[] = {
        {"pin", pin},
        {"unpin", unpin, "s"},
        {"clear-pins", clear_pins},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    eb_window_add_key(self, GDK_KEY_p, 0, "pin");
    g_signal_connect(self, "state-changed", G_CALLBACK(update), NULL);
    g_signal_connect(self, "destroy", G_CALLBACK(on_destroy), NULL);
}
