/* What a drag or a click on an EM plot asks for. */
#pragma once

#include "core/analyses/em/moment.h"

/* What can be steered besides the elements of θ, which come before these. */
enum {
    EB_STEER_MODEL = 1 << 30, /* to 100·structure + K takes that model */
    EB_STEER_ROW,             /* to its number picks a row */
    EB_STEER_NEAREST_ROW,     /* picks the row nearest to a value, or to a point of the scatter */
    EB_STEER_CLIMB,           /* starts from a place on the climb's path */
    EB_STEER_MAP,             /* starts from a point of the map of starts */
    EB_STEER_AXES,            /* + 2k + i takes the end of axis i of component k's ellipse */
};

/* So many standard deviations out, an ellipse is drawn and held. */
#define EB_ELLIPSE_SDS 2

/* Part of the EbAnalysis. */
gboolean eb_em_steer(const EbMoment *moment, const EbSteering *steering, EbOptions *options);
