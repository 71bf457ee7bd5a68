#include "core/analyses/regression/analysis.h"

#include "core/base/error.h"
#include "core/base/typed-names.h"

#include <string.h>

enum {
    GRID_POINTS = 101
};

static gboolean is_studentized(const EbOptions *options)
{
    return eb_options_includes(options, EB_REGRESSION_INTERVALS, EB_INTERVAL_STUDENTIZED);
}

static gboolean outgrows(const EbRecord *record, const EbOptions *options)
{
    return is_studentized(options) &&
           !((const EbRegressionRecord *)record)->regression->settings.is_studentized;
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

static void adapt(EbOptions *options, guint changed)
{
    eb_learning_adapt(options, changed);
    if (changed <= EB_LEARNING_PREDICTORS)
        eb_options_reset(options, EB_REGRESSION_AT);
    forget_quantity(options, EB_REGRESSION_QUANTITY, changed);
    forget_quantity(options, EB_REGRESSION_AGAINST, changed);
    if (!eb_regression_declarations[changed].is_display)
        eb_options_reset(options, EB_REGRESSION_RESAMPLE);
}

/* Leaves `index` as it is if the option names none. */
static gboolean find_quantity(const EbRegression *regression, const char *name, guint *index,
                              GError **error)
{
    g_autofree const char **names = g_new0(const char *, regression->quantities->len + 1);
    for (guint i = 0; i < regression->quantities->len && *name != '\0'; i++) {
        names[i] = eb_regression_quantity(regression, i)->name;
        if (g_str_equal(names[i], name)) {
            *index = i;
            return TRUE;
        }
    }
    g_autofree char *suggestion = *name != '\0' ? eb_suggest_name(name, names) : NULL;
    return *name == '\0' ||
           eb_fail(error, EB_ERROR_USAGE, _("This fit has no quantity “%s”. %s"), name, suggestion);
}

static EbRegression *set_up(const EbRun *run, GError **error)
{
    const EbOptions *options = run->options;
    g_auto(GStrv) places = eb_regression_list_places(options);
    const EbLearnerSettings learning = {
        .kind = eb_learning_kind(options),
        .complexity = eb_regression_curve_of(options).size,
        .is_tuned = eb_regression_is_tuned(options),
        .seed = eb_options_integer(options, EB_REGRESSION_SEED),
    };
    const EbRegressionSettings settings = {eb_options_choice(options, EB_REGRESSION_SCHEME),
                                           eb_options_choice(options, EB_REGRESSION_VARIANCES) != 0,
                                           is_studentized(options)};
    const EbRoles roles = {.places = (const char *const *)places, .n_grid = GRID_POINTS};
    EbLearner *learner = eb_learning_start(run, roles, &learning, error);
    return learner != NULL ? eb_regression_new(learner, roles.places, &settings, error) : NULL;
}

static EbRecord *make_record(const EbRun *run, gconstpointer regression)
{
    EbRegressionRecord *record = (EbRegressionRecord *)eb_record_new(
        &eb_analysis_regression, run->table, run->options, NULL);
    record->regression = eb_regression_ref(regression);
    return &record->replicated.base;
}

static gboolean run_regression(EbRun *run, GError **error)
{
    g_autoptr(EbRegression) regression = set_up(run, error);
    guint index = 0;
    if (regression == NULL ||
        !find_quantity(regression, eb_options_text(run->options, EB_REGRESSION_QUANTITY), &index,
                       error) ||
        !find_quantity(regression, eb_options_text(run->options, EB_REGRESSION_AGAINST), &index,
                       error))
        return FALSE;

    const EbReplicateRun replicated = {
        eb_regression_replicator(regression),
        eb_options_integer(run->options, EB_REGRESSION_REPLICATES),
        regression->series.n_series,
        eb_regression_quantity(regression, 0)->basis.estimate,
        make_record,
    };
    return eb_run_replicates_to_end(run, &replicated, error);
}

static void clear_record(EbRecord *record)
{
    eb_regression_unref(((EbRegressionRecord *)record)->regression);
    eb_replicate_record_clear(record);
}

EbSeries eb_regression_series(const EbRegressionMoment *moment, guint quantity)
{
    const EbRegression *regression = moment->regression;
    return (EbSeries){
        eb_replicates_series(moment->replicates, quantity),
        regression->settings.is_studentized
            ? eb_replicates_series(moment->replicates, regression->quantities->len + quantity)
            : NULL,
        eb_regression_quantity(regression, quantity)->basis,
    };
}

/* The fit that is asked for, or else the first slope. A spline's coefficients tell little. */
static guint pick_quantity(const EbRegression *regression)
{
    guint sigma = 0;
    while (eb_regression_quantity(regression, sigma)->kind != EB_QUANTITY_SIGMA)
        sigma++;
    if (sigma + 1 < regression->quantities->len)
        return sigma + 1;
    return regression->model->curve.kind == EB_CURVE_SPLINE ||
                   regression->learner->settings.is_tuned
               ? sigma
               : 1;
}

/* A display option may be ahead of the record, and name what the record lacks. */
static void choose_quantities(EbRegressionMoment *self, const EbOptions *options)
{
    const guint n = self->regression->quantities->len;
    self->quantity = pick_quantity(self->regression);
    find_quantity(self->regression, eb_options_text(options, EB_REGRESSION_QUANTITY),
                  &self->quantity, NULL);
    self->against = (self->quantity + n - 1) % n;
    find_quantity(self->regression, eb_options_text(options, EB_REGRESSION_AGAINST), &self->against,
                  NULL);
}

static gboolean look(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    EbRegressionMoment *self = (EbRegressionMoment *)moment;
    EbIntervalMoment *resampled = &self->resampled;
    const EbRegressionRecord *record = (const EbRegressionRecord *)moment->record;

    self->regression = record->regression;
    self->replicates = record->replicated.replicates;
    choose_quantities(self, moment->options);
    resampled->subject = g_strdup(eb_regression_quantity(self->regression, self->quantity)->noun);
    resampled->series = eb_regression_series(self, self->quantity);
    resampled->outline = eb_outline_of_series(resampled->series.values, record->replicated.n_done,
                                              resampled->series.basis.estimate);
    if (!eb_interval_moment_look(resampled, cancellable, error))
        return FALSE;

    const double *rungs = eb_replicates_series(self->replicates, self->regression->series.rung);
    for (gsize b = 0; b < resampled->tally.n_shown; b++)
        if (!isnan(rungs[b]))
            self->n_choices[(guint)rungs[b]]++;
    return eb_regression_report(self, cancellable, error);
}

gboolean eb_regression_shows_band(const EbRegressionMoment *moment, EbBandKind kind)
{
    return eb_options_includes(moment->resampled.base.options, EB_REGRESSION_BANDS, kind) &&
           (kind != EB_BAND_FIXED || moment->regression->learner->settings.is_tuned);
}

EbBand eb_regression_band(const EbRegressionMoment *moment, EbBandKind kind)
{
    return eb_band(moment->regression, moment->replicates, moment->resampled.tally.n_shown, kind,
                   moment->resampled.level);
}

/* To a step that the eye can tell, and within the data. */
static EbNumberText round_place(const EbColumn *column, double x)
{
    const double step = pow(10, eb_decimal_exponent((column->facts.high - column->facts.low) / 30));
    const double rounded = round(x / step) * step + 0.0;
    return rounded > column->facts.low && rounded < column->facts.high
               ? eb_format_digits(rounded, 15)
               : eb_format_exact(CLAMP(x, column->facts.low, column->facts.high));
}

/* As it would be typed. The levels of text lie in lanes. */
static char *name_place(const EbObservations *observations, double x)
{
    const EbColumn *column = eb_predictor(observations, 0);
    if (observations->along != NULL)
        return g_strdup(round_place(column, x).text);
    const guint lane = (guint)CLAMP(round(x), 0, observations->n_grid - 1);
    return g_strdup(column->levels->pdata[(guint)eb_place(observations, lane)]);
}

/* The coefficients of a spline or a tuned curve tell little, so it gets a fit to lead with. */
static gboolean complete(EbOptions *options, const EbTable *table, GError **error)
{
    if (!eb_learning_complete(options, table, error))
        return FALSE;

    g_auto(GStrv) names = eb_split_names(eb_options_text(options, EB_LEARNING_PREDICTORS));
    const EbColumn *first = names[0] != NULL ? eb_table_find(table, names[0], NULL) : NULL;
    if ((eb_learning_is_spline(options) || eb_regression_is_tuned(options)) &&
        !eb_options_is_set(options, EB_REGRESSION_AT) && first != NULL &&
        first->kind == EB_COLUMN_NUMBER && first->facts.n_distinct > 1)
        eb_options_set(options, EB_REGRESSION_AT, round_place(first, first->facts.mean).text, NULL);
    return TRUE;
}

static gboolean steer(const EbMoment *moment, const EbSteering *steering, EbOptions *options)
{
    const EbObservations *observations =
        ((const EbRegressionMoment *)moment)->regression->learner->observations;
    if (steering->parameters[0] != EB_STEER_PLACE)
        return eb_interval_moment_steer(moment, steering, options);

    g_autofree char *place = name_place(observations, steering->values[0]);
    g_autofree char *listed = strchr(place, ',') != NULL ? eb_quote_name(place) : g_strdup(place);
    eb_options_set(options, EB_REGRESSION_AT, listed, NULL);
    adapt(options, EB_REGRESSION_AT);
    eb_options_reset(options, EB_REGRESSION_QUANTITY);
    return TRUE;
}

const EbAnalysis eb_analysis_regression = {
    .name = "regression",
    .summary = N_("Fit a line or a curve, with intervals and bands from resampling"),
    .options = {eb_regression_declarations, EB_REGRESSION_N_OPTIONS},
    .complete = complete,
    .run = run_regression,
    .record_size = sizeof(EbRegressionRecord),
    .clear_record = clear_record,
    .look = look,
    .moment_size = sizeof(EbRegressionMoment),
    .pace = eb_interval_moment_pace,
    .adapt = adapt,
    .steer = steer,
    .outgrows = outgrows,
    .tabulations = eb_regression_tabulations,
    .clear_moment = eb_interval_moment_clear_moment,
};
