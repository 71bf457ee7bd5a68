/* A normal component in the plane of two columns, as an ellipse that can be turned and stretched.
 */
#pragma once

#include "core/em/model.h"

/* It borrows its problem. */
typedef struct {
    const EbEmProblem *problem;
    guint component;
    guint columns[2];
    double centre[2]; /* as people see it */
    /* Half axes of one sd, so that Σ = uuᵀ + vvᵀ. They are at right angles once each column is in
     * its own units, which is roughly how a scatter shows them. */
    double axes[2][2];
} EbEllipse;

EbEllipse eb_ellipse_of(const EbEmProblem *problem, const double *theta, guint component,
                        const guint columns[2]);

/* Changes the covariance in `theta` so that half axis `which` becomes `axis`, as far as the
 * structure allows. The other turns with it, and keeps its length. */
void eb_ellipse_pull(const EbEllipse *ellipse, guint which, const double axis[2], double *theta);
