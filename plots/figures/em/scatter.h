/* Two columns against each other, as the figures of several models have them. */
#pragma once

#include "plots/figures/em/figures.h"

/* It borrows everything. */
typedef struct {
    const EbEmMoment *moment;
    EbFigure *figure;
    EbPanel *panel;
    guint columns[2];
    const EbEmRows *rows;
    const double *imputed; /* for those rows */
    gboolean is_small;     /* one of several */
} EbScatter;

/* Adds its panel, with room for the components. */
void eb_scatter_begin(EbScatter *scatter);

/* Of the rows in `rows`, and of a component. */
EbMark eb_scatter_row(const EbScatter *scatter, gsize row);
EbMark eb_scatter_centre(const EbScatter *scatter, const double *theta, guint component);

void eb_scatter_add_centre(const EbScatter *scatter, guint component);

/* Adds to the key that only some rows are drawn, if that is so. */
void eb_scatter_note_thinning(const EbScatter *scatter);

/* Normal components. The first widens the axes for the whole run. */
void eb_scatter_include_ellipses(const EbScatter *scatter);
void eb_scatter_add_ellipses(const EbScatter *scatter);
void eb_scatter_add_ellipse_handles(const EbScatter *scatter, guint component);

/* Those of k-means: likewise its circles, and its cells, which go under the rows. */
void eb_scatter_include_circles(const EbScatter *scatter);
void eb_scatter_add_circles(const EbScatter *scatter);
void eb_scatter_add_cells(const EbScatter *scatter);
