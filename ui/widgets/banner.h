/* A strip that shows an error in place, until it is mended or dismissed. */
#pragma once

#include <gtk/gtk.h>

#define EB_TYPE_BANNER (eb_banner_get_type())
G_DECLARE_FINAL_TYPE(EbBanner, eb_banner, EB, BANNER, GtkBox)

/* NULL hides it. */
void eb_banner_show(EbBanner *self, const char *message);

/* News rather than an error, with a button for an action. */
void eb_banner_offer(EbBanner *self, const char *message, const char *label, const char *action);

/* A second button, until the next message. */
void eb_banner_add_refusal(EbBanner *self, const char *label, const char *action);
