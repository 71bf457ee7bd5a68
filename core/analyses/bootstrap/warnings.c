#include "core/analyses/bootstrap/warnings.h"
#include "core/analyses/bootstrap/moment.h"
#include "core/run/side-by-side-groups.h"

#include <glib/gi18n.h>
#include <math.h>

/* The jackknife's numbers are only in the tables. */
static void warn_of_jackknife(EbReport *report, const char *message)
{
    eb_report_warn(report, EB_WARNING_JACKKNIFE_UNRELIABLE, "%s", message);
    eb_report_make_warning_minor(report);
}

/* For a smooth statistic the two biases agree, to well within a standard error. */
static void warn_of_bias(const EbIntervalMoment *moment)
{
    const EbBootstrapDistribution *bootstrap = &moment->inference.distribution;
    const gboolean is_comparable =
        bootstrap->basis.scheme == EB_SCHEME_ORDINARY && !eb_bootstrap_is_jackknife_lost(moment) &&
        bootstrap->n >= 200 && bootstrap->se > 0 &&
        eb_bootstrap_of(moment)->resampler->statistic->program->roughness < EB_ROUGH;
    if (is_comparable &&
        fabs(eb_bootstrap_of(moment)->jackknife.bias - bootstrap->bias) > 0.75 * bootstrap->se)
        warn_of_jackknife(moment->base.report,
                          _("The jackknife’s bias is far from the bootstrap’s. It misleads for a "
                            "statistic that changes with the "
                            "number of rows, as a sum or a trimmed mean does."));
}

static void warn_of_statistic(const EbIntervalMoment *moment)
{
    const EbResampler *resampler = eb_bootstrap_of(moment)->resampler;
    const EbRoughness roughness = resampler->statistic->program->roughness;
    EbReport *report = moment->base.report;

    if (roughness == EB_EXTREME && resampler->scheme.kind != EB_SCHEME_PARAMETRIC)
        eb_report_warn(report, EB_WARNING_EXTREME,
                       _("The bootstrap fails for a minimum or a maximum, since no resample goes "
                         "beyond the sample. Try the parametric scheme, or a quantile."));
    if (moment->is_bound && (eb_interval_moment_shows(moment, EB_INTERVAL_PERCENTILE) ||
                             eb_interval_moment_shows(moment, EB_INTERVAL_NORMAL)))
        eb_report_warn(
            report, EB_WARNING_EXTREME,
            _("A population’s bound lies beyond the sample’s minimum or maximum, which the "
              "percentile and normal intervals ignore. Use the basic interval."));
    if (eb_bootstrap_is_jackknife_lost(moment)) {
        eb_report_warn(
            report, EB_WARNING_JACKKNIFE_UNRELIABLE,
            _("One row moves the statistic by no more than rounding does, so the jackknife and "
              "the delta method are left out, and BCa may miss some skewness. Subtract a constant "
              "from the data."));
        if (!eb_interval_moment_shows(moment, EB_INTERVAL_BCA))
            eb_report_make_warning_minor(report);
    }
    if (roughness == EB_ROUGH && !eb_scheme_is_for_series(resampler->scheme.kind))
        warn_of_jackknife(
            report, _("The jackknife is unreliable for a median or another quantile, which leaving "
                      "out one row barely moves. Use the bootstrap’s standard error."));
}

/* Blocks of length l lose about the share l/n of the variance, and stationary ones nearly twice
 * that. */
static void warn_of_blocks(const EbResampler *resampler, EbReport *report)
{
    const gsize n = resampler->statistic->n;
    const gsize fewest_blocks = resampler->scheme.kind == EB_SCHEME_BLOCK ? 5 : 8;
    if (resampler->statistic->n_dropped > 0)
        eb_report_warn(
            report, EB_WARNING_SCHEME,
            _("The series has gaps where values are missing, and the blocks run across them."));
    if (resampler->scheme.block_length > MAX(n / fewest_blocks, 1))
        eb_report_warn(
            report, EB_WARNING_SCHEME,
            _("Blocks of %s are long for a series of %s rows. Each resample is then much like "
              "the series itself, so the standard error is too small. Use a length of at most %s."),
            eb_format_count(resampler->scheme.block_length).text, eb_format_count(n).text,
            eb_format_count(MAX(n / fewest_blocks, 1)).text);
}

/* With 85% of the variance, a 95% interval misses 1.4 times as often as it should. */
static void warn_of_strata(const EbBootstrap *bootstrap, EbReport *report)
{
    const EbScheme *scheme = &bootstrap->resampler->scheme;
    gsize n_lone = 0;
    for (guint h = 0; h < scheme->ends->len; h++)
        n_lone += eb_stratum(scheme, h).n == 1 ? 1 : 0;

    if (n_lone > 0)
        eb_report_warn(report, EB_WARNING_SCHEME,
                       ngettext("%s stratum has a single row, which never varies, so the standard "
                                "error is too small. Merge it with a similar one.",
                                "%s strata have a single row, which never varies, so the standard "
                                "error is too small. Merge them with similar ones.",
                                n_lone),
                       eb_format_count(n_lone).text);
    else if (bootstrap->jackknife.shrinkage < 0.85)
        eb_report_warn(
            report, EB_WARNING_SCHEME,
            _("Some strata have so few rows that resamples vary less than samples do, so the "
              "bootstrap’s standard error is about %s too small. Use the jackknife’s, or the "
              "studentized "
              "interval."),
            eb_format_percent(1 - sqrt(bootstrap->jackknife.shrinkage), 0).text);
}

static void warn_of_dropped_rows(const EbIntervalMoment *moment)
{
    const EbStatistic *statistic = eb_bootstrap_of(moment)->resampler->statistic;
    const GPtrArray *columns = statistic->program->columns;
    eb_warn_of_unequal_columns(&moment->base, columns, columns->len, statistic->n,
                               fabs(statistic->separate_estimate - statistic->estimate) >
                                   1e-3 * moment->tally.final_sd +
                                       1e-12 * fabs(statistic->estimate));
}

static void warn_of_scheme(const EbIntervalMoment *moment)
{
    const EbResampler *resampler = eb_bootstrap_of(moment)->resampler;
    EbReport *report = moment->base.report;

    /* A written distribution that centres the replicates near the estimate, as the EM page's fit
     * does, is no surprise. */
    if (eb_bootstrap_of(moment)->is_distribution_typed &&
        !(fabs(moment->tally.final_mean - eb_bootstrap_of(moment)->basis.estimate) <
          moment->tally.final_sd))
        eb_report_warn(report, EB_WARNING_SCHEME,
                       _("The replicates follow the distribution as it is written. The bias and "
                         "the intervals speak of your data only as far as it fits them."));
    if (eb_scheme_is_for_series(resampler->scheme.kind))
        warn_of_blocks(resampler, report);
    if (resampler->scheme.ends != NULL)
        warn_of_strata(eb_bootstrap_of(moment), report);
}

void eb_bootstrap_warn(const EbIntervalMoment *moment)
{
    const EbReplicateRecord *record = (const EbReplicateRecord *)moment->base.record;
    const gboolean is_final =
        record->base.state != EB_RECORD_RUNNING && moment->tally.n_shown == record->n_done;
    EbReport *report = moment->base.report;

    if (record->n_failed > 0)
        eb_report_warn(
            report, EB_WARNING_FAILED_REPLICATES,
            _("The statistic has no value in %s of %s resamples (%s), which are left out. "
              "There a group may be empty, or a column constant."),
            eb_format_count(record->n_failed).text, eb_format_count(record->n_done).text,
            eb_format_percent((double)record->n_failed / (double)record->n_done, 1).text);
    if (record->n_infinite > 0)
        eb_report_warn(
            report, EB_WARNING_FAILED_REPLICATES,
            _("The statistic is infinite in %s of %s resamples (%s), as when a divisor is 0. They "
              "count toward the intervals, but leave no standard error or bias, and are not "
              "drawn."),
            eb_format_count(record->n_infinite).text, eb_format_count(record->n_done).text,
            eb_format_percent((double)record->n_infinite / (double)record->n_done, 1).text);
    else if (moment->tally.final_sd == 0)
        eb_report_warn(report, EB_WARNING_CONSTANT,
                       _("Every replicate has the same value, so the intervals have no width. That "
                         "does not make the estimate exact."));
    warn_of_statistic(moment);
    if (is_final) {
        /* The ends for a maximum sit on piles of equal replicates, and do not move with the seed.
         */
        eb_interval_moment_warn_of_intervals(
            moment,
            eb_bootstrap_of(moment)->resampler->statistic->program->roughness == EB_EXTREME);
        warn_of_bias(moment);
    }
    warn_of_scheme(moment);
    warn_of_dropped_rows(moment);
}
