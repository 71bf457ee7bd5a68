/* What the EM options mean, and which of them go together. */
#include "core/analyses/em/analysis.h"
#include "core/base/error.h"
#include "core/base/typed-names.h"
#include "core/em/models/models.h"
#include "core/em/parameters.h"

#include <glib/gi18n.h>

enum {
    MOST_LISTED_PARAMETERS = 300
};

static guint count_items(const EbOptions *options, guint index)
{
    g_auto(GStrv) items = eb_split_names(eb_options_text(options, index));
    return g_strv_length(items);
}

static gboolean takes_several_columns(const EbOptions *options)
{
    const EbModelChoice model = eb_em_model_choice(options);
    return model == EB_MODEL_NORMAL_MIXTURE || model == EB_MODEL_KMEANS ||
           model == EB_MODEL_MISSING_NORMAL;
}

static guint count_components(const EbOptions *options)
{
    switch (eb_em_model_choice(options)) {
    case EB_MODEL_NORMAL_UNIFORM:
        return 2;
    case EB_MODEL_ALLELES:
        return eb_options_choice(options, EB_EM_DOMINANCE) == EB_DOMINANCE_ABO
                   ? 3
                   : CLAMP(count_items(options, EB_EM_COUNTS), 2, EB_MAX_COMPONENTS);
    case EB_MODEL_EXPONENTIAL:
    case EB_MODEL_MISSING_NORMAL:
        return 1;
    default:
        return (guint)eb_options_integer(options, EB_EM_COMPONENTS);
    }
}

EbEmDesign eb_em_design_of(const EbOptions *options)
{
    static const EbEmModel *const models[] = {
        [EB_MODEL_NORMAL_MIXTURE] = &eb_model_normal_mixture,
        [EB_MODEL_KMEANS] = &eb_model_kmeans,
        [EB_MODEL_NORMAL_UNIFORM] = &eb_model_normal_uniform,
        [EB_MODEL_POISSON_MIXTURE] = &eb_model_poisson_mixture,
        [EB_MODEL_ALLELES] = &eb_model_alleles,
        [EB_MODEL_EXPONENTIAL] = &eb_model_exponential,
        [EB_MODEL_MISSING_NORMAL] = &eb_model_missing_normal,
    };
    const EbModelChoice model = eb_em_model_choice(options);
    const gboolean is_normal = model == EB_MODEL_NORMAL_MIXTURE;
    const guint n_named = takes_several_columns(options) ? count_items(options, EB_EM_COLUMNS) : 1;
    return (EbEmDesign){
        is_normal && n_named > 1 ? &eb_model_multinormal_mixture : models[model],
        count_components(options),
        CLAMP(n_named, 1, EB_MAX_MIXTURE_COLUMNS),
        is_normal ? eb_options_choice(options, EB_EM_COVARIANCE) : EB_COVARIANCE_FULL,
        eb_options_choice(options, EB_EM_DOMINANCE),
        eb_options_number(options, EB_EM_HALF_WIDTH),
        {eb_options_choice(options, EB_EM_PRIOR) != 0 && model != EB_MODEL_KMEANS,
         eb_options_number(options, EB_EM_PRIOR_SHRINKAGE),
         eb_options_number(options, EB_EM_PRIOR_DF), eb_options_number(options, EB_EM_PRIOR_SCALE),
         eb_options_number(options, EB_EM_PRIOR_COUNT),
         eb_options_number(options, EB_EM_PRIOR_SHAPE),
         eb_options_number(options, EB_EM_PRIOR_RATE)},
    };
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

static EbEmProblem outline_of(const EbOptions *options)
{
    const EbEmDesign design = eb_em_design_of(options);
    return eb_em_problem_outline(&design);
}

gboolean eb_em_has_likelihood(const EbOptions *options)
{
    return eb_em_model_choice(options) != EB_MODEL_KMEANS;
}

gboolean eb_em_has_classes(const EbOptions *options)
{
    return eb_em_design_of(options).model->latent == EB_LATENT_CLASS;
}

gboolean eb_em_can_choose_components(const EbOptions *options)
{
    return eb_em_has_likelihood(options) && eb_em_design_of(options).model->start_at != NULL;
}

gboolean eb_em_has_several_columns(const EbOptions *options)
{
    return eb_em_design_of(options).n_columns > 1;
}

gboolean eb_em_has_plane(const EbOptions *options)
{
    g_auto(EbEmProblem) outline = outline_of(options);
    return eb_em_has_likelihood(options) && outline.n_free >= 2;
}

const char *eb_em_object_to_columns(const EbOptions *options, guint choice)
{
    return choice > 0 && !takes_several_columns(options) ? _("This model is for one column.")
                                                         : NULL;
}

const char *eb_em_object_to_covariance(const EbOptions *options, guint choice)
{
    return choice > EB_COVARIANCE_TIED && !eb_em_has_several_columns(options)
               ? _("On one column, that is the same as full or tied.")
               : NULL;
}

const char *eb_em_object_to_start(const EbOptions *options, guint choice)
{
    return choice == EB_START_KMEANS && eb_em_design_of(options).model->start_at == NULL
               ? _("This model has no components of one kind for k-means to place.")
               : NULL;
}

const char *eb_em_object_without_likelihood(const EbOptions *options, guint choice)
{
    return eb_em_has_likelihood(options)
               ? NULL
               : _("k-means has no likelihood. Its counterpart is a normal mixture with tied "
                   "spherical variances.");
}

const char *eb_em_object_to_algorithm(const EbOptions *options, guint choice)
{
    const gboolean needs_blocks =
        choice >= EB_ALGORITHM_ECM && choice <= EB_ALGORITHM_MULTICYCLE_ECM;
    if (choice == EB_ALGORITHM_EM)
        return NULL;

    g_auto(EbEmProblem) outline = outline_of(options);
    if (needs_blocks && eb_em_count_blocks(&outline) < 2)
        return _("This model has one free parameter, so there are no blocks to take in turn.");
    if (choice == EB_ALGORITHM_GRADIENT && outline.n_free > EB_MAX_MATRIX_PARAMETERS)
        return _("A Newton step is taken for at most 500 free parameters.");
    return eb_em_object_without_likelihood(options, choice);
}

char **eb_em_list_columns(const EbOptions *options)
{
    return eb_split_names(eb_options_text(options, EB_EM_COLUMNS));
}

char **eb_em_list_parameter_names(const EbOptions *options, const EbTable *table)
{
    g_auto(EbEmProblem) outline = outline_of(options);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (guint j = 0, n = 0; j < outline.n_parameters && n < MOST_LISTED_PARAMETERS; j++) {
        if (eb_em_is_distinct(&outline, j)) {
            g_strv_builder_add(builder, eb_em_parameter_name(&outline, j).text);
            n++;
        }
    }
    return g_strv_builder_end(builder);
}

/* Two shares alone, or the same parameter twice, span no plane. */
static gboolean spans_plane(const EbEmProblem *problem, guint one, guint other)
{
    return one != other && !(problem->design.n_components == 2 && one < 2 && other < 2 &&
                             problem->parameters[0].kind->type == EB_KIND_SHARE);
}

/* The means tell the most, so the choice begins after the weights. */
static guint pick_parameter(const EbEmProblem *problem, guint other_than)
{
    const guint first = problem->model->n_kinds > 1 ? problem->design.n_components : 0;
    for (guint i = 0; i < problem->n_parameters; i++) {
        const guint j = (first + i) % problem->n_parameters;
        if (eb_em_is_distinct(problem, j) && spans_plane(problem, j, other_than))
            return j;
    }
    return other_than;
}

gboolean eb_em_plotted_parameters(const EbOptions *options, const EbEmProblem *problem,
                                  guint parameters[2], GError **error)
{
    parameters[0] = parameters[1] = G_MAXUINT;
    for (guint i = 0; i < 2; i++) {
        const char *name = eb_options_text(options, i == 0 ? EB_EM_PARAMETER : EB_EM_AGAINST);
        if (*name == '\0')
            continue;
        if (!eb_em_find_parameter(problem, name, &parameters[i], error))
            return FALSE;
        parameters[i] = problem->parameters[parameters[i]].source;
        if (!eb_em_is_distinct(problem, parameters[i]))
            return eb_fail(error, EB_ERROR_USAGE,
                           _("In this model %s is fixed, so it has no plot."), name);
    }
    if (parameters[0] == G_MAXUINT)
        parameters[0] = pick_parameter(problem, parameters[1]);
    if (parameters[1] == G_MAXUINT || !spans_plane(problem, parameters[0], parameters[1]))
        parameters[1] = pick_parameter(problem, parameters[0]);
    return TRUE;
}

gboolean eb_em_plotted_columns(const EbOptions *options, guint columns[2], GError **error)
{
    g_auto(GStrv) names = eb_em_list_columns(options);
    const guint n = g_strv_length(names);
    columns[0] = columns[1] = G_MAXUINT;
    for (guint i = 0; i < 2 && eb_em_has_several_columns(options); i++) {
        const char *name = eb_options_text(options, i == 0 ? EB_EM_X : EB_EM_Y);
        for (guint j = 0; j < n; j++)
            columns[i] = g_ascii_strcasecmp(names[j], name) == 0 ? j : columns[i];
        if (*name != '\0' && columns[i] == G_MAXUINT)
            return eb_fail(error, EB_ERROR_USAGE,
                           _("“%s” is not among the columns that are fitted."), name);
    }
    if (columns[0] == G_MAXUINT)
        columns[0] = columns[1] == 0 ? 1 : 0;
    if (columns[1] == G_MAXUINT || columns[1] == columns[0])
        columns[1] = columns[0] == 0 && eb_em_has_several_columns(options) ? 1 : 0;
    return TRUE;
}

static gboolean refuse(const EbOptions *options, guint index, const char *objection, GError **error)
{
    return objection == NULL ||
           eb_fail(error, EB_ERROR_USAGE, _("“%s” cannot be “%s” here. %s"),
                   eb_em_declarations[index].name, eb_options_text(options, index), objection);
}

gboolean eb_em_check_options(const EbOptions *options, GError **error)
{
    static const guint chosen[] = {EB_EM_START, EB_EM_ALGORITHM};
    const char *without_likelihood = eb_em_object_without_likelihood(options, 0);
    const guint n_named = count_items(options, EB_EM_COLUMNS);
    g_auto(EbEmProblem) outline = outline_of(options);
    guint plotted[2];

    for (gsize i = 0; i < G_N_ELEMENTS(chosen); i++)
        if (!refuse(options, chosen[i],
                    eb_options_objection(options, chosen[i], eb_options_choice(options, chosen[i])),
                    error))
            return FALSE;
    if (n_named > EB_MAX_MIXTURE_COLUMNS)
        return eb_fail(error, EB_ERROR_LIMIT, _("A model takes at most %d columns, not %u."),
                       EB_MAX_MIXTURE_COLUMNS, n_named);
    return (n_named < 2 ||
            refuse(options, EB_EM_COLUMNS, eb_em_object_to_columns(options, 1), error)) &&
           (eb_options_choice(options, EB_EM_SE) == 0 ||
            refuse(options, EB_EM_SE, without_likelihood, error)) &&
           (eb_options_choice(options, EB_EM_PRIOR) == 0 ||
            refuse(options, EB_EM_PRIOR, without_likelihood, error)) &&
           eb_em_plotted_parameters(options, &outline, plotted, error) &&
           eb_em_plotted_columns(options, plotted, error);
}
