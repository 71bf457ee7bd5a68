/* A formula that comes out as one number, bound to the rows that it is resampled from: those where
 * none of its columns is missing. It is a function of weights over those rows, which never move.
 * Immutable and reference-counted. */
#pragma once

#include "core/formula/program.h"
#include "core/resample/fast-statistics.h"

typedef struct {
    EbTable *table; /* the complete rows of its columns, and of any other that was asked for */
    gsize n;
    gsize n_dropped;
    guint32 *origins; /* where each row stood before any were dropped; NULL if none were */
    EbProgram *program;
    double estimate;          /* may be NaN or infinite */
    double separate_estimate; /* with each aggregate on all the rows that it could use */

    const EbFastStatistic *fast; /* or NULL */
    EbSample *series;            /* that the shortcut works on */
    gboolean is_mean;
} EbStatistic;

/* Of the table that it was made from, counting from 1. */
static inline guint eb_statistic_row_number(const EbStatistic *statistic, gsize row)
{
    return 1 + (statistic->origins != NULL ? statistic->origins[row] : (guint)row);
}

/* `also` is a column of `table` that must be present too and is kept; or NULL. */
EbStatistic *eb_statistic_new(const char *formula, const EbTable *table, const EbColumn *also,
                              GCancellable *cancellable, GError **error);

/* The same formula on other values: one array for each column of `model`'s table, which it takes.
 * NULL if the formula does not suit them. */
EbStatistic *eb_statistic_rebind(const EbStatistic *model, double *const *columns, gsize n);

EbStatistic *eb_statistic_ref(const EbStatistic *statistic);
void eb_statistic_unref(EbStatistic *statistic);

/* `weights` sum to n. NaN if it has no value there. */
double eb_statistic_evaluate(const EbStatistic *statistic, const double *weights);

/* How far rounding can move it between resamples, beyond that of its own last digit. */
double eb_statistic_noise(const EbStatistic *statistic, GCancellable *cancellable);

/* The rows of `table` where none of `columns` is missing, with only those columns. */
EbTable *eb_table_complete_rows(const EbTable *table, const GPtrArray *columns);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbStatistic, eb_statistic_unref)
