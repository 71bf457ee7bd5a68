/* Parts of the long tables that `regression` and `prediction` both export. Fits come on the scale
 * of the observations' `y`. */
#pragma once

#include "core/regress/learner.h"

/* The grid of the first predictor, and the fit there. The caller unrefs it. */
EbTable *eb_learning_tabulate_grid(const EbObservations *observations, const double *fit);

void eb_learning_add_fits(EbTable *table, const EbObservations *observations, const char *name,
                          const double *fits);

/* If the learner is tuned, adds a series of rungs as the complexities that they stand for. */
void eb_learning_add_choices(EbTable *table, const EbLearner *learner, const double *rungs);
