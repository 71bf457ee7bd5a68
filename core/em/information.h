/* Standard errors from the information at a maximum: observed = complete − missing. Under a prior
 * the complete information includes the prior's, and the errors are those of the posterior. */
#pragma once

#include "core/em/derivatives.h"

typedef enum {
    EB_SE_LOUIS,
    EB_SE_LOUIS_MC,
    EB_SE_SEM,
    EB_SE_HESSIAN,
    EB_SE_BOOTSTRAP,
    EB_SE_PARAMETRIC,
    EB_SE_JACKKNIFE,
    EB_N_SE_METHODS
} EbSeMethod;

/* The others refit; see refits.h. */
#define EB_N_INFORMATION_METHODS EB_SE_BOOTSTRAP

typedef enum {
    EB_MATRIX_COMPLETE,
    EB_MATRIX_MISSING,
    EB_MATRIX_OBSERVED,
    EB_MATRIX_COVARIANCE,
    EB_N_MATRICES
} EbMatrixKind;

/* SEM's ratios are followed for so many of the first free parameters. */
#define EB_MOST_FOLLOWED_RATIOS 8

/* When free parameter `moved` stood where that iteration of a fresh run had it. */
typedef struct {
    guint iteration;
    guint moved;
    double ratios[EB_MOST_FOLLOWED_RATIOS];
} EbSemRatios;

/* Immutable and reference-counted. */
typedef struct {
    const char *absence;     /* why there are no errors, translated; or NULL */
    double *errors;          /* for each element of θ; NaN if absent */
    double *complete_errors; /* likewise, were nothing missing */
    double missing_fraction;
    double *units;                       /* of the free parameters, in which the matrices count */
    gsl_matrix *matrices[EB_N_MATRICES]; /* any may be NULL */
    GArray *ratios;                      /* of EbSemRatios; empty for the other methods */
} EbInformation;

/* `theta` is a maximum. The result means nothing if the pool was cancelled. */
EbInformation *eb_information_new(EbSeMethod method, const EbEmProblem *problem,
                                  const double *theta, guint64 seed, EbPool *pool);
EbInformation *eb_information_ref(const EbInformation *information);
void eb_information_unref(EbInformation *information);

/* An entry of a matrix that exists, in the parameters' own units. */
double eb_information_entry(const EbInformation *information, EbMatrixKind kind, guint i, guint j);

/* Methods with files of their own. Each returns the missing information, for the caller to free. */
gsl_matrix *eb_missing_by_sem(const EbEmPoint *point, const gsl_matrix *complete, GArray *ratios,
                              EbPool *pool);
gsl_matrix *eb_missing_by_simulation(const EbEmPoint *point, guint64 seed, EbPool *pool);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbInformation, eb_information_unref)
