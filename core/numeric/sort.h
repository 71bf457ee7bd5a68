/* Sorting doubles by radix. A comparison sort of a million values takes longer than Stop may, and
 * cannot be interrupted. */
#pragma once

#include <gio/gio.h>

/* Sorts `values`, none of them NaN, in place. If `order` is given, it receives the original
 * position of each sorted value. Fails, leaving both undefined, when cancelled or out of memory. */
gboolean eb_sort(double *values, guint32 *order, gsize n, GCancellable *cancellable,
                 GError **error);

/* The order of values by size, with NaN last. The caller frees it. */
guint32 *eb_order_of(const double *values, gsize n);
