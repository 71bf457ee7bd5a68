/* The objective and EM's lower bounds along the path of a run, on the sketch.
 *
 * G(θ | θₜ) = Q(θ | θₜ) + ℓ(θₜ) − Q(θₜ | θₜ) lies under ℓ, and touches it at θₜ. */
#pragma once

#include "core/analyses/em/moment.h"

/* It owns its statistics. */
typedef struct {
    const EbEmProblem *sketch;
    double *statistics;
    double lift;  /* ℓ(θₜ) − Q(θₜ | θₜ) */
    double touch; /* the objective at θₜ */
} EbBound;

EbBound eb_bound_at(const EbEmProblem *sketch, const double *theta);
double eb_bound_height(const EbBound *bound, const double *theta);
void eb_bound_clear(EbBound *bound);

typedef struct {
    double place;
    double *theta;
    double objective;
} EbClimbPoint;

/* It owns its path and its points. All of it is the same at every moment of a run. */
typedef struct {
    EbClimbPath path;
    GArray *points; /* of EbClimbPoint, in order, where θ is possible */
    double reach;   /* from the end of the run to a little beyond its start */
    EbSpan heights; /* that the run passes through, with room around them */
} EbClimbCurve;

EbClimbCurve eb_climb_curve_of(const EbEmMoment *moment);
void eb_climb_curve_clear(EbClimbCurve *curve);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbBound, eb_bound_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbClimbCurve, eb_climb_curve_clear)
