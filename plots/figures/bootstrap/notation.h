/* The bootstrap's formulas and numbers, as notation. The caller frees every string. */
#pragma once

#include "core/analyses/bootstrap/moment.h"

/* How the replicate of the resample on show is computed, without its value. Only for `bootstrap`.
 */
char *eb_notate_replicate(const EbIntervalMoment *moment);

/* The first `most` values of a resample, of which `n_known` have been drawn, in brackets. */
char *eb_notate_values(const double *values, gsize n_known, gsize n, gsize most);

/* The standard error, the bias and so on. These are not to be freed. */
extern const char eb_notation_of_mean[];
extern const char eb_notation_of_error[];
extern const char eb_notation_of_bias[];
extern const char eb_notation_of_bca_share[];
extern const char eb_notation_of_pivot[];
const char *eb_notation_of_interval(EbIntervalKind kind);

/* A value on the statistic's scale, to the digits that its standard error supports. */
EbNumberText eb_format_statistic(const EbIntervalMoment *moment, double value);

/* A z, or another number without a unit. */
EbNumberText eb_format_score(double value, int n_decimals);
