/* What the EM options come to in the solver's own terms. All this needs no data, and makes the best
 * of options that a run would refuse. */
#pragma once

#include "core/analyses/em/model-descriptor.h"
#include "core/em/solver.h"

/* The options that all models share. Each model's own follow them in the table. */
typedef enum {
    EB_EM_MODEL,
    EB_EM_COLUMNS,
    EB_EM_COMPONENTS,
    EB_EM_COVARIANCE,
    EB_EM_START,
    EB_EM_STARTS,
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
    EB_EM_OTHERS,
    EB_EM_ROW,
    EB_EM_TRUTH,
    EB_EM_MATRIX,
    EB_EM_RACE,
    EB_EM_RACE_BY,
    EB_EM_BINS,
    EB_EM_FREQUENCY,
    EB_EM_LABELS,
    EB_EM_SEED,
    EB_EM_THREADS,
    EB_EM_N_COMMON_OPTIONS
} EbEmOption;

const EbModelDescriptor *eb_em_descriptor(const EbOptions *options);
const EbModelDescriptor *eb_em_descriptor_of(const EbEmModel *model);

/* Without the terms, which only the data can tell. The caller clears the outline. */
EbEmDesign eb_em_design_of(const EbOptions *options);
EbEmProblem eb_em_outline_of(const EbOptions *options);

EbEmMethod eb_em_method_of(const EbOptions *options);
EbStopRule eb_em_rule_of(const EbOptions *options);

/* The caller frees them. */
char **eb_em_list_columns(const EbOptions *options);

/* Questions for the options' and the plots' `applies`. */
gboolean eb_em_has_likelihood(const EbOptions *options);
gboolean eb_em_reads_columns(const EbOptions *options);
gboolean eb_em_has_structures(const EbOptions *options);
gboolean eb_em_has_classes(const EbOptions *options);
gboolean eb_em_shares_rows(const EbOptions *options); /* among classes, each row by itself */
gboolean eb_em_can_choose_components(const EbOptions *options);
gboolean eb_em_has_several_columns(const EbOptions *options);
gboolean eb_em_has_plane(const EbOptions *options); /* two free parameters, and a likelihood */

/* Why the model has no likelihood, or cannot simulate its missing data, translated; or NULL. */
const char *eb_em_object_without_likelihood(const EbOptions *options);
const char *eb_em_object_to_simulation(const EbOptions *options);
