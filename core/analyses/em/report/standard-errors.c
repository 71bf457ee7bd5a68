#include "core/analyses/em/report/standard-errors.h"
#include "core/analyses/em/options/topics.h"
#include "core/em/parameters.h"
#include "core/em/refits.h"
#include "core/run/interval-moment.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    LEAST_REPLICATES = 200
};

static double estimate_of(const EbEmMoment *moment, guint parameter)
{
    return moment->estimate[parameter] + eb_em_offset(moment->problem, parameter);
}

static EbRefitJackknife jackknife_of(const EbEmMoment *moment, guint parameter)
{
    const EbRefits *refits = &moment->results->refits[EB_SE_JACKKNIFE];
    return eb_refits_are_complete(refits)
               ? eb_jackknife_of_refits(moment->problem,
                                        eb_replicates_series(refits->replicates, parameter),
                                        estimate_of(moment, parameter))
               : (EbRefitJackknife){NAN, NAN, NAN};
}

/* An interval that is symmetric or mirrored may reach past what the parameter can be. */
static EbInterval within_range(const EbEmMoment *moment, guint parameter, EbInterval interval)
{
    const EbParameter *entry = &moment->problem->parameters[parameter];
    if (eb_em_is_positive(entry) && interval.lower < 0)
        interval.lower = 0;
    if (entry->kind->type == EB_KIND_SHARE && interval.upper > 1)
        interval.upper = 1;
    return interval;
}

EbEmBootstrap eb_em_bootstrap_of(const EbEmMoment *moment, EbSeMethod method, guint parameter)
{
    const EbRefits *refits = &moment->results->refits[method];
    const EbBasis basis = {estimate_of(moment, parameter),
                           jackknife_of(moment, parameter).acceleration,
                           NAN,
                           NAN,
                           (gsize)moment->problem->total,
                           method == EB_SE_PARAMETRIC ? EB_SCHEME_PARAMETRIC : EB_SCHEME_ORDINARY};
    EbEmBootstrap bootstrap = {0};
    gsize n = 0;

    if (refits->n_done > 0)
        bootstrap.sorted = eb_sorted_defined(eb_replicates_series(refits->replicates, parameter),
                                             refits->n_done, &n, NULL, NULL);
    bootstrap.distribution =
        eb_bootstrap_distribution_of(&basis, bootstrap.sorted, bootstrap.sorted != NULL ? n : 0);
    for (EbIntervalKind kind = 0; kind <= EB_INTERVAL_BCA; kind++) {
        bootstrap.intervals[kind] =
            within_range(moment, parameter,
                         eb_interval(&bootstrap.distribution, kind,
                                     eb_options_number(moment->settings, EB_EM_LEVEL)));
        if (eb_options_includes(moment->settings, EB_EM_INTERVALS, kind) &&
            eb_interval_mismatch(kind, basis.scheme) == NULL)
            bootstrap.shown |= 1U << kind;
    }
    return bootstrap;
}

void eb_em_bootstrap_clear(EbEmBootstrap *bootstrap)
{
    g_clear_pointer(&bootstrap->sorted, g_free);
}

/* One parameter's line of the table. */
typedef struct {
    double errors[EB_N_SE_METHODS];
    EbInterval interval;
} Line;

static gboolean has_bootstrap(const EbEmResults *results)
{
    return eb_em_results_asks(results, eb_em_results_bootstrap(results));
}

/* The interval that the table quotes: the percentile one if it is on show, since it always exists.
 */
static EbIntervalKind quoted_interval(const EbEmMoment *moment)
{
    static const EbIntervalKind by_merit[] = {EB_INTERVAL_PERCENTILE, EB_INTERVAL_BCA,
                                              EB_INTERVAL_BASIC};
    for (gsize i = 0; i < G_N_ELEMENTS(by_merit) && has_bootstrap(moment->results); i++)
        if (eb_options_includes(moment->settings, EB_EM_INTERVALS, by_merit[i]))
            return by_merit[i];
    return EB_INTERVAL_NORMAL;
}

static void list_interval(EbReport *report, const char *name, EbIntervalKind kind,
                          const EbInterval *interval)
{
    eb_report_add_value(report, interval->lower, "%s.%s.lower", name,
                        eb_interval_choices[kind].name);
    eb_report_add_value(report, interval->upper, "%s.%s.upper", name,
                        eb_interval_choices[kind].name);
}

static void add_bootstrap(const EbEmMoment *moment, EbSeMethod method, guint parameter, Line *line)
{
    const EbParameterName name = eb_em_parameter_name(moment->problem, parameter);
    g_auto(EbEmBootstrap) bootstrap = eb_em_bootstrap_of(moment, method, parameter);
    line->errors[method] = bootstrap.distribution.se;
    eb_report_add_value(moment->base.report, bootstrap.distribution.bias, "%s.bias.%s", name.text,
                        eb_se_choices[method].name);
    if (method != eb_em_results_bootstrap(moment->results))
        return;

    line->interval = bootstrap.intervals[quoted_interval(moment)];
    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++)
        if (bootstrap.shown >> kind & 1)
            list_interval(moment->base.report, name.text, kind, &bootstrap.intervals[kind]);
}

static void add_method(const EbEmMoment *moment, EbSeMethod method, guint parameter, Line *line)
{
    const EbParameterName name = eb_em_parameter_name(moment->problem, parameter);
    if (method < EB_N_INFORMATION_METHODS) {
        const EbInformation *information = moment->results->information[method];
        line->errors[method] = information != NULL ? information->errors[parameter] : NAN;
    } else if (method == EB_SE_JACKKNIFE) {
        const EbRefitJackknife jackknife = jackknife_of(moment, parameter);
        line->errors[method] = jackknife.se;
        eb_report_add_value(moment->base.report, jackknife.bias, "%s.bias.jackknife", name.text);
    } else {
        add_bootstrap(moment, method, parameter, line);
    }
    eb_report_add_value(moment->base.report, line->errors[method], "%s.se.%s", name.text,
                        eb_se_choices[method].name);
}

/* Where the plots are about one parameter's uncertainty, that is the answer. */
static void lead_with(const EbEmMoment *moment, guint parameter, const EbInterval *interval,
                      double unit)
{
    if ((moment->base.record->needs & EB_NEED_BOOTSTRAP) == 0 ||
        moment->base.record->state != EB_RECORD_DONE ||
        !isfinite(interval->upper - interval->lower))
        return;
    g_autofree char *title = eb_em_parameter_title(moment, parameter);
    eb_report_set_headline(
        moment->base.report, _("%s is %s (%s interval %s to %s)."), title,
        eb_format_within(estimate_of(moment, parameter), unit).text,
        eb_format_percent(eb_options_number(moment->settings, EB_EM_LEVEL), -1).text,
        eb_format_within(interval->lower, unit).text, eb_format_within(interval->upper, unit).text);
}

/* Without a bootstrap, the interval is the normal one of the first error that exists. */
static void report_parameter(const EbEmMoment *moment, guint parameter, EbReportTable *table)
{
    const EbParameterName name = eb_em_parameter_name(moment->problem, parameter);
    const double estimate = estimate_of(moment, parameter);
    const double z =
        gsl_cdf_ugaussian_Qinv((1 - eb_options_number(moment->settings, EB_EM_LEVEL)) / 2);
    Line line = {0};
    double first = NAN;

    for (EbSeMethod method = 0; method < EB_N_SE_METHODS; method++) {
        if (eb_em_results_asks(moment->results, method)) {
            add_method(moment, method, parameter, &line);
            first = isnan(first) ? line.errors[method] : first;
        }
    }
    if (!has_bootstrap(moment->results)) {
        line.interval = within_range(moment, parameter,
                                     (EbInterval){estimate - z * first, estimate + z * first});
        list_interval(moment->base.report, name.text, EB_INTERVAL_NORMAL, &line.interval);
    }
    if (!eb_em_is_distinct(moment->problem, parameter))
        return;

    const double unit =
        first > 0 ? first : eb_em_rough_error(moment->problem, moment->estimate, parameter);
    if (parameter == moment->parameters[0])
        lead_with(moment, parameter, &line.interval, unit);
    g_autofree char *title = eb_em_parameter_title(moment, parameter);
    eb_report_table_add_text(table, title);
    eb_report_table_add_within(table, estimate, unit);
    for (EbSeMethod method = 0; method < EB_N_SE_METHODS; method++)
        if (eb_em_results_asks(moment->results, method))
            eb_report_table_add_within(table, line.errors[method], unit);
    eb_report_table_add_within(table, line.interval.lower, unit);
    eb_report_table_add_within(table, line.interval.upper, unit);
}

static void tabulate(const EbEmMoment *moment)
{
    const char *headings[EB_N_SE_METHODS + 5] = {_("Parameter"), _("Estimate")};
    guint n = 2;
    for (EbSeMethod method = 0; method < EB_N_SE_METHODS; method++)
        if (eb_em_results_asks(moment->results, method))
            headings[n++] = _(eb_se_choices[method].label);
    headings[n++] = _("Lower");
    headings[n] = _("Upper");

    EbReportTable *table = eb_report_add_table(moment->base.report, "errors", headings);
    for (guint j = 0; j < moment->problem->n_parameters; j++)
        report_parameter(moment, j, table);
    eb_report_add_aside(
        moment->base.report, _("Standard errors by method, and %s intervals (%s)."),
        eb_format_percent(eb_options_number(moment->settings, EB_EM_LEVEL), -1).text,
        eb_interval_label(quoted_interval(moment)));
}

static void report_refits(const EbEmMoment *moment, EbSeMethod method)
{
    const EbRefits *refits = &moment->results->refits[method];
    const char *label = _(eb_se_choices[method].label);
    EbReport *report = moment->base.report;
    gsize n_failed = 0;
    for (gsize b = 0; b < refits->n_done; b++)
        n_failed += isnan(refits->replicates->values[b]) ? 1 : 0;

    eb_report_add_value(report, (double)n_failed, "replicates.failed.%s",
                        eb_se_choices[method].name);
    if (method == eb_em_results_bootstrap(moment->results)) {
        eb_report_add_value(report, (double)refits->n_done, "replicates");
        eb_report_add_value(report, (double)n_failed, "replicates.failed");
    }
    if (n_failed > 0)
        eb_report_warn(
            report, EB_WARNING_FAILED_REPLICATES,
            method == EB_SE_JACKKNIFE
                ? _("%s: %s of %s refits collapsed or did not converge, so it gives no error.")
                : _("%s: %s of %s refits collapsed or did not converge, and are left out."),
            label, eb_format_count(n_failed).text, eb_format_count(refits->n_done).text);
    if (method == EB_SE_JACKKNIFE && moment->problem->rows.n > EB_MOST_SINGLY_REFITTED)
        eb_report_add_detail(report, _("The jackknife leaves out %d random groups of rows."),
                             EB_N_REFITTED_GROUPS);
    if (method != EB_SE_JACKKNIFE && eb_refits_are_complete(refits) &&
        refits->n_done < LEAST_REPLICATES)
        eb_report_warn(
            report, EB_WARNING_FEW_REPLICATES,
            _("%s: with so few refits, the results would change noticeably with the seed. Use "
              "1,000 or more."),
            label);
}

static void report_absences(const EbEmMoment *moment)
{
    const char *said = NULL;
    for (EbSeMethod method = 0; method < EB_N_INFORMATION_METHODS; method++) {
        const EbInformation *information = moment->results->information[method];
        if (eb_em_results_asks(moment->results, method) && information != NULL &&
            information->absence != NULL && information->absence != said)
            eb_report_warn(moment->base.report, EB_WARNING_NO_STANDARD_ERROR, "%s",
                           said = information->absence);
    }
}

void eb_em_report_standard_errors(const EbEmMoment *moment)
{
    const EbEmResults *results = moment->results;
    EbReport *report = moment->base.report;
    EbSeMethod method = EB_SE_LOUIS;
    const EbInformation *information = results->information[method] != NULL
                                           ? results->information[method]
                                           : eb_em_results_information(results, &method);
    const double missing = information != NULL ? information->missing_fraction : NAN;
    if (moment->step < moment->base.record->last_step || moment->problem->model->is_clustering)
        return;

    eb_report_add_value(report, missing, "missing-fraction");
    if (results->methods == 0 || results->fit.outcome == EB_OUTCOME_UNFINISHED)
        return;
    if (results->fit.outcome != EB_OUTCOME_CONVERGED) {
        eb_report_warn(report, EB_WARNING_NO_STANDARD_ERROR,
                       _("Standard errors belong to a maximum, and this run has not reached one."));
        return;
    }

    tabulate(moment);
    if (!isnan(missing))
        eb_report_add_detail(report, _("At worst, %s of the information is missing."),
                             eb_format_percent(missing, 1).text);
    report_absences(moment);
    for (method = EB_N_INFORMATION_METHODS; method < EB_N_SE_METHODS; method++)
        if (eb_em_results_asks(results, method))
            report_refits(moment, method);
}
