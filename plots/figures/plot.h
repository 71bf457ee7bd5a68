/* How the folder of an analysis declares its plots and views, in its plot-list.c. All of it is
 * static. */
#pragma once

#include "core/run/analysis.h"
#include "plots/engine/figure.h"

typedef struct {
    const EbAnalysis *analysis;
    const char *name;
    const char *title; /* untranslated */
    EbFigure *(*build)(const EbMoment *moment, const EbTheme *theme);
    gboolean (*applies)(const EbOptions *options); /* NULL for always */
    guint needs;                                   /* of its run; see job.h */
    const char *(*retitle)(
        const EbOptions *options); /* a title that fits them better, or NULL; may be NULL */
    gboolean is_still;             /* it is the same at every position, so its exports name none */
    gboolean shows_statistic;      /* it has the distribution that a pin brings to other analyses */
    gboolean acts_out_draw;        /* it shows a sample being drawn, which takes time to watch */
} EbPlot;

#define EB_MAX_PAGE_PLOTS 4

/* Plots as a page shows them: the first the largest, and the others under and beside it. */
typedef struct {
    const EbPlot *plots[EB_MAX_PAGE_PLOTS];
    guint n_plots;
    double first_share;  /* of the width, that the first of two columns takes */
    gboolean is_upright; /* in the window, the plots stand one above another */
} EbArrangement;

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
    guint n_plots;          /* how many, if not as usual */
    double first_share;     /* likewise */
} EbView;

typedef struct {
    const EbPlot *plots;
    guint n_plots;
    const EbView *views;
    guint n_views;
    EbArrangement usual; /* without its plots, which are the first of the list */
} EbPlotList;
