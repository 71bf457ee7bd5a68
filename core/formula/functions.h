/* What a formula can call. To add a function, write it and list it: in row-functions.c if it works
 * row by row, and in aggregates.c if it makes one number of many rows. */
#pragma once

#include "core/numeric/kernels.h"

#define EB_MOST_ROW_ARGUMENTS 3

typedef enum {
    EB_GIVES_NUMBERS,
    EB_GIVES_TRUTHS,
    EB_COMPARES,       /* numbers or texts */
    EB_SELECTS,        /* from its first argument, of any type */
    EB_CHOOSES,        /* between its last two */
    EB_TESTS_PRESENCE, /* of any type */
} EbRowRule;

typedef struct {
    const char *name;
    guint n_arguments;
    EbRowRule rule;
    double (*apply)(const double *arguments);
    gboolean sees_missing; /* otherwise a missing argument gives a missing result */
    gboolean is_stepwise;  /* so that rounding in its arguments does not carry over */
    /* For a sum or a difference: a slower twin that is exact for decimals. */
    double (*apply_to_decimals)(const double *arguments);
} EbRowFunction;

/* Ends with a nameless one. A name may come twice, with different numbers of arguments. */
extern const EbRowFunction eb_row_functions[];

/* The rows that an aggregate works on. Those with a missing cell have weight 0. A weight counts as
 * that many copies of its row. */
typedef struct {
    gsize n;
    const double *weights; /* or NULL */
    double total;          /* Σw, above 0 */
    guint n_series;
    const double *const *series;
    const guint32 *const *orders; /* of each series by increasing value, if it needs them */
    double share;                 /* the last argument of those that take one */
} EbAggregateInput;

typedef enum {
    EB_SMOOTH,
    EB_ROUGH,   /* like a quantile, for which the jackknife fails */
    EB_EXTREME, /* a minimum or maximum, for which the bootstrap fails too */
} EbRoughness;

typedef struct {
    const char *name;
    const char *usage;
    double (*apply)(const EbAggregateInput *input);
    guint n_series; /* 0 for any number from two */
    gboolean needs_order;
    EbRoughness roughness;
    double most_share; /* above 0 if a last argument from 0 to this follows */
    gboolean is_count; /* 0 without rows, where the others have no value */
    gboolean is_of_ranks;
    guint n_scaled; /* of its first series, which it divides by their spread */
} EbAggregate;

/* Ends with a nameless one. */
extern const EbAggregate eb_aggregates[];

static inline EbRows eb_aggregate_rows(const EbAggregateInput *input, guint series)
{
    return (EbRows){input->series[series], input->weights, input->n};
}
