#include "core/analyses/test/report.h"
#include "core/analyses/test/moment.h"
#include "core/analyses/test/options.h"

#include <glib/gi18n.h>
#include <math.h>

static void write_sentences(const EbTestMoment *moment)
{
    const EbTestData *data = moment->data;
    const EbNumberText p = eb_format_p(moment->p);
    const double se = data->test.summary.rms / sqrt((double)data->test.rows.n);
    const EbNumberText estimate = eb_format_within(data->test.estimate, se);
    EbReport *report = moment->base.report;

    if (data->groups[0] != NULL) {
        eb_report_set_headline(
            report, _("p = %s for the null hypothesis that %s is alike in the two groups."), p.text,
            data->column->name);
        eb_report_add_detail(report, _("The difference in means, %s − %s, is %s."), data->groups[0],
                             data->groups[1], estimate.text);
    } else {
        eb_report_set_headline(
            report, _("p = %s for the null hypothesis that the mean of %s is %s."), p.text,
            data->column->name,
            eb_format_unrounded(eb_options_number(moment->base.options, EB_TEST_NULL)).text);
        eb_report_add_detail(report, _("The sample mean is %s."), estimate.text);
    }
    if (moment->n_defined == 0)
        eb_report_set_headline(report,
                               _("No sample has been simulated under the null hypothesis yet."));
    else
        eb_report_add_detail(report, _("%s of %s replicates are at least as extreme."),
                             eb_format_count(moment->n_extreme).text,
                             eb_format_count(moment->n_defined).text);
}

static void write_table(const EbTestMoment *moment)
{
    const EbNullTest *test = &moment->data->test;
    const double classical = eb_null_test_classical_p(test, moment->alternative);
    const double error = sqrt(moment->p * (1 - moment->p) / (double)moment->n_defined);
    const gboolean has_groups = test->scheme == EB_NULL_PERMUTATION;
    const char *const headings[] = {_("Test"), _("Statistic"), _("p"), _("± MC"), NULL};
    EbReport *report = moment->base.report;
    EbReportTable *table = eb_report_add_table(report, "tests", headings);

    eb_report_table_add_text(table, has_groups ? _("Permutation") : _("Bootstrap"));
    eb_report_table_add_within(table, test->statistic, has_groups ? moment->tally.final_sd : 1);
    eb_report_table_add_number(table, moment->p, eb_format_p(moment->p));
    eb_report_table_add_within(table, error, fmin(10 * moment->p, 0.5));
    eb_report_table_add_text(table, has_groups ? _("Welch’s t") : _("Student’s t"));
    eb_report_table_add_within(table, test->t, 1);
    eb_report_table_add_number(table, classical, eb_format_p(classical));
    eb_report_table_add_within(table, NAN, 0);

    eb_report_add_value(report, (double)moment->tally.n_shown, "replicates");
    eb_report_add_value(report, (double)(moment->tally.n_shown - moment->n_defined),
                        "replicates.failed");
    eb_report_add_value(report, test->estimate, "estimate");
    eb_report_add_value(report, test->statistic, "statistic");
    eb_report_add_value(report, moment->p, "p");
    eb_report_add_value(report, error, "p.mc");
    eb_report_add_value(report, classical, "p.classical");
}

static void warn(const EbTestMoment *moment)
{
    const EbReplicateRecord *record = (const EbReplicateRecord *)moment->base.record;
    EbReport *report = moment->base.report;
    if (record->n_failed > 0)
        eb_report_warn(report, EB_WARNING_FAILED_REPLICATES,
                       ngettext("%s resample has no spread. Its t is infinite, so it counts toward "
                                "p but is not drawn.",
                                "%s resamples have no spread. Their t is infinite, so they count "
                                "toward p but are not drawn.",
                                record->n_failed),
                       eb_format_count(record->n_failed).text);
    if (moment->data->test.summary.rms == 0)
        eb_report_warn(report, EB_WARNING_CONSTANT,
                       _("All values are the same, so no shuffle makes any difference."));
    if (moment->tally.n_shown != record->replicates->capacity)
        return;
    if (moment->n_defined < 100)
        eb_report_warn(report, EB_WARNING_FEW_REPLICATES,
                       _("With so few replicates, p would change noticeably with the seed. Use "
                         "1,000 or more."));
    else if (moment->n_extreme == 0)
        eb_report_add_detail(report, _("That is the least p that so many can give."));
}

gboolean eb_test_report(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    const EbTestMoment *self = (const EbTestMoment *)moment;
    eb_report_replicate_count(moment, self->tally.n_shown, _("replicates"));
    write_sentences(self);
    write_table(self);
    eb_report_so_far(moment, self->n_defined > 0 ? self->tally.n_shown : 0);
    warn(self);
    eb_moment_report_rows(moment, self->data->test.rows.n, self->data->columns);
    return TRUE;
}
