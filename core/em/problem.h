/* A model bound to data: what is fitted, the table of its parameters, and the rows.
 *
 * θ is a flat array of doubles that lists the parameters kind by kind, and within a kind component
 * by component. Some of them are free, and the others follow from those by linear constraints. */
#pragma once

#include "core/numeric/kernels.h"

typedef struct EbEmModel EbEmModel;

typedef enum {
    EB_COVARIANCE_FULL,
    EB_COVARIANCE_TIED,
    EB_COVARIANCE_DIAGONAL,
    EB_COVARIANCE_TIED_DIAGONAL,
    EB_COVARIANCE_SPHERICAL,
    EB_COVARIANCE_TIED_SPHERICAL,
    EB_N_COVARIANCES
} EbCovariance;

static inline gboolean eb_covariance_is_tied(EbCovariance covariance)
{
    return covariance % 2 == 1;
}

/* A conjugate prior; each model reads the part that concerns it. */
typedef struct {
    gboolean is_on;
    double shrinkage; /* κ, of a normal's mean toward the data's */
    double df;        /* ν, of its covariance; 0 for d + 2 */
    double scale;     /* Λ, as a multiple of cov(X)/K^(2/d) */
    double count;     /* of the Dirichlet, for each allele */
    double shape;     /* of the gamma */
    double rate;      /* 0 to put its mode where the data's mean says */
} EbPrior;

/* Something of the data that has a parameter in each component: a level, or a predictor. */
typedef struct {
    char name[64];
    guint group; /* shares sum to 1 within each run of terms of one group */
} EbEmTerm;

typedef struct {
    const EbEmModel *model;
    guint n_components;
    guint n_columns;
    EbCovariance covariance;
    EbPrior prior;
    guint variant; /* these two mean what the model's header says */
    double constant;
    const EbEmTerm *terms; /* borrowed; a problem has its own copy */
    guint n_terms;
} EbEmDesign;

typedef enum {
    EB_KIND_SHARE, /* positive, and those of a group sum to 1 */
    EB_KIND_LOCATION,
    EB_KIND_SPREAD, /* an sd or a covariance, which follows the design's structure */
    EB_KIND_RATE,
    EB_KIND_COEFFICIENT, /* any number, in no column's units */
    EB_KIND_TALLY,       /* no parameter, but a count that goes along with them */
} EbKindType;

/* What a component has one parameter of a kind for. */
typedef enum {
    EB_PER_COMPONENT, /* only itself */
    EB_PER_COLUMN,    /* each column, or for a spread each pair */
    EB_PER_STATE,     /* each component, as in a row of transitions */
    EB_PER_TERM,
} EbKindShape;

typedef struct {
    const char *name;  /* in options and JSON */
    const char *title; /* untranslated */
    const char *symbol;
    EbKindType type;
    EbKindShape shape;
    gboolean is_single; /* only the first component has it */
} EbParameterKind;

typedef enum {
    EB_ROLE_FREE,
    EB_ROLE_TIED, /* equals the parameter `source` */
    EB_ROLE_ZERO,
    EB_ROLE_REMAINDER, /* the last share of its group */
    EB_ROLE_TALLY,
} EbRole;

typedef struct {
    const EbParameterKind *kind;
    guint component;
    guint columns[2]; /* the lesser first; the same twice for a location */
    guint width;      /* how many of its kind a component has */
    guint place;      /* among those */
    guint n_before;   /* for a share: of its group, which lies together in θ */
    guint n_after;
    EbRole role;
    guint source; /* itself, unless it is tied */
} EbParameter;

/* What the data say before any fit. Resamples keep the summary of their sample. */
typedef struct {
    double origins[EB_MAX_MIXTURE_COLUMNS]; /* keep the digits of locations that lie far from 0 */
    double means[EB_MAX_MIXTURE_COLUMNS];   /* from the origins, as θ has its locations */
    double sds[EB_MAX_MIXTURE_COLUMNS];     /* with divisor n − 1 */
    double units[EB_MAX_MIXTURE_COLUMNS];   /* the sds, or 1 for a constant column */
    double lows[EB_MAX_MIXTURE_COLUMNS];
    double highs[EB_MAX_MIXTURE_COLUMNS];
    double gaps[EB_MAX_MIXTURE_COLUMNS]; /* the least step between values, in a few thousand rows */
    double axis[EB_MAX_MIXTURE_COLUMNS]; /* one sd along the first principal component */
    double correlations[EB_MAX_PACKED_SIZE];
} EbEmDataSummary;

/* A value that owns references to its arrays. A plain copy borrows them, and may be given other
 * weights or a slice of the rows. */
typedef struct {
    EbEmDesign design;
    const EbEmModel *model;
    const EbParameter *parameters;
    const guint *free; /* the indices of the free ones */
    guint n_parameters;
    guint n_free;
    gsize n_statistics;
    const EbEmDataSummary *summary;
    EbBlock rows;
    double total; /* Σw */

    GBytes *parameter_store;
    GBytes *term_store;
    GBytes *summary_store;
    GBytes *row_store;
} EbEmProblem;

/* Rows to fill in: the model's columns one after another, and then the weights if there are any. */
typedef struct {
    double *cells;
    gsize n;
    gboolean has_weights;
} EbEmCells;

/* `cells` is NULL if memory is short. */
EbEmCells eb_em_cells_new(const EbEmDesign *design, gsize n, gboolean has_weights, GError **error);

/* A problem without rows, which is enough to name the parameters. */
EbEmProblem eb_em_problem_outline(const EbEmDesign *design);

/* It takes `cells`, which has at least one row, and puts the rows in the model's order. */
EbEmProblem eb_em_problem_new(const EbEmDesign *design, EbEmCells cells);

/* New problems that share all else with `problem`. */
EbEmProblem eb_em_problem_copy(const EbEmProblem *problem);
EbEmProblem eb_em_problem_with_design(const EbEmProblem *problem, const EbEmDesign *design);
EbEmProblem eb_em_problem_with_cells(const EbEmProblem *problem, EbEmCells cells);

/* All the rows if they are few, and otherwise a few thousand: at random, or the first if they are
 * dependent. */
EbEmProblem eb_em_problem_sketch(const EbEmProblem *problem, guint64 seed);

/* At most so many rows, evenly spaced, with their weights. */
EbEmProblem eb_em_problem_thin(const EbEmProblem *problem, gsize most);
void eb_em_problem_clear(EbEmProblem *problem);

/* A borrowing copy on other rows. */
EbEmProblem eb_em_problem_on(const EbEmProblem *problem, EbBlock rows);

/* Roughly the work of an E step, in rows of a one-column component. */
double eb_em_cost(const EbEmProblem *problem);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbEmProblem, eb_em_problem_clear)
