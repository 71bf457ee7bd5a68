/* The EM options that all models share, with a file for each topic. */
#pragma once

#include "core/analyses/em/options/design.h"
#include "core/em/problem.h"
#include "core/numeric/distribution.h"
#include "core/run/options.h"

/* Each declares its own, and leaves the others nameless. */
extern const EbOption eb_em_model_options[EB_EM_N_COMMON_OPTIONS];
extern const EbOption eb_em_algorithm_options[EB_EM_N_COMMON_OPTIONS];
extern const EbOption eb_em_prior_options[EB_EM_N_COMMON_OPTIONS];
extern const EbOption eb_em_stopping_options[EB_EM_N_COMMON_OPTIONS];
extern const EbOption eb_em_uncertainty_options[EB_EM_N_COMMON_OPTIONS];
extern const EbOption eb_em_selection_options[EB_EM_N_COMMON_OPTIONS];
extern const EbOption eb_em_plot_options[EB_EM_N_COMMON_OPTIONS];

/* Each is indexed by its enum, and ends with a nameless one. */
extern const EbChoice eb_covariance_choices[];
extern const EbChoice eb_start_choices[];
extern const EbChoice eb_algorithm_choices[];
extern const EbChoice eb_prior_choices[];
extern const EbChoice eb_se_choices[];
extern const EbChoice eb_criterion_choices[];
extern const EbChoice eb_matrix_choices[];

/* Objections that options of several topics have. */
const char *eb_em_object_to_covariance(const EbOptions *options, guint choice);
const char *eb_em_object_to_algorithm(const EbOptions *options, guint choice);

/* The two parameters, and the two columns, that the plots show. */
gboolean eb_em_plotted_parameters(const EbOptions *options, const EbEmProblem *problem,
                                  guint parameters[2], GError **error);
gboolean eb_em_plotted_columns(const EbOptions *options, guint columns[2], GError **error);

/* The distribution to show beside the fit, which has no parts if none is given. */
gboolean eb_em_truth(const EbOptions *options, EbDistribution *truth, GError **error);
