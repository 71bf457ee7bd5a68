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

/* The mark of one of the observations. */
EbMark eb_scatter_mark(const EbScatter *scatter, gsize row);
void eb_scatter_add_rows(const EbScatter *scatter);

/* These take values on the grid, on the scale of the observations' `y`. A band is a result. */
EbLayer *eb_scatter_add_curve(const EbScatter *scatter, const double *curve, EbStyle style,
                              const char *name);
void eb_scatter_add_band(const EbScatter *scatter, const EbBand *band, EbStyle style,
                         const char *name);

/* Right of the frame, where the curve ends. */
void eb_scatter_name_curve(const EbScatter *scatter, const double *curve, EbColour colour,
                           const char *name);

/* The point of a curve at one place of the grid. */
EbMark eb_scatter_point_on(const EbScatter *scatter, const double *curve, guint place);

/* Points of EbThinnedPoint in the sample's colour, each linked to its row of the table. Their
 * indices are those rows, or with `origins` lead to them. */
void eb_add_linked_points(EbPanel *panel, const EbTheme *theme, const GArray *points,
                          const guint32 *origins, const char *name);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbScatter, eb_scatter_clear)
