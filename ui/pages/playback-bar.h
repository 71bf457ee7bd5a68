/* The bar that plays a record. Its buttons activate the window's actions.
 *
 * Signals: "sought" (double position) and "speed-chosen" (double speed). */
#pragma once

#include "ui/state/player.h"

#include <gtk/gtk.h>

#define EB_TYPE_TRANSPORT (eb_transport_get_type())
G_DECLARE_FINAL_TYPE(EbTransport, eb_transport, EB, TRANSPORT, GtkBox)

void eb_transport_show(EbTransport *self, const EbPlayerState *state);
void eb_transport_set_caption(EbTransport *self, const char *caption);

/* Puts the focus on Play, so that the space bar works at once. */
void eb_transport_focus(EbTransport *self);
