/* A formula bound to a table's columns, checked, and ready to be worked out under any weights.
 * What does not depend on the weights is worked out once, when it is bound. Immutable, so any
 * number of threads may evaluate it.
 *
 * Aggregates leave out missing values. A row where an operation has no finite result, as for
 * log(0), becomes missing, and a note says so. A single value may be infinite. */
#pragma once

#include "core/formula/functions.h"
#include "core/formula/parser.h"
#include "core/table/table.h"

#include <gio/gio.h>

typedef enum {
    EB_VALUE_NUMBERS,
    EB_VALUE_TRUTHS,
    EB_VALUE_TEXTS,
    EB_VALUE_ANY,
} EbValueType;

typedef struct EbTerm EbTerm;

typedef struct {
    EbFormula *formula;
    gsize n_rows;
    gboolean is_single;    /* one value, rather than one for each row */
    EbRoughness roughness; /* of its roughest aggregate */
    GPtrArray *columns;    /* of EbColumn *: those that it reads, each once */
    GPtrArray *notes;      /* of char * */
    EbTerm *root;
} EbProgram;

/* `wanted` is numbers, which truths count as, or truths, or any. */
EbProgram *eb_program_new(const char *formula, const EbTable *table, EbValueType wanted,
                          GCancellable *cancellable, GError **error);
void eb_program_free(EbProgram *program);

/* For a single value: NaN if it has none, and infinite past EB_MAX_MAGNITUDE. `weights` may be
 * NULL. */
double eb_program_evaluate(const EbProgram *program, const double *weights);

/* The same with a survey's weights, which say how much of the population a row stands for. The size
 * of the sample, as in the n − 1 of a variance, then comes from `copies`. */
double eb_program_evaluate_survey(const EbProgram *program, const double *weights,
                                  const double *copies);

/* If the whole program is one aggregate of one series that no weights affect: that aggregate, with
 * the series in `values`, borrowed. Otherwise NULL. */
const EbAggregate *eb_program_sole_aggregate(const EbProgram *program, const double **values);

/* The values as a column, with the notes. Truths become 1 and 0. */
EbColumn *eb_program_to_column(const EbProgram *program, const double *weights, const char *name,
                               GCancellable *cancellable, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbProgram, eb_program_free)
