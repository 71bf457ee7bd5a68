/* The plots of one analysis, alive: it runs the analysis while it is in view, has each moment
 * painted, and turns the drag of a handle into new options.
 *
 * Signals: "ticked", when the player's state may have changed; "shown", when the moment on screen
 * has; and "steered" (gboolean is_final), when a drag or a click has changed the options. */
#pragma once

#include "ui/plot/plot-grid.h"
#include "ui/state/player.h"

#define EB_TYPE_STAGE (eb_stage_get_type())
G_DECLARE_FINAL_TYPE(EbStage, eb_stage, EB, STAGE, GtkBox)

/* Call it once. `options` are borrowed for as long as the stage is in a window. */
void eb_stage_set_analysis(EbStage *self, const EbAnalysis *analysis, EbOptions *options);

/* Runs on the options as they stand: at once, or when the stage next comes into view. */
void eb_stage_run(EbStage *self, const EbTable *table, EbCue cue);

/* Adds the options, the plots in view and the position to `scene`, which owns the result. */
EbPageState *eb_stage_capture(EbStage *self, EbScene *scene);

/* Arranges the plots and goes to the position of `page`, whose options the stage has already. */
void eb_stage_restore(EbStage *self, const EbTable *table, const EbPageState *page);

/* After a change to a display option. */
void eb_stage_repaint(EbStage *self);

/* Blanks the plots, which belong to data that are gone. */
void eb_stage_clear(EbStage *self);

/* For a call that changes the player; the stage follows it from the next frame. */
EbPlayer *eb_stage_wake_player(EbStage *self);

const EbAnalysis *eb_stage_analysis(EbStage *self);
EbPlayerState eb_stage_state(EbStage *self);

/* Whether nothing runs or moves, and the screen is up to date. */
gboolean eb_stage_is_settled(EbStage *self);

/* Both are borrowed. The moment is the one on screen, or NULL. */
const EbMoment *eb_stage_moment(EbStage *self);
EbPlotGrid *eb_stage_grid(EbStage *self);
