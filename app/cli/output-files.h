/* The files that a command asks for: plots, tables, a report and a document. */
#pragma once

#include "app/cli/parsed-command.h"

/* `source` is the table as it was read. */
gboolean eb_write_outputs(const EbCommand *command, const EbTable *source, const EbMoment *moment,
                          GError **error);
