/* The EM options that choose what the plots show. */
#include "core/analyses/em/options/topics.h"
#include "core/analyses/em/titles.h"
#include "core/base/error.h"
#include "core/em/information.h"
#include "core/em/parameters.h"
#include "core/formula/distribution-syntax.h"

#include <glib/gi18n.h>

enum {
    MOST_LISTED_PARAMETERS = 300
};

const EbChoice eb_matrix_choices[] = {
    [EB_MATRIX_COMPLETE] = {"complete", N_("Complete")},
    [EB_MATRIX_MISSING] = {"missing", N_("Missing")},
    [EB_MATRIX_OBSERVED] = {"observed", N_("Observed")},
    [EB_MATRIX_COVARIANCE] = {"covariance", N_("Covariance")},
    {NULL},
};

static const EbChoice race_measures[] = {
    {"evaluations", N_("E steps")},
    {"iterations", N_("Iterations")},
    {NULL},
};

static const EbChoice other_parameters[] = {
    {"held", N_("At their estimates")},
    {"refitted", N_("Refitted")},
    {NULL},
};

static gboolean has_bins(const EbOptions *options)
{
    return eb_em_has_classes(options) && !eb_em_has_several_columns(options);
}

static char **list_fitted_columns(const EbOptions *options, const EbTable *table)
{
    return eb_em_list_columns(options);
}

static char **list_parameters(const EbOptions *options, gboolean as_titles)
{
    const EbModelDescriptor *descriptor = eb_em_descriptor(options);
    g_auto(EbEmProblem) outline = eb_em_outline_of(options);
    g_auto(GStrv) names = descriptor->name_typed != NULL
                              ? descriptor->name_typed(options, &outline.design)
                              : eb_em_list_columns(options);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    const gboolean has_titles = as_titles && g_strv_length(names) >= outline.design.n_columns;

    for (guint j = 0, n = 0; j < outline.n_parameters && n < MOST_LISTED_PARAMETERS; j++) {
        if (!eb_em_is_distinct(&outline, j))
            continue;
        g_autofree char *title =
            has_titles ? eb_em_title_parameter(descriptor, &outline, names, j) : NULL;
        g_strv_builder_add(builder, title != NULL ? title : eb_em_parameter_name(&outline, j).text);
        n++;
    }
    return g_strv_builder_end(builder);
}

static char **list_parameter_names(const EbOptions *options, const EbTable *table)
{
    return list_parameters(options, FALSE);
}

static char **list_parameter_titles(const EbOptions *options, const EbTable *table)
{
    return list_parameters(options, TRUE);
}

gboolean eb_em_truth(const EbOptions *options, EbDistribution *truth, GError **error)
{
    const char *text = eb_options_text(options, EB_EM_TRUTH);
    truth->n_parts = 0;
    return *text == '\0' || !has_bins(options) || eb_distribution_parse(text, truth, error);
}

/* Two shares alone, or the same parameter twice, span no plane. */
static gboolean spans_plane(const EbEmProblem *problem, guint one, guint other)
{
    const EbParameter *first = &problem->parameters[MIN(one, other)];
    return one != other &&
           !(first->n_before == 0 && first->n_after == 1 && MAX(one, other) == MIN(one, other) + 1);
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

const EbOption eb_em_plot_options[EB_EM_N_COMMON_OPTIONS] = {
    [EB_EM_X] =
        {
            .name = "x",
            .label = N_("X column"),
            .help = N_("The column along the horizontal axis of the scatter."),
            .group = N_("Plots"),
            .type = EB_OPTION_PICK,
            .unset = N_("Automatic"),
            .list = list_fitted_columns,
            .applies = eb_em_has_several_columns,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_EM_Y] =
        {
            .name = "y",
            .label = N_("Y column"),
            .help = N_("The column along the vertical axis of the scatter."),
            .group = N_("Plots"),
            .type = EB_OPTION_PICK,
            .unset = N_("Automatic"),
            .list = list_fitted_columns,
            .applies = eb_em_has_several_columns,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_EM_PARAMETER] =
        {
            .name = "parameter",
            .label = N_("Parameter"),
            .help =
                N_("The parameter that the climb, the contours and the plots of errors are about."),
            .group = N_("Plots"),
            .type = EB_OPTION_PICK,
            .unset = N_("Automatic"),
            .list = list_parameter_names,
            .list_labels = list_parameter_titles,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_EM_AGAINST] =
        {
            .name = "against",
            .label = N_("Second parameter"),
            .help = N_("The second parameter of the contours, and of the plots of starts."),
            .group = N_("Plots"),
            .type = EB_OPTION_PICK,
            .unset = N_("Automatic"),
            .list = list_parameter_names,
            .list_labels = list_parameter_titles,
            .applies = eb_em_has_plane,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_EM_OTHERS] =
        {
            .name = "others",
            .label = N_("Other parameters"),
            .help = N_("Whether the contours hold the other parameters at their estimates, or "
                       "refit them at each point, which shows a ridge that runs through several."),
            .group = N_("Plots"),
            .type = EB_OPTION_CHOICE,
            .fallback = "held",
            .choices = other_parameters,
            .applies = eb_em_has_plane,
            .is_incidental = TRUE,
        },
    [EB_EM_ROW] =
        {
            .name = "row",
            .label = N_("Row to follow"),
            .help = N_("The row whose responsibilities are worked out; 0 takes the one that is "
                       "shared most evenly."),
            .group = N_("Plots"),
            .type = EB_OPTION_INTEGER,
            .fallback = "0",
            .high = G_MAXINT32,
            .unset = N_("Automatic"),
            .applies = eb_em_shares_rows,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_EM_TRUTH] =
        {
            .name = "truth",
            .label = N_("True distribution"),
            .help = N_("What simulated data were drawn from, to show beside the fit, such as "
                       "0.4*normal(0, 1) + 0.6*normal(3, 1)."),
            .group = N_("Plots"),
            .type = EB_OPTION_TEXT,
            .unset = N_("None"),
            .applies = has_bins,
            .is_incidental = TRUE,
        },
    [EB_EM_MATRIX] =
        {
            .name = "matrix",
            .label = N_("Information"),
            .help =
                N_("Which information the plot shows, or else the covariance of the estimates."),
            .group = N_("Plots"),
            .type = EB_OPTION_CHOICE,
            .fallback = "observed",
            .choices = eb_matrix_choices,
            .applies = eb_em_has_likelihood,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_EM_RACE] =
        {
            .name = "race",
            .label = N_("In the race"),
            .help = N_("The algorithms that race one another from the same start."),
            .group = N_("Plots"),
            .type = EB_OPTION_SET,
            .fallback = "em,gem,gradient,multicycle-ecm,squarem",
            .choices = eb_algorithm_choices,
            .applies = eb_em_has_likelihood,
            .objection = eb_em_object_to_algorithm,
            .is_incidental = TRUE,
        },
    [EB_EM_RACE_BY] =
        {
            .name = "race-by",
            .label = N_("Race by"),
            .help =
                N_("Whether the race counts E steps, which are most of the work, or iterations."),
            .group = N_("Plots"),
            .type = EB_OPTION_CHOICE,
            .fallback = "evaluations",
            .choices = race_measures,
            .applies = eb_em_has_likelihood,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_EM_BINS] =
        {
            .name = "bins",
            .label = N_("Bins"),
            .help = N_("About how many bars the histogram has; 0 lets the data decide."),
            .group = N_("Plots"),
            .type = EB_OPTION_INTEGER,
            .fallback = "0",
            .high = EB_MAX_BINS,
            .unset = N_("Automatic"),
            .applies = has_bins,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
};
