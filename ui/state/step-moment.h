/* The moment that a step of a lesson speaks of: the latest result at the step's own position,
 * wherever the playhead has gone since. It has no widget. */
#pragma once

#include "core/run/analysis.h"

typedef struct EbStepMoment EbStepMoment;

/* `arrived` is called with `data` when a worker has made a new moment. */
EbStepMoment *eb_step_moment_new(void (*arrived)(gpointer data), gpointer data);
void eb_step_moment_free(EbStepMoment *self);

/* For another step. */
void eb_step_moment_clear(EbStepMoment *self);

/* Takes `shown` if that is the moment, or else sends for it, unless it has sent for one already.
 * `shown` may be NULL. */
void eb_step_moment_follow(EbStepMoment *self, const EbRecord *record, const EbOptions *display,
                           double position, const EbMoment *shown);

/* Borrowed; or NULL. */
const EbMoment *eb_step_moment_get(const EbStepMoment *self);
