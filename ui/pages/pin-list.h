/* The pinned results of a page, a line each: its colour and name, its answer, and a button that
 * takes it away. */
#pragma once

#include "core/run/analysis.h"

#include <gtk/gtk.h>

#define EB_TYPE_PIN_LIST (eb_pin_list_get_type())
G_DECLARE_FINAL_TYPE(EbPinList, eb_pin_list, EB, PIN_LIST, GtkGrid)

/* The ghosts of `moment`, which may be NULL. Without any, the list is hidden. */
void eb_pin_list_show(EbPinList *self, const EbMoment *moment);
