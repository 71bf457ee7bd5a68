/* A list of numbers has commas between them and decimal points in them. Where the locale has a
 * decimal comma, the window shows and takes it as people there write it: 2,5; 4.
 *
 * Elsewhere, and for a list with a quoted item, both functions copy. The caller frees the result.
 */
#pragma once

#include <glib.h>

char *eb_decimal_list_to_shown(const char *list);

/* A lone comma between digits is a decimal mark. Any other comma still separates. */
char *eb_decimal_list_from_typed(const char *typed);
