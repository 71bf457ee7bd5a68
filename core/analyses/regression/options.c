#include "core/analyses/regression/options.h"
#include "core/base/typed-names.h"
#include "core/regress/confidence-bands.h"
#include "core/run/interval-moment.h"

#include <glib/gi18n.h>
#include <math.h>

static const EbChoice bases[] = {
    [EB_LEARNER_LINEAR] = {"linear", N_("Linear")},
    [EB_LEARNER_POLYNOMIAL] = {"polynomial", N_("Polynomial")},
    [EB_LEARNER_SPLINE] = {"spline", N_("Spline")},
    {NULL},
};

static const EbChoice schemes[] = {
    [EB_REGRESSION_PAIRS] = {"pairs", N_("Pairs")},
    [EB_REGRESSION_RESIDUAL] = {"residual", N_("Residual")},
    [EB_REGRESSION_PARAMETRIC] = {"parametric", N_("Parametric")},
    [EB_REGRESSION_WILD] = {"wild", N_("Wild")},
    {NULL},
};

const EbChoice eb_band_choices[] = {
    [EB_BAND_CLASSICAL] = {"classical", N_("Classical")},
    [EB_BAND_PERCENTILE] = {"percentile", N_("Percentile")},
    [EB_BAND_BASIC] = {"basic", N_("Basic")},
    [EB_BAND_SIMULTANEOUS] = {"simultaneous", N_("Simultaneous")},
    [EB_BAND_FIXED] = {"fixed", N_("Tuning ignored")},
    {NULL},
};

static const EbChoice variances[] = {{"equal", N_("Equal")}, {"unequal", N_("Unequal")}, {NULL}};

static const EbChoice intervals[] = {
    [EB_INTERVAL_NORMAL] = {"normal", N_("Normal")},
    [EB_INTERVAL_BASIC] = {"basic", N_("Basic")},
    [EB_INTERVAL_PERCENTILE] = {"percentile", N_("Percentile")},
    [EB_INTERVAL_BCA] = {"bca", N_("BCa")},
    [EB_INTERVAL_STUDENTIZED] = {"studentized", N_("Studentized")},
    [EB_INTERVAL_T] = {"classical", N_("Classical")},
    {NULL},
};

static guint complexity_option(const EbOptions *options)
{
    return eb_learning_is_spline(options) ? EB_LEARNING_KNOTS : EB_LEARNING_DEGREE;
}

gboolean eb_regression_is_tuned(const EbOptions *options)
{
    return eb_learning_kind(options) != EB_LEARNER_LINEAR &&
           eb_options_flag(options, complexity_option(options));
}

EbCurve eb_regression_curve_of(const EbOptions *options)
{
    const EbCurveKind kind = (EbCurveKind)eb_learning_kind(options);
    return (EbCurve){kind, kind == EB_CURVE_LINEAR
                               ? G_MAXUINT
                               : (guint)eb_options_integer(options, complexity_option(options))};
}

char **eb_regression_list_places(const EbOptions *options)
{
    g_auto(GStrv) typed = eb_split_names(eb_options_text(options, EB_REGRESSION_AT));
    char **places = g_new0(char *, g_strv_length(typed) + 1);
    for (guint i = 0, n = 0; typed[i] != NULL; i++)
        if (!g_strv_contains((const char *const *)places, typed[i]))
            places[n++] = g_strdup(typed[i]);
    return places;
}

/* As the run will have it, unless missing values leave out some of the predictor's own. */
static EbCurve expect_curve(const EbOptions *options, const GPtrArray *columns)
{
    const EbCurve curve = eb_regression_curve_of(options);
    const EbColumn *first = columns->len > 1 ? columns->pdata[1] : NULL;
    return curve.kind == EB_CURVE_SPLINE && first != NULL &&
                   !eb_options_is_set(options, EB_LEARNING_KNOTS)
               ? eb_spline_within(curve.size, first->facts.n_distinct)
               : curve;
}

static char **name_quantities(const EbOptions *options, const EbTable *table,
                              gboolean is_for_people)
{
    g_auto(GStrv) predictors = eb_split_names(eb_options_text(options, EB_LEARNING_PREDICTORS));
    g_auto(GStrv) places = eb_regression_list_places(options);
    g_autoptr(GPtrArray) columns = g_ptr_array_new();
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();

    g_ptr_array_add(columns, NULL); /* the response's place */
    for (char **name = predictors; table != NULL && *name != NULL; name++)
        if (eb_table_find(table, *name, NULL) != NULL)
            g_ptr_array_add(columns, (gpointer)eb_table_find(table, *name, NULL));

    g_autoptr(GArray) features = eb_features_of(columns);
    g_autoptr(GArray) quantities =
        eb_quantities_of(features, expect_curve(options, columns), eb_regression_is_tuned(options),
                         (const char *const *)places);
    for (guint i = 0; i < quantities->len; i++) {
        const EbQuantity *quantity = &g_array_index(quantities, EbQuantity, i);
        g_strv_builder_add(names, is_for_people ? quantity->label : quantity->name);
    }
    return g_strv_builder_end(names);
}

static char **list_quantities(const EbOptions *options, const EbTable *table)
{
    return name_quantities(options, table, FALSE);
}

static char **label_quantities(const EbOptions *options, const EbTable *table)
{
    return name_quantities(options, table, TRUE);
}

static const char *object_to_band(const EbOptions *options, guint choice)
{
    return choice == EB_BAND_FIXED && !eb_regression_is_tuned(options)
               ? _("Nothing is chosen by cross-validation.")
               : NULL;
}

static const char *object_to_interval(const EbOptions *options, guint choice)
{
    const gboolean draws_pairs =
        eb_options_choice(options, EB_REGRESSION_SCHEME) == EB_REGRESSION_PAIRS;
    return choice == EB_INTERVAL_BCA && !draws_pairs
               ? eb_interval_mismatch(choice, EB_SCHEME_PARAMETRIC)
               : NULL;
}

static const EbOption declarations[EB_REGRESSION_N_OPTIONS] = {
    EB_LEARNING_OPTIONS,
    [EB_LEARNING_KIND] =
        {
            .name = "basis",
            .label = N_("Basis"),
            .help = N_(
                "How the first predictor enters: as it is, by its powers, or as a cubic B-spline."),
            .type = EB_OPTION_CHOICE,
            .fallback = "linear",
            .choices = bases,
        },
    [EB_REGRESSION_SCHEME] =
        {
            .name = "scheme",
            .label = N_("Scheme"),
            .help = N_("How a resample is drawn: whole rows, or the fit plus resampled residuals, "
                       "normal noise, or each row’s own residual with a random sign."),
            .type = EB_OPTION_CHOICE,
            .fallback = "pairs",
            .choices = schemes,
        },
    [EB_REGRESSION_AT] =
        {
            .name = "at",
            .label = N_("Fit at"),
            .help = N_("Values of the first predictor, such as 10,20.5, at which the fit gets its "
                       "own intervals. Other predictors are at their means."),
            .type = EB_OPTION_TEXT,
            .unset = N_("Click on the curve"),
            .lists_decimals = TRUE,
        },
    [EB_REGRESSION_QUANTITY] =
        {
            .name = "quantity",
            .label = N_("Quantity"),
            .help = N_("The one whose histogram and intervals are shown, such as coef[x], sigma or "
                       "fit[20]."),
            .type = EB_OPTION_PICK,
            .unset = N_("Automatic"),
            .list = list_quantities,
            .list_labels = label_quantities,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_REGRESSION_REPLICATES] = EB_OPTION_REPLICATES,
    [EB_REGRESSION_LEVEL] = EB_OPTION_LEVEL(TRUE),
    [EB_REGRESSION_BANDS] =
        {
            .name = "bands",
            .label = N_("Bands"),
            .help = N_("Which confidence bands are shown. “fixed” is the percentile band that "
                       "ignores a choice by cross-validation."),
            .group = N_("Around the curve"),
            .type = EB_OPTION_SET,
            .fallback = "classical,percentile,simultaneous,fixed",
            .choices = eb_band_choices,
            .objection = object_to_band,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_REGRESSION_VARIANCES] =
        {
            .name = "variances",
            .label = N_("Variances"),
            .help = N_("If unequal, they come from smoothing the squared residuals, for the bands "
                       "and for the noise that is drawn."),
            .group = N_("Around the curve"),
            .type = EB_OPTION_CHOICE,
            .fallback = "equal",
            .choices = variances,
        },
    [EB_REGRESSION_INTERVALS] =
        EB_OPTION_INTERVALS(intervals, "normal,basic,percentile,bca,classical",
                            N_("For one quantity"), object_to_interval),
    [EB_REGRESSION_CONSTRUCTION] =
        EB_OPTION_CONSTRUCTION(N_("For one quantity"), object_to_interval),
    [EB_REGRESSION_STAGE] = EB_OPTION_STAGE(N_("For one quantity")),
    [EB_REGRESSION_AGAINST] =
        {
            .name = "against",
            .label = N_("Against"),
            .help = N_("The second quantity of the joint cloud."),
            .group = N_("For one quantity"),
            .type = EB_OPTION_PICK,
            .unset = N_("Automatic"),
            .list = list_quantities,
            .list_labels = label_quantities,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_REGRESSION_RESAMPLE] = EB_OPTION_RESAMPLE,
    [EB_REGRESSION_BINS] = EB_OPTION_BINS,
    [EB_REGRESSION_SEED] = EB_OPTION_SEED,
    [EB_REGRESSION_THREADS] = EB_OPTION_THREADS,
};

const EbOptionTable *eb_regression_options(void)
{
    static const EbOptionTable table = {declarations, EB_REGRESSION_N_OPTIONS};
    return &table;
}

gboolean eb_regression_is_studentized(const EbOptions *options)
{
    return eb_options_includes(options, EB_REGRESSION_INTERVALS, EB_INTERVAL_STUDENTIZED) ||
           eb_options_choice(options, EB_REGRESSION_CONSTRUCTION) == EB_CONSTRUCT_STUDENTIZED;
}

EbNumberText eb_regression_round_place(const EbColumn *column, double x)
{
    const double step = pow(10, eb_decimal_exponent((column->facts.high - column->facts.low) / 30));
    const double rounded = round(x / step) * step + 0.0;
    return rounded > column->facts.low && rounded < column->facts.high
               ? eb_format_digits(rounded, 15)
               : eb_format_exact(CLAMP(x, column->facts.low, column->facts.high));
}

/* The coefficients of a spline or a tuned curve tell little, so it gets a fit to lead with. */
gboolean eb_regression_complete(EbOptions *options, const EbTable *table, GError **error)
{
    if (!eb_learning_complete(options, table, error))
        return FALSE;

    g_auto(GStrv) names = eb_split_names(eb_options_text(options, EB_LEARNING_PREDICTORS));
    const EbColumn *first = names[0] != NULL ? eb_table_find(table, names[0], NULL) : NULL;
    if ((eb_learning_is_spline(options) || eb_regression_is_tuned(options)) &&
        !eb_options_is_set(options, EB_REGRESSION_AT) && first != NULL &&
        first->kind == EB_COLUMN_NUMBER && first->facts.n_distinct > 1)
        eb_options_set(options, EB_REGRESSION_AT,
                       eb_regression_round_place(first, first->facts.mean).text, NULL);
    return TRUE;
}

/* Forgets a quantity that the options no longer give. Whether a coefficient of text is there, only
 * the table can tell, and only a change of predictors can alter that. */
static void forget_quantity(EbOptions *options, guint option, guint changed)
{
    const char *name = eb_options_text(options, option);
    if (g_str_has_prefix(name, "coef[")
            ? changed < EB_LEARNING_N_OPTIONS
            : g_str_has_prefix(name, "fit[") &&
                  (changed == EB_REGRESSION_AT || !eb_options_is_set(options, EB_REGRESSION_AT)))
        eb_options_reset(options, option);
}

void eb_regression_adapt(EbOptions *options, guint changed)
{
    eb_learning_adapt(options, changed);
    if (changed <= EB_LEARNING_PREDICTORS)
        eb_options_reset(options, EB_REGRESSION_AT);
    forget_quantity(options, EB_REGRESSION_QUANTITY, changed);
    forget_quantity(options, EB_REGRESSION_AGAINST, changed);
    if (object_to_interval(options, eb_options_choice(options, EB_REGRESSION_CONSTRUCTION)) != NULL)
        eb_options_reset(options, EB_REGRESSION_CONSTRUCTION);
    if (!declarations[changed].is_display)
        eb_options_reset(options, EB_REGRESSION_RESAMPLE);
}
