/* How far rounding can move what a formula gives: that of its decimals when they were read, and
 * that of every step but the last. Results that are closer than this are not known to differ. */
#pragma once

#include "core/table/table.h"

#include <gio/gio.h>

/* For a statistic, from one resample of the rows to another; otherwise in the worst row. It is
 * infinite if the result is made of noise, as a correlation with a constant is; and 0 if cancelled,
 * or if the formula does not suit the table. */
double eb_formula_noise(const char *formula, const EbTable *table, GCancellable *cancellable);
