/* Standard errors by fitting again: the bootstrap, the parametric bootstrap and the jackknife. A
 * refit starts from the full fit, and its components are matched to that fit's by their
 * responsibilities. Refit b is a pure function of the seed and b. */
#pragma once

#include "core/em/information.h"
#include "core/resample/replicate-loop.h"

/* Past this many rows, the jackknife leaves out random groups of them. */
#define EB_MOST_SINGLY_REFITTED 1000
#define EB_N_REFITTED_GROUPS 400

/* It owns its arrays, and borrows the rest. */
typedef struct {
    EbSeMethod method;
    const EbEmProblem *problem;
    const double *theta;
    guint64 seed;
    EbEmProblem probes; /* a few rows, on which responsibilities are compared */
    double *shares;     /* theirs under `theta`; NULL if the components cannot change places */
} EbRefitter;

EbRefitter eb_refitter_new(EbSeMethod method, const EbEmProblem *problem, const double *theta,
                           guint64 seed);
void eb_refitter_clear(EbRefitter *refitter);

/* It makes a series for each element of θ, all NaN where a refit fails. It borrows `refitter`. */
EbReplicator eb_refitter_replicator(const EbRefitter *refitter);

gsize eb_jackknife_count_refits(const EbEmProblem *problem);

/* NaN for what does not exist. */
typedef struct {
    double se;
    double bias;
    double acceleration;
} EbRefitJackknife;

/* From all the jackknife's refits of one parameter. */
EbRefitJackknife eb_jackknife_of_refits(const EbEmProblem *problem, const double *refits,
                                        double estimate);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbRefitter, eb_refitter_clear)
