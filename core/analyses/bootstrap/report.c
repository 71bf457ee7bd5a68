#include "core/analyses/bootstrap/report.h"
#include "core/analyses/bootstrap/moment.h"
#include "core/analyses/bootstrap/warnings.h"
#include "core/formula/distribution-syntax.h"

#include <glib/gi18n.h>
#include <math.h>

static void explain_scheme(const EbBootstrap *bootstrap, EbReport *report)
{
    const EbResampler *resampler = bootstrap->resampler;
    const EbDistribution *distribution = &resampler->model.distribution;
    g_autofree char *written =
        distribution->n_parts > 0 ? eb_distribution_write(distribution, 4) : NULL;

    if (written != NULL)
        eb_report_add_detail(report, _("Resamples are drawn from %s."), written);
    else if (resampler->model.n_columns > 1)
        eb_report_add_detail(report, _("Resamples are drawn from the fitted multivariate normal."));
    for (guint i = 0; distribution->n_parts == 1 && i < distribution->parts->family->n_parameters;
         i++)
        eb_report_add_value(report, distribution->parts->parameters[i], "distribution[%u]", i + 1);

    if (eb_scheme_is_for_series(resampler->scheme.kind)) {
        eb_report_add_detail(report, _("The block length is %s."),
                             eb_format_count(resampler->scheme.block_length).text);
        eb_report_add_value(report, (double)resampler->scheme.block_length, "block-length");
        eb_report_add_detail(report, _("The jackknife and the delta method are left out, since "
                                       "they take the rows to be independent."));
    } else if (bootstrap->jackknife.n_groups > 0) {
        eb_report_add_detail(
            report, _("The jackknife and the delta method work on %s random groups of rows."),
            eb_format_count(bootstrap->jackknife.n_groups).text);
    }
}

static void explain_pivots(const EbResampler *resampler, EbReport *report)
{
    if (resampler->inner == EB_INNER_FORMULA && resampler->scheme.ends != NULL)
        eb_report_add_detail(report,
                             _("Each resample is studentized by the spread within its strata."));
    else if (resampler->inner == EB_INNER_FORMULA)
        eb_report_add_detail(report, _("Each resample is studentized by s/√n."));
    else if (resampler->inner == EB_INNER_JACKKNIFE)
        eb_report_add_detail(report, _("Each resample is studentized by its jackknife."));
    else if (resampler->inner == EB_INNER_NESTED)
        eb_report_add_detail(report, _("Each resample is studentized by %s of its own."),
                             eb_format_count(resampler->n_inner).text);
}

static void add_method(const EbIntervalMoment *moment, EbReportTable *table, const char *label,
                       const char *name, double se, double bias)
{
    const double corrected = eb_bootstrap_of(moment)->basis.estimate - bias;
    EbReport *report = moment->base.report;
    eb_report_table_add_text(table, label);
    eb_report_table_add_within(table, se, moment->tally.final_sd);
    eb_report_table_add_within(table, bias, moment->tally.final_sd);
    eb_report_table_add_within(table, corrected, moment->tally.final_sd);

    eb_report_add_value(report, se, "statistic.se.%s", name);
    if (!g_str_equal(name, "delta")) {
        eb_report_add_value(report, bias, "statistic.bias.%s", name);
        eb_report_add_value(report, corrected, "statistic.corrected.%s", name);
    }
}

static void report_errors(const EbIntervalMoment *moment)
{
    const EbBootstrapDistribution *distribution = &moment->inference.distribution;
    const EbJackknife none = {NAN, NAN, NAN, NAN};
    const EbJackknife *jackknife =
        eb_bootstrap_is_jackknife_lost(moment) ? &none : &eb_bootstrap_of(moment)->jackknife;
    const char *const headings[] = {_("Method"), _("Std. error"), _("Bias"), _("Corrected"), NULL};
    EbReport *report = moment->base.report;
    EbReportTable *table = eb_report_add_table(report, "errors", headings);

    eb_interval_moment_list_counts(moment);
    eb_report_add_value(report, distribution->basis.estimate, "statistic");
    eb_report_add_value(report, distribution->mean, "statistic.bagged");
    eb_report_add_value(report, distribution->se_error, "statistic.se.bootstrap.mc");
    add_method(moment, table, _("Bootstrap"), "bootstrap", distribution->se, distribution->bias);
    add_method(moment, table, _("Jackknife"), "jackknife", jackknife->se, jackknife->bias);
    add_method(moment, table, _("Delta"), "delta", jackknife->delta_se, NAN);
}

gboolean eb_bootstrap_report(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    EbIntervalMoment *self = (EbIntervalMoment *)moment;
    const EbStatistic *statistic = eb_bootstrap_of(self)->resampler->statistic;
    EbReport *report = moment->report;

    eb_interval_moment_write_headline(self);
    report_errors(self);
    eb_interval_moment_tabulate_intervals(self);
    eb_interval_moment_list_intervals(self, "statistic", &self->inference);
    explain_scheme(eb_bootstrap_of(self), report);
    if (eb_interval_moment_shows(self, EB_INTERVAL_STUDENTIZED))
        explain_pivots(eb_bootstrap_of(self)->resampler, report);
    eb_moment_report_rows(moment, statistic->n, statistic->table->columns);
    eb_report_notes(report, statistic->program->notes);
    eb_bootstrap_warn(self);
    if (isfinite(self->inference.distribution.mean))
        eb_report_add_aside(
            report, _("Bagged, the estimate is %s."),
            eb_format_within(self->inference.distribution.mean, self->tally.final_sd).text);
    return TRUE;
}
