#include "ui/state/player.h"

#include <glib/gi18n.h>
#include <math.h>

/* Steps a second of a single step, which glides so that the eye can follow it. */
static const double usual_stepping_pace = 4;

typedef enum {
    STILL,
    PLAYING,
    STEPPING, /* towards `goal` */
    FOLLOWING,
    SEEKING, /* `target`, as the record grows */
} Motion;

struct EbPlayer {
    const EbAnalysis *analysis;
    EbJob *job;
    gboolean is_waiting;
    gboolean was_stopped;
    EbCue cue;
    char *refusal;

    EbRecord *record;
    Motion motion;
    double position;
    double goal;
    double stepping_pace;
    gboolean has_glided; /* to `goal`, with no other move since */
    gboolean is_acting;
    double speed;
    double target;
    gboolean is_calm;
};

EbPlayer *eb_player_new(const EbAnalysis *analysis)
{
    EbPlayer *player = g_new(EbPlayer, 1);
    *player = (EbPlayer){.analysis = analysis, .speed = 1};
    return player;
}

void eb_player_free(EbPlayer *player)
{
    eb_player_clear(player);
    g_free(player);
}

static double last_step(const EbPlayer *player)
{
    return player->record != NULL ? player->record->last_step : 0;
}

static gboolean may_grow(const EbPlayer *player)
{
    return player->job != NULL && !player->is_waiting;
}

void eb_player_run(EbPlayer *player, const EbTable *table, const EbOptions *options, guint needs,
                   EbCue cue)
{
    /* To stay at the end is to follow it. */
    if (cue == EB_CUE_STAY && player->is_waiting)
        cue = player->cue;
    else if (cue == EB_CUE_STAY && player->motion != PLAYING && player->motion != SEEKING &&
             player->position == last_step(player))
        cue = EB_CUE_END;
    if (cue != EB_CUE_STAY)
        eb_player_suspend(player);
    g_clear_pointer(&player->job, eb_job_abandon);
    player->job =
        eb_job_start(&(EbOrder){player->analysis, table, options, needs, player->record, TRUE});
    player->is_waiting = TRUE;
    player->was_stopped = FALSE;
    player->cue = cue;
}

void eb_player_cue(EbPlayer *player, EbCue cue)
{
    static const Motion motions[] = {[EB_CUE_END] = FOLLOWING,
                                     [EB_CUE_PLAY] = PLAYING,
                                     [EB_CUE_START] = STILL,
                                     [EB_CUE_TARGET] = SEEKING};
    cue = cue == EB_CUE_PLAY && player->is_calm ? EB_CUE_END : cue;
    player->cue = cue;
    if (player->is_waiting || player->refusal != NULL || cue == EB_CUE_STAY)
        return;
    player->motion = motions[cue];
    player->has_glided = FALSE;
    player->position = cue == EB_CUE_END      ? last_step(player)
                       : cue == EB_CUE_TARGET ? fmin(player->target, last_step(player))
                                              : 0;
}

void eb_player_stop(EbPlayer *player)
{
    if (player->job == NULL)
        return;
    eb_job_stop(player->job);
    player->was_stopped = TRUE;
    eb_player_cue(player, EB_CUE_END);
}

gboolean eb_player_suspend(EbPlayer *player)
{
    const gboolean was_working = player->job != NULL;
    g_clear_pointer(&player->job, eb_job_abandon);
    player->is_waiting = FALSE;
    /* Whoever comes back must not find a result frozen half way that nobody paused. */
    eb_player_seek(player, player->motion == STILL      ? player->position
                           : player->motion == STEPPING ? player->goal
                           : player->motion == SEEKING  ? ceil(player->position)
                                                        : last_step(player));
    return was_working;
}

void eb_player_clear(EbPlayer *player)
{
    g_clear_pointer(&player->record, eb_record_unref);
    g_clear_pointer(&player->refusal, g_free);
    eb_player_suspend(player);
}

void eb_player_seek(EbPlayer *player, double position)
{
    player->motion = STILL;
    player->has_glided &= position == player->position;
    player->position = CLAMP(position, 0, last_step(player));
}

static double pace(const EbPlayer *player)
{
    const EbAnalysis *analysis = player->analysis;
    const gboolean lingers = player->is_acting && analysis->acting_pace != NULL;
    return (lingers ? analysis->acting_pace : analysis->pace)(player->record, player->position);
}

static void step_to(EbPlayer *player, double goal)
{
    /* A press that comes before the last step has landed must not fall behind. */
    if (player->motion == STEPPING)
        player->position = player->goal;
    player->motion = STEPPING;
    player->goal = CLAMP(goal, 0, last_step(player));
    player->stepping_pace = usual_stepping_pace;
    /* A step that plays slowly has much to show, and gets that time when it is taken singly too. */
    if (player->record != NULL && player->goal > player->position && pace(player) < 1)
        player->stepping_pace = player->speed * pace(player);
}

void eb_player_glide(EbPlayer *player, double goal, double seconds)
{
    player->motion = STEPPING;
    player->goal = CLAMP(goal, 0, last_step(player));
    player->has_glided = TRUE;
    player->stepping_pace = player->speed * fabs(player->goal - player->position) / seconds;
}

static gboolean is_playing(const EbPlayer *player)
{
    return player->motion == PLAYING || (player->motion == FOLLOWING && may_grow(player));
}

static void play_or_pause(EbPlayer *player)
{
    if (is_playing(player)) {
        step_to(player, ceil(player->position));
        return;
    }
    if (player->position >= last_step(player) && !may_grow(player))
        player->position = 0;
    player->motion = PLAYING;
}

void eb_player_move(EbPlayer *player, EbMove move)
{
    const double from = player->motion == STEPPING ? player->goal : player->position;
    player->has_glided = FALSE;
    switch (move) {
    case EB_MOVE_PLAY_OR_PAUSE:
        play_or_pause(player);
        break;
    case EB_MOVE_REWIND:
        eb_player_seek(player, 0);
        break;
    case EB_MOVE_STEP_BACK:
        step_to(player, ceil(from) - 1);
        break;
    case EB_MOVE_STEP_FORWARD:
        step_to(player, floor(from) + 1);
        break;
    case EB_MOVE_TO_END:
        player->motion = FOLLOWING;
        break;
    }
}

void eb_player_set_speed(EbPlayer *player, double speed)
{
    player->speed = speed;
}

void eb_player_set_target(EbPlayer *player, double position)
{
    player->target = position;
}

void eb_player_set_calm(EbPlayer *player, gboolean is_calm)
{
    player->is_calm = is_calm;
}

void eb_player_set_acting(EbPlayer *player, gboolean is_acting)
{
    player->is_acting = is_acting;
}

double eb_player_destination(const EbPlayer *player, EbCue cue)
{
    cue = cue == EB_CUE_STAY && player->is_waiting ? player->cue : cue;
    if (cue != EB_CUE_STAY)
        return cue == EB_CUE_TARGET ? player->target : INFINITY;
    if (player->motion == SEEKING)
        return player->target;

    const double goal = player->motion == STEPPING ? player->goal : player->position;
    return player->motion == PLAYING || player->motion == FOLLOWING || goal >= last_step(player)
               ? INFINITY
               : goal;
}

static char *word_refusal(const GError *error)
{
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return g_strdup(_("Stopped before there was anything to show."));
    return g_strdup(error->message);
}

static void collect(EbPlayer *player)
{
    /* The status comes first, so that a record published in between is not missed. */
    const EbJobStatus status = eb_job_status(player->job);
    EbRecord *record = eb_job_take(player->job);

    if (record != NULL) {
        g_clear_pointer(&player->record, eb_record_unref);
        g_clear_pointer(&player->refusal, g_free);
        player->record = record;
        player->position = fmin(player->position, record->last_step);
    }
    if (record != NULL && player->is_waiting) {
        player->is_waiting = FALSE;
        eb_player_cue(player, player->cue);
    }
    if (status.error != NULL) {
        g_free(player->refusal);
        player->refusal = word_refusal(status.error);
    }
    if (status.is_finished) {
        g_clear_pointer(&player->job, eb_job_abandon);
        player->is_waiting = FALSE;
    }
}

static void glide(EbPlayer *player, double goal, double distance)
{
    const double gap = goal - player->position;
    player->position = fabs(gap) <= distance ? goal : player->position + copysign(distance, gap);
}

void eb_player_advance(EbPlayer *player, double seconds)
{
    if (player->job != NULL)
        collect(player);

    const double end = last_step(player);
    if (player->motion == STEPPING)
        glide(player, fmin(player->goal, end),
              player->is_calm ? INFINITY : seconds * player->stepping_pace);
    else if (player->motion == SEEKING)
        player->position = fmin(player->target, end);
    else if (player->motion == FOLLOWING || player->record == NULL)
        player->position = end;
    else if (player->motion == PLAYING)
        glide(player, end, seconds * player->speed * pace(player));

    if (player->motion == STEPPING
            ? player->position == fmin(player->goal, end)
            : (player->motion == SEEKING && player->position == player->target) ||
                  (player->position == end && !may_grow(player)))
        player->motion = STILL;
}

EbPlayerState eb_player_state(const EbPlayer *player)
{
    return (EbPlayerState){
        .record = player->record,
        .position = player->is_calm && player->motion == PLAYING ? floor(player->position)
                                                                 : player->position,
        .goal = player->motion == STEPPING ? player->goal : player->position,
        .reach = player->has_glided ? player->goal : last_step(player),
        .is_playing = is_playing(player),
        .is_busy = player->job != NULL || player->motion != STILL,
        .is_waiting = player->is_waiting,
        .was_stopped = player->was_stopped,
        .job = player->job,
        .refusal = player->refusal,
    };
}
