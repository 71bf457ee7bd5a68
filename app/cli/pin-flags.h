/* The --pin flag: the same command with some options changed, as a pin. */
#pragma once

#include "app/cli/parsed-command.h"

/* Adds a pin for each --pin to those of any document. `source` is the table as it was read. */
gboolean eb_command_add_pins(EbCommand *command, const EbTable *source, GError **error);
