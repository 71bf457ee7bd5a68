/* Lays out a moment: one plot, or a whole page of them with its heading and tables. */
#pragma once

#include "plots/engine/figure-overrides.h"
#include "plots/engine/layout.h"
#include "plots/figures/catalogue.h"

/* With `has_heading`, the plot's title and the moment's caption stand above it. `overrides` may be
 * NULL. */
void eb_layout_plot(EbLayout *layout, const EbMoment *moment, const EbPlot *plot,
                    gboolean has_heading, const EbOverrides *overrides);

/* Any `heading` stands above the plots, with the warnings. The tables go below. */
void eb_layout_page(EbLayout *layout, const EbMoment *moment, const EbArrangement *arrangement,
                    const char *heading);
