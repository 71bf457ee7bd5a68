/* The `em` analysis, and `kmeans` and `select`, which are the same work behind fewer options. On
 * its timeline, step 0 is the start, step 2t − 1 is the E step of iteration t, and step 2t is its M
 * step. */
#pragma once

#include "core/analyses/em/results.h"
#include "core/numeric/distribution.h"
#include "core/resample/intervals.h"

typedef struct {
    EbRecord base;
    EbOptions *settings; /* its options as those of `em` */
    EbEmResults *results;
} EbEmRecord;

/* Steering this parameter to 100·structure + K takes that model. The others are elements of θ. */
#define EB_STEER_MODEL G_MAXUINT

typedef struct {
    EbMoment base;
    const EbOptions *settings; /* likewise, with the display options of this look */
    const EbEmResults *results;
    const EbEmFit *fit;
    const EbEmProblem *problem;
    char *subject;       /* what is fitted, such as "waiting" */
    guint parameters[2]; /* that the plots show, like the next */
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

extern const EbAnalysis eb_analysis_em;
extern const EbAnalysis eb_analysis_kmeans;
extern const EbAnalysis eb_analysis_select;

/* The missing data on show for any rows, as the model's `impute` has them. The caller frees them.
 */
double *eb_em_moment_impute(const EbEmMoment *moment, EbBlock rows);

/* The same step of another fit, or its end. It borrows from both, has no report, and is cleared
 * with eb_em_moment_clear_place(). */
EbEmMoment eb_em_moment_beside(const EbEmMoment *moment, const EbEmFit *fit);
void eb_em_moment_clear_place(EbEmMoment *moment);

/* Such as "Component 2" or "Allele T", and "Mean of waiting in component 1". The caller frees them.
 */
char *eb_em_component_title(const EbEmMoment *moment, guint component);
char *eb_em_parameter_title(const EbEmMoment *moment, guint parameter);

/* The mixture at the end of a fit; without parts unless it is one of normals or Poissons on a
 * column. */
EbDistribution eb_em_distribution(const EbEmFit *fit);

/* One parameter's bootstrap so far. It owns `sorted`. */
typedef struct {
    double *sorted;
    EbBootstrapDistribution distribution;
    EbInterval intervals[EB_N_INTERVALS];
    guint shown; /* a bit for each interval that is asked for and applies */
} EbEmBootstrap;

EbEmBootstrap eb_em_bootstrap_of(const EbEmMoment *moment, EbSeMethod method, guint parameter);
void eb_em_bootstrap_clear(EbEmBootstrap *bootstrap);

/* The table's rows with their expected missing data under `theta`, as new columns after any of
 * `onto`.
 */
EbTable *eb_em_impute_table(const EbEmResults *results, const double *theta, const EbTable *onto,
                            const EbPool *pool, GError **error);

/* Parts of the analyses that have files of their own. */
extern const EbTabulation eb_em_tabulations[];
gboolean eb_em_run(EbRun *run, const EbAnalysis *analysis, const EbOptions *settings,
                   GError **error);
void eb_em_clear_record(EbRecord *record);
gboolean eb_em_look(EbMoment *moment, GCancellable *cancellable, GError **error);
void eb_em_clear_moment(EbMoment *moment);
gboolean eb_em_steer(const EbMoment *moment, const EbSteering *steering, EbOptions *options);
void eb_em_report_fit_warnings(const EbEmMoment *moment);
void eb_em_report_convergence(const EbEmMoment *moment);
void eb_em_report_estimates(const EbEmMoment *moment);
void eb_em_report_standard_errors(const EbEmMoment *moment);
void eb_em_report_model_comparison(const EbEmMoment *moment);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbEmBootstrap, eb_em_bootstrap_clear)
