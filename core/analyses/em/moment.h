/* An EM run at one position on its timeline. */
#pragma once

#include "core/analyses/em/results.h"
#include "core/em/climb-path.h"

typedef struct {
    EbMoment base;
    const EbOptions *settings; /* the record's, with the display options of this look */
    const EbEmResults *results;
    const EbEmFit *fit;
    const EbEmProblem *problem;
    const EbModelDescriptor *descriptor; /* of that problem's model */
    char *subject;                       /* what is fitted, such as "waiting" */
    guint parameters[2];                 /* that the plots show, like the next */
    guint columns[2];

    guint step;
    double blend;     /* how far that step has come */
    double iteration; /* how far the parameters have come, blending in an M step */
    double *theta;    /* there */
    double *estimate; /* at the end */

    /* The missing data on show are those expected under `expected`, reached from those under
     * `expected_before` as far as `e_blend` says. */
    double *expected;
    double *expected_before;
    double e_blend;
    double assigned; /* 0 before the first E step, and 1 after it */
} EbEmMoment;

/* The iteration whose parameters the E step on show expects under. */
static inline guint eb_em_moment_basis(const EbEmMoment *moment)
{
    return moment->step > 0 ? (moment->step - 1) / 2 : 0;
}

/* The missing data on show for any rows, as the model's `impute` has them. The caller frees them.
 */
double *eb_em_moment_impute(const EbEmMoment *moment, EbBlock rows);

/* The same step of another fit, or its end. It borrows from both, has no report, and is cleared
 * with eb_em_moment_clear_place(). */
EbEmMoment eb_em_moment_beside(const EbEmMoment *moment, const EbEmFit *fit);
void eb_em_moment_clear_place(EbEmMoment *moment);

/* Such as "Component 2" or "Allele T"; "2" or "T"; and "Mean of waiting in component 1". The caller
 * frees them.
 */
char *eb_em_component_title(const EbEmMoment *moment, guint component);
char *eb_em_component_label(const EbEmMoment *moment, guint component);
char *eb_em_parameter_title(const EbEmMoment *moment, guint parameter);

/* The path that the climb is shown along. The caller clears it. */
EbClimbPath eb_em_moment_path(const EbEmMoment *moment);

/* Parts of the EbAnalysis. */
gboolean eb_em_look(EbMoment *moment, GCancellable *cancellable, GError **error);
void eb_em_clear_moment(EbMoment *moment);
double eb_em_pace(const EbRecord *record, double position);
