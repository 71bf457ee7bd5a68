/* The names of a report's values, in words. */
#pragma once

#include <glib.h>

/* “statistic.bca.lower” gives “Statistic · BCa · Lower end”, translated. The caller frees it. */
char *eb_value_title(const char *name);
