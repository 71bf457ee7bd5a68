/* The options of the `em` analysis, and what they come to in the solver's own terms. */
#pragma once

#include "core/em/fit.h"
#include "core/run/options.h"
#include "core/table/table.h"

typedef enum {
    EB_EM_MODEL,
    EB_EM_COLUMNS,
    EB_EM_EVENT,
    EB_EM_COUNTS,
    EB_EM_DOMINANCE,
    EB_EM_ALLELES,
    EB_EM_COMPONENTS,
    EB_EM_COVARIANCE,
    EB_EM_HALF_WIDTH,
    EB_EM_START,
    EB_EM_INIT,
    EB_EM_ALGORITHM,
    EB_EM_FRACTION,
    EB_EM_INFLATION,
    EB_EM_DRAWS,
    EB_EM_GROWTH,
    EB_EM_PRIOR,
    EB_EM_PRIOR_SHRINKAGE,
    EB_EM_PRIOR_DF,
    EB_EM_PRIOR_SCALE,
    EB_EM_PRIOR_COUNT,
    EB_EM_PRIOR_SHAPE,
    EB_EM_PRIOR_RATE,
    EB_EM_STOP,
    EB_EM_NORM,
    EB_EM_TOLERANCE,
    EB_EM_MAX_ITERATIONS,
    EB_EM_SE,
    EB_EM_REPLICATES,
    EB_EM_LEVEL,
    EB_EM_INTERVALS,
    EB_EM_MAX_COMPONENTS,
    EB_EM_COVARIANCES,
    EB_EM_CRITERION,
    EB_EM_LIKELIHOOD_RATIO,
    EB_EM_X,
    EB_EM_Y,
    EB_EM_PARAMETER,
    EB_EM_AGAINST,
    EB_EM_MATRIX,
    EB_EM_RACE,
    EB_EM_RACE_BY,
    EB_EM_BINS,
    EB_EM_FREQUENCY,
    EB_EM_LABELS,
    EB_EM_SEED,
    EB_EM_THREADS,
    EB_EM_N_OPTIONS
} EbEmOption;

typedef enum {
    EB_MODEL_NORMAL_MIXTURE,
    EB_MODEL_KMEANS,
    EB_MODEL_NORMAL_UNIFORM,
    EB_MODEL_POISSON_MIXTURE,
    EB_MODEL_ALLELES,
    EB_MODEL_EXPONENTIAL,
    EB_MODEL_MISSING_NORMAL,
} EbModelChoice;

extern const EbOption eb_em_declarations[EB_EM_N_OPTIONS];

/* Each is indexed by its enum, and ends with a nameless one. */
extern const EbChoice eb_model_choices[];
extern const EbChoice eb_covariance_choices[];
extern const EbChoice eb_start_choices[];
extern const EbChoice eb_algorithm_choices[];
extern const EbChoice eb_prior_choices[];
extern const EbChoice eb_se_choices[];
extern const EbChoice eb_criterion_choices[];
extern const EbChoice eb_matrix_choices[];

static inline EbModelChoice eb_em_model_choice(const EbOptions *options)
{
    return eb_options_choice(options, EB_EM_MODEL);
}

/* These need no data, and make the best of options that a run would refuse. */
EbEmDesign eb_em_design_of(const EbOptions *options);
EbEmMethod eb_em_method_of(const EbOptions *options);
EbStopRule eb_em_rule_of(const EbOptions *options);

/* Questions for the options' and the plots' `applies`. */
gboolean eb_em_has_likelihood(const EbOptions *options);
gboolean eb_em_has_classes(const EbOptions *options);
gboolean eb_em_can_choose_components(const EbOptions *options);
gboolean eb_em_has_several_columns(const EbOptions *options);
gboolean eb_em_has_plane(const EbOptions *options); /* two free parameters, and a likelihood */

/* The options' `objection` and `list`. */
const char *eb_em_object_to_columns(const EbOptions *options, guint choice);
const char *eb_em_object_to_covariance(const EbOptions *options, guint choice);
const char *eb_em_object_to_start(const EbOptions *options, guint choice);
const char *eb_em_object_to_algorithm(const EbOptions *options, guint choice);
const char *eb_em_object_without_likelihood(const EbOptions *options, guint choice);
char **eb_em_list_columns(const EbOptions *options);
char **eb_em_list_parameter_names(const EbOptions *options, const EbTable *table);

/* The two parameters, and the two columns, that the plots show. */
gboolean eb_em_plotted_parameters(const EbOptions *options, const EbEmProblem *problem,
                                  guint parameters[2], GError **error);
gboolean eb_em_plotted_columns(const EbOptions *options, guint columns[2], GError **error);

/* The analysis's `complete` and `adapt`. */
gboolean eb_em_complete(EbOptions *options, const EbTable *table, GError **error);
void eb_em_adapt(EbOptions *options, guint changed);

/* Refuses options that do not go together. */
gboolean eb_em_check_options(const EbOptions *options, GError **error);
