/* The long tables of an EM run: its trace, the rows with their missing data, and the refits. */
#pragma once

#include "core/analyses/em/results.h"

extern const EbTabulation eb_em_tabulations[];

/* The table's rows with their expected missing data under `theta`, as new columns after any of
 * `onto`.
 */
EbTable *eb_em_impute_table(const EbEmResults *results, const double *theta, const EbTable *onto,
                            const EbPool *pool, GError **error);
