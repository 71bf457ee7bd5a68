/* Derivatives by the free parameters. Each counts in a unit of its own, which is its scale or less,
 * so that the matrices are well scaled whatever the data's units. */
#pragma once

#include "core/em/model.h"
#include "core/numeric/matrices.h"

/* Past this many free parameters, p × p matrices take too long. */
#define EB_MAX_MATRIX_PARAMETERS 500

/* Where derivatives are taken. It owns `units`, and borrows the rest. */
typedef struct {
    const EbEmProblem *problem;
    const double *theta;
    double *units; /* θ is possible a unit to either side; NULL if it lies on a boundary */
} EbEmPoint;

EbEmPoint eb_em_point(const EbEmProblem *problem, const double *theta);
void eb_em_point_clear(EbEmPoint *point);

/* Fills in `moved`, the point with free parameter i changed by about so many units, and returns by
 * how many it came to after rounding. */
double eb_em_point_move(const EbEmPoint *point, guint i, double n_units, double *moved);

/* Of Q plus the log prior, at any `theta`. */
void eb_em_gradient(const EbEmPoint *point, const double *statistics, const double *theta,
                    double *gradient);

/* Fills in p values for a θ near the point. `statistics` is scratch. */
typedef void (*EbEmVectorFunc)(const EbEmPoint *point, const double *theta, gconstpointer context,
                               double *statistics, EbPool *pool, double *values);

/* The derivatives of `func` by central differences, a column for each free parameter, times `sign`.
 * They are averaged with their mirror images. The caller frees the matrix. */
gsl_matrix *eb_em_differentiate(const EbEmPoint *point, EbEmVectorFunc func, gconstpointer context,
                                double sign, EbPool *pool);

/* Minus the second derivatives of Q plus the log prior. */
gsl_matrix *eb_em_curvature(const EbEmPoint *point, const double *statistics, EbPool *pool);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbEmPoint, eb_em_point_clear)
