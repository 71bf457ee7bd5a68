/* The descriptor of the normal mixture, on one column or on several. */
#include "core/em/models/normal-mixture.h"
#include "core/analyses/em/model-descriptor.h"
#include "core/em/models/multinormal-mixture.h"

#include <glib/gi18n.h>

enum {
    /* A scale from 0 to 10. */
    MOST_RATINGS = 11,
    LEAST_ROWS_PER_RATING = 3
};

static void warn_of_ratings(const EbEmProblem *problem, const EbEmColumns *columns,
                            EbReport *report)
{
    const EbColumn *coarsest = columns->fitted->pdata[0];
    for (guint j = 1; j < columns->fitted->len; j++) {
        const EbColumn *column = columns->fitted->pdata[j];
        if (coarsest->facts.n_distinct < 2 ||
            (column->facts.n_distinct > 1 && column->facts.n_distinct < coarsest->facts.n_distinct))
            coarsest = column;
    }

    const guint n = coarsest->facts.n_distinct;
    if (problem->design.n_components > 1 && n <= MOST_RATINGS &&
        problem->total >= LEAST_ROWS_PER_RATING * n)
        eb_report_warn(
            report, EB_WARNING_DOUBTFUL_FIT,
            _("“%s” has only %u different values, as a rating scale does. Normal components then "
              "gather on single values, and show groups where there are none."),
            coarsest->name, n);
}

const EbModelDescriptor eb_descriptor_normal_mixture = {
    .choice = {"normal-mixture", N_("Normal mixture")},
    .explanation =
        {N_("A normal mixture"),
         N_("Each row comes from one of several normal components, and which one is hidden. The E "
            "step "
            "gives each row a responsibility for each component: the chance that it came from "
            "there. "
            "The M step takes each component’s weight, mean and spread with those as weights.")},
    .on_one_column = {&eb_model_normal_mixture, EB_PICTURES_DENSITY},
    .on_several = {&eb_model_multinormal_mixture, EB_PICTURES_ELLIPSES},
    .extra_figures = EB_EXTRA_KMEANS_BESIDE,
    .has_structures = TRUE,
    .prior = EB_PRIOR_NORMAL,
    .warn = warn_of_ratings,
};
