/* What to call a row on a plot. */
#pragma once

#include "core/resample/statistic.h"

/* Its label, or else its value in the statistic's first column, or its number. The caller frees it.
 */
char *eb_name_row(const EbStatistic *statistic, gsize row);
