/* The analyses that have pages. */
#include "core/analyses/bootstrap/analysis.h"
#include "core/analyses/em/analysis.h"
#include "core/analyses/prediction/analysis.h"
#include "core/analyses/regression/analysis.h"
#include "core/analyses/simulate/analysis.h"
#include "core/analyses/test/analysis.h"
#include "ui/pages/analysis-page.h"

#include <glib/gi18n.h>

const EbPageKind eb_page_kinds[] = {
    {&eb_analysis_em, N_("EM"), "emboot-em-symbolic", NULL, EB_CUE_END},
    {&eb_analysis_bootstrap, N_("Bootstrap"), "emboot-bootstrap-symbolic",
     N_("Rewind, and press +1 to watch a single draw. Click a dot or a bar to see its resample, or "
        "drag the end of an interval."),
     EB_CUE_PLAY, "replicates"},
    {&eb_analysis_test, N_("Test"), "emboot-test-symbolic",
     N_("The histogram shows what chance alone gives if the null hypothesis is true."), EB_CUE_PLAY,
     "replicates"},
    {&eb_analysis_regression, N_("Regression"), "emboot-regression-symbolic", NULL, EB_CUE_PLAY,
     "replicates"},
    {&eb_analysis_prediction, N_("Prediction"), "emboot-prediction-symbolic", NULL, EB_CUE_END,
     "replicates"},
    {&eb_analysis_simulate, N_("Simulation"), "emboot-simulation-symbolic",
     N_("Try the median of a normal, and then the maximum of a uniform."), EB_CUE_PLAY, "samples",
     "sample"},
    {NULL},
};
