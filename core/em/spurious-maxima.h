/* Maxima that are no clusters: a handful of rows happen to lie close to a point, a line or a plane,
 * and hold up a thin component. The likelihood of normals has many of them, and they can be its
 * highest. */
#pragma once

#include "core/em/model.h"

/* A normal component beside the rest of its data. */
typedef struct {
    double n_rows;
    double n_all;
    guint
        n_free; /* rows would fit it exactly: its columns if they may be correlated, or else one */
    double thinness;   /* the least λ, its variance as a share of the usual one; 1 to begin with */
    double tightness;  /* Σ(λ − 1 − log λ), over the directions in which λ < 1 */
    double remoteness; /* its squared distance from the others, less that of an ordinary row */
} EbThinNormal;

/* Takes in the λ of one direction. */
void eb_thin_normal_add(EbThinNormal *normal, double share);

gboolean eb_is_thin_by_chance(const EbThinNormal *normal);

/* The `find_spurious` of the normal mixtures, on any number of columns. */
EbEmFault eb_mixture_find_spurious(const EbEmProblem *problem, const double *theta);
