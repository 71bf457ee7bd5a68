/* A state of the window: the data, and the options and layout of each page. Its maker fills it in
 * before sharing it; from then on it is immutable. Reference-counted. */
#pragma once

#include "core/document/figure-settings.h"
#include "core/run/analysis.h"

/* It owns everything in it. */
typedef struct {
    const EbAnalysis *analysis;
    EbOptions *options;
    char *view;      /* NULL for the first */
    char **plots;    /* the names of those in view; NULL for the view's own */
    double position; /* on the timeline; INFINITY for its end */
    gboolean plays;  /* from the start, in the place of standing at `position` */
    gboolean shows_details;
    EbFigureSettings *figures;
} EbPageState;

typedef struct {
    EbTable *table; /* as it was read */
    EbOptions *shaping;
    const EbAnalysis *page; /* the one in view */
    GPtrArray *pages;       /* of EbPageState *; any other is at its defaults */
    GPtrArray *pins;        /* see pins.h; NULL for none */
} EbWorkspace;

/* It takes a reference and a copy. `shaping` may be NULL. */
EbWorkspace *eb_workspace_new(const EbTable *table, const EbOptions *shaping,
                              const EbAnalysis *page);
EbWorkspace *eb_workspace_ref(const EbWorkspace *workspace);
void eb_workspace_unref(EbWorkspace *workspace);

/* With a copy of `options`, or for NULL the defaults. The workspace owns the result. */
EbPageState *eb_workspace_add_page(EbWorkspace *workspace, const EbAnalysis *analysis,
                                   const EbOptions *options);
EbPageState *eb_workspace_copy_page(EbWorkspace *workspace, const EbPageState *page);

/* NULL if the workspace does not have that page. */
const EbPageState *eb_workspace_find_page(const EbWorkspace *workspace, const EbAnalysis *analysis);

/* Shares `pins`, which may be NULL. */
void eb_workspace_set_pins(EbWorkspace *workspace, const GPtrArray *pins);

/* Whether both have the same pins, and on every page the same options and figure settings. */
gboolean eb_workspace_has_same_options(const EbWorkspace *workspace, const EbWorkspace *other);

/* Runs the page in view, on this thread, and returns its moment. `needs` are as in job.h. */
EbMoment *eb_workspace_run(const EbWorkspace *workspace, guint needs, GError **error);

/* The window has no page for `kmeans` or `select`. Returns a new reference to a workspace that has
 * their options on the EM page instead. */
EbWorkspace *eb_workspace_for_window(const EbWorkspace *workspace);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbWorkspace, eb_workspace_unref)
