/* What the solver needs to know of a model: a small table of functions. Starts, stopping rules and
 * the trace are written once against it. A model is one file in models/.
 *
 * Parameters (θ) and sufficient statistics are flat arrays of doubles that the caller owns. */
#pragma once

#include "core/numeric/pool.h"
#include "core/numeric/random.h"
#include "core/numeric/summary.h"

#define EB_EM_MAX_PARAMETERS (3 * EB_MAX_COMPONENTS)

typedef enum {
    EB_COVARIANCE_FULL,
    EB_COVARIANCE_TIED,
} EbCovariance;

typedef enum {
    EB_START_BEST,
    EB_START_HEURISTIC,
    EB_START_KMEANS,
    EB_START_RANDOM,
    EB_START_MANUAL,
} EbStart;

typedef enum {
    EB_RANGE_ANY,
    EB_RANGE_POSITIVE,
    EB_RANGE_SHARE, /* positive, and those of a kind sum to 1 */
} EbParameterRange;

/* A kind of parameter, of which each component has one. θ lists them kind by kind. */
typedef struct {
    const char *name;  /* in options and JSON */
    const char *title; /* untranslated */
    const char *symbol;
    EbParameterRange range;
    gboolean is_location; /* θ holds it less the problem's origin */
} EbParameterKind;

typedef struct EbEmModel EbEmModel;

/* A model bound to data. A plain value that borrows its arrays. */
typedef struct {
    const EbEmModel *model;
    EbRows rows; /* sorted by value */
    EbSummary summary;
    double origin; /* keeps the digits of locations when the data lie far from 0 */
    guint n_components;
    EbCovariance covariance;
} EbEmProblem;

/* Why an M step has no answer. */
typedef struct {
    enum {
        EB_FAULT_NONE,
        EB_FAULT_COLLAPSE, /* a component shrank onto one value */
        EB_FAULT_EMPTY,    /* no row belongs to a component */
    } kind;
    guint component;
    double place; /* of a collapse */
} EbEmFault;

struct EbEmModel {
    const EbParameterKind *kinds;
    guint n_kinds;
    guint order_by; /* the kind that numbers the components */

    /* Fills in the expected sufficient statistics, and returns the log-likelihood of `theta`. */
    double (*e_step)(const EbEmProblem *problem, const double *theta, double *statistics,
                     EbPool *pool);
    EbEmFault (*m_step)(const EbEmProblem *problem, const double *statistics, double *theta);
    double (*q)(const EbEmProblem *problem, const double *statistics, const double *theta);

    /* Whether a parameter is free, rather than fixed by the others. */
    gboolean (*is_free)(const EbEmProblem *problem, guint parameter);
    /* The size of a change in a parameter that matters, in its own units. */
    double (*scale)(const EbEmProblem *problem, const double *theta, guint parameter);
    /* To and from the free parameters on a scale where any value is allowed. */
    void (*unconstrain)(const EbEmProblem *problem, const double *theta, double *free);
    void (*constrain)(const EbEmProblem *problem, const double *free, double *theta);

    /* A heuristic, k-means or random start. */
    void (*start)(const EbEmProblem *problem, EbStart start, EbRandom *random, double *theta);
    double (*simulate)(const EbEmProblem *problem, const double *theta, EbRandom *random);
    /* The expected missing data of `n` values: a row of one responsibility per component each. */
    void (*impute)(const EbEmProblem *problem, const double *theta, const double *values, gsize n,
                   double *shares);
};

/* `sorted` has at least one row. */
EbEmProblem eb_em_problem(const EbEmModel *model, EbRows sorted, guint n_components,
                          EbCovariance covariance);

guint eb_em_count_free(const EbEmProblem *problem);

static inline guint eb_em_count_parameters(const EbEmProblem *problem)
{
    return problem->model->n_kinds * problem->n_components;
}

static inline const EbParameterKind *eb_em_kind_of(const EbEmProblem *problem, guint parameter)
{
    return &problem->model->kinds[parameter / problem->n_components];
}

/* What to add to an element of θ to get the value that people see. */
static inline double eb_em_offset(const EbEmProblem *problem, guint parameter)
{
    return eb_em_kind_of(problem, parameter)->is_location ? problem->origin : 0;
}

typedef struct {
    char text[32];
} EbParameterName;

/* Such as "mean[2]". */
EbParameterName eb_em_parameter_name(const EbEmProblem *problem, guint parameter);
