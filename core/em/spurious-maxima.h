/* Maxima that are no clusters: a handful of rows happen to lie close to a point, a line or a plane,
 * and hold up a thin component. The likelihood of normals has many of them, and they can be its
 * highest. */
#pragma once

#include "core/em/model.h"

/* Whether a normal of so many rows is too thin to be believed. Its least variance, in any
 * direction, is the share `thinness` of the usual one. `n_free` rows would fit it exactly: as many
 * as it has columns if they may be correlated, and otherwise one. */
gboolean eb_is_thin_by_chance(double n_rows, double n_all, guint n_free, double thinness);

/* The `find_spurious` of the normal mixtures, on any number of columns. */
EbEmFault eb_mixture_find_spurious(const EbEmProblem *problem, const double *theta);
