/* What the solver needs to know of a model: a small table of functions. Starts, algorithms,
 * stopping rules and standard errors are written once against it. A model is one file in models/.
 *
 * θ and the sufficient statistics are flat arrays of doubles that the caller owns. */
#pragma once

#include "core/em/problem.h"
#include "core/numeric/random.h"
#include "core/numeric/thread-pool.h"

/* Why an M step has no answer. */
typedef struct {
    enum {
        EB_FAULT_NONE,
        EB_FAULT_COLLAPSE, /* a component shrank onto one value of a column */
        EB_FAULT_SINGULAR, /* in a component, a column became a function of the earlier ones */
        EB_FAULT_EMPTY,    /* no row belongs to a component */
        EB_FAULT_LOST,     /* the likelihood is no longer a number */
    } kind;
    guint component;
    guint column;
    double place; /* of a collapse */
} EbEmFault;

/* What is missing, and so what `impute` gives for each row. */
typedef enum {
    EB_LATENT_CLASS,    /* a responsibility for each component */
    EB_LATENT_CELLS,    /* the expected value of each cell, and then the sd of each */
    EB_LATENT_TIME,     /* the expected time */
    EB_LATENT_GENOTYPE, /* the packed triangle of the genotypes' probabilities */
} EbLatent;

typedef enum {
    EB_ORDER_ANY,
    EB_ORDER_SORTED,
    EB_ORDER_TALLIED, /* sorted, with equal values merged into one weighted row */
    EB_ORDER_BY_PATTERN,
} EbRowOrder;

struct EbEmModel {
    const char *title; /* untranslated */
    const EbParameterKind *kinds;
    guint n_kinds;
    EbLatent latent;
    EbRowOrder order;
    guint n_extra_columns;  /* that its rows have after those of the design */
    gboolean is_clustering; /* its objective is no likelihood */
    const char *e_formula;  /* in a few lines; untranslated, like the next */
    const char *m_formula;

    /* Refuses data that it cannot be fitted to. `names` are those of the columns. */
    gboolean (*check)(const EbEmProblem *problem, const char *const *names, GError **error);

    /* Fills in the expected sufficient statistics, and returns the log-likelihood of `theta`. */
    double (*e_step)(const EbEmProblem *problem, const double *theta, double *statistics,
                     EbPool *pool);
    /* Maximises Q plus the log prior, and leaves as they are the blocks whose bits are `held`. */
    EbEmFault (*m_step)(const EbEmProblem *problem, const double *statistics, guint64 held,
                        double *theta);
    /* NaN if `theta` is impossible. */
    double (*q)(const EbEmProblem *problem, const double *statistics, const double *theta);
    /* The size of a change in a parameter that matters, in its own units. */
    double (*scale)(const EbEmProblem *problem, const double *theta, const EbParameter *parameter);
    /* The expected missing data of any rows: eb_em_count_imputed() values for each in turn. */
    void (*impute)(const EbEmProblem *problem, const double *theta, EbBlock rows, double *imputed);

    /* A model has one of these two. A mixture starts from equal components at `centres`, whose sds
     * are `breadth` times the data's. */
    void (*start)(const EbEmProblem *problem, double *theta);
    void (*start_at)(const EbEmProblem *problem, const double *centres, double breadth,
                     double *theta);

    /* The rest are NULL for a clustering. */

    /* Up to a constant, and only called if there is a prior. */
    double (*log_prior)(const EbEmProblem *problem, const double *theta);
    /* The derivatives of Q plus the log prior by each element of θ, as if all were free. */
    void (*score)(const EbEmProblem *problem, const double *statistics, const double *theta,
                  double *derivatives);
    /* The statistics of `n_draws` simulated completions of the data, averaged. */
    void (*complete)(const EbEmProblem *problem, const double *theta, double n_draws,
                     EbRandom *random, double *statistics);
    /* New data of the same size. Without `cells` if memory is short. */
    EbEmCells (*simulate)(const EbEmProblem *problem, const double *theta, EbRandom *random);
    /* On one column: a component's weighted density, or the survival function. Otherwise NULL. */
    double (*curve)(const EbEmProblem *problem, const double *theta, guint component, double value);
};

/* The blocks of ECM are the kinds, or for a model of one kind its free parameters. */
guint eb_em_count_blocks(const EbEmProblem *problem);

static inline gboolean eb_em_holds(guint64 held, guint block)
{
    return (held >> block & 1) != 0;
}

gsize eb_em_count_imputed(const EbEmProblem *problem);

/* The log prior, or 0 without one. */
double eb_em_log_prior(const EbEmProblem *problem, const double *theta);

/* The log-likelihood plus the log prior; NaN if `theta` is impossible. `statistics` gets the E
 * step's.
 */
double eb_em_objective(const EbEmProblem *problem, const double *theta, double *statistics,
                       EbPool *pool);

/* Whether `theta` lies strictly within the parameter space. */
gboolean eb_em_is_possible(const EbEmProblem *problem, const double *theta);

/* Zeroed arrays of the right sizes, and a copy of θ. The caller frees them. */
double *eb_em_new_theta(const EbEmProblem *problem);
double *eb_em_new_statistics(const EbEmProblem *problem);
double *eb_em_copy_theta(const EbEmProblem *problem, const double *theta);

/* x·log y, and x/y, where an x of 0 gives 0 whatever y is. */
double eb_times_log(double x, double y);
double eb_share_of(double x, double y);
