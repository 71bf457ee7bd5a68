/* The descriptor of the normal mixture, on one column or on several. */
#include "core/em/models/normal-mixture.h"
#include "core/analyses/em/model-descriptor.h"
#include "core/em/models/multinormal-mixture.h"

#include <glib/gi18n.h>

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
};
