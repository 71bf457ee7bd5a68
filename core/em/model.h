/* What the solver needs to know of a model: a small table of functions. Starts, algorithms,
 * stopping rules and standard errors are written once against it. A model is one file in models/.
 *
 * θ and the sufficient statistics are flat arrays of doubles that the caller owns. */
#pragma once

#include "core/em/problem.h"
#include "core/numeric/random.h"
#include "core/numeric/thread-pool.h"

/* Why an M step has no answer, or a maximum is not to be believed. */
typedef struct {
    enum {
        EB_FAULT_NONE,
        EB_FAULT_COLLAPSE, /* a component shrank onto one value of a column */
        EB_FAULT_SINGULAR, /* in a component, a column became a function of the earlier ones */
        EB_FAULT_EMPTY,    /* no row belongs to a component */
        EB_FAULT_LOST,     /* the likelihood is no longer a number */
        EB_FAULT_SPURIOUS, /* a few rows that lie close by chance hold a component up */
    } kind;
    guint component;
    guint column;
    double place; /* of a collapse */
} EbEmFault;

typedef enum {
    EB_ORDER_ANY,
    EB_ORDER_SORTED,
    EB_ORDER_TALLIED, /* sorted, with equal values merged into one weighted row */
    EB_ORDER_BY_PATTERN,
} EbRowOrder;

#define EB_MAX_STEP_FORMULAS 4
#define EB_MAX_FORMULA_WORDS 2

/* The notation is TeX-like, as docs/architecture.md has it, and the same in every language. */
typedef struct {
    const char *notation;
    const char *words[EB_MAX_FORMULA_WORDS]; /* untranslated; they stand for #1 and #2 */
} EbStepFormula;

struct EbEmModel {
    const char *title; /* untranslated */
    const EbParameterKind *kinds;
    guint n_kinds;

    EbRowOrder order;
    guint n_extra_columns;        /* that its rows have after those of the design */
    gboolean has_classes;         /* what is missing is the component of each row */
    gboolean has_like_components; /* any number of one kind, which can change places */
    gboolean has_dependent_rows;  /* they keep their order, and have no weights */
    gboolean is_for_counts;       /* its values are whole numbers, and its means may be 0 */
    gboolean is_clustering;       /* its objective is no likelihood */
    const char *family; /* of its components, if they are distributions that have a name */
    EbStepFormula e_formulas[EB_MAX_STEP_FORMULAS]; /* the last gives the statistics on show */
    EbStepFormula m_formulas[EB_MAX_STEP_FORMULAS]; /* each begins with the symbol of a kind */

    /* How many values `e_step` gives in all, and `impute` for a row. NULL for a mixture's: those of
     * mixture-steps.h, and a responsibility for each component. */
    gsize (*count_statistics)(const EbEmDesign *design);
    gsize (*count_imputed)(const EbEmDesign *design);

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

    /* Judges the end of a run; NULL if every maximum is sound. */
    EbEmFault (*find_spurious)(const EbEmProblem *problem, const double *theta);

    /* Of a clustering: the within-cluster sum of squares behind a value of its objective. */
    double (*within_squares)(const EbEmProblem *problem, double objective);

    /* The rest are NULL for a clustering. */

    /* Up to a constant, and only called if there is a prior. */
    double (*log_prior)(const EbEmProblem *problem, const double *theta);
    /* The derivatives of Q plus the log prior by each element of θ, as if all were free. */
    void (*score)(const EbEmProblem *problem, const double *statistics, const double *theta,
                  double *derivatives);
    /* The statistics of `n_draws` simulated completions of the data, averaged. Without it, the
     * Monte Carlo methods are refused. */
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

/* Whether it shares each row among components by that row's values alone. */
static inline gboolean eb_em_model_shares_rows(const EbEmModel *model)
{
    return model->has_classes && !model->has_dependent_rows;
}

gsize eb_em_count_imputed(const EbEmProblem *problem);

/* How many of n rows to give `impute` at a time. */
static inline gsize eb_em_batch_size(const EbEmModel *model, gsize n)
{
    return model->has_dependent_rows ? n : 1024;
}

/* The log prior, or 0 without one. */
double eb_em_log_prior(const EbEmProblem *problem, const double *theta);

/* The log-likelihood plus the log prior; NaN if `theta` is impossible. `statistics` gets the E
 * step's.
 */
double eb_em_objective(const EbEmProblem *problem, const double *theta, double *statistics,
                       EbPool *pool);

/* One plain iteration, the map Ψ. `statistics` gets those expected under `from`. */
EbEmFault eb_em_map(const EbEmProblem *problem, const double *from, double *to, double *statistics,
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
