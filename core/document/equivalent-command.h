/* The command that gives what a page shows. */
#pragma once

#include "core/document/workspace.h"

/* Where its data come from. At most one of the files is given. It borrows everything. */
typedef struct {
    GFile *data;
    const EbOptions *reading;
    GFile *document; /* that holds this very workspace */
} EbCommandSource;

/* For a POSIX shell. A small table that is in no file goes along in the command; a large one is
 * refused. The caller frees it. */
char *eb_command_line_of(const EbWorkspace *workspace, const EbCommandSource *source,
                         GError **error);
