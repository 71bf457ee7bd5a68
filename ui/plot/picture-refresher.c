#include "ui/plot/picture-refresher.h"

#include <math.h>

static void show(EbPictureRefresher *self, const EbPainting *painting, const GError *error)
{
    g_clear_pointer(&self->moment, eb_moment_unref);
    if (painting != NULL && painting->moment != NULL)
        self->moment = eb_moment_ref(painting->moment);
    eb_plot_grid_show(self->grid, painting);
    self->on_shown(self->owner, error);
}

/* A cancelled call may outlive its refresher, and so must not touch it. */
static void on_painted(GObject *unused, GAsyncResult *result, gpointer data)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(EbPainting) painting = eb_paint_finish(result, &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;

    EbPictureRefresher *self = data;
    g_clear_object(&self->painting);
    show(self, painting, error);
}

gboolean eb_picture_refresher_shows_bare_points(const EbPictureRefresher *self,
                                                const EbPlayerState *state)
{
    return eb_point_editor_tool(self->editor) != EB_TOOL_NONE && !state->is_waiting &&
           (state->refusal != NULL || (state->record != NULL && state->record->table->n_rows == 0));
}

/* Without a record, the bare points are meant. */
static gboolean is_moment_current(const EbPictureRefresher *self, const EbPlayerState *state)
{
    if (self->is_moment_stale || self->moment == NULL)
        return !self->is_moment_stale && state->record == NULL;
    return self->moment->record == state->record && self->moment->position == state->position &&
           self->moment->reach == state->reach;
}

void eb_picture_refresher_update(EbPictureRefresher *self, EbPlayerState state,
                                 const EbOptions *display, const EbTable *table)
{
    if (eb_picture_refresher_shows_bare_points(self, &state))
        state.record = NULL;
    else if (state.record == NULL)
        return;
    else if (self->staging.is_held)
        state.position = fmin(self->staging.held_at, state.record->last_step);

    const gboolean is_current = is_moment_current(self, &state);
    if (self->painting != NULL || (is_current && !self->are_pictures_stale))
        return;

    EbPaintRequest request = {
        .record = state.record,
        .display = display,
        .position = state.position,
        .reach = state.reach,
        .known = is_current ? self->moment : NULL,
        .pins = self->pins,
        .lit = eb_row_focus_lit(self->focus, table),
        .held = eb_point_editor_held_table(self->editor),
        .table = table,
        .staging = self->staging,
    };
    eb_plot_grid_fill_request(self->grid, &request);
    self->is_moment_stale = self->are_pictures_stale = FALSE;
    self->painting = g_cancellable_new();
    eb_paint_async(&request, self->painting, on_painted, self);
}

void eb_picture_refresher_cancel(EbPictureRefresher *self)
{
    self->is_moment_stale |= self->painting != NULL;
    g_cancellable_cancel(self->painting);
    g_clear_object(&self->painting);
}

void eb_picture_refresher_blank(EbPictureRefresher *self)
{
    eb_picture_refresher_cancel(self);
    show(self, NULL, NULL);
}

void eb_picture_refresher_clear(EbPictureRefresher *self)
{
    eb_picture_refresher_cancel(self);
    g_clear_object(&self->focus);
    g_clear_object(&self->editor);
    g_clear_pointer(&self->pins, g_ptr_array_unref);
    g_clear_pointer(&self->moment, eb_moment_unref);
}
