#include "core/analyses/test/warnings.h"
#include "core/run/side-by-side-groups.h"

#include <glib/gi18n.h>
#include <math.h>

static void warn_of_flat_resamples(const EbTestMoment *moment)
{
    const gsize n_flat = ((const EbReplicateRecord *)moment->base.record)->n_infinite;
    const double least_p =
        (double)(1 + moment->n_extreme - moment->n_infinite) / (double)(1 + moment->n_defined);
    EbReport *report = moment->base.report;
    if (n_flat > 0)
        eb_report_warn(report, EB_WARNING_FAILED_REPLICATES,
                       ngettext("%s resample has no spread. Its t is infinite, so it counts toward "
                                "p but is not drawn.",
                                "%s resamples have no spread. Their t is infinite, so they count "
                                "toward p but are not drawn.",
                                n_flat),
                       eb_format_count(n_flat).text);
    if (moment->p > 2 * least_p && moment->p > 0.01)
        eb_report_warn(
            report, EB_WARNING_SCHEME,
            _("Most of p comes from resamples without a spread, which count against any "
              "null mean, however far off. Without them it would be %s. The data have too "
              "few different values for this test: try the normal scheme."),
            eb_format_p(least_p).text);
}

static void warn_of_imbalance(const EbTestMoment *moment)
{
    const double ratio = moment->data->imbalance;
    const EbNumberText welch =
        eb_format_p(eb_null_test_classical_p(&moment->data->test, moment->alternative));
    if (ratio != 1)
        eb_report_warn(
            moment->base.report, EB_WARNING_SCHEME,
            ratio > 1 ? _("The smaller group has the larger spread, so shuffling gives a small p "
                          "too often when the means are equal. To compare only the means, use "
                          "Welch’s t: p = %s.")
                      : _("The larger group has the larger spread, so shuffling can miss a real "
                          "difference in means. To compare only the means, use Welch’s t: p = %s."),
            welch.text);
}

static void warn_of_data(const EbTestMoment *moment)
{
    const EbTestData *data = moment->data;
    EbReport *report = moment->base.report;
    if (data->test.is_flat)
        eb_report_warn(
            report, EB_WARNING_CONSTANT,
            data->groups[0] != NULL
                ? _("All values are the same, so no shuffle makes any difference.")
                : _("All values are the same, to within rounding, so there is no spread to "
                    "test their mean by."));
    if (eb_null_test_is_impossible(&data->test))
        eb_report_warn(
            report, EB_WARNING_SCHEME,
            _("The values are all 0 or 1, so their mean is taken as a share, and the null "
              "mean cannot give such data. Set it between 0 and 1. If other values were "
              "possible, use Student’s t."));
    eb_warn_of_unequal_columns(&moment->base, data->columns, data->columns->len - 1,
                               data->test.rows.n, FALSE);
}

void eb_test_warn(const EbTestMoment *moment)
{
    const EbReplicateRecord *record = (const EbReplicateRecord *)moment->base.record;
    EbReport *report = moment->base.report;
    warn_of_flat_resamples(moment);
    warn_of_data(moment);
    warn_of_imbalance(moment);
    if (moment->tally.n_shown != record->replicates->capacity ||
        isnan(moment->data->test.statistic))
        return;
    if (moment->n_defined < 100)
        eb_report_warn(report, EB_WARNING_FEW_REPLICATES,
                       _("With so few replicates, p would change noticeably with the seed. Use "
                         "1,000 or more."));
    else if (moment->n_extreme == 0)
        eb_report_add_detail(report, _("That is the least p that so many can give."));
}
