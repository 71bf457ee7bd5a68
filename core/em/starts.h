/* Fitting from a kind of start, and the search among many starts that `best` stands for. */
#pragma once

#include "core/em/fit.h"

typedef struct {
    guint n_tried;
    guint n_at_best; /* those that reached the highest log-likelihood */
} EbStartTally;

/* As eb_em_fit(), for any start but a manual one. `tally` is filled in only for EB_START_BEST. The
 * watcher sees the first run, and not a better one that may replace it. */
gboolean eb_em_fit_from(const EbEmProblem *problem, EbStart start, guint64 seed,
                        const EbEmSettings *settings, EbEmFit *fit, EbStartTally *tally,
                        GError **error);
