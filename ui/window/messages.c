/* What the window tells the user in passing. */
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

void eb_window_toast(EbWindow *self, const char *text)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);
    AdwToast *toast = adw_toast_new(markup);
    adw_toast_set_timeout(toast, 3);
    /* Otherwise it would wait behind a notice that stays. */
    adw_toast_set_priority(toast, self->selection_notice != NULL ? ADW_TOAST_PRIORITY_HIGH
                                                                 : ADW_TOAST_PRIORITY_NORMAL);
    adw_toast_overlay_add_toast(self->toasts, toast);
}

void eb_window_report_saved(GObject *window, const EbSaved *saved)
{
    EbWindow *self = EB_WINDOW(window);
    if (self->dataset == NULL)
        return;

    g_autofree char *text = g_strdup_printf(_("Saved “%s”."), saved->name);
    eb_banner_show(self->banner, saved->refusal != NULL ? saved->refusal->message : NULL);
    if (saved->refusal == NULL)
        eb_window_toast(self, text);
}
