#include "core/analyses/prediction/report.h"
#include "core/analyses/prediction/options.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    FEWEST_REPLICATES = 100
};

/* The sd of the resamples' out-of-bag errors, over their mean, is seldom above a half otherwise. */
static const double wildest = 1.5;

const char *eb_loss_title(EbLoss loss)
{
    static const char *const titles[] = {
        [EB_LOSS_SQUARED] = N_("Mean squared error"),
        [EB_LOSS_ABSOLUTE] = N_("Mean absolute error"),
        [EB_LOSS_ZERO_ONE] = N_("Share misclassified"),
    };
    return _(titles[loss]);
}

/* The digits are the same at every moment. */
static double resolution(const EbPredictionMoment *moment)
{
    const double *errors = moment->assessor->checkpoints->errors[EB_AS_SET];
    return fmax(errors[EB_RISK_TRAINING], errors[EB_RISK_NO_INFORMATION] / 10) / 2;
}

EbNumberText eb_prediction_format(const EbPredictionMoment *moment, EbRiskKind kind)
{
    return eb_format_within(moment->now->errors[EB_AS_SET][kind], resolution(moment));
}

static void write_headline(EbPredictionMoment *moment)
{
    const char *title = eb_loss_title(moment->assessor->learner->settings.loss);
    if (isnan(moment->now->errors[EB_AS_SET][EB_RISK_632_PLUS])) {
        eb_report_set_headline(moment->base.report, _("%s: %s on the training rows."), title,
                               eb_prediction_format(moment, EB_RISK_TRAINING).text);
        return;
    }
    eb_report_set_headline(moment->base.report,
                           _("%s by .632+: %s. On the training rows it is %s."), title,
                           eb_prediction_format(moment, EB_RISK_632_PLUS).text,
                           eb_prediction_format(moment, EB_RISK_TRAINING).text);
    eb_report_so_far(&moment->base, moment->now->n_replicates);
}

/* `kinds` ends with EB_N_RISKS. */
static void tabulate(const EbPredictionMoment *moment, const char *name, const char *heading,
                     const EbRiskKind *kinds)
{
    EbReport *report = moment->base.report;
    EbReportTable *table =
        eb_report_add_table(report, name, (const char *const[]){heading, _("Error"), NULL});
    for (; *kinds != EB_N_RISKS; kinds++) {
        const double error = moment->now->errors[EB_AS_SET][*kinds];
        if (*kinds == EB_RISK_NESTED_CV && !moment->assessor->learner->settings.is_tuned)
            continue;
        eb_report_add_value(report, error, "error.%s", eb_risk_choices[*kinds].name);
        eb_report_table_add_text(table, _(eb_risk_choices[*kinds].label));
        eb_report_table_add_within(table, error, resolution(moment));
    }
}

static void report_freedom(const EbPredictionMoment *moment)
{
    const char *const labels[] = {_("Bootstrap"), _("± MC"), _("Exact trace")};
    const char *const names[] = {"df", "df.mc", "df.exact"};
    const double values[] = {moment->now->df, moment->now->df_error, moment->assessor->trace};
    EbReportTable *table = eb_report_add_table(moment->base.report, "freedom",
                                               (const char *const[]){_("Freedom"), _("df"), NULL});

    for (gsize i = 0; i < G_N_ELEMENTS(values); i++) {
        eb_report_add_value(moment->base.report, values[i], "%s", names[i]);
        eb_report_table_add_text(table, labels[i]);
        eb_report_table_add_within(table, values[i], 1);
    }
}

char *eb_predicted_class(const EbLearner *learner)
{
    const EbColumn *response = eb_response(learner->observations);
    if (response->kind == EB_COLUMN_TEXT)
        return g_strdup(response->levels->pdata[(guint)eb_positive_class(response)]);
    return learner->settings.loss == EB_LOSS_ZERO_ONE
               ? g_strdup(eb_format_brief(eb_positive_class(response)).text)
               : NULL;
}

static void warn(const EbPredictionMoment *moment)
{
    const EbAssessment *now = moment->now;
    const double *errors = now->errors[EB_AS_SET];
    EbReport *report = moment->base.report;

    if (moment->assessor->skips_loocv)
        eb_report_add_detail(report, _("Leave-one-out would take too long on so many rows."));
    else if (isnan(errors[EB_RISK_LOOCV]) || isnan(errors[EB_RISK_CV]))
        eb_report_add_detail(report, _("A cross-validation has no value, since the fit needs some "
                                       "of the rows that it holds out."));
    if (now != moment->last || moment->base.record->state == EB_RECORD_RUNNING)
        return;
    if (now->n_never_out > 0)
        eb_report_warn(report, EB_WARNING_NEVER_LEFT_OUT,
                       ngettext("%s row is never left out of a resample that can be fitted, so the "
                                "bootstrap’s errors say nothing of it.",
                                "%s rows are never left out of a resample that can be fitted, so "
                                "the bootstrap’s errors say nothing of them.",
                                now->n_never_out),
                       eb_format_count(now->n_never_out).text);
    if (now->n_replicates < FEWEST_REPLICATES)
        eb_report_warn(report, EB_WARNING_FEW_REPLICATES,
                       _("With so few replicates, the results would change noticeably with the "
                         "seed. Use %s or more."),
                       eb_format_count(1000).text);
    else if (errors[EB_RISK_OUT_OF_BAG] > 0 &&
             now->out_of_bag_error * sqrt((double)now->n_replicates) >
                 wildest * errors[EB_RISK_OUT_OF_BAG] &&
             moment->assessor->learner->settings.loss != EB_LOSS_ZERO_ONE)
        eb_report_warn(report, EB_WARNING_SCHEME,
                       _("A few resamples give fits that swing wildly where they lack rows. The "
                         "bootstrap’s errors are then too high, and change with the seed; compare "
                         "with cross-validation."));
}

gboolean eb_prediction_report(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    EbPredictionMoment *self = (EbPredictionMoment *)moment;
    const EbAssessment *now = self->now;
    g_autofree char *class = eb_predicted_class(self->assessor->learner);
    EbReport *report = moment->report;

    eb_report_replicate_count(moment, now->n_replicates, _("replicates"));
    write_headline(self);
    eb_learning_report(moment, self->assessor->learner, now->n_choices, now->n_failed,
                       now->n_replicates);
    if (class != NULL)
        eb_report_add_detail(report, _("It predicts the share of “%s”."), class);
    eb_report_add_value(report, (double)now->n_replicates, "replicates");
    eb_report_add_value(report, (double)now->n_failed, "replicates.failed");
    eb_report_add_value(report, now->out_of_bag_error, "error.out-of-bag.mc");
    eb_report_add_value(report, now->out_of_bag_share, "out-of-bag.share");
    eb_report_add_value(report, (double)now->n_never_out, "never-left-out");
    tabulate(
        self, "apparent", _("Own rows"),
        (const EbRiskKind[]){EB_RISK_TRAINING, EB_RISK_NAIVE, EB_RISK_NO_INFORMATION, EB_N_RISKS});
    tabulate(self, "bootstrap", _("Bootstrap"),
             (const EbRiskKind[]){EB_RISK_LOO_BOOTSTRAP, EB_RISK_OUT_OF_BAG, EB_RISK_632,
                                  EB_RISK_632_PLUS, EB_N_RISKS});
    tabulate(self, "held-out", _("Held out"),
             (const EbRiskKind[]){EB_RISK_CV, EB_RISK_LOOCV, EB_RISK_NESTED_CV, EB_RISK_BAGGED,
                                  EB_N_RISKS});
    report_freedom(self);
    warn(self);
    return TRUE;
}
