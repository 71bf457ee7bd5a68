#include "ui/plot/live-plots.h"
#include "ui/plot/picture-refresher.h"
#include "ui/plot/row-gestures.h"
#include "ui/widgets/helpers.h"

#include <math.h>

/* After a hitch, playback goes on from where it was rather than jumping ahead. */
static const double longest_frame = 0.1;

/* A lesson that goes on by so few steps glides there. */
static const double most_glided_steps = 2;
static const double seconds_per_glided_step = 0.8;

typedef struct {
    EbMoment *origin; /* on screen when the handle was grabbed */
    gboolean is_due;  /* the pointer has moved since the last run began */
    EbSteering steering;
    gboolean reruns; /* rather than changing only the display */
} Drag;

struct _EbLivePlots {
    GtkBox parent;
    const EbAnalysis *analysis;
    EbOptions *options;
    EbTable *table;
    EbPlayer *player;
    gboolean owes_run;
    EbCue cue;
    guint needs; /* of the latest run */
    Drag drag;
    gboolean has_draft; /* of edited points, in the place of the table */
    EbPictureRefresher pictures;
    EbFigureSettings *figures;

    guint tick;
    guint hurry;
    gint64 ticked_at;

    EbPlotGrid *grid;
    GtkLabel *notice;
};

enum {
    TICKED,
    SHOWN,
    STEERED,
    N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(EbLivePlots, eb_live_plots, GTK_TYPE_BOX)

static void request_painting(EbLivePlots *self)
{
    eb_picture_refresher_update(&self->pictures, eb_player_state(self->player), self->options,
                                self->table);
}

static void on_shown(gpointer owner, const GError *error)
{
    EbLivePlots *self = owner;
    g_signal_emit(self, signals[SHOWN], 0);
    eb_label_update(self->notice, error != NULL ? error->message : "");
    gtk_widget_set_visible(GTK_WIDGET(self->notice), error != NULL);
    if (error == NULL)
        request_painting(self);
    if (self->has_draft && self->pictures.painting == NULL &&
        !eb_player_state(self->player).is_waiting)
        eb_point_editor_resume(self->pictures.editor);
}

static void start_run(EbLivePlots *self, EbCue cue)
{
    self->needs = eb_plot_grid_needs(self->grid);
    self->pictures.is_moment_stale |= self->pictures.moment == NULL;
    eb_player_run(self->player, self->table, self->options, self->needs, cue);
}

static void steer(EbLivePlots *self, EbCue cue)
{
    self->drag.is_due = FALSE;
    self->drag.reruns =
        self->analysis->steer(self->drag.origin, &self->drag.steering, self->options);
    self->pictures.is_moment_stale = TRUE;
    g_signal_emit(self, signals[STEERED], 0, FALSE);
    if (self->drag.reruns)
        start_run(self, cue);
}

static gboolean on_hurry(gpointer data)
{
    EbLivePlots *self = data;
    eb_player_advance(self->player, 0);
    if (eb_player_state(self->player).is_waiting)
        return G_SOURCE_CONTINUE;
    self->hurry = 0;
    request_painting(self);
    return G_SOURCE_REMOVE;
}

static void hurry(EbLivePlots *self)
{
    if (self->hurry == 0)
        self->hurry = g_timeout_add(1, on_hurry, self);
}

/* A run may show its start before the next replaces it, or a steady drag would show none. Its
 * result is painted as soon as it comes, since to wait for a frame would show it a frame late. */
static void follow_drag(EbLivePlots *self)
{
    if (!self->drag.is_due || eb_player_state(self->player).is_waiting ||
        self->pictures.painting != NULL)
        return;
    steer(self, EB_CUE_START);
    hurry(self);
}

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
    EbLivePlots *self = EB_LIVE_PLOTS(widget);
    const gint64 now = gdk_frame_clock_get_frame_time(clock);
    const double seconds = (double)(now - self->ticked_at) / G_USEC_PER_SEC;
    eb_player_set_calm(self->player, eb_motion_is_reduced());
    eb_player_set_acting(self->player, eb_plot_grid_acts_out_draw(self->grid));
    eb_player_advance(self->player, self->ticked_at > 0 ? fmin(seconds, longest_frame) : 0);
    self->ticked_at = now;

    follow_drag(self);
    /* Other plots may need more work, or let some go. */
    if (self->table != NULL && !self->owes_run && self->needs != eb_plot_grid_needs(self->grid))
        start_run(self, EB_CUE_STAY);
    g_signal_emit(self, signals[TICKED], 0);

    const EbPlayerState state = eb_player_state(self->player);
    request_painting(self);
    gtk_widget_set_opacity(GTK_WIDGET(self->grid),
                           state.refusal != NULL && !eb_live_plots_shows_bare_points(self) ? 0.45
                                                                                           : 1);
    self->tick = state.is_busy || self->drag.is_due ? self->tick : 0;
    return self->tick != 0;
}

static void wake(EbLivePlots *self)
{
    if (self->tick != 0 || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    self->ticked_at = 0;
    self->tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), on_tick, NULL, NULL);
}

static void run_if_owed(EbLivePlots *self)
{
    if (self->owes_run && gtk_widget_get_mapped(GTK_WIDGET(self))) {
        self->owes_run = FALSE;
        start_run(self, self->cue);
    }
    wake(self);
}

static void end_drag(EbLivePlots *self)
{
    g_clear_pointer(&self->drag.origin, eb_moment_unref);
    self->drag.is_due = FALSE;
    g_clear_handle_id(&self->hurry, g_source_remove);
}

/* Edited points are seen at the step that was on show. */
static EbCue keep_position(EbLivePlots *self)
{
    const double position = eb_player_destination(self->player, EB_CUE_STAY);
    eb_player_set_target(self->player, position);
    return isfinite(position) ? EB_CUE_TARGET : EB_CUE_END;
}

void eb_live_plots_run(EbLivePlots *self, const EbTable *table, EbCue cue)
{
    g_autoptr(EbTable) before = self->table;
    self->table = eb_table_ref(table);
    self->owes_run = TRUE;
    self->cue = self->has_draft && cue == EB_CUE_END ? keep_position(self) : cue;
    self->has_draft = FALSE;
    end_drag(self);
    run_if_owed(self);
}

EbPageState *eb_live_plots_capture(EbLivePlots *self, EbWorkspace *workspace)
{
    EbPageState *page = eb_workspace_add_page(workspace, self->analysis, self->options);
    const EbArrangement arrangement = eb_plot_grid_arrangement(self->grid);
    page->plots = g_new0(char *, arrangement.n_plots + 1);
    for (guint i = 0; i < arrangement.n_plots; i++)
        page->plots[i] = g_strdup(arrangement.plots[i]->name);
    page->figures = eb_figure_settings_ref(self->figures);
    page->position = eb_player_destination(self->player, self->owes_run ? self->cue : EB_CUE_STAY);
    return page;
}

void eb_live_plots_restore(EbLivePlots *self, const EbTable *table, const EbPageState *page)
{
    const EbPlayerState state = eb_player_state(self->player);
    const double ahead = page->position - state.position;
    const gboolean is_same_run = state.record != NULL && state.record->table == table &&
                                 state.job == NULL && state.refusal == NULL && !self->owes_run &&
                                 eb_options_differences(state.record->options, self->options) == 0;

    eb_plot_grid_arrange(self->grid, eb_page_arrangement(page, self->options), self->options);
    if (is_same_run && ahead > 0 && ahead <= most_glided_steps) {
        eb_player_glide(eb_live_plots_wake_player(self), page->position,
                        ahead * seconds_per_glided_step);
        return;
    }
    eb_player_set_target(self->player, page->position);
    eb_live_plots_run(self, table,
                      page->plays                ? EB_CUE_PLAY
                      : isfinite(page->position) ? EB_CUE_TARGET
                                                 : EB_CUE_END);
}

void eb_live_plots_repaint(EbLivePlots *self)
{
    self->pictures.is_moment_stale = TRUE;
    wake(self);
}

void eb_live_plots_show_pins(EbLivePlots *self, const GPtrArray *pins)
{
    g_autoptr(GPtrArray) before = self->pictures.pins;
    self->pictures.pins = pins != NULL ? g_ptr_array_ref((GPtrArray *)pins) : NULL;
    eb_live_plots_repaint(self);
}

const EbFigureSettings *eb_live_plots_figures(EbLivePlots *self)
{
    return self->figures;
}

void eb_live_plots_set_figures(EbLivePlots *self, const EbFigureSettings *figures)
{
    g_autoptr(EbFigureSettings) before = self->figures;
    self->figures = eb_figure_settings_ref(figures);
}

void eb_live_plots_stage(EbLivePlots *self, EbStaging staging)
{
    eb_picture_refresher_cancel(&self->pictures);
    self->pictures.staging = staging;
    eb_live_plots_repaint(self);
}

EbStaging eb_live_plots_staging(EbLivePlots *self)
{
    return self->pictures.staging;
}

void eb_live_plots_clear(EbLivePlots *self)
{
    end_drag(self);
    eb_player_clear(self->player);
    eb_picture_refresher_blank(&self->pictures);
    wake(self);
}

static void on_grid_changed(EbLivePlots *self)
{
    self->pictures.are_pictures_stale = TRUE;
    wake(self);
}

static void on_grabbed(EbLivePlots *self)
{
    end_drag(self);
    /* After a refusal, the plots no longer go with the options. */
    if (self->pictures.moment != NULL && eb_player_state(self->player).refusal == NULL)
        self->drag.origin = eb_moment_ref(self->pictures.moment);
}

static void on_dragged(EbLivePlots *self, const EbSteering *steering)
{
    self->drag = (Drag){self->drag.origin, self->drag.origin != NULL, *steering, self->drag.reruns};
    if (!steering->is_click)
        follow_drag(self);
    wake(self);
}

static void on_dropped(EbLivePlots *self)
{
    const EbSteering *steering = &self->drag.steering;
    /* A click on a mark takes a result, and one in a plane a start to watch. */
    if (self->drag.is_due)
        steer(self, steering->is_click && steering->n == 1 ? EB_CUE_END : EB_CUE_PLAY);
    else if (self->drag.origin != NULL && self->drag.reruns)
        eb_player_cue(self->player, EB_CUE_PLAY);
    if (self->drag.origin != NULL)
        g_signal_emit(self, signals[STEERED], 0, TRUE);
    end_drag(self);
    wake(self);
}

static void on_picked(EbLivePlots *self, const EbSteering *steering)
{
    if (eb_player_state(self->player).is_playing)
        eb_player_move(self->player, EB_MOVE_PLAY_OR_PAUSE);
    on_grabbed(self);
    on_dragged(self, steering);
    on_dropped(self);
}

static void on_pointed(EbLivePlots *self, const EbSteering *steering)
{
    g_autoptr(EbOptions) before = eb_options_copy(self->options);
    if (self->pictures.moment == NULL || eb_player_state(self->player).refusal != NULL)
        return;
    self->analysis->steer(self->pictures.moment, steering, self->options);
    if (eb_options_differences(before, self->options) == 0)
        return;
    g_signal_emit(self, signals[STEERED], 0, FALSE);
    eb_live_plots_repaint(self);
}

void eb_live_plots_set_analysis(EbLivePlots *self, const EbAnalysis *analysis, EbOptions *options)
{
    self->analysis = analysis;
    self->options = options;
    self->player = eb_player_new(analysis);
    eb_plot_grid_set_analysis(self->grid, analysis, options);

    EbPlotView *view = NULL;
    for (guint i = 0; (view = eb_plot_grid_view(self->grid, i)) != NULL; i++) {
        g_signal_connect_swapped(view, "grabbed", G_CALLBACK(on_grabbed), self);
        g_signal_connect_swapped(view, "dragged", G_CALLBACK(on_dragged), self);
        g_signal_connect_swapped(view, "picked", G_CALLBACK(on_picked), self);
        g_signal_connect_swapped(view, "pointed", G_CALLBACK(on_pointed), self);
        g_signal_connect_swapped(view, "dropped", G_CALLBACK(on_dropped), self);
    }
}

static void on_drafted(EbLivePlots *self, const EbTable *table)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    eb_live_plots_run(self, table, keep_position(self));
    self->has_draft = TRUE;
    hurry(self);
}

void eb_live_plots_link(EbLivePlots *self, EbRowFocus *focus, EbPointEditor *editor)
{
    self->pictures.focus = g_object_ref(focus);
    self->pictures.editor = g_object_ref(editor);
    g_signal_connect_object(focus, "changed", G_CALLBACK(on_grid_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(editor, "changed", G_CALLBACK(on_grid_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(editor, "drafted", G_CALLBACK(on_drafted), self, G_CONNECT_SWAPPED);
    for (guint i = 0; i < EB_MAX_PAGE_PLOTS; i++)
        eb_plot_view_add_row_gestures(eb_plot_grid_view(self->grid, i), focus, editor);
}

EbPlayer *eb_live_plots_wake_player(EbLivePlots *self)
{
    wake(self);
    return self->player;
}

const EbAnalysis *eb_live_plots_analysis(EbLivePlots *self)
{
    return self->analysis;
}

EbPlayerState eb_live_plots_state(EbLivePlots *self)
{
    return eb_player_state(self->player);
}

gboolean eb_live_plots_is_editing(EbLivePlots *self)
{
    return eb_point_editor_tool(self->pictures.editor) != EB_TOOL_NONE;
}

gboolean eb_live_plots_shows_bare_points(EbLivePlots *self)
{
    const EbPlayerState state = eb_player_state(self->player);
    return eb_picture_refresher_shows_bare_points(&self->pictures, &state);
}

gboolean eb_live_plots_is_settled(EbLivePlots *self)
{
    return !self->owes_run && self->tick == 0 && self->pictures.painting == NULL;
}

const EbMoment *eb_live_plots_moment(EbLivePlots *self)
{
    return self->pictures.staging.is_held ? NULL : self->pictures.moment;
}

EbPlotGrid *eb_live_plots_grid(EbLivePlots *self)
{
    return self->grid;
}

static void map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(eb_live_plots_parent_class)->map(widget);
    run_if_owed(EB_LIVE_PLOTS(widget));
}

/* Only the page in view computes. */
static void unmap(GtkWidget *widget)
{
    EbLivePlots *self = EB_LIVE_PLOTS(widget);
    if (eb_player_suspend(self->player) && !self->owes_run) {
        self->owes_run = TRUE;
        self->cue = self->cue == EB_CUE_TARGET ? EB_CUE_TARGET : EB_CUE_END;
    }
    eb_picture_refresher_cancel(&self->pictures);
    end_drag(self);
    if (self->tick != 0)
        gtk_widget_remove_tick_callback(widget, self->tick);
    self->tick = 0;
    GTK_WIDGET_CLASS(eb_live_plots_parent_class)->unmap(widget);
}

static void finalize(GObject *object)
{
    EbLivePlots *self = EB_LIVE_PLOTS(object);
    g_clear_pointer(&self->player, eb_player_free);
    eb_picture_refresher_clear(&self->pictures);
    g_clear_pointer(&self->table, eb_table_unref);

    eb_figure_settings_unref(self->figures);

    G_OBJECT_CLASS(eb_live_plots_parent_class)->finalize(object);
}

static void eb_live_plots_class_init(EbLivePlotsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget_class->map = map;
    widget_class->unmap = unmap;

    g_type_ensure(EB_TYPE_PLOT_GRID);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/live-plots.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbLivePlots, grid);
    gtk_widget_class_bind_template_child(widget_class, EbLivePlots, notice);
    gtk_widget_class_bind_template_callback(widget_class, on_grid_changed);

    signals[TICKED] = eb_signal_new(class, "ticked", G_TYPE_NONE);
    signals[SHOWN] = eb_signal_new(class, "shown", G_TYPE_NONE);
    signals[STEERED] = eb_signal_new(class, "steered", G_TYPE_BOOLEAN);
}

static void eb_live_plots_init(EbLivePlots *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->pictures = (EbPictureRefresher){self->grid, on_shown, self};
}
