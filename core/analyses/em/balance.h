/* A component's rows, weighted by the responsibilities of the E step on show, and the point at
 * which they balance: where a plain M step puts its mean. */
#pragma once

#include "core/analyses/em/moment.h"

typedef struct {
    double weight; /* Σr, which for large data is scaled up from the sketch */
    double point;  /* Σrx/Σr, as people see it; NaN without any weight */
} EbBalance;

/* Fills in one for each component of a model that has classes. */
void eb_em_find_balances(const EbEmMoment *moment, guint column, EbBalance *balances);

/* The parameter that places a component along a column; G_MAXUINT if it has none. */
guint eb_em_centre_parameter(const EbEmProblem *problem, guint component, guint column);

/* Whether the M steps are just those of the model's formulas. */
gboolean eb_em_steps_plainly(const EbEmFit *fit);
