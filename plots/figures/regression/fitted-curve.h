/* The sample's own fit, and the scatter under it. */
#pragma once

#include "core/analyses/regression/moment.h"
#include "plots/figures/shared/fit-scatter.h"

/* With room for the curves of resamples. A click in it asks for the fit there. */
EbScatter eb_regression_scatter_new(const EbRegressionMoment *moment, EbFigure *figure);

/* The fit, with a mark at any place on show. */
void eb_add_fitted_curve(const EbRegressionMoment *moment, const EbScatter *scatter);

/* Makes room for a curve, as far as `reach` times the height of the data to either side of them. */
void eb_make_room_for_curve(const EbScatter *scatter, const double *curve, double reach);
