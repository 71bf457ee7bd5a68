/* The data of an EM run: the columns that the options name, checked and bound to the model.
 * Immutable and reference-counted. */
#pragma once

#include "core/analyses/em/options.h"
#include "core/run/job.h"

typedef struct {
    GPtrArray *columns; /* of EbColumn *, that are fitted; empty for alleles */
    EbColumn *event;    /* these three may be NULL */
    EbColumn *frequency;
    EbSample *sample;    /* of the only column */
    char **names;        /* of the columns, or of the alleles */
    gsize n_used;        /* of the table's rows */
    EbEmProblem problem; /* whose design later runs may change */
} EbEmInput;

EbEmInput *eb_em_input_new(EbRun *run, const EbOptions *options, GError **error);
EbEmInput *eb_em_input_ref(const EbEmInput *input);
void eb_em_input_unref(EbEmInput *input);

/* The options that it depends on, as eb_options_differences() has them. */
guint64 eb_em_input_options(void);

/* Fills in a row of the table as the model has its rows, with cells `stride` apart. Returns its
 * weight, or NaN if a missing value keeps it out. */
double eb_em_input_row(const EbEmInput *input, const EbEmModel *model, gsize row, double *cells,
                       gsize stride);

/* Such as "waiting", or "4 columns". The caller frees it. */
char *eb_em_input_subject(const EbEmInput *input);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbEmInput, eb_em_input_unref)
