/* The search among many starts for the highest maximum. */
#pragma once

#include "core/em/fit.h"
#include "core/em/starts.h"

#define EB_USUAL_N_STARTS 21

typedef struct {
    EbStart start;  /* any but a manual one */
    guint n_starts; /* for the best; there are more if the last still gain */
    guint64 seed;
    const EbEmProblem *sketch; /* on which starts are made and compared */
    gboolean is_hasty; /* they stop short, which tells the best, but not how many reach it */
} EbEmSearch;

/* Fits from diverse starts, the heuristic one first, on the sketch and within a budget. A start
 * that cannot be used leaves a fit without a trace. NULL if cancelled. */
GArray *eb_em_survey(const EbEmSearch *search, const EbEmSettings *settings);

/* Whether two heights belong to the same maximum. */
gboolean eb_em_is_same_height(const EbEmProblem *problem, double one, double other);

/* How many of a survey's fits reach its highest maximum. */
guint eb_em_count_at_best(const GArray *survey);

/* Whether a spurious maximum is higher than that. */
gboolean eb_em_has_set_aside(const GArray *survey);

/* As eb_em_fit(). The watcher sees the first run, and not a better one that may replace it. If
 * there was a survey and `survey` is not NULL, the caller gets it. */
gboolean eb_em_search(const EbEmProblem *problem, const EbEmSearch *search,
                      const EbEmSettings *settings, EbEmFit *fit, GArray **survey, GError **error);
