/* The coverage of the intervals and bands of a regression. The predictor is uniform on 0 to 1. */
#include "core/analyses/regression/moment.h"
#include "tests/calibration/study.h"

#include <math.h>

/* The noise has an sd of 1, or else of 0.5 + 2x. */
enum {
    IS_UNEQUAL,
    IS_CURVED
};

/* Any spline can be this cubic, so the smoothed curve is the true one. */
static double true_curve(double x, gboolean is_curved)
{
    return 2 * x + (is_curved ? 40 * x * (x - 0.5) * (x - 1) : 0);
}

static EbTable *draw(const gsl_rng *generator, const Study *study)
{
    g_autofree double *x = g_new(double, study->n);
    g_autofree double *y = g_new(double, study->n);
    for (gsize i = 0; i < study->n; i++) {
        x[i] = gsl_rng_uniform(generator);
        y[i] = true_curve(x[i], study->parameters[IS_CURVED] != 0) +
               gsl_ran_gaussian(generator, study->parameters[IS_UNEQUAL] != 0 ? 0.5 + 2 * x[i] : 1);
    }
    return test_table_of_pairs(x, y, study->n);
}

static gboolean holds_at(const EbRegression *regression, const EbBand *band, guint place)
{
    const EbObservations *observations = regression->learner->observations;
    const double truth =
        true_curve(eb_place(observations, place), regression->model->curve.kind != EB_CURVE_LINEAR);
    return eb_as_response(observations, band->lower[place]) <= truth &&
           truth <= eb_as_response(observations, band->upper[place]);
}

/* `truth` holds the kind. A pointwise band is tried at one place, which changes with the sample. */
static gboolean band_covers(const EbMoment *moment, const Rate *rate)
{
    const EbRegressionMoment *self = (const EbRegressionMoment *)moment;
    const EbLearner *learner = self->regression->learner;
    const guint n_grid = learner->observations->n_grid;
    const EbBandKind kind = (EbBandKind)rate->truth;
    const EbBand band = eb_regression_band(self, kind);
    if (kind != EB_BAND_SIMULTANEOUS)
        return holds_at(self->regression, &band, (guint)(learner->settings.seed % n_grid));

    for (guint place = 0; place < n_grid; place++)
        if (!holds_at(self->regression, &band, place))
            return FALSE;
    return TRUE;
}

static gboolean is_withheld(const EbMoment *moment, const Rate *rate)
{
    return isnan(test_value(moment, rate->value));
}

static gboolean warns(const EbMoment *moment, const Rate *rate)
{
    return test_warns(moment, EB_WARNING_SCHEME);
}

/* Each macro of rates is named without its parentheses, so that its commas stay within it. */
#define STUDY(title, samples, rows, is_unequal, is_curved, COUNTED, ...)                           \
    {                                                                                              \
        title, "regression",                                                                       \
            {"response", "y", "predictors", "x", "replicates", "400", __VA_ARGS__}, samples, draw, \
            rows, {is_unequal, is_curved},                                                         \
        {                                                                                          \
            COUNTED()                                                                              \
        }                                                                                          \
    }

#define BAND(title, kind, low, is_excused)                                                         \
    {                                                                                              \
        title, band_covers, NULL, kind, low, 0.98, is_excused, EB_WARNING_SCHEME                   \
    }
#define POINTWISE                                                                                  \
    BAND("Percentile band", EB_BAND_PERCENTILE, 0.92, TRUE),                                       \
        BAND("Basic band", EB_BAND_BASIC, 0.92, TRUE)
#define SURE_BANDS() BAND("Simultaneous band", EB_BAND_SIMULTANEOUS, 0.93, FALSE), POINTWISE
/* On 30 rows, uneven noise goes unnoticed in a third of the samples. */
#define DOUBTFUL_BANDS()                                                                           \
    BAND("Simultaneous band", EB_BAND_SIMULTANEOUS, 0.92, TRUE),                                   \
        BAND("Percentile band", EB_BAND_PERCENTILE, 0.9, TRUE),                                    \
        BAND("Basic band", EB_BAND_BASIC, 0.9, TRUE)
#define ALL_BANDS() SURE_BANDS(), BAND("Classical band", EB_BAND_CLASSICAL, 0.92, TRUE)
#define TUNED_BANDS()                                                                              \
    {"Simultaneous band", band_covers, NULL, EB_BAND_SIMULTANEOUS, 0.93, 1}, POINTWISE,            \
        BAND("Classical band", EB_BAND_CLASSICAL, 0.92, TRUE),                                     \
        BAND("Band with tuning ignored", EB_BAND_FIXED, 0.92, TRUE)
#define FALSE_ALARMS()                                                                             \
    {                                                                                              \
        "A warning of the bands", warns, NULL, 0, 0, 0.05                                          \
    }

#define LINE_BANDS(title, samples, rows, is_unequal, COUNTED, ...)                                 \
    STUDY("Line, n = " #rows ", " title, samples, rows, is_unequal, FALSE, COUNTED, "bands",       \
          "classical,percentile,basic,simultaneous", __VA_ARGS__)
#define SPLINE_BANDS(title, samples, rows, is_unequal, COUNTED, ...)                               \
    STUDY("Spline, n = " #rows ", " title, samples, rows, is_unequal, TRUE, COUNTED, "bands",      \
          "classical,percentile,basic,simultaneous,fixed", "basis", "spline", __VA_ARGS__)
#define BANDS(title, samples, is_unequal, COUNTED, ...)                                            \
    LINE_BANDS(title, 2 * (samples), 30, is_unequal, COUNTED, __VA_ARGS__),                        \
        LINE_BANDS(title, samples, 100, is_unequal, COUNTED, __VA_ARGS__),                         \
        SPLINE_BANDS(title, samples, 30, is_unequal, COUNTED, __VA_ARGS__),                        \
        SPLINE_BANDS(title, samples, 100, is_unequal, COUNTED, __VA_ARGS__)

/* The intervals from replicates alone run a few points short on 30 rows, as any bootstrap's do. */
#define INTERVAL(title, name, truth, low)                                                          \
    {                                                                                              \
        title, covers, name, truth, low, 0.98, TRUE, EB_WARNING_SCHEME                             \
    }
#define INTERVALS(noun, name, truth, low)                                                          \
    INTERVAL(noun ", normal", name ".normal", truth, low),                                         \
        INTERVAL(noun ", basic", name ".basic", truth, low),                                       \
        INTERVAL(noun ", percentile", name ".percentile", truth, low),                             \
        INTERVAL(noun ", studentized", name ".studentized", truth, (low) + 0.01)
#define SLOPE() INTERVALS("Slope", "coef[x]", 2, 0.9)
#define SLOPE_BY_PAIRS()                                                                           \
    SLOPE(), INTERVAL("Slope, BCa", "coef[x].bca", 2, 0.9),                                        \
        INTERVAL("Slope, classical", "coef[x].classical", 2, 0.92)
#define SIGMA() INTERVALS("Sigma", "sigma", 1, 0.91)
#define CLASSICAL_SIGMA INTERVAL("Sigma, classical", "sigma.classical", 1, 0.94)
#define SIGMA_BY_PAIRS() SIGMA(), INTERVAL("Sigma, BCa", "sigma.bca", 1, 0.91), CLASSICAL_SIGMA
#define NO_SIGMA()                                                                                 \
    {"Sigma, bootstrap intervals withheld", is_withheld, "sigma.percentile.lower", 0, 1, 1},       \
        CLASSICAL_SIGMA

#define QUANTITY(title, rows, is_unequal, is_curved, COUNTED, ...)                                 \
    STUDY(title, 1000, rows, is_unequal, is_curved, COUNTED, "bands", "simultaneous", "intervals", \
          "normal,basic,percentile,bca,studentized,classical", __VA_ARGS__)
#define SLOPES(scheme, COUNTED)                                                                    \
    QUANTITY("Slope, n = 30, equal noise, " scheme, 30, FALSE, FALSE, COUNTED, "scheme", scheme),  \
        QUANTITY("Slope, n = 30, unequal noise, " scheme, 30, TRUE, FALSE, COUNTED, "scheme",      \
                 scheme),                                                                          \
        QUANTITY("Slope, n = 100, equal noise, " scheme, 100, FALSE, FALSE, COUNTED, "scheme",     \
                 scheme),                                                                          \
        QUANTITY("Slope, n = 100, unequal noise, " scheme, 100, TRUE, FALSE, COUNTED, "scheme",    \
                 scheme)

const Study regression_studies[] = {
    BANDS("equal noise, pairs", 1000, FALSE, ALL_BANDS, "scheme", "pairs"),
    BANDS("unequal noise, pairs", 1000, TRUE, ALL_BANDS, "scheme", "pairs"),
    BANDS("equal noise, residual", 500, FALSE, SURE_BANDS, "scheme", "residual"),
    BANDS("unequal noise, residual", 500, TRUE, DOUBTFUL_BANDS, "scheme", "residual"),
    BANDS("equal noise, parametric", 500, FALSE, SURE_BANDS, "scheme", "parametric"),
    BANDS("unequal noise, parametric", 500, TRUE, DOUBTFUL_BANDS, "scheme", "parametric"),
    BANDS("equal noise, wild", 500, FALSE, SURE_BANDS, "scheme", "wild"),
    BANDS("unequal noise, wild", 500, TRUE, SURE_BANDS, "scheme", "wild"),
    BANDS("equal noise, pairs, `--variances unequal`", 500, FALSE, ALL_BANDS, "variances",
          "unequal"),
    BANDS("unequal noise, residual, `--variances unequal`", 500, TRUE, ALL_BANDS, "scheme",
          "residual", "variances", "unequal"),
    SPLINE_BANDS("equal noise, pairs, `--knots auto`", 150, 30, FALSE, TUNED_BANDS, "knots",
                 "auto"),
    SPLINE_BANDS("equal noise, residual, `--knots auto`", 150, 100, FALSE, TUNED_BANDS, "knots",
                 "auto", "scheme", "residual"),
    SPLINE_BANDS("unequal noise, pairs", 300, 2000, TRUE, SURE_BANDS, "scheme", "pairs"),
    LINE_BANDS("equal noise, the defaults", 500, 100, FALSE, FALSE_ALARMS, "scheme", "pairs"),

    SLOPES("pairs", SLOPE_BY_PAIRS),
    SLOPES("residual", SLOPE),
    SLOPES("parametric", SLOPE),
    SLOPES("wild", SLOPE),

    QUANTITY("Sigma of a line, n = 100, pairs", 100, FALSE, FALSE, SIGMA_BY_PAIRS, "scheme",
             "pairs"),
    QUANTITY("Sigma of a line, n = 100, residual", 100, FALSE, FALSE, SIGMA, "scheme", "residual"),
    QUANTITY("Sigma of a line, n = 100, parametric", 100, FALSE, FALSE, SIGMA, "scheme",
             "parametric"),
    QUANTITY("Sigma of a line, n = 100, wild", 100, FALSE, FALSE, NO_SIGMA, "scheme", "wild"),
    QUANTITY("Sigma of a line, n = 30", 30, FALSE, FALSE, NO_SIGMA, "scheme", "residual"),
    QUANTITY("Sigma of a spline, n = 100", 100, FALSE, TRUE, NO_SIGMA, "scheme", "residual",
             "basis", "spline"),
    {NULL},
};
