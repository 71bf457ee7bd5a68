/* One plot under a bar that chooses, maximises and exports it.
 *
 * Signals: "changed", when it needs painting anew, and "maximise", "put-away" and "show-all", when
 * the user asks for that or for the way back. */
#pragma once

#include "ui/plot/plot-view.h"

#define EB_TYPE_PLOT_PANEL (eb_plot_panel_get_type())
G_DECLARE_FINAL_TYPE(EbPlotPanel, eb_plot_panel, EB, PLOT_PANEL, GtkBox)

/* `number` tells it from the others in speech. */
EbPlotPanel *eb_plot_panel_new(guint number);

/* Shows `plot`, and offers the others of its analysis that apply. It emits nothing. */
void eb_plot_panel_offer(EbPlotPanel *self, const EbPlot *plot, const EbOptions *options);

const EbPlot *eb_plot_panel_plot(EbPlotPanel *self);
EbPlotView *eb_plot_panel_view(EbPlotPanel *self);
/* Whether it is the only panel in view, and whether all are. */
void eb_plot_panel_set_company(EbPlotPanel *self, gboolean is_alone, gboolean are_all_shown);
