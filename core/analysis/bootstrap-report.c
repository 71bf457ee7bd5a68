/* The words, values and tables of a moment of a bootstrap. */
#include "core/analysis/bootstrap.h"
#include "core/table/formula/laws.h"

#include <glib/gi18n.h>
#include <math.h>

static EbNumberText format(const EbBootstrapMoment *moment, double value)
{
    return eb_format_within(value, moment->tally.final_sd);
}

static EbNumberText level_text(const EbBootstrapMoment *moment)
{
    return eb_format_percent(eb_options_number(moment->base.options, EB_BOOTSTRAP_LEVEL), -1);
}

static void write_headline(EbBootstrapMoment *moment)
{
    static const char *const in_sentence[] = {N_("normal"), N_("basic"),       N_("percentile"),
                                              N_("BCa"),    N_("studentized"), N_("t")};
    const EbBasis *basis = &moment->bootstrap->basis;
    EbReport *report = moment->base.report;
    EbIntervalKind kind = 0;

    if (!eb_bootstrap_leading_interval(moment, &kind)) {
        eb_report_set_headline(report, _("The %s is %s."), moment->subject,
                               format(moment, basis->estimate).text);
        return;
    }
    eb_report_set_headline(report, _("%s %s interval for the %s: %s to %s."),
                           level_text(moment).text, _(in_sentence[kind]), moment->subject,
                           format(moment, moment->intervals[kind].lower).text,
                           format(moment, moment->intervals[kind].upper).text);
    eb_counting_say_so_far(&moment->base, moment->tally.n_shown);
    eb_report_add_detail(report, _("The estimate is %s, from %s rows."),
                         format(moment, basis->estimate).text, eb_format_count(basis->n_rows).text);
}

static void explain_scheme(const EbBootstrap *bootstrap, EbReport *report)
{
    const EbPlan *plan = bootstrap->plan;
    const EbLaw *law = &plan->model.law;
    g_autofree char *written = law->n_parts > 0 ? eb_law_write(law, 4) : NULL;

    if (written != NULL)
        eb_report_add_detail(report, _("Resamples are drawn from %s."), written);
    else if (plan->model.n_columns > 1)
        eb_report_add_detail(report, _("Resamples are drawn from the fitted multivariate normal."));
    for (guint i = 0; law->n_parts == 1 && i < law->parts->family->n_parameters; i++)
        eb_report_add_value(report, law->parts->parameters[i], "distribution[%u]", i + 1);

    if (eb_scheme_is_for_series(plan->scheme.kind)) {
        eb_report_add_detail(report, _("The block length is %s."),
                             eb_format_count(plan->scheme.block_length).text);
        eb_report_add_value(report, (double)plan->scheme.block_length, "block-length");
    }
    if (bootstrap->jackknife.n_groups > 0)
        eb_report_add_detail(
            report, _("The jackknife and the delta method work on %s random groups of rows."),
            eb_format_count(bootstrap->jackknife.n_groups).text);
}

static void explain_pivots(const EbPlan *plan, EbReport *report)
{
    if (plan->inner == EB_INNER_FORMULA)
        eb_report_add_detail(report, _("Each resample is studentized by s/√n."));
    else if (plan->inner == EB_INNER_JACKKNIFE)
        eb_report_add_detail(report, _("Each resample is studentized by its jackknife."));
    else if (plan->inner == EB_INNER_NESTED)
        eb_report_add_detail(report, _("Each resample is studentized by %s of its own."),
                             eb_format_count(plan->n_inner).text);
}

static void add_method(const EbBootstrapMoment *moment, EbReportTable *table, const char *label,
                       const char *name, double se, double bias)
{
    const double corrected = moment->bootstrap->basis.estimate - bias;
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

static void report_errors(const EbBootstrapMoment *moment)
{
    const EbDistribution *distribution = &moment->distribution;
    const EbJackknife *jackknife = &moment->bootstrap->jackknife;
    const char *const headings[] = {_("Method"), _("Std. error"), _("Bias"), _("Corrected"), NULL};
    EbReport *report = moment->base.report;
    EbReportTable *table = eb_report_add_table(report, "errors", headings);

    eb_report_add_value(report, (double)moment->tally.n_shown, "replicates");
    eb_report_add_value(report, (double)(moment->tally.n_shown - distribution->n),
                        "replicates.failed");
    eb_report_add_value(report, distribution->basis.estimate, "statistic");
    eb_report_add_value(report, distribution->mean, "statistic.bagged");
    eb_report_add_value(report, distribution->se_error, "statistic.se.bootstrap.mc");
    add_method(moment, table, _("Bootstrap"), "bootstrap", distribution->se, distribution->bias);
    add_method(moment, table, _("Jackknife"), "jackknife", jackknife->se, jackknife->bias);
    add_method(moment, table, _("Delta"), "delta", jackknife->delta_se, NAN);
    if (distribution->n > 0)
        eb_report_add_detail(report, _("Bagged, it is %s."),
                             format(moment, distribution->mean).text);
}

static void add_interval(const EbBootstrapMoment *moment, EbReportTable *table, EbIntervalKind kind)
{
    const EbInterval *interval = &moment->intervals[kind];
    const char *name = eb_interval_choices[kind].name;
    const double cells[] = {interval->lower, interval->lower_error, interval->upper,
                            interval->upper_error};
    const char *const suffixes[] = {"lower", "lower.mc", "upper", "upper.mc"};

    eb_report_table_add_series(table, eb_interval_label(kind), kind);
    for (gsize i = 0; i < G_N_ELEMENTS(cells); i++) {
        eb_report_add_value(moment->base.report, cells[i], "statistic.%s.%s", name, suffixes[i]);
        eb_report_table_add_within(table, cells[i], moment->tally.final_sd);
    }
}

static void report_intervals(const EbBootstrapMoment *moment)
{
    g_autofree char *heading = g_strdup_printf(_("%s interval"), level_text(moment).text);
    /* Translators: MC is the Monte Carlo error of the end before it. */
    const char *const headings[] = {heading, _("Lower"), _("± MC"), _("Upper"), _("± MC"), NULL};
    EbReport *report = moment->base.report;
    EbReportTable *table = NULL;

    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++) {
        if (!eb_bootstrap_shows(moment, kind) &&
            eb_options_includes(moment->base.options, EB_BOOTSTRAP_INTERVALS, kind))
            eb_report_add_detail(report, _("There is no “%s” interval: %s."),
                                 eb_interval_label(kind),
                                 eb_interval_mismatch(kind, moment->bootstrap->basis.scheme));
        if (!eb_bootstrap_shows(moment, kind))
            continue;
        table = table != NULL ? table : eb_report_add_table(report, "intervals", headings);
        add_interval(moment, table, kind);
    }
    if (eb_bootstrap_shows(moment, EB_INTERVAL_BCA)) {
        eb_report_add_value(report, moment->distribution.z0, "statistic.bca.z0");
        eb_report_add_value(report, moment->distribution.basis.acceleration,
                            "statistic.bca.acceleration");
    }
}

void eb_bootstrap_report(EbBootstrapMoment *moment)
{
    const EbStatistic *statistic = moment->bootstrap->plan->statistic;
    EbReport *report = moment->base.report;

    write_headline(moment);
    report_errors(moment);
    report_intervals(moment);
    explain_scheme(moment->bootstrap, report);
    if (eb_bootstrap_shows(moment, EB_INTERVAL_STUDENTIZED))
        explain_pivots(moment->bootstrap->plan, report);
    eb_moment_report_rows(&moment->base, statistic->n, statistic->table->columns);
    eb_report_notes(report, statistic->program->notes);
}
