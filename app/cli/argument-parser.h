/* From arguments to a command. The flags come from the option tables, so there is no list of them
 * here. */
#pragma once

#include "app/cli/parsed-command.h"

/* `arguments` leaves out the program's name, and ends with NULL. The caller frees the command. */
EbCommand *eb_command_parse(const char *const *arguments, GError **error);
