/* Keeps the pictures of a plot grid up to date with a player. One painting is under way at a time,
 * and the moments that pass meanwhile are skipped. */
#pragma once

#include "ui/plot/plot-grid.h"
#include "ui/state/player.h"
#include "ui/state/point-editor.h"
#include "ui/state/row-focus.h"

/* Its owner zeroes it, fills in the first two groups, and may set the stale flags. */
typedef struct {
    EbPlotGrid *grid;
    void (*on_shown)(gpointer owner, const GError *error); /* `error` may be NULL */
    gpointer owner;

    /* What goes over the plots. It owns the references. */
    EbRowFocus *focus;
    EbPointEditor *editor;
    GPtrArray *pins; /* or NULL */
    EbStaging staging;

    EbMoment *moment;       /* on screen; or NULL */
    GCancellable *painting; /* while the painter works for it */
    gboolean is_moment_stale;
    gboolean are_pictures_stale;
} EbPictureRefresher;

/* Has the state painted, unless it is on screen or a painting is under way. */
void eb_picture_refresher_update(EbPictureRefresher *self, EbPlayerState state,
                                 const EbOptions *display, const EbTable *table);

/* While points are edited, a table that is too small to analyse is shown as it is. */
gboolean eb_picture_refresher_shows_bare_points(const EbPictureRefresher *self,
                                                const EbPlayerState *state);

void eb_picture_refresher_cancel(EbPictureRefresher *self);
void eb_picture_refresher_blank(EbPictureRefresher *self);
void eb_picture_refresher_clear(EbPictureRefresher *self);
