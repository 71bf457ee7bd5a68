/* The data of an EM run: the columns that the options name, checked and bound to the model.
 * Immutable and reference-counted. */
#pragma once

#include "core/analyses/em/model-descriptor.h"
#include "core/run/job.h"

#define EB_MOST_SHOWN_ROWS 1500

/* Rows that know their places in the table. It owns its arrays. */
typedef struct {
    EbBlock block;  /* with weights */
    guint *numbers; /* from 1 */
} EbEmRows;

typedef struct {
    const EbModelDescriptor *descriptor;
    EbEmColumns columns;
    EbSample *sample;    /* of the only column, if it has numbers; or NULL */
    gsize n_used;        /* of the table's rows */
    EbEmProblem problem; /* whose design later runs may change */
    EbEmRows
        shown; /* evenly spaced among those fitted, for the plots; none if the data are typed */
} EbEmInput;

EbEmInput *eb_em_input_new(EbRun *run, const EbOptions *options, GError **error);
EbEmInput *eb_em_input_ref(const EbEmInput *input);
void eb_em_input_unref(EbEmInput *input);

/* That of the options, with what the data add to it. It borrows from `input`. */
EbEmDesign eb_em_input_design(const EbEmInput *input, const EbOptions *options);

/* Fills in a row of the table as the model has its rows, with cells `stride` apart. Returns its
 * weight, or NaN if a missing value keeps it out. */
double eb_em_input_row(const EbEmInput *input, gsize row, double *cells, gsize stride);

/* At most so many of the rows that are shown, evenly spaced. The caller clears them. */
EbEmRows eb_em_input_thin(const EbEmInput *input, gsize most);
void eb_em_rows_clear(EbEmRows *rows);

/* Such as "waiting", or "4 columns". The caller frees it. */
char *eb_em_input_subject(const EbEmInput *input);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbEmInput, eb_em_input_unref)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbEmRows, eb_em_rows_clear)
