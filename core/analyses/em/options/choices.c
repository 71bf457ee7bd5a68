/* The names and labels of the choices that the EM options have. */
#include "core/analyses/em/options.h"
#include "core/em/information.h"
#include "core/em/model-selection.h"

#include <glib/gi18n.h>

const EbChoice eb_model_choices[] = {
    [EB_MODEL_NORMAL_MIXTURE] = {"normal-mixture", N_("Normal mixture")},
    [EB_MODEL_KMEANS] = {"kmeans", N_("k-means")},
    [EB_MODEL_NORMAL_UNIFORM] = {"normal-uniform", N_("Normal + uniform")},
    [EB_MODEL_POISSON_MIXTURE] = {"poisson-mixture", N_("Poisson mixture")},
    [EB_MODEL_ALLELES] = {"alleles", N_("Alleles")},
    [EB_MODEL_EXPONENTIAL] = {"exponential", N_("Exponential")},
    [EB_MODEL_MISSING_NORMAL] = {"missing-normal", N_("Missing cells")},
    {NULL},
};

const EbChoice eb_covariance_choices[] = {
    [EB_COVARIANCE_FULL] = {"full", N_("Full")},
    [EB_COVARIANCE_TIED] = {"tied", N_("Tied")},
    [EB_COVARIANCE_DIAGONAL] = {"diagonal", N_("Diagonal")},
    [EB_COVARIANCE_TIED_DIAGONAL] = {"tied-diagonal", N_("Tied diagonal")},
    [EB_COVARIANCE_SPHERICAL] = {"spherical", N_("Spherical")},
    [EB_COVARIANCE_TIED_SPHERICAL] = {"tied-spherical", N_("Tied spherical")},
    {NULL},
};

const EbChoice eb_start_choices[] = {
    [EB_START_BEST] = {"best", N_("Best of many")},
    [EB_START_HEURISTIC] = {"heuristic", N_("Heuristic")},
    [EB_START_KMEANS] = {"kmeans", N_("k-means")},
    [EB_START_RANDOM] = {"random", N_("Random")},
    [EB_START_GRID] = {"grid", N_("Grid")},
    [EB_START_MANUAL] = {"manual", N_("Manual")},
    {NULL},
};

const EbChoice eb_algorithm_choices[] = {
    [EB_ALGORITHM_EM] = {"em", N_("EM")},
    [EB_ALGORITHM_GEM] = {"gem", N_("Generalised")},
    [EB_ALGORITHM_GRADIENT] = {"gradient", N_("Gradient")},
    [EB_ALGORITHM_ECM] = {"ecm", N_("ECM")},
    [EB_ALGORITHM_ECM_COMPLEMENT] = {"ecm-complement", N_("ECM, one held")},
    [EB_ALGORITHM_MULTICYCLE_ECM] = {"multicycle-ecm", N_("Multicycle")},
    [EB_ALGORITHM_MCEM] = {"mcem", N_("Monte Carlo")},
    [EB_ALGORITHM_SQUAREM] = {"squarem", N_("SQUAREM")},
    {NULL},
};

const EbChoice eb_prior_choices[] = {
    {"none", N_("None")},
    {"conjugate", N_("Conjugate")},
    {NULL},
};

const EbChoice eb_se_choices[] = {
    [EB_SE_LOUIS] = {"louis", N_("Louis")},
    [EB_SE_LOUIS_MC] = {"louis-mc", N_("Louis MC")},
    [EB_SE_SEM] = {"sem", N_("SEM")},
    [EB_SE_HESSIAN] = {"hessian", N_("Hessian")},
    [EB_SE_BOOTSTRAP] = {"bootstrap", N_("Bootstrap")},
    [EB_SE_PARAMETRIC] = {"parametric-bootstrap", N_("Parametric")},
    [EB_SE_JACKKNIFE] = {"jackknife", N_("Jackknife")},
    {NULL},
};

const EbChoice eb_criterion_choices[] = {
    [EB_CRITERION_BIC] = {"bic", N_("BIC")},
    [EB_CRITERION_AIC] = {"aic", N_("AIC")},
    [EB_CRITERION_ICL] = {"icl", N_("ICL")},
    {NULL},
};

const EbChoice eb_matrix_choices[] = {
    [EB_MATRIX_COMPLETE] = {"complete", N_("Complete")},
    [EB_MATRIX_MISSING] = {"missing", N_("Missing")},
    [EB_MATRIX_OBSERVED] = {"observed", N_("Observed")},
    [EB_MATRIX_COVARIANCE] = {"covariance", N_("Covariance")},
    {NULL},
};
