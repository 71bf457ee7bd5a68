#include "core/analyses/em/options/design.h"
#include "core/base/typed-names.h"

#include <glib/gi18n.h>

const EbModelDescriptor *eb_em_descriptor(const EbOptions *options)
{
    return eb_model_descriptors[eb_options_choice(options, EB_EM_MODEL)];
}

const EbModelDescriptor *eb_em_descriptor_of(const EbEmModel *model)
{
    const EbModelDescriptor *const *each = eb_model_descriptors;
    while ((*each)->on_one_column.model != model && (*each)->on_several.model != model)
        each++;
    return *each;
}

static EbPrior prior_of(const EbOptions *options)
{
    return (EbPrior){
        eb_options_choice(options, EB_EM_PRIOR) != 0 &&
            eb_em_descriptor(options)->prior != EB_PRIOR_NONE,
        eb_options_number(options, EB_EM_PRIOR_SHRINKAGE),
        eb_options_number(options, EB_EM_PRIOR_DF),
        eb_options_number(options, EB_EM_PRIOR_SCALE),
        eb_options_number(options, EB_EM_PRIOR_COUNT),
        eb_options_number(options, EB_EM_PRIOR_SHAPE),
        eb_options_number(options, EB_EM_PRIOR_RATE),
    };
}

EbEmDesign eb_em_design_of(const EbOptions *options)
{
    const EbModelDescriptor *descriptor = eb_em_descriptor(options);
    g_auto(GStrv) names = eb_em_list_columns(options);
    const guint n_named = descriptor->on_several.model != NULL ? g_strv_length(names) : 1;
    EbEmDesign design = {
        n_named > 1 ? descriptor->on_several.model : descriptor->on_one_column.model,
        descriptor->n_components > 0 ? descriptor->n_components
                                     : (guint)eb_options_integer(options, EB_EM_COMPONENTS),
        CLAMP(n_named, 1, EB_MAX_MIXTURE_COLUMNS),
        descriptor->has_structures ? eb_options_choice(options, EB_EM_COVARIANCE)
                                   : EB_COVARIANCE_FULL,
        prior_of(options),
    };
    if (descriptor->design != NULL)
        descriptor->design(options, &design);
    return design;
}

EbEmMethod eb_em_method_of(const EbOptions *options)
{
    return (EbEmMethod){
        eb_options_choice(options, EB_EM_ALGORITHM), eb_options_number(options, EB_EM_FRACTION),
        eb_options_number(options, EB_EM_INFLATION), eb_options_number(options, EB_EM_DRAWS),
        eb_options_number(options, EB_EM_GROWTH),    eb_options_integer(options, EB_EM_SEED),
    };
}

EbStopRule eb_em_rule_of(const EbOptions *options)
{
    return (EbStopRule){eb_options_choice(options, EB_EM_STOP),
                        eb_options_choice(options, EB_EM_NORM),
                        eb_options_number(options, EB_EM_TOLERANCE),
                        (guint)eb_options_integer(options, EB_EM_MAX_ITERATIONS)};
}

EbEmProblem eb_em_outline_of(const EbOptions *options)
{
    const EbEmDesign design = eb_em_design_of(options);
    return eb_em_problem_outline(&design);
}

gboolean eb_em_reads_columns(const EbOptions *options)
{
    return eb_em_descriptor(options)->data <= EB_DATA_CATEGORIES;
}

gboolean eb_em_has_structures(const EbOptions *options)
{
    return eb_em_descriptor(options)->has_structures;
}

gboolean eb_em_has_likelihood(const EbOptions *options)
{
    return !eb_em_descriptor(options)->on_one_column.model->is_clustering;
}

gboolean eb_em_has_classes(const EbOptions *options)
{
    return eb_em_design_of(options).model->has_classes;
}

gboolean eb_em_can_choose_components(const EbOptions *options)
{
    return eb_em_has_likelihood(options) && eb_em_design_of(options).model->has_like_components;
}

gboolean eb_em_has_several_columns(const EbOptions *options)
{
    return eb_em_design_of(options).n_columns > 1;
}

gboolean eb_em_shares_rows(const EbOptions *options)
{
    return eb_em_model_shares_rows(eb_em_design_of(options).model);
}

gboolean eb_em_has_plane(const EbOptions *options)
{
    g_auto(EbEmProblem) outline = eb_em_outline_of(options);
    return eb_em_has_likelihood(options) && outline.n_free >= 2;
}

const char *eb_em_object_without_likelihood(const EbOptions *options)
{
    return eb_em_has_likelihood(options)
               ? NULL
               : _("k-means has no likelihood. Its counterpart is a normal mixture with tied "
                   "spherical variances.");
}

const char *eb_em_object_to_simulation(const EbOptions *options)
{
    return eb_em_has_likelihood(options) && eb_em_design_of(options).model->complete == NULL
               ? _("This model cannot simulate its missing data.")
               : eb_em_object_without_likelihood(options);
}

char **eb_em_list_columns(const EbOptions *options)
{
    return eb_split_names(eb_options_text(options, EB_EM_COLUMNS));
}
