#include "core/analyses/simulate/report.h"
#include "core/analyses/simulate/moment.h"
#include "core/analyses/simulate/options.h"
#include "core/run/interval-moment.h"

#include <glib/gi18n.h>
#include <math.h>

static void report_coverage(const EbSimulateMoment *moment, EbReportTable *table,
                            EbIntervalKind kind)
{
    const EbCoverage *coverage = &moment->coverages[kind];
    const double shares[] = {coverage->coverage, coverage->error, coverage->below, coverage->above};
    const char *const names[] = {"coverage", "coverage.mc", "below", "above"};
    const char *name = eb_interval_choices[kind].name;
    EbReport *report = moment->base.report;

    eb_report_table_add_series(table, eb_interval_label(kind), kind);
    for (gsize i = 0; i < G_N_ELEMENTS(shares); i++) {
        eb_report_table_add_number(table, shares[i], eb_format_percent(shares[i], 1));
        eb_report_add_value(report, shares[i], "%s.%s", name, names[i]);
    }
    eb_report_table_add_number(table, coverage->width,
                               eb_format_end(coverage->width, moment->tally.final_sd));
    eb_report_add_value(report, coverage->width, "%s.width", name);
    eb_report_add_value(report, (double)(moment->tally.n_shown - coverage->n), "%s.absent", name);

    if (coverage->n_unbounded > 0)
        eb_report_warn(report, EB_WARNING_FAILED_REPLICATES,
                       _("The “%s” interval is unbounded for %s samples, since many of their "
                         "replicates are infinite."),
                       eb_interval_label(kind), eb_format_count(coverage->n_unbounded).text);
    if (coverage->n < moment->estimates.n)
        eb_report_warn(
            report, EB_WARNING_NO_INTERVAL,
            coverage->n == 0 && kind == EB_INTERVAL_T
                ? _("The “%s” interval is only for a mean, so %s samples have none.")
                : _("The “%s” interval does not exist for %s samples, which count as not covered."),
            eb_interval_label(kind), eb_format_count(moment->estimates.n - coverage->n).text);
}

static void report_coverages(const EbSimulateMoment *moment)
{
    const char *const headings[] = {_("Interval"), _("Covers"),     _("± MC"), _("Too low"),
                                    _("Too high"), _("Mean width"), NULL};
    EbReportTable *table = moment->stacked < EB_N_INTERVALS
                               ? eb_report_add_table(moment->base.report, "coverage", headings)
                               : NULL;
    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++)
        if (eb_simulate_counts(moment->base.options, kind))
            report_coverage(moment, table, kind);
}

static void write_sentences(const EbSimulateMoment *moment, double se)
{
    const double scale = moment->tally.final_sd;
    const EbNumberText truth = eb_format_within(moment->record->population->truth, scale);
    EbReport *report = moment->base.report;

    if (moment->stacked < EB_N_INTERVALS && moment->coverages[moment->stacked].n > 0)
        eb_report_set_headline(
            report,
            ngettext("%s %s intervals cover the true %s, %s, in %s of %s sample.",
                     "%s %s intervals cover the true %s, %s, in %s of %s samples.",
                     moment->estimates.n),
            eb_interval_label(moment->stacked),
            eb_format_percent(eb_options_number(moment->base.options, EB_SIMULATE_LEVEL), -1).text,
            moment->subject, truth.text,
            eb_format_percent(moment->coverages[moment->stacked].coverage, 1).text,
            eb_format_count(moment->estimates.n).text);
    else
        eb_report_set_headline(report, _("The true %s is %s."), moment->subject, truth.text);

    if (isfinite(se + moment->trial.distribution.se))
        eb_report_add_detail(
            report,
            _("Over the samples the standard error is %s; the bootstrap of sample %s says %s."),
            eb_format_within(se, scale).text, eb_format_count(moment->sample).text,
            eb_format_within(moment->trial.distribution.se, scale).text);
}

static void report_simulation(const EbSimulateMoment *moment)
{
    const EbSimulateRecord *record = moment->record;
    const EbSummary summary = eb_summarise(moment->estimates);
    EbReport *report = moment->base.report;

    write_sentences(moment, eb_summary_sd(&summary));
    eb_report_add_value(report, (double)moment->tally.n_shown, "samples");
    eb_report_add_value(report, (double)(moment->tally.n_shown - moment->estimates.n),
                        "samples.failed");
    eb_report_add_value(report, record->population->truth, "truth");
    eb_report_add_value(report, summary.mean, "sampling.mean");
    eb_report_add_value(report, eb_summary_sd(&summary), "sampling.se");
    eb_report_add_value(report, moment->trial.distribution.se, "bootstrap.se");
    eb_report_add_value(report, moment->distance, "kolmogorov");
    for (guint i = 0; i < EB_N_DISTANCE_SIZES; i++)
        eb_report_add_value(report, record->ladder != NULL ? record->ladder[i].distance : NAN,
                            "kolmogorov[%u]", eb_distance_sizes[i]);
    report_coverages(moment);

    if (record->replicated.n_failed > 0)
        eb_report_warn(report, EB_WARNING_FAILED_REPLICATES,
                       _("The statistic has no finite value in %s samples, which are left out."),
                       eb_format_count(record->replicated.n_failed).text);
    if (record->population->statistic->program->roughness == EB_EXTREME)
        eb_report_warn(report, EB_WARNING_EXTREME,
                       _("The bootstrap fails for a minimum or a maximum: the distance between the "
                         "two worlds does not shrink as n grows."));
    if (moment->tally.final_sd == 0)
        eb_report_warn(report, EB_WARNING_CONSTANT, _("Every sample gives the same value."));
    if (record->population->statistic->program->notes->len > 0)
        eb_report_warn(report, EB_WARNING_READING,
                       _("Part of the formula has no value for some of the population. Such values "
                         "are left out, of the samples and of the truth."));
    if (record->population->column != NULL)
        eb_report_notes(report, record->population->column->column->notes);
}

gboolean eb_simulate_report(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    const EbSimulateMoment *self = (const EbSimulateMoment *)moment;
    eb_report_replicate_count(moment, self->tally.n_shown, _("samples"));
    report_simulation(self);
    eb_report_so_far(moment, self->tally.n_shown);
    return TRUE;
}
