/* The EM options that say which model is fitted to which data, and from where. */
#include "core/analyses/em/options/shared.h"
#include "core/analyses/em/options/topics.h"

#include <glib/gi18n.h>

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

static gboolean is_manual(const EbOptions *options)
{
    return eb_options_choice(options, EB_EM_START) == EB_START_MANUAL;
}

static gboolean searches(const EbOptions *options)
{
    return eb_em_has_classes(options) && eb_options_choice(options, EB_EM_START) == EB_START_BEST;
}

static gboolean has_components(const EbOptions *options)
{
    return eb_em_design_of(options).model->has_like_components;
}

static gboolean takes_categories(const EbOptions *options)
{
    return eb_em_descriptor(options)->data == EB_DATA_CATEGORIES;
}

static gboolean takes_frequencies(const EbOptions *options)
{
    return eb_em_descriptor(options)->data != EB_DATA_TYPED &&
           !eb_em_design_of(options).model->has_dependent_rows;
}

static const char *object_to_columns(const EbOptions *options, guint choice)
{
    return choice > 0 && eb_em_descriptor(options)->on_several.model == NULL
               ? _("This model is for one column.")
               : NULL;
}

const char *eb_em_object_to_covariance(const EbOptions *options, guint choice)
{
    return choice > EB_COVARIANCE_TIED && !eb_em_has_several_columns(options)
               ? _("On one column, that is the same as full or tied.")
               : NULL;
}

static const char *object_to_start(const EbOptions *options, guint choice)
{
    return choice == EB_START_KMEANS && eb_em_design_of(options).model->start_at == NULL
               ? _("This model has no components of one kind for k-means to place.")
               : NULL;
}

const EbOption eb_em_model_options[EB_EM_N_COMMON_OPTIONS] = {
    [EB_EM_MODEL] =
        {
            .name = "model",
            .label = N_("Model"),
            .help = N_("The model that EM fits."),
            .type = EB_OPTION_CHOICE,
            .fallback = "normal-mixture",
        },
    [EB_EM_COLUMNS] =
        {
            .name = "columns",
            .label = N_("Columns"),
            .help = N_("The column of numbers that the model is fitted to, or several of them."),
            .type = EB_OPTION_COLUMNS,
            .applies = eb_em_reads_columns,
            .takes_text = takes_categories,
            .objection = object_to_columns,
        },
    [EB_EM_COMPONENTS] =
        {
            .name = "components",
            .label = N_("Components"),
            .help = N_("How many distributions the mixture has, or how many clusters there are."),
            .type = EB_OPTION_INTEGER,
            .fallback = "2",
            .low = 1,
            .slider = {1, 9},
            .high = EB_MAX_COMPONENTS,
            .applies = has_components,
        },
    [EB_EM_COVARIANCE] =
        {
            .name = "covariance",
            .label = N_("Variances"),
            .help = N_("Full gives each component its own; tied ones are shared; diagonal ones "
                       "have no correlation; spherical ones are the same in every column."),
            .type = EB_OPTION_CHOICE,
            .fallback = "full",
            .choices = eb_covariance_choices,
            .applies = eb_em_has_structures,
            .objection = eb_em_object_to_covariance,
        },
    [EB_EM_START] =
        {
            .name = "start",
            .label = N_("Start"),
            .help = N_("Where EM sets out from; another start may lead to another maximum."),
            .type = EB_OPTION_CHOICE,
            .fallback = "best",
            .choices = eb_start_choices,
            .objection = object_to_start,
        },
    [EB_EM_STARTS] = EB_OPTION_EM_STARTS(searches),
    [EB_EM_INIT] =
        {
            .name = "init",
            .label = N_("Starting values"),
            .help = N_("Values such as mean[1]=2.5; those left out come from the heuristic start."),
            .type = EB_OPTION_LIST,
            .applies = is_manual,
        },
    [EB_EM_FREQUENCY] = EB_OPTION_EM_FREQUENCY(takes_frequencies),
    [EB_EM_LABELS] =
        {
            .name = "labels",
            .label = N_("Known labels"),
            .help = N_("A column of known groups, against which the classes are tabulated."),
            .group = N_("More columns"),
            .type = EB_OPTION_COLUMN,
            .unset = N_("None"),
            .applies = eb_em_has_classes,
        },
    [EB_EM_SEED] = EB_OPTION_SEED,
    [EB_EM_THREADS] = EB_OPTION_THREADS,
};
