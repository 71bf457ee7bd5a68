/* A formula as one line of plain text, for alt text and for where it cannot be typeset. */
#pragma once

#include <glib.h>

/* Bad notation reads as it was written, cut short if it is long. The caller frees the text. */
char *eb_notation_read(const char *notation);
