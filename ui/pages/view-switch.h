/* A button for each view of a page's place. Those of its other pages lead there.
 *
 * Signal: "chosen" (const EbView *), also when the view on show is pressed again. */
#pragma once

#include "plots/figures/catalogue.h"
#include "ui/pages/page-list.h"

#include <gtk/gtk.h>

#define EB_TYPE_VIEW_SWITCH (eb_view_switch_get_type())
G_DECLARE_FINAL_TYPE(EbViewSwitch, eb_view_switch, EB, VIEW_SWITCH, GtkBox)

EbViewSwitch *eb_view_switch_new(const EbPageKind *page);

/* Lets only the views that apply be pressed, and returns the one on show. It emits nothing. */
const EbView *eb_view_switch_offer(EbViewSwitch *self, const EbOptions *options);

/* As a press would. NULL is the first. */
void eb_view_switch_choose(EbViewSwitch *self, const char *name);

const EbView *eb_view_switch_view(EbViewSwitch *self);

/* It emits nothing. */
void eb_view_switch_show(EbViewSwitch *self, const EbView *view);
