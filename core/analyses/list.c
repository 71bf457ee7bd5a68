#include "core/analyses/list.h"
#include "core/analyses/bootstrap/analysis.h"
#include "core/analyses/describe/analysis.h"
#include "core/analyses/em/analysis.h"
#include "core/analyses/kmeans/analysis.h"
#include "core/analyses/prediction/analysis.h"
#include "core/analyses/regression/analysis.h"
#include "core/analyses/select/analysis.h"
#include "core/analyses/simulate/analysis.h"
#include "core/analyses/test/analysis.h"
#include "core/base/error.h"
#include "core/base/typed-names.h"

#include <glib/gi18n.h>

const EbAnalysis *const eb_analyses[] = {
    &eb_analysis_describe,   &eb_analysis_em,
    &eb_analysis_select,     &eb_analysis_kmeans,
    &eb_analysis_bootstrap,  &eb_analysis_test,
    &eb_analysis_regression, &eb_analysis_prediction,
    &eb_analysis_simulate,   NULL,
};

const EbAnalysis *eb_analysis_find(const char *name, GError **error)
{
    const char *names[G_N_ELEMENTS(eb_analyses)] = {NULL};
    for (gsize i = 0; eb_analyses[i] != NULL; i++) {
        if (g_str_equal(eb_analyses[i]->name, name))
            return eb_analyses[i];
        names[i] = eb_analyses[i]->name;
    }
    g_autofree char *suggestion = eb_suggest_name(name, names);
    eb_fail(error, EB_ERROR_USAGE, _("There is no analysis “%s”. %s"), name, suggestion);
    return NULL;
}
