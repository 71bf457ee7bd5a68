/* Shows a picture from the painter, reads out the mark under the pointer, lets handles be
 * dragged, and zooms and pans. It draws no plot itself.
 *
 * Signals: "reframed", when its size or zoom has changed; and for a handle "grabbed", "dragged"
 * (const EbSteering *) and "dropped". A click on a pickable mark or panel gives "picked", and
 * pointing at one that follows the pointer gives "pointed", with the same argument. */
#pragma once

#include "ui/plot/paint-thread.h"

#include <gtk/gtk.h>

#define EB_TYPE_PLOT_VIEW (eb_plot_view_get_type())
G_DECLARE_FINAL_TYPE(EbPlotView, eb_plot_view, EB, PLOT_VIEW, GtkWidget)

/* Takes a reference. NULL leaves the view blank. */
void eb_plot_view_show(EbPlotView *self, EbPicture *picture);

/* Borrowed; or NULL. */
const EbPicture *eb_plot_view_picture(EbPlotView *self);

/* About the middle. A factor of 0 shows the whole plot. */
void eb_plot_view_zoom(EbPlotView *self, double factor);
EbOverrides eb_plot_view_overrides(EbPlotView *self);

/* The widget's units to one of its picture's. It must have a picture. */
double eb_plot_view_stretch(EbPlotView *self);

/* For gestures of others: the cursor's name, which is static and replaces the readout too; and a
 * rubber band, in the widget's units. NULL takes either away. */
void eb_plot_view_set_tool_cursor(EbPlotView *self, const char *cursor);
void eb_plot_view_set_band(EbPlotView *self, const EbBox *band);
