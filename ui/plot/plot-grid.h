/* The panels of a page. Each shows any of the analysis's plots, and can fill the page.
 *
 * Signal: "changed", when a panel needs painting anew. */
#pragma once

#include "ui/plot/plot-view.h"

#define EB_TYPE_PLOT_GRID (eb_plot_grid_get_type())
G_DECLARE_FINAL_TYPE(EbPlotGrid, eb_plot_grid, EB, PLOT_GRID, GtkWidget)

/* Makes the panels. Call it once. */
void eb_plot_grid_set_analysis(EbPlotGrid *self, const EbAnalysis *analysis,
                               const EbOptions *options);

/* Brings the panels up to date with the options. Each shows its plot of `view`, or with
 * `keeps_choices` one that the user chose, if that still applies. */
void eb_plot_grid_offer(EbPlotGrid *self, const EbView *view, const EbOptions *options,
                        gboolean keeps_choices);

/* Shows just those plots, and all of each. */
void eb_plot_grid_arrange(EbPlotGrid *self, EbArrangement arrangement, const EbOptions *options);

/* How a panel with that plot is zoomed. */
EbOverrides eb_plot_grid_overrides(EbPlotGrid *self, const EbPlot *plot);

/* What the plots in view need of a run. */
guint eb_plot_grid_needs(EbPlotGrid *self);

/* Whether a plot in view shows a sample being drawn. */
gboolean eb_plot_grid_acts_out_draw(EbPlotGrid *self);

/* The view of a panel, borrowed; NULL past the last. */
EbPlotView *eb_plot_grid_view(EbPlotGrid *self, guint index);

/* That of the first panel in view, borrowed; or NULL. */
const EbFigure *eb_plot_grid_leading_figure(EbPlotGrid *self);

/* What is in view, as an export of the page should show it. */
EbArrangement eb_plot_grid_arrangement(EbPlotGrid *self);

/* Fills in the canvases, the scale and the theme. */
void eb_plot_grid_fill_request(EbPlotGrid *self, EbPaintRequest *request);

/* NULL blanks every panel. */
void eb_plot_grid_show(EbPlotGrid *self, const EbPainting *painting);
