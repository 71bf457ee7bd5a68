/* The thread that turns a record into pictures, so that the main thread only has to show them.
 * There is one for the whole program, because it keeps the text that it has shaped. */
#pragma once

#include "plots/engine/render.h"
#include "plots/export/image-encoder.h"
#include "ui/widgets/appearance.h"

#include <gdk/gdk.h>

/* A plot at a size, in the window's units. Without a plot, nothing is painted. */
typedef struct {
    const EbPlot *plot;
    int width;
    int height;
    EbOverrides overrides; /* without texts */
} EbCanvas;

/* What a step of a lesson does to the plots. All zeros do nothing. */
typedef struct {
    const char *highlight; /* as in highlight.h; interned */
    gboolean is_held;      /* the result is not to be seen yet */
    double held_at;        /* the position that may be seen meanwhile; NaN for none */
} EbStaging;

/* What to paint. The painter takes its own references and copies. */
typedef struct {
    const EbRecord *record;
    const EbOptions *display;
    double position;
    double reach;
    const EbMoment *known; /* that very moment, if the caller has it already; or NULL */
    const GPtrArray *pins; /* or NULL */
    const EbRowSet *lit;   /* or NULL */
    const EbTable *held;   /* while points are edited; otherwise NULL */
    const EbTable *table;  /* whose bare points are painted, if there is no record */

    const EbTheme *theme;
    int scale; /* device pixels to the unit */
    double text_scale;
    gboolean is_presented; /* to be read from afar */
    EbStaging staging;
    EbCanvas canvases[EB_MAX_PAGE_PLOTS];
} EbPaintRequest;

/* Reference-counted. */
typedef struct {
    EbLayout *layout;
    GdkTexture *texture;
    char *description; /* of its first figure */
    EbTable *table;    /* whose rows its marks stand for; or NULL */
} EbPicture;

/* One moment, with a picture for each canvas that has a plot. */
typedef struct {
    EbMoment *moment; /* NULL for bare points */
    EbPicture *pictures[EB_MAX_PAGE_PLOTS];
} EbPainting;

void eb_paint_async(const EbPaintRequest *request, GCancellable *cancellable,
                    GAsyncReadyCallback callback, gpointer data);
EbPainting *eb_paint_finish(GAsyncResult *result, GError **error);
void eb_painting_free(EbPainting *painting);

/* Takes `layout` and draws it, on the calling thread, which must be a worker. NULL if memory is
 * short. */
EbPicture *eb_picture_new(EbLayout *layout, double scale, EbRenderFlags flags);
EbPicture *eb_picture_ref(EbPicture *picture);
void eb_picture_unref(EbPicture *picture);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbPainting, eb_painting_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbPicture, eb_picture_unref)
