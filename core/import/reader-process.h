/* Reading a file in a process of its own. The libraries behind some formats can crash on a damaged
 * file, and that must not end the program. The process is the program itself, started anew. This
 * works on Linux; elsewhere every file is read in place. */
#pragma once

#include "core/import/file-format.h"

/* For main(), after eb_init(). In a process that was started to read a file, it does that and never
 * returns. Without this call, every file is read in place. */
void eb_reader_process_start(void);

gboolean eb_reader_process_is_on(void);

/* Like eb_read_by_content(). */
EbTable *eb_read_in_process(const EbReading *reading, GError **error);
