/* Works out the summary of a problem, and refuses the data that no normal model can fit. */
#pragma once

#include "core/em/model.h"

/* Of the first d columns. A missing cell counts as its column's mean in the correlations. */
void eb_em_summary_fill(EbEmDataSummary *summary, EbBlock rows, gsize d);

static inline double eb_em_summary_covariance(const EbEmDataSummary *summary, gsize i, gsize j)
{
    return summary->correlations[eb_packed_index(i, j)] * summary->sds[i] * summary->sds[j];
}

/* For a model's `check`: that there are more distinct rows than components; that every column
 * varies; that a double can hold the square of its scale; and that none depends on the others. */
gboolean eb_em_check_distinct(const EbEmProblem *problem, const char *const *names, GError **error);
gboolean eb_em_check_varies(const EbEmProblem *problem, const char *const *names, GError **error);
gboolean eb_em_check_spreads(const EbEmProblem *problem, const char *const *names, GError **error);
gboolean eb_em_check_independent(const EbEmProblem *problem, const char *const *names,
                                 GError **error);

/* The number of distinct rows, counted no further than one past the most components. */
guint eb_em_count_distinct(const EbEmProblem *problem);
