/* What there is to say about a moment of a bootstrap. */
#include "core/analysis/bootstrap.h"

#include <glib/gi18n.h>
#include <math.h>

/* With fewer replicates beyond it, the end of an interval is mostly noise. */
static const double fewest_beyond = 10;

char *eb_bootstrap_subject(const EbBootstrapMoment *moment)
{
    /* Translators: a statistic and a column, as in “mean of income”. */
    return g_strdup_printf(_("%s of %s"), _(moment->bootstrap->statistic->noun),
                           moment->base.record->sample->column->name);
}

EbNumberText eb_bootstrap_level_text(const EbBootstrapMoment *moment)
{
    const double level = eb_options_number(moment->base.options, EB_BOOTSTRAP_LEVEL);
    EbNumberText text;
    g_snprintf(text.text, sizeof text.text, _("%s%%"), eb_format_brief(100 * level).text);
    return text;
}

static gboolean is_shown(const EbBootstrapMoment *moment, EbIntervalKind kind)
{
    return eb_options_includes(moment->base.options, EB_BOOTSTRAP_INTERVALS, kind);
}

static EbNumberText format(const EbBootstrapMoment *moment, double value)
{
    return eb_format_within(value, moment->final_se);
}

static void add_number(const EbBootstrapMoment *moment, EbReportTable *table, double value)
{
    eb_report_table_add_number(table, value, format(moment, value));
}

gboolean eb_bootstrap_leading_interval(const EbBootstrapMoment *moment, EbIntervalKind *kind)
{
    for (*kind = EB_N_INTERVALS; (*kind)-- > 0;)
        if (is_shown(moment, *kind) && moment->intervals[*kind].absence == NULL)
            return TRUE;
    return FALSE;
}

static void write_headline(const EbBootstrapMoment *moment)
{
    static const char *const in_sentence[] = {N_("normal"), N_("basic"), N_("percentile"),
                                              N_("BCa")};
    g_autofree char *subject = eb_bootstrap_subject(moment);
    const EbNumberText estimate = format(moment, moment->bootstrap->estimate);
    EbReport *report = moment->base.report;
    EbIntervalKind kind = 0;

    if (!eb_bootstrap_leading_interval(moment, &kind)) {
        eb_report_set_headline(report, _("The %s is %s."), subject, estimate.text);
        return;
    }
    eb_report_set_headline(report, _("%s %s interval for the %s: %s to %s."),
                           eb_bootstrap_level_text(moment).text, _(in_sentence[kind]), subject,
                           format(moment, moment->intervals[kind].lower).text,
                           format(moment, moment->intervals[kind].upper).text);
    if (moment->n_shown < moment->bootstrap->replicates->capacity)
        eb_report_set_headline(report, _("So far, from %s replicates: %s"),
                               eb_format_count(moment->n_shown).text, report->headline);
    eb_report_add_detail(report, _("The estimate is %s, from %s rows."), estimate.text,
                         eb_format_count(moment->base.record->sample->rows.n).text);
}

static void report_errors(const EbBootstrapMoment *moment)
{
    const EbDistribution *distribution = &moment->distribution;
    const EbJackknife *jackknife = &moment->bootstrap->jackknife;
    EbReport *report = moment->base.report;

    eb_report_add_value(report, (double)moment->n_shown, "replicates");
    eb_report_add_value(report, distribution->estimate, "statistic");
    eb_report_add_value(report, distribution->se, "statistic.se.bootstrap");
    eb_report_add_value(report, jackknife->se, "statistic.se.jackknife");
    eb_report_add_value(report, distribution->bias, "statistic.bias.bootstrap");
    eb_report_add_value(report, jackknife->bias, "statistic.bias.jackknife");
    eb_report_add_value(report, distribution->mean, "statistic.bagged");

    const char *const headings[] = {_("Method"), _("Estimate"), _("Standard error"), _("Bias"),
                                    NULL};
    EbReportTable *table = eb_report_add_table(report, "errors", headings);
    eb_report_table_add_text(table, _("Bootstrap"));
    add_number(moment, table, distribution->estimate);
    add_number(moment, table, distribution->se);
    add_number(moment, table, distribution->bias);
    eb_report_table_add_text(table, _("Jackknife"));
    add_number(moment, table, distribution->estimate);
    add_number(moment, table, jackknife->se);
    add_number(moment, table, jackknife->bias);
}

static void report_intervals(const EbBootstrapMoment *moment)
{
    const EbChoice *choices = eb_analysis_bootstrap.options.options[EB_BOOTSTRAP_INTERVALS].choices;
    g_autofree char *heading =
        g_strdup_printf(_("%s interval"), eb_bootstrap_level_text(moment).text);
    const char *const headings[] = {heading, _("Lower"), _("Upper"), _("Width"), NULL};
    EbReport *report = moment->base.report;
    EbReportTable *table = NULL;

    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++) {
        const EbInterval *interval = &moment->intervals[kind];
        if (!is_shown(moment, kind))
            continue;
        table = table != NULL ? table : eb_report_add_table(report, "intervals", headings);
        eb_report_add_value(report, interval->lower, "statistic.%s.lower", choices[kind].name);
        eb_report_add_value(report, interval->upper, "statistic.%s.upper", choices[kind].name);
        eb_report_table_add_series(table, eb_bootstrap_interval_label(kind), kind);
        add_number(moment, table, interval->lower);
        add_number(moment, table, interval->upper);
        add_number(moment, table, interval->upper - interval->lower);
    }
    if (is_shown(moment, EB_INTERVAL_BCA)) {
        eb_report_add_value(report, moment->distribution.z0, "statistic.bca.z0");
        eb_report_add_value(report, moment->distribution.acceleration,
                            "statistic.bca.acceleration");
    }
}

static void warn_of_intervals(const EbBootstrapMoment *moment)
{
    EbReport *report = moment->base.report;
    double n_beyond = INFINITY;

    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++) {
        const EbInterval *interval = &moment->intervals[kind];
        if (!is_shown(moment, kind))
            continue;
        n_beyond = fmin(n_beyond, interval->n_beyond);
        if (interval->absence != NULL && moment->n_shown >= 2)
            eb_report_warn(report, EB_WARNING_NO_INTERVAL, _("There is no %s interval: %s."),
                           eb_bootstrap_interval_label(kind), interval->absence);
    }
    if (n_beyond >= fewest_beyond - 1e-6 && moment->n_shown >= 100)
        return;

    const double needed =
        isfinite(n_beyond) ? (double)moment->n_shown * fewest_beyond / n_beyond : 0;
    if (needed > EB_MAX_REPLICATES)
        eb_report_warn(report, EB_WARNING_FEW_REPLICATES,
                       _("An interval ends too far out in a tail for any number of replicates to "
                         "place it well. Try a lower level."));
    else
        eb_report_warn(report, EB_WARNING_FEW_REPLICATES,
                       _("With so few replicates, the results would change noticeably with the "
                         "seed. Use %s or more."),
                       eb_format_count((guint64)eb_round_step(fmax(needed, 1000))).text);
}

static void warn(const EbBootstrapMoment *moment)
{
    const EbRecord *record = moment->base.record;
    const EbBootstrap *bootstrap = moment->bootstrap;
    const gboolean is_final =
        record->state != EB_RECORD_RUNNING && moment->n_shown == bootstrap->n_done;
    const gboolean is_constant =
        record->sample->summary.rms == 0 || (is_final && moment->distribution.se == 0);
    EbReport *report = moment->base.report;

    if (record->state == EB_RECORD_STOPPED)
        eb_report_warn(report, EB_WARNING_STOPPED,
                       _("Stopped after %s of %s replicates: a partial result."),
                       eb_format_count(bootstrap->n_done).text,
                       eb_format_count(bootstrap->replicates->capacity).text);
    if (is_constant)
        eb_report_warn(report, EB_WARNING_CONSTANT,
                       _("Every replicate has the same value, so the intervals have no width. That "
                         "comes from ties in the sample, and does not make the estimate exact."));
    else if (is_final)
        warn_of_intervals(moment);
    if (!bootstrap->statistic->is_smooth)
        eb_report_warn(report, EB_WARNING_JACKKNIFE_UNRELIABLE,
                       _("The jackknife is unreliable for the %s, which leaving out one row barely "
                         "moves. Use the bootstrap's standard error."),
                       _(bootstrap->statistic->noun));
}

void eb_bootstrap_report(EbBootstrapMoment *moment)
{
    write_headline(moment);
    eb_moment_report_sample(&moment->base);
    report_errors(moment);
    report_intervals(moment);
    warn(moment);
}
