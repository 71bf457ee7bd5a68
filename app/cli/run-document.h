/* `emboot-cli run`: a document gives the analysis, its data and its options, and flags then change
 * them. */
#pragma once

#include "app/cli/parsed-command.h"

#define EB_RUN "run"

typedef enum {
    EB_RUNNING_PAGE,
    EB_RUNNING_LESSON_STEP,
    EB_RUNNING_N_OPTIONS
} EbRunningOption;

extern const EbOptionTable eb_running_options;

/* Reads `command->file`, and fills in the command from the page that its `running` options choose.
 */
gboolean eb_command_load_document(EbCommand *command, GError **error);

/* What the chosen step of a lesson says of `moment`, as a paragraph; otherwise "". The caller frees
 * it. */
char *eb_command_tell_step(const EbCommand *command, const EbMoment *moment);
