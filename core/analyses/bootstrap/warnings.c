#include "core/analyses/bootstrap/warnings.h"
#include "core/analyses/bootstrap/moment.h"

#include <glib/gi18n.h>
#include <math.h>

/* For a smooth statistic the two biases agree, to well within a standard error. */
static void warn_of_bias(const EbIntervalMoment *moment)
{
    const EbBootstrapDistribution *bootstrap = &moment->inference.distribution;
    const gboolean is_comparable =
        bootstrap->basis.scheme == EB_SCHEME_ORDINARY && bootstrap->n >= 200 && bootstrap->se > 0 &&
        eb_bootstrap_of(moment)->resampler->statistic->program->roughness < EB_ROUGH;
    if (is_comparable &&
        fabs(eb_bootstrap_of(moment)->jackknife.bias - bootstrap->bias) > 0.75 * bootstrap->se)
        eb_report_warn(moment->base.report, EB_WARNING_JACKKNIFE_UNRELIABLE,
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
    if (roughness == EB_ROUGH)
        eb_report_warn(
            report, EB_WARNING_JACKKNIFE_UNRELIABLE,
            _("The jackknife is unreliable for a median or another quantile, which leaving "
              "out one row barely moves. Use the bootstrap’s standard error."));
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
    if (eb_scheme_is_for_series(resampler->scheme.kind) && resampler->statistic->n_dropped > 0)
        eb_report_warn(
            report, EB_WARNING_SCHEME,
            _("The series has gaps where values are missing, and the blocks run across them."));
    if (resampler->scheme.ends != NULL &&
        2 * (gsize)resampler->scheme.ends->len > resampler->statistic->n)
        eb_report_warn(report, EB_WARNING_SCHEME,
                       _("Many strata have a single row, which never varies, so the standard error "
                         "is too small."));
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
    if (moment->tally.final_sd == 0)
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
}
