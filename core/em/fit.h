/* One run of EM from one start, with its trace. The trace keeps parameters only: responsibilities
 * are worked out again for the moment on show. */
#pragma once

#include "core/em/solver.h"

typedef enum {
    EB_OUTCOME_UNFINISHED, /* still running, or cancelled */
    EB_OUTCOME_CONVERGED,
    EB_OUTCOME_AT_LIMIT,
    EB_OUTCOME_FAULT,
} EbEmOutcome;

/* Reference-counted, and only ever appended to, so copies of a fit share it. */
typedef struct EbEmTrace EbEmTrace;

/* A value that owns references. A copy is a snapshot that any thread may read. */
typedef struct {
    EbEmProblem problem;
    EbAlgorithm algorithm;
    EbEmTrace *trace; /* NULL in a zeroed fit */
    guint n_iterations;
    EbEmOutcome outcome;
    EbEmFault fault; /* of a run that has converged, it can only be that the maximum is spurious */
    guint8 order[EB_MAX_COMPONENTS]; /* the trace's component behind each number on show */
} EbEmFit;

/* Called for the start and after each iteration, on the thread that runs the fit. */
typedef void (*EbEmWatcher)(const EbEmFit *fit, gpointer context);

typedef struct {
    EbEmMethod method;
    EbStopRule rule;
    gboolean keeps_numbering; /* otherwise a mixture's components go by their first mean */
    EbPool *pool;
    EbEmWatcher watcher; /* or NULL */
    gpointer context;
} EbEmSettings;

/* Fills in `fit`, which the caller clears also after a failure. A run that is cancelled keeps its
 * iterations so far, and fails only if it has not even got its start. */
gboolean eb_em_fit(const EbEmProblem *problem, const double *start, const EbEmSettings *settings,
                   EbEmFit *fit, GError **error);

EbEmFit eb_em_fit_copy(const EbEmFit *fit);
void eb_em_fit_clear(EbEmFit *fit);

/* An array that clears its fits. */
GArray *eb_em_fits_new(guint n);

/* After an iteration, with components as they are numbered. 0 is the start, and any past the last
 * stands for the last. */
EbEmState eb_em_fit_state(const EbEmFit *fit, guint iteration);
double eb_em_fit_parameter(const EbEmFit *fit, guint iteration, guint parameter);

/* The caller frees them. */
double *eb_em_fit_theta(const EbEmFit *fit, guint iteration);
double *eb_em_fit_estimate(const EbEmFit *fit);

/* The objective at the end; −∞ for a fit that is faulty, spurious or unfinished. */
double eb_em_fit_height(const EbEmFit *fit);

/* Whether it ends where the likelihood has no bound. */
static inline gboolean eb_em_fit_collapses(const EbEmFit *fit)
{
    return fit->outcome == EB_OUTCOME_FAULT &&
           (fit->fault.kind == EB_FAULT_COLLAPSE || fit->fault.kind == EB_FAULT_SINGULAR);
}

/* The number, from 0, of the component that the fault befell. */
guint eb_em_fit_faulty_component(const EbEmFit *fit);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbEmFit, eb_em_fit_clear)
