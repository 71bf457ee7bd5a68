/* Runs an analysis, and moves a playhead through its record at a human pace. It has no widget and
 * no clock: its owner calls eb_player_advance() once a frame for as long as it is busy. */
#pragma once

#include "core/run/job.h"

typedef struct EbPlayer EbPlayer;

/* What the playhead does when a new run has something to show. */
typedef enum {
    EB_CUE_END, /* goes to the end, and stays there as the record grows */
    EB_CUE_PLAY,
    EB_CUE_START,
    EB_CUE_TARGET, /* goes as far toward its target as the record reaches */
    EB_CUE_STAY,   /* goes on as it was, for a run that only adds to the record */
} EbCue;

typedef enum {
    EB_MOVE_PLAY_OR_PAUSE,
    EB_MOVE_REWIND,
    EB_MOVE_STEP_BACK,
    EB_MOVE_STEP_FORWARD,
    EB_MOVE_TO_END,
} EbMove;

EbPlayer *eb_player_new(const EbAnalysis *analysis);
void eb_player_free(EbPlayer *player);

/* Abandons any earlier run. The old record stays on show until the new one arrives. */
void eb_player_run(EbPlayer *player, const EbTable *table, const EbOptions *options, guint needs,
                   EbCue cue);

/* Changes the cue of a run that has shown nothing yet, or else obeys it now. */
void eb_player_cue(EbPlayer *player, EbCue cue);

/* Stops the work, and keeps what it has found. */
void eb_player_stop(EbPlayer *player);

/* Abandons any work, and ends any movement where it was heading. Returns whether a run was cut
 * short. */
gboolean eb_player_suspend(EbPlayer *player);

/* Drops the record and the refusal too. */
void eb_player_clear(EbPlayer *player);

void eb_player_move(EbPlayer *player, EbMove move);
void eb_player_seek(EbPlayer *player, double position);

/* Goes to a position in so many seconds, at the usual speed. */
void eb_player_glide(EbPlayer *player, double goal, double seconds);
void eb_player_set_speed(EbPlayer *player, double speed);
void eb_player_set_target(EbPlayer *player, double position);

/* A calm player starts to play only when told to, and jumps from step to step. */
void eb_player_set_calm(EbPlayer *player, gboolean is_calm);

/* While it is acting, it lingers on the first draws, at the analysis's `acting_pace`. */
void eb_player_set_acting(EbPlayer *player, gboolean is_acting);

/* Where it would come to rest if a run had that cue, or with EB_CUE_STAY as things stand; INFINITY
 * for the end. */
double eb_player_destination(const EbPlayer *player, EbCue cue);

/* Takes in what the job has published, and lets `seconds` pass. */
void eb_player_advance(EbPlayer *player, double seconds);

/* Borrowed until the next call that changes the player. */
typedef struct {
    const EbRecord *record; /* or NULL */
    double position;
    double goal;  /* where a step under way ends; otherwise the position */
    double reach; /* where the latest glide ends, until another move; otherwise the last step */
    gboolean is_playing;
    gboolean is_busy;     /* working or moving */
    gboolean is_waiting;  /* the latest run has shown nothing yet */
    gboolean was_stopped; /* by the user */
    EbJob *job;           /* while it works */
    const char *refusal;  /* why the latest run gave nothing; or NULL */
} EbPlayerState;

EbPlayerState eb_player_state(const EbPlayer *player);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbPlayer, eb_player_free)
