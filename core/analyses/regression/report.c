#include "core/analyses/regression/report.h"
#include "core/analyses/regression/moment.h"
#include "core/analyses/regression/warnings.h"
#include "core/run/learner-options.h"

#include <glib/gi18n.h>

typedef struct {
    EbReportTable *estimates;
    EbReportTable *basis; /* a spline's own coefficients; or NULL */
    EbReportTable *errors;
    EbIntervalKind quoted;
} Tables;

static EbReportTable *add_estimates_table(EbReport *report, const char *name, EbIntervalKind quoted)
{
    /* Translators: the start of an interval, such as "BCa from". The next heading is its end. */
    g_autofree char *from = g_strdup_printf(_("%s from"), eb_interval_label(quoted));
    const char *const headings[] = {
        _("Quantity"), _("Estimate"), _("SE, classical"), _("SE, bootstrap"), from, _("to"), NULL};
    return eb_report_add_table(report, name, headings);
}

static Tables add_tables(const EbRegressionMoment *moment)
{
    const EbRegression *regression = moment->regression;
    EbReport *report = moment->resampled.base.report;
    Tables tables = {0};

    if (!eb_interval_moment_leading_interval(&moment->resampled, &tables.quoted))
        tables.quoted = EB_INTERVAL_PERCENTILE;
    tables.estimates = add_estimates_table(report, "estimates", tables.quoted);
    /* The histogram has these too. */
    EbReportTable *intervals = eb_interval_moment_tabulate_intervals(&moment->resampled);
    if (intervals != NULL)
        intervals->is_minor = TRUE;
    tables.errors = eb_report_add_table(
        report, "errors",
        (const char *const[]){_("Quantity"), _("SE, jackknife"), _("Bias"), NULL});
    tables.errors->is_minor = TRUE;
    if (regression->model->curve.kind == EB_CURVE_SPLINE &&
        !regression->learner->settings.is_tuned) {
        tables.basis = add_estimates_table(report, "basis", tables.quoted);
        tables.basis->is_minor = TRUE;
    }
    return tables;
}

static void report_quantity(const EbRegressionMoment *moment, guint index,
                            const EbInference *inference, const Tables *tables)
{
    const EbQuantity *quantity = eb_regression_quantity(moment->regression, index);
    const EbBootstrapDistribution *distribution = &inference->distribution;
    const EbInterval *interval = &inference->intervals[tables->quoted];
    const double se = quantity->basis.classical_se;
    const double cells[] = {quantity->basis.estimate, se, distribution->se, interval->lower,
                            interval->upper};
    EbReport *report = moment->resampled.base.report;
    EbReportTable *table = tables->basis != NULL && index < moment->regression->model->n_leading
                               ? tables->basis
                               : tables->estimates;

    eb_report_add_value(report, quantity->basis.estimate, "%s", quantity->name);
    eb_report_add_value(report, se, "%s.se.classical", quantity->name);
    eb_report_add_value(report, distribution->se, "%s.se.bootstrap", quantity->name);
    eb_report_add_value(report, distribution->se_error, "%s.se.bootstrap.mc", quantity->name);
    eb_report_add_value(report, quantity->jackknife_se, "%s.se.jackknife", quantity->name);
    eb_report_add_value(report, distribution->bias, "%s.bias.bootstrap", quantity->name);
    eb_interval_moment_list_intervals(&moment->resampled, quantity->name, inference);

    eb_report_table_add_text(table, quantity->label);
    for (gsize i = 0; i < G_N_ELEMENTS(cells); i++)
        eb_report_table_add_within(table, cells[i], se);
    eb_report_table_add_text(tables->errors, quantity->label);
    eb_report_table_add_within(tables->errors, quantity->jackknife_se, se);
    eb_report_table_add_within(tables->errors, distribution->bias, se);
}

static void report_fit(const EbRegressionMoment *moment)
{
    const EbLinearModel *model = moment->regression->model;
    const EbSummary y = eb_summarise(eb_all_rows(moment->regression->learner));
    EbReport *report = moment->resampled.base.report;

    eb_report_add_value(report, model->p, "parameters");
    eb_report_add_value(report, 1 - model->rss / (y.rms * y.rms * y.total), "r-squared");
    eb_report_add_value(report,
                        eb_band_critical(moment->regression, moment->replicates,
                                         moment->resampled.tally.n_shown, moment->resampled.level),
                        "band.critical");
    eb_regression_explain_sigma(moment);
    if (model->rss == 0)
        eb_report_warn(report, EB_WARNING_CONSTANT,
                       _("The fit goes through every row, so every resample gives the same, and "
                         "the intervals have no width."));
}

/* Intervals that are withheld together are explained once. */
static void warn_of_intervals(const EbIntervalMoment *resampled)
{
    EbIntervalMoment others = *resampled;
    if (resampled->series.basis.objection != NULL)
        others.shown &= 1U << EB_INTERVAL_T;
    eb_interval_moment_warn_of_intervals(&others, FALSE);
}

gboolean eb_regression_report(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    EbRegressionMoment *self = (EbRegressionMoment *)moment;
    EbIntervalMoment *resampled = &self->resampled;
    const EbReplicateRecord *record = (const EbReplicateRecord *)resampled->base.record;

    eb_interval_moment_write_headline(resampled);
    eb_learning_report(&resampled->base, self->regression->learner, self->n_choices,
                       record->n_failed, record->n_done);
    eb_regression_warn_of_failures(self);
    eb_interval_moment_list_counts(resampled);

    const Tables tables = add_tables(self);
    for (guint i = 0; i < self->regression->quantities->len; i++) {
        const EbSeries series = eb_regression_series(self, i);
        g_auto(EbInference) inference = {0};
        if (!eb_infer(&series, resampled->tally.n_shown, resampled->level, &inference, cancellable,
                      error))
            return FALSE;
        eb_interval_moment_withhold(resampled, &inference);
        if (self->regression->settings.scheme == EB_REGRESSION_WILD && series.basis.is_sd)
            inference.distribution.se = inference.distribution.se_error = NAN;
        report_quantity(self, i, &inference, &tables);
    }
    report_fit(self);
    if (self->regression->model->rss == 0)
        return TRUE;
    eb_regression_warn_of_bands(self);
    if (record->base.state != EB_RECORD_RUNNING && resampled->tally.n_shown == record->n_done)
        warn_of_intervals(resampled);
    return TRUE;
}
