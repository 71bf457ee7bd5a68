#include "ui/pages/page-list.h"
#include "core/analyses/bootstrap/analysis.h"
#include "core/analyses/em/analysis.h"
#include "core/analyses/prediction/analysis.h"
#include "core/analyses/regression/analysis.h"
#include "core/analyses/simulate/analysis.h"
#include "core/analyses/test/analysis.h"
#include "core/analyses/test/options.h"

#include <glib/gi18n.h>

const EbPageKind eb_page_kinds[] = {
    {&eb_analysis_em, EB_PLACE_EM},
    {&eb_analysis_bootstrap, EB_PLACE_BOOTSTRAP, "replicates", .picks_interval = TRUE},
    {&eb_analysis_test, EB_PLACE_COMPARE, "replicates", .suggest = eb_test_suggest_groups},
    {&eb_analysis_regression, EB_PLACE_REGRESSION, "replicates", .picks_interval = TRUE},
    {&eb_analysis_prediction, EB_PLACE_REGRESSION, "replicates"},
    {&eb_analysis_simulate, EB_PLACE_BOOTSTRAP, "samples", "sample"},
    {NULL},
};

const char *eb_place_title(EbPagePlace place)
{
    static const char *const titles[EB_N_PLACES] = {N_("Data"), N_("EM"), N_("Bootstrap"),
                                                    N_("Compare"), N_("Regression")};
    return _(titles[place]);
}

EbPagePlace eb_place_of(const char *page)
{
    for (const EbPageKind *kind = eb_page_kinds; kind->analysis != NULL; kind++)
        if (g_str_equal(kind->analysis->name, page))
            return kind->place;
    return EB_PLACE_DATA;
}
