#include "core/analyses/prediction/options.h"
#include "core/base/typed-names.h"
#include "core/regress/prediction-error.h"

#include <glib/gi18n.h>

static const EbChoice learners[] = {
    [EB_LEARNER_LINEAR] = {"linear", N_("Linear")},
    [EB_LEARNER_POLYNOMIAL] = {"polynomial", N_("Polynomial")},
    [EB_LEARNER_SPLINE] = {"spline", N_("Spline")},
    [EB_LEARNER_NEIGHBOURS] = {"neighbours", N_("Neighbours")},
    [EB_LEARNER_TREE] = {"tree", N_("Tree")},
    {NULL},
};

static const guint complexity_options[] = {
    [EB_LEARNER_LINEAR] = EB_PREDICTION_PREDICTORS_USED,
    [EB_LEARNER_POLYNOMIAL] = EB_LEARNING_DEGREE,
    [EB_LEARNER_SPLINE] = EB_LEARNING_KNOTS,
    [EB_LEARNER_NEIGHBOURS] = EB_PREDICTION_NEIGHBOURS,
    [EB_LEARNER_TREE] = EB_PREDICTION_DEPTH,
};

static const EbChoice losses[] = {
    [EB_LOSS_SQUARED] = {"squared", N_("Squared")},
    [EB_LOSS_ABSOLUTE] = {"absolute", N_("Absolute")},
    [EB_LOSS_ZERO_ONE] = {"zero-one", N_("0–1")},
    {NULL},
};

const EbChoice eb_risk_choices[] = {
    [EB_RISK_TRAINING] = {"training", N_("Training")},
    [EB_RISK_NAIVE] = {"naive", N_("Naive")},
    [EB_RISK_LOO_BOOTSTRAP] = {"loo-bootstrap", N_("LOO bootstrap")},
    [EB_RISK_OUT_OF_BAG] = {"out-of-bag", N_("Out-of-bag")},
    [EB_RISK_632] = {"632", N_(".632")},
    [EB_RISK_632_PLUS] = {"632plus", N_(".632+")},
    [EB_RISK_CV] = {"cv", N_("10-fold CV")},
    [EB_RISK_LOOCV] = {"loocv", N_("LOO CV")},
    [EB_RISK_NESTED_CV] = {"nested-cv", N_("Nested CV")},
    [EB_RISK_BAGGED] = {"bagged", N_("Bagged")},
    [EB_RISK_NO_INFORMATION] = {"no-information", N_("No information")},
    {NULL},
};

guint eb_prediction_complexity_option(const EbOptions *options)
{
    return complexity_options[eb_learning_kind(options)];
}

gboolean eb_prediction_is_tuned(const EbOptions *options)
{
    return eb_options_flag(options, eb_prediction_complexity_option(options));
}

static gboolean is_linear(const EbOptions *options)
{
    return eb_learning_kind(options) == EB_LEARNER_LINEAR;
}

static gboolean has_neighbours(const EbOptions *options)
{
    return eb_learning_kind(options) == EB_LEARNER_NEIGHBOURS;
}

static gboolean is_tree(const EbOptions *options)
{
    return eb_learning_kind(options) == EB_LEARNER_TREE;
}

static const char *object_to_error(const EbOptions *options, guint choice)
{
    return choice == EB_RISK_NESTED_CV ? _("It belongs to no one complexity.") : NULL;
}

static const EbOption declarations[EB_PREDICTION_N_OPTIONS] = {
    EB_LEARNING_OPTIONS,
    [EB_LEARNING_KIND] =
        {
            .name = "learner",
            .label = N_("Learner"),
            .help = N_("The rule that predicts the response."),
            .type = EB_OPTION_CHOICE,
            .fallback = "linear",
            .choices = learners,
        },
    [EB_PREDICTION_PREDICTORS_USED] =
        {
            .name = "predictors-used",
            .label = N_("Predictors used"),
            .help = N_("How many of the predictors enter, in their order; at first, all. With "
                       "auto, cross-validation chooses."),
            .type = EB_OPTION_TUNABLE,
            .high = EB_MAX_TERMS,
            .applies = is_linear,
        },
    [EB_PREDICTION_NEIGHBOURS] =
        {
            .name = "neighbours",
            .label = N_("Neighbours"),
            .help = N_(
                "How many of the nearest rows are averaged. With auto, cross-validation chooses."),
            .type = EB_OPTION_TUNABLE,
            .fallback = "5",
            .low = 1,
            .slider = {1, 50},
            .high = 500,
            .applies = has_neighbours,
        },
    [EB_PREDICTION_DEPTH] =
        {
            .name = "depth",
            .label = N_("Depth"),
            .help =
                N_("The most splits on the way to a leaf. With auto, cross-validation chooses."),
            .type = EB_OPTION_TUNABLE,
            .fallback = "5",
            .low = 1,
            .slider = {1, 12},
            .high = 50,
            .applies = is_tree,
        },
    [EB_PREDICTION_LEAF_SIZE] =
        {
            .name = "leaf-size",
            .label = N_("Leaf size"),
            .help = N_("The fewest rows in a leaf."),
            .type = EB_OPTION_INTEGER,
            .fallback = "2",
            .low = 1,
            .high = EB_MAX_CELLS,
            .applies = is_tree,
        },
    [EB_PREDICTION_LOSS] =
        {
            .name = "loss",
            .label = N_("Loss"),
            .help =
                N_("What a wrong prediction costs. The 0–1 loss is for a response of two classes."),
            .type = EB_OPTION_CHOICE,
            .fallback = "squared",
            .choices = losses,
        },
    [EB_PREDICTION_REPLICATES] = EB_OPTION_REPLICATES,
    [EB_PREDICTION_ERRORS] =
        {
            .name = "errors",
            .label = N_("Against complexity"),
            .help = N_("Which estimates of the error are plotted against the complexity."),
            .group = N_("Display"),
            .type = EB_OPTION_SET,
            .fallback = "training,loo-bootstrap,632plus,cv",
            .choices = eb_risk_choices,
            .objection = object_to_error,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_PREDICTION_SEED] = EB_OPTION_SEED,
    [EB_PREDICTION_THREADS] = EB_OPTION_THREADS,
};

const EbOptionTable *eb_prediction_options(void)
{
    static const EbOptionTable table = {declarations, EB_PREDICTION_N_OPTIONS};
    return &table;
}

gboolean eb_prediction_has_text_response(const EbOptions *options, const EbTable *table)
{
    g_autofree char *name = eb_unquote_name(eb_options_text(options, EB_LEARNING_RESPONSE));
    const EbColumn *response = eb_table_find(table, name, NULL);
    return response != NULL && response->kind == EB_COLUMN_TEXT;
}

gboolean eb_prediction_complete(EbOptions *options, const EbTable *table, GError **error)
{
    eb_learning_imply(options, EB_PREDICTION_NEIGHBOURS, EB_LEARNER_NEIGHBOURS);
    eb_learning_imply(options, EB_PREDICTION_DEPTH, EB_LEARNER_TREE);
    if (eb_prediction_has_text_response(options, table) &&
        !eb_options_is_set(options, EB_PREDICTION_LOSS))
        eb_options_set(options, EB_PREDICTION_LOSS, losses[EB_LOSS_ZERO_ONE].name, NULL);
    if (!eb_learning_complete(options, table, error))
        return FALSE;

    g_auto(GStrv) predictors = eb_split_names(eb_options_text(options, EB_LEARNING_PREDICTORS));
    if (is_linear(options) && !eb_prediction_is_tuned(options) &&
        eb_options_integer(options, EB_PREDICTION_PREDICTORS_USED) > g_strv_length(predictors))
        eb_options_set(options, EB_PREDICTION_PREDICTORS_USED,
                       eb_format_exact(g_strv_length(predictors)).text, NULL);
    return TRUE;
}

void eb_prediction_adapt(EbOptions *options, guint changed)
{
    eb_learning_adapt(options, changed);
    if (changed <= EB_LEARNING_PREDICTORS &&
        !eb_options_flag(options, EB_PREDICTION_PREDICTORS_USED))
        eb_options_reset(options, EB_PREDICTION_PREDICTORS_USED);
    if (changed == EB_LEARNING_RESPONSE &&
        eb_options_choice(options, EB_PREDICTION_LOSS) == EB_LOSS_ZERO_ONE)
        eb_options_reset(options, EB_PREDICTION_LOSS);
}
