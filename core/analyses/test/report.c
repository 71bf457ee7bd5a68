#include "core/analyses/test/report.h"
#include "core/analyses/test/moment.h"
#include "core/analyses/test/options.h"
#include "core/analyses/test/warnings.h"

#include <glib/gi18n.h>
#include <math.h>

static void explain_tied_values(const EbNullTest *test, EbReport *report)
{
    const EbTiedValues *tied = &test->tied;
    if (tied->n == 0 || eb_null_test_is_impossible(test))
        return;
    if (tied->n == 2)
        eb_report_add_detail(report,
                             _("Samples are drawn from the two values %s and %s, with the chances "
                               "that give the null mean."),
                             eb_format_brief(tied->values[0]).text,
                             eb_format_brief(tied->values[1]).text);
    else
        eb_report_add_detail(report,
                             _("Nearly all the values are the same, so samples are drawn from "
                               "those that occur, with chances that give the null mean."));
}

static void write_sentences(const EbTestMoment *moment)
{
    const EbTestData *data = moment->data;
    const EbNumberText p = eb_format_p(moment->p);
    const double se =
        data->test.is_flat ? 0 : data->test.summary.rms / sqrt((double)data->test.rows.n);
    const EbNumberText estimate = eb_format_within(data->test.estimate, se);
    EbReport *report = moment->base.report;

    if (data->groups[0] != NULL) {
        eb_report_set_headline(
            report, _("p = %s for the null hypothesis that %s is alike in the two groups."), p.text,
            data->column->name);
        eb_report_add_detail(report, _("The difference in means, %s − %s, is %s."), data->groups[0],
                             data->groups[1], estimate.text);
        eb_report_add_detail(report,
                             _("Shuffling tests that the groups have the same distribution, and "
                               "Welch’s t only that they have the same mean."));
    } else {
        eb_report_set_headline(
            report, _("p = %s for the null hypothesis that the mean of %s is %s."), p.text,
            data->column->name,
            eb_format_unrounded(eb_options_number(moment->base.options, EB_TEST_NULL)).text);
        eb_report_add_detail(report, _("The sample mean is %s."), estimate.text);
        explain_tied_values(&data->test, report);
    }
    if (isnan(data->test.statistic))
        eb_report_set_headline(report, _("There is no p-value, since %s does not vary."),
                               data->column->name);
    else if (moment->n_defined == 0)
        eb_report_set_headline(report,
                               _("No sample has been simulated under the null hypothesis yet."));
    else if (isnan(moment->p))
        eb_report_set_headline(report, _("%s of %s replicates are at least as extreme."),
                               eb_format_count(moment->n_extreme).text,
                               eb_format_count(moment->n_defined).text);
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

gboolean eb_test_report(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    const EbTestMoment *self = (const EbTestMoment *)moment;
    eb_report_replicate_count(moment, self->tally.n_shown, _("replicates"));
    write_sentences(self);
    write_table(self);
    eb_report_so_far(moment, isnan(self->p) ? 0 : self->tally.n_shown);
    eb_test_warn(self);
    eb_moment_report_rows(moment, self->data->test.rows.n, self->data->columns);
    return TRUE;
}
