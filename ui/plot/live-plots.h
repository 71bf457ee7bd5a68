/* The plots of one analysis, alive: it runs the analysis while it is in view, has each moment
 * painted, and turns the drag of a handle into new options.
 *
 * Signals: "ticked", when the player's state may have changed; "shown", when the moment on screen
 * has; and "steered" (gboolean is_final), when a drag or a click has changed the options. */
#pragma once

#include "ui/plot/plot-grid.h"
#include "ui/state/player.h"
#include "ui/state/point-editor.h"
#include "ui/state/row-focus.h"

#define EB_TYPE_LIVE_PLOTS (eb_live_plots_get_type())
G_DECLARE_FINAL_TYPE(EbLivePlots, eb_live_plots, EB, LIVE_PLOTS, GtkBox)

/* Call it once. `options` are borrowed for as long as the widget is in a window. */
void eb_live_plots_set_analysis(EbLivePlots *self, const EbAnalysis *analysis, EbOptions *options);

/* Call it once too, with what all the pages of a window share. It takes references. */
void eb_live_plots_link(EbLivePlots *self, EbRowFocus *focus, EbPointEditor *editor);

/* Runs on the options as they stand: at once, or when the widget next comes into view. */
void eb_live_plots_run(EbLivePlots *self, const EbTable *table, EbCue cue);

/* Adds the options, the plots in view and the position to `workspace`, which owns the result. */
EbPageState *eb_live_plots_capture(EbLivePlots *self, EbWorkspace *workspace);

/* Arranges the plots and goes to the position of `page`, whose options the widget has already. */
void eb_live_plots_restore(EbLivePlots *self, const EbTable *table, const EbPageState *page);

/* After a change to a display option. */
void eb_live_plots_repaint(EbLivePlots *self);

/* Those that are resolved, and belong with the analysis. `pins` may be NULL. */
void eb_live_plots_show_pins(EbLivePlots *self, const GPtrArray *pins);

/* What exports of the plots start from, which is captured with the page. The first borrows; whoever
 * sets them records the change. */
const EbFigureSettings *eb_live_plots_figures(EbLivePlots *self);
void eb_live_plots_set_figures(EbLivePlots *self, const EbFigureSettings *figures);

void eb_live_plots_stage(EbLivePlots *self, EbStaging staging);
EbStaging eb_live_plots_staging(EbLivePlots *self);

/* Blanks the plots, which belong to data that are gone. */
void eb_live_plots_clear(EbLivePlots *self);

/* For a call that changes the player; the plots follow it from the next frame. */
EbPlayer *eb_live_plots_wake_player(EbLivePlots *self);

const EbAnalysis *eb_live_plots_analysis(EbLivePlots *self);
EbPlayerState eb_live_plots_state(EbLivePlots *self);

/* Whether points can be edited; and whether they give no result, and are shown in its place. */
gboolean eb_live_plots_is_editing(EbLivePlots *self);
gboolean eb_live_plots_shows_bare_points(EbLivePlots *self);

/* Whether nothing runs or moves, and the screen is up to date. */
gboolean eb_live_plots_is_settled(EbLivePlots *self);

/* Both are borrowed. The moment is the one on screen, or NULL, as it is while the result is held
 * back. */
const EbMoment *eb_live_plots_moment(EbLivePlots *self);
EbPlotGrid *eb_live_plots_grid(EbLivePlots *self);
