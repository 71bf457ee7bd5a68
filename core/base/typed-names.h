/* Help for names that users type: columns, options, statistics. */
#pragma once

#include <glib.h>

/* A sentence to follow "there is no such name": the nearest name, or else the first few choices.
 * The caller frees it. */
char *eb_suggest_name(const char *typed, const char *const *names);

/* `text` on one line and cut to `most` characters, to quote in a message. The caller frees it. */
char *eb_excerpt(const char *text, glong most);

/* A column's name as a formula or a list of columns needs it: in backticks, unless it is a plain
 * word. The caller frees it. */
char *eb_quote_name(const char *name);

/* Undoes eb_quote_name(). The caller frees it. */
char *eb_unquote_name(const char *text);

/* Such as "n₂". The caller frees it. */
char *eb_subscripted(const char *symbol, guint number);

/* The names in a list such as "a, `b, c`". The caller frees them with g_strfreev(). */
char **eb_split_names(const char *list);
