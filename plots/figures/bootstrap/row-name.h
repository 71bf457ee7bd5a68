/* What to call a row of the bootstrap's statistic on a plot. */
#pragma once

#include "core/analyses/bootstrap/moment.h"

/* Its number on the Data page. */
guint eb_number_row(const EbIntervalMoment *moment, gsize row);

/* Its label, or else its value in the statistic's first column, or its number. The caller frees it.
 */
char *eb_name_row(const EbIntervalMoment *moment, gsize row);
