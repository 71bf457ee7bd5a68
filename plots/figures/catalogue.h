/* Every plot there is. To add one, write its builder in figures/ and list it in catalogue.c. */
#pragma once

#include "core/document/workspace.h"
#include "plots/engine/figure.h"
#include "plots/engine/layout.h"

typedef struct {
    const EbAnalysis *analysis;
    const char *name;
    const char *title; /* untranslated */
    EbFigure *(*build)(const EbMoment *moment, const EbTheme *theme);
    gboolean (*applies)(const EbOptions *options); /* NULL for always */
    guint needs;                                   /* of its run; see job.h */
    const char *(*retitle)(
        const EbOptions *options); /* a title that fits them better, or NULL; may be NULL */
} EbPlot;

#define EB_MAX_PAGE_PLOTS 4

/* Plots as a page shows them: the first the largest, and the others under and beside it. */
typedef struct {
    const EbPlot *plots[EB_MAX_PAGE_PLOTS];
    guint n_plots;
    double first_share;  /* of the width, that the first of two columns takes */
    gboolean is_upright; /* in the window, the plots stand one above another */
} EbArrangement;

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

/* A set of plots that tell one story, which a page can switch to. */
typedef struct {
    const EbAnalysis *analysis;
    const char *name;
    const char *title; /* untranslated, like the hint, the tip and the group */
    const char *hint;
    const char *tip; /* on what can be dragged or clicked, if `has_tip` says that there is any */
    gboolean (*has_tip)(const EbOptions *options);
    const char *group;      /* of the options that go with it; or NULL */
    const char *setting[2]; /* an option and its value, which it brings along unless that is set */
    const char *plots[8];   /* by name; the first that apply are shown */
} EbView;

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
