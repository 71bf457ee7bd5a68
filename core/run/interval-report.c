/* What the report says of any bootstrapped quantity. */
#include "core/run/interval-moment.h"

#include <glib/gi18n.h>
#include <math.h>

/* With fewer replicates beyond it, the end of an interval is mostly noise. */
static const double fewest_beyond = 10;

static EbNumberText format(const EbIntervalMoment *moment, double value)
{
    return eb_format_within(value, moment->tally.final_sd);
}

static void quote_interval(const EbIntervalMoment *moment, const char *name,
                           const EbInterval *interval)
{
    const EbNumberText level = eb_format_percent(moment->level, -1);
    const EbNumberText lower = format(moment, interval->lower);
    const EbNumberText upper = format(moment, interval->upper);
    EbReport *report = moment->base.report;

    if (isinf(interval->lower) && isinf(interval->upper))
        eb_report_set_headline(report, _("%s %s interval for the %s: unbounded at both ends."),
                               level.text, name, moment->subject);
    else if (isinf(interval->upper))
        eb_report_set_headline(report,
                               _("%s %s interval for the %s: %s or more, with no upper end."),
                               level.text, name, moment->subject, lower.text);
    else if (isinf(interval->lower))
        eb_report_set_headline(report,
                               _("%s %s interval for the %s: %s or less, with no lower end."),
                               level.text, name, moment->subject, upper.text);
    else
        eb_report_set_headline(report, _("%s %s interval for the %s: %s to %s."), level.text, name,
                               moment->subject, lower.text, upper.text);
}

const char *eb_interval_adjective(EbIntervalKind kind)
{
    static const char *const in_sentence[] = {N_("normal"), N_("basic"),       N_("percentile"),
                                              N_("BCa"),    N_("studentized"), N_("classical")};
    return _(in_sentence[kind]);
}

void eb_interval_moment_write_headline(EbIntervalMoment *moment)
{
    const EbBasis *basis = &moment->series.basis;
    EbReport *report = moment->base.report;
    EbIntervalKind kind = 0;

    if (!eb_interval_moment_leading_interval(moment, &kind)) {
        eb_report_set_headline(report, _("The %s is %s."), moment->subject,
                               format(moment, basis->estimate).text);
        if (moment->shown != 0 && moment->tally.n_shown < eb_interval_moment_count_needed(moment))
            eb_report_add_detail(report, _("An interval needs at least %s replicates."),
                                 eb_format_count(eb_interval_moment_count_needed(moment)).text);
        return;
    }
    quote_interval(moment, eb_interval_adjective(kind), &moment->inference.intervals[kind]);
    if (kind != EB_INTERVAL_T)
        eb_report_so_far(&moment->base, moment->tally.n_shown);
    eb_report_add_detail(report, _("The estimate is %s, from %s rows."),
                         format(moment, basis->estimate).text, eb_format_count(basis->n_rows).text);
}

EbReportTable *eb_interval_moment_tabulate_intervals(const EbIntervalMoment *moment)
{
    g_autofree char *heading =
        g_strdup_printf(_("%s interval"), eb_format_percent(moment->level, -1).text);
    /* Translators: MC is the Monte Carlo error of the end before it. */
    const char *const headings[] = {heading, _("Lower"), _("± MC"), _("Upper"), _("± MC"), NULL};
    EbReport *report = moment->base.report;
    EbReportTable *table =
        moment->shown != 0 ? eb_report_add_table(report, "intervals", headings) : NULL;

    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++) {
        const EbInterval *interval = &moment->inference.intervals[kind];
        const double cells[] = {interval->lower, interval->lower_error, interval->upper,
                                interval->upper_error};
        if ((moment->asked & ~moment->shown) >> kind & 1)
            eb_report_add_detail(report, _("There is no “%s” interval: %s."),
                                 eb_interval_label(kind), interval->absence);
        if (!eb_interval_moment_shows(moment, kind))
            continue;
        eb_report_table_add_series(table, eb_interval_label(kind), kind);
        for (gsize i = 0; i < G_N_ELEMENTS(cells); i++)
            eb_report_table_add_number(table, cells[i],
                                       eb_format_end(cells[i], moment->tally.final_sd));
    }
    return table;
}

void eb_interval_moment_list_counts(const EbIntervalMoment *moment)
{
    const gsize n_shown = moment->tally.n_shown;
    eb_report_add_value(moment->base.report, (double)n_shown, "replicates");
    eb_report_add_value(moment->base.report, (double)(n_shown - moment->inference.distribution.n),
                        "replicates.failed");
    if (moment->inference.distribution.n_infinite > 0)
        eb_report_add_value(moment->base.report, (double)moment->inference.distribution.n_infinite,
                            "replicates.infinite");
}

void eb_interval_moment_list_intervals(const EbIntervalMoment *moment, const char *name,
                                       const EbInference *inference)
{
    EbReport *report = moment->base.report;
    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++) {
        const EbInterval *interval = &inference->intervals[kind];
        const char *method = moment->interval_choices[kind].name;
        if (!eb_interval_moment_shows(moment, kind))
            continue;
        eb_report_add_value(report, interval->lower, "%s.%s.lower", name, method);
        eb_report_add_value(report, interval->lower_error, "%s.%s.lower.mc", name, method);
        eb_report_add_value(report, interval->upper, "%s.%s.upper", name, method);
        eb_report_add_value(report, interval->upper_error, "%s.%s.upper.mc", name, method);
    }
    if (eb_interval_moment_shows(moment, EB_INTERVAL_BCA)) {
        eb_report_add_value(report, inference->distribution.z0, "%s.bca.z0", name);
        eb_report_add_value(report, inference->distribution.basis.acceleration,
                            "%s.bca.acceleration", name);
    }
}

static void warn_of_few(EbReport *report, gsize n_replicates, double n_beyond)
{
    const double needed = isfinite(n_beyond) ? (double)n_replicates * fewest_beyond / n_beyond : 0;
    if (n_beyond >= fewest_beyond - 1e-6 && n_replicates >= 100)
        return;

    const double advised = eb_round_step(fmax(needed, 1000));
    if (needed > EB_MAX_REPLICATES) {
        eb_report_warn(report, EB_WARNING_FEW_REPLICATES,
                       _("An interval ends too far out in a tail for any number of replicates to "
                         "place it well. Try a lower level."));
        return;
    }
    eb_report_warn(report, EB_WARNING_FEW_REPLICATES,
                   n_replicates >= 1000
                       ? _("An interval ends far out in a tail, where it would change noticeably "
                           "with the seed. Use %s replicates or more.")
                       : _("With so few replicates, the results would change noticeably with the "
                           "seed. Use %s or more."),
                   eb_format_count((guint64)advised).text);
    eb_report_offer(report, _("Draw More"), "replicates", fmin(advised, EB_MAX_REPLICATES));
}

void eb_interval_moment_warn_of_intervals(const EbIntervalMoment *moment, gboolean ends_are_steady)
{
    EbReport *report = moment->base.report;
    double n_beyond = INFINITY;

    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++) {
        const EbInterval *interval = &moment->inference.intervals[kind];
        if (!eb_interval_moment_shows(moment, kind))
            continue;
        if (moment->tally.n_shown < 1000 || !ends_are_steady)
            n_beyond = fmin(n_beyond, interval->n_beyond);
        if (interval->absence != NULL && moment->inference.distribution.n >= 2)
            eb_report_warn(report, EB_WARNING_NO_INTERVAL, _("There is no “%s” interval: %s."),
                           eb_interval_label(kind), interval->absence);
    }
    if (moment->tally.final_sd != 0)
        warn_of_few(report, MAX(moment->tally.n_shown, 1), n_beyond);
}
