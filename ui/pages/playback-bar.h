/* The bar that plays a record. Its buttons activate the window's actions.
 *
 * Signals: "sought" (double position) and "speed-chosen" (double speed). */
#pragma once

#include "ui/state/player.h"

#include <gtk/gtk.h>

#define EB_TYPE_PLAYBACK_BAR (eb_playback_bar_get_type())
G_DECLARE_FINAL_TYPE(EbPlaybackBar, eb_playback_bar, EB, PLAYBACK_BAR, GtkBox)

void eb_playback_bar_show(EbPlaybackBar *self, const EbPlayerState *state);
void eb_playback_bar_set_caption(EbPlaybackBar *self, const char *caption);

/* Puts the focus on Play, so that the space bar works at once. */
void eb_playback_bar_focus(EbPlaybackBar *self);

/* Puts a control of the page's own before the timeline. */
void eb_playback_bar_add(EbPlaybackBar *self, GtkWidget *control);
