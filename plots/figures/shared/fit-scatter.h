/* The scatter that curves and bands are drawn on. */
#pragma once

#include "core/regress/confidence-bands.h"
#include "plots/engine/figure.h"

/* A panel of the response against the first predictor, whose levels get lanes if it is text. It
 * borrows the observations, and owns its arrays, which are in the units of the plot. */
typedef struct {
    const EbObservations *observations;
    EbFigure *figure;
    EbPanel *panel;
    double *x;
    double *y;
} EbScatter;

/* With a `model`, the rows are moved to where its other predictors are at their means. */
EbScatter eb_scatter_new(EbFigure *figure, const EbObservations *observations,
                         const EbLinearModel *model);
void eb_scatter_clear(EbScatter *scatter);

void eb_scatter_add_rows(const EbScatter *scatter, EbColour colour);

/* These take values on the grid, on the scale of the observations' `y`. */
void eb_scatter_add_curve(const EbScatter *scatter, const double *curve, EbStyle style,
                          const char *name);
void eb_scatter_add_band(const EbScatter *scatter, const EbBand *band, EbStyle style,
                         const char *name);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbScatter, eb_scatter_clear)
