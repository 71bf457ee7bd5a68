/* A state of the window: the data, and the options and layout of each page. Its maker fills it in
 * before sharing it; from then on it is immutable. Reference-counted. */
#pragma once

#include "core/run/analysis.h"

/* It owns everything in it. */
typedef struct {
    const EbAnalysis *analysis;
    EbOptions *options;
    char *view;      /* NULL for the first */
    char **plots;    /* the names of those in view; NULL for the view's own */
    double position; /* on the timeline; INFINITY for its end */
    gboolean plays;  /* from the start, in the place of standing at `position` */
} EbPageState;

typedef struct {
    EbTable *table; /* as it was read */
    EbOptions *shaping;
    const EbAnalysis *page; /* the one in view */
    GPtrArray *pages;       /* of EbPageState *; any other is at its defaults */
} EbScene;

/* It takes a reference and a copy. `shaping` may be NULL. */
EbScene *eb_scene_new(const EbTable *table, const EbOptions *shaping, const EbAnalysis *page);
EbScene *eb_scene_ref(const EbScene *scene);
void eb_scene_unref(EbScene *scene);

/* With a copy of `options`, or for NULL the defaults. The scene owns the result. */
EbPageState *eb_scene_add_page(EbScene *scene, const EbAnalysis *analysis,
                               const EbOptions *options);
EbPageState *eb_scene_copy_page(EbScene *scene, const EbPageState *page);

/* NULL if the scene does not have that page. */
const EbPageState *eb_scene_find_page(const EbScene *scene, const EbAnalysis *analysis);

/* Whether every page has the same options in both. */
gboolean eb_scene_has_same_options(const EbScene *scene, const EbScene *other);

/* Runs the page in view, on this thread, and returns its moment. `needs` are as in job.h. */
EbMoment *eb_scene_run(const EbScene *scene, guint needs, GError **error);

/* The window has no page for `kmeans` or `select`. Returns a new reference to a scene that has
 * their options on the EM page instead. */
EbScene *eb_scene_for_window(const EbScene *scene);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbScene, eb_scene_unref)
