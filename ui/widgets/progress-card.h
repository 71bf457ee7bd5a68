/* A card with the progress of long work, and a button for the action win.stop. */
#pragma once

#include <gtk/gtk.h>

#define EB_TYPE_PROGRESS (eb_progress_get_type())
G_DECLARE_FINAL_TYPE(EbProgress, eb_progress, EB, PROGRESS, GtkBox)

/* It stays hidden for work that has taken only a moment. `share` is NaN where nobody can tell. */
void eb_progress_show(EbProgress *self, const char *text, double share, double seconds);
void eb_progress_hide(EbProgress *self);
