/* A card with the progress of long work, and a button for the action win.stop. */
#pragma once

#include <gtk/gtk.h>

#define EB_TYPE_PROGRESS_CARD (eb_progress_card_get_type())
G_DECLARE_FINAL_TYPE(EbProgressCard, eb_progress_card, EB, PROGRESS_CARD, GtkBox)

/* It stays hidden for work that has taken only a moment. `share` is NaN where nobody can tell. */
void eb_progress_card_show(EbProgressCard *self, const char *text, double share, double seconds);
void eb_progress_card_hide(EbProgressCard *self);
