/* The descriptor of the Poisson mixture. */
#include "core/em/models/poisson-mixture.h"
#include "core/analyses/em/model-descriptor.h"

#include <glib/gi18n.h>

const EbModelDescriptor eb_descriptor_poisson_mixture = {
    .choice = {"poisson-mixture", N_("Poisson mixture")},
    .explanation = {N_("A Poisson mixture"), N_("Each count comes from one of several Poisson "
                                                "distributions, and which one is hidden. That "
                                                "gives more spread than a single Poisson can. "
                                                "Components that overlap much make EM slow.")},
    .on_one_column = {&eb_model_poisson_mixture, EB_PICTURES_DENSITY},
    .prior = EB_PRIOR_GAMMA,
};
