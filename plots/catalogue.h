/* Every plot there is. To add one, write its builder in figures/ and list it in catalogue.c. */
#pragma once

#include "core/analysis/analysis.h"
#include "plots/figure.h"

typedef struct {
    const EbAnalysis *analysis;
    const char *name;
    const char *title; /* untranslated */
    EbFigure *(*build)(const EbMoment *moment, const EbTheme *theme);
} EbPlot;

#define EB_MAX_SHEET_PLOTS 4

/* Plots in a grid of one or two columns, as a page shows them. */
typedef struct {
    const EbPlot *plots[EB_MAX_SHEET_PLOTS];
    guint n_plots;
    double first_share;  /* of the width, that the first of two columns takes */
    gboolean is_upright; /* in the window, the plots stand one above another */
} EbSheet;

/* The plots of an analysis in turn; NULL past the last. */
const EbPlot *eb_plot_nth(const EbAnalysis *analysis, guint index);

const EbPlot *eb_plot_find(const EbAnalysis *analysis, const char *name, GError **error);

/* What the analysis's page shows at first. */
EbSheet eb_sheet_usual(const EbAnalysis *analysis);
