/* Finds plots and views, and arranges them on a page. */
#pragma once

#include "core/document/workspace.h"
#include "plots/engine/layout.h"
#include "plots/figures/plot.h"

/* Where a plot lies, in shares of the page. */
EbBox eb_arrangement_cell(const EbArrangement *arrangement, guint index);

/* The plots of an analysis in turn; NULL past the last. */
const EbPlot *eb_plot_nth(const EbAnalysis *analysis, guint index);

const EbPlot *eb_plot_find(const EbAnalysis *analysis, const char *name, GError **error);

/* What the analysis's page shows at first. */
EbArrangement eb_arrangement_usual(const EbAnalysis *analysis);

/* Translated. */
const char *eb_plot_title(const EbPlot *plot, const EbOptions *options);

gboolean eb_plot_applies(const EbPlot *plot, const EbOptions *options);

/* The caller frees it. A window may hold a moment of earlier options, which the plot does not apply
 * to; the figure is then only a notice. */
EbFigure *eb_plot_build(const EbPlot *plot, const EbMoment *moment, const EbTheme *theme);

/* The views of an analysis in turn; NULL past the last. */
const EbView *eb_view_nth(const EbAnalysis *analysis, guint index);

/* By name; the first for NULL or an unknown name, and NULL if the analysis has none. */
const EbView *eb_view_find(const EbAnalysis *analysis, const char *name);

/* What a saved page shows. Plots that are unknown, or that do not apply, are left out. */
EbArrangement eb_page_arrangement(const EbPageState *page, const EbOptions *options);
guint eb_arrangement_needs(const EbArrangement *arrangement);

/* A view is of no use to a model that its first plot does not apply to. */
gboolean eb_view_applies(const EbView *view, const EbOptions *options);
EbArrangement eb_view_arrangement(const EbView *view, const EbOptions *options);

/* Blocks until the pins that belong with `analysis` have what their own plots need, and `needs`. */
gboolean eb_pins_resolve_for_plots(const GPtrArray *pins, guint needs, const EbAnalysis *analysis,
                                   GError **error);
