/* Carries out the script of the step on show: its question, its words and their numbers, its
 * highlight and its controls. The window owns it. */
#pragma once

#include "ui/window/window.h"

/* Call it once. From then on the stage follows the window by itself. */
void eb_window_add_stage(EbWindow *self);

/* What the words of the step on show take their numbers from, borrowed; or NULL. */
const EbMoment *eb_window_step_moment(EbWindow *self);

/* Whether the step on show waits for a prediction. */
gboolean eb_window_is_asking(EbWindow *self);

/* Ends that wait, and runs the picture on to the step's own moment. */
void eb_window_reveal(EbWindow *self);

/* Goes to a step, whose question is asked if it has not been answered, or `asks_again`. */
void eb_window_visit_step(EbWindow *self, guint index, gboolean asks_again);
