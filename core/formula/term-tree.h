/* The tree of a program. Private to bind-columns.c, which makes it, evaluate.c and
 * rounding-error.c. */
#pragma once

#include "core/formula/program.h"
#include "core/numeric/sort.h"

/* A term with neither a function nor an aggregate is fixed: it has `values`, or else `single`. */
struct EbTerm {
    const EbNode *node;
    EbValueType type;
    gboolean is_single;
    gboolean is_fixed;

    const EbRowFunction *function;
    const EbAggregate *aggregate;
    GPtrArray *arguments; /* of EbTerm * */

    const EbColumn *column; /* that it is, or selects from; or NULL */
    GPtrArray *levels;      /* of char *: what the values of texts stand for */
    double single;
    const double *values;
    double *own_values;
    guint32 *order;       /* of `values`, with the missing last, if an aggregate needs it */
    gboolean has_missing; /* among `values` */
};

/* One evaluation. */
typedef struct {
    gsize n_rows;
    const double *weights;
    GCancellable *cancellable;
    GPtrArray *notes;     /* or NULL */
    gboolean is_once;     /* rather than for every resample, so there is time to be exact */
    const double *copies; /* how many rows each counts as, if not its weight; or NULL */
} EbEvaluation;

static inline EbTerm *eb_term_argument(const EbTerm *term, guint index)
{
    return g_ptr_array_index(term->arguments, index);
}

/* Makes a term fixed, whose arguments all are. */
void eb_term_fix(EbTerm *term, const EbEvaluation *evaluation);

/* The value of such a term, or one for each row. The caller frees them. */
double *eb_term_work_out(const EbTerm *term, gsize n_rows);

/* A program whose arithmetic on the rows is not yet worked out, so that its tree has every step. */
EbProgram *eb_program_new_in_steps(const char *formula, const EbTable *table,
                                   GCancellable *cancellable);
