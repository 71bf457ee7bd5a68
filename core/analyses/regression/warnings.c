#include "core/analyses/regression/warnings.h"
#include "core/analyses/regression/options.h"
#include "core/regress/band-shortfall.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

/* With fewer draws beyond it, the critical value is mostly noise. */
static const double fewest_beyond = 5;

/* Whether the spread changes beyond doubt, and by enough to spoil a band that ignores it. */
static gboolean spread_matters(const EbRegressionMoment *moment, double significance)
{
    const EbRegression *regression = moment->regression;
    const double level = moment->resampled.level;
    const double z = gsl_cdf_ugaussian_Qinv((1 - level) / 2);
    return regression->spread.p < significance &&
           eb_coverage_falls_short(1 - 2 * gsl_cdf_ugaussian_Q(z / regression->spread.excess),
                                   level);
}

/* The bands that are only the default go without warnings until a plot or a table has them. */
static gboolean is_asked_for(const EbRegressionMoment *moment, EbBandKind kind)
{
    const EbMoment *base = &moment->resampled.base;
    const char *fallback = eb_regression_options()->options[EB_REGRESSION_BANDS].fallback;
    return eb_regression_shows_band(moment, kind) &&
           ((base->record->needs & EB_NEEDS_BANDS) != 0 ||
            !g_str_equal(eb_options_text(base->options, EB_REGRESSION_BANDS), fallback));
}

static void warn_of_spread(const EbRegressionMoment *moment)
{
    const EbRegression *regression = moment->regression;
    EbReport *report = moment->resampled.base.report;

    if (regression->band->kind == EB_STRAY_POOLED) {
        if (spread_matters(moment, 0.1))
            eb_report_warn(report, EB_WARNING_SCHEME,
                           _("The noise seems to change along the fit, but this scheme takes it to "
                             "be the same everywhere, so its bands and intervals can be too "
                             "narrow. Resample pairs, or choose unequal variances."));
        return;
    }
    if (!regression->settings.has_unequal_variances && is_asked_for(moment, EB_BAND_CLASSICAL) &&
        spread_matters(moment, 0.01))
        eb_report_warn(report, EB_WARNING_SCHEME,
                       _("The noise changes along the fit, so the classical band is too narrow in "
                         "places. Use the simultaneous band, or choose unequal variances."));
    if (is_asked_for(moment, EB_BAND_SIMULTANEOUS) && regression->band->most_leverage > 0.97 &&
        spread_matters(moment, 0.05))
        eb_report_warn(report, EB_WARNING_SCHEME,
                       _("Part of the curve rests on a single row, whose noise may be greater than "
                         "the others show. Even the simultaneous band can be too narrow there. "
                         "Use a stiffer curve."));
}

static void warn_of_pointwise(const EbRegressionMoment *moment)
{
    const double level = moment->resampled.level;
    if (!is_asked_for(moment, EB_BAND_PERCENTILE) && !is_asked_for(moment, EB_BAND_BASIC))
        return;

    const double coverage = eb_pointwise_coverage(moment->regression, level);
    if (eb_coverage_falls_short(coverage, level))
        eb_report_warn(moment->resampled.base.report, EB_WARNING_SCHEME,
                       _("With so few rows, a percentile or basic band covers the curve at a place "
                         "in only about %s of samples. Use the simultaneous band."),
                       eb_format_percent(coverage, coverage < 0.98 ? 0 : 1).text);
}

static void warn_of_tuning(const EbRegressionMoment *moment)
{
    const EbLearner *learner = moment->regression->learner;
    double n_fitted = 0;
    for (guint rung = 0; rung < learner->n_rungs; rung++)
        n_fitted += moment->n_choices[rung];
    if (moment->n_choices[learner->rung] < 0.9 * n_fitted &&
        (is_asked_for(moment, EB_BAND_CLASSICAL) || is_asked_for(moment, EB_BAND_FIXED)))
        eb_report_warn(moment->resampled.base.report, EB_WARNING_SCHEME,
                       _("The classical band, and the one that ignores tuning, take the chosen "
                         "curve as given, and so are too narrow. Use the simultaneous band."));
}

void eb_regression_warn_of_bands(const EbRegressionMoment *moment)
{
    EbReport *report = moment->resampled.base.report;
    warn_of_spread(moment);
    warn_of_pointwise(moment);
    warn_of_tuning(moment);
    if (is_asked_for(moment, EB_BAND_SIMULTANEOUS) &&
        moment->regression->band->kind == EB_STRAY_WILD &&
        (1 - moment->resampled.level) * EB_MOST_BAND_DRAWS < fewest_beyond)
        eb_report_warn(report, EB_WARNING_FEW_REPLICATES,
                       _("The simultaneous band rests on at most %s draws, too few for so high a "
                         "level. Try a lower level."),
                       eb_format_count(EB_MOST_BAND_DRAWS).text);
}

void eb_regression_warn_of_failures(const EbRegressionMoment *moment)
{
    const EbReplicateRecord *record = (const EbReplicateRecord *)moment->resampled.base.record;
    if (10 * record->n_failed > record->n_done)
        eb_report_warn(
            moment->resampled.base.report, EB_WARNING_FAILED_REPLICATES,
            _("With so many resamples left out, the bootstrap’s intervals and bands are "
              "not to be trusted. Use the wild or the residual scheme, or fewer terms."));
}

/* The jackknife's error is the one to compare, since it is the same under every scheme. With few
 * rows for each term it runs high even for normal noise. */
static void warn_of_tails(const EbRegressionMoment *moment)
{
    const EbQuantity *quantity = eb_regression_quantity(moment->regression, moment->quantity);
    const double ratio = quantity->jackknife_se / quantity->basis.classical_se;
    const double usual = 1.2 + moment->regression->model->p / quantity->basis.classical_df;
    if (quantity->basis.is_sd && eb_interval_moment_shows(&moment->resampled, EB_INTERVAL_T) &&
        moment->regression->model->rss > 0 && ratio > usual)
        eb_report_warn(
            moment->resampled.base.report, EB_WARNING_SCHEME,
            _("The noise seems to have heavier tails than a normal, so the classical interval "
              "for the residual sd is too narrow. The jackknife’s standard error is %s "
              "times the classical one."),
            eb_format_digits(ratio, 2).text);
}

void eb_regression_explain_sigma(const EbRegressionMoment *moment)
{
    EbReport *report = moment->resampled.base.report;
    const gboolean is_wanted = (moment->resampled.shown & ~(1U << EB_INTERVAL_T)) != 0;
    for (guint i = 0; i < moment->regression->quantities->len && is_wanted; i++) {
        const char *objection = eb_regression_quantity(moment->regression, i)->basis.objection;
        if (objection == NULL)
            continue;
        g_autofree char *text =
            g_strdup_printf(_("The residual sd has no bootstrap interval: %s. Its classical "
                              "interval takes the noise to be normal."),
                            objection);
        if (i == moment->quantity)
            eb_report_warn(report, EB_WARNING_NO_INTERVAL, "%s", text);
        else
            eb_report_add_note(report, text);
    }
    warn_of_tails(moment);
}
