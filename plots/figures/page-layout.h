/* Lays out a moment: one plot, or a whole page of them with its heading and tables. */
#pragma once

#include "plots/engine/figure-overrides.h"
#include "plots/engine/layout.h"
#include "plots/figures/catalogue.h"

/* With `has_heading`, the plot's title and the moment's caption stand above it. `overrides` may be
 * NULL. */
void eb_layout_plot(EbLayout *layout, const EbMoment *moment, const EbPlot *plot,
                    gboolean has_heading, const EbOverrides *overrides);

/* The same above the result's warnings, which the window shows elsewhere. */
void eb_layout_plot_with_caveats(EbLayout *layout, const EbMoment *moment, const EbPlot *plot,
                                 gboolean has_heading, const EbOverrides *overrides);

/* The room that those take in a layout of that width, and that a page's sentences and warnings do.
 */
double eb_plot_caveats_height(const EbMoment *moment, double width);
double eb_page_caveats_height(const EbMoment *moment, double width);

/* Any `heading` stands above the plots, and so do the result's sentences and warnings. The tables
 * go below. `overrides` has one for each plot. */
void eb_layout_page(EbLayout *layout, const EbMoment *moment, const EbArrangement *arrangement,
                    const char *heading, const EbOverrides *overrides);
