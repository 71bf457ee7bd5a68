#include "core/analyses/em/report/model-comparison.h"
#include "core/analyses/em/options/topics.h"
#include "core/analyses/em/report/fit-warnings.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    FEWEST_REPLICATES = 99
};

static gboolean is_compared(const EbSelection *selection, EbCovariance structure)
{
    return (selection->structures >> structure & 1) != 0;
}

static void list_scores(EbReport *report, const EbScores *scores, EbCovariance structure,
                        guint n_components)
{
    const char *name = eb_covariance_choices[structure].name;
    eb_report_add_value(report, scores->loglik, "loglik[%s,%u]", name, n_components);
    for (EbCriterion criterion = 0; criterion < EB_N_CRITERIA; criterion++)
        eb_report_add_value(report, scores->criteria[criterion], "%s[%s,%u]",
                            eb_criterion_choices[criterion].name, name, n_components);
}

/* Returns how many models have no score. */
static guint tabulate_scores(const EbEmMoment *moment, EbCriterion criterion)
{
    const EbSelection *selection = &moment->results->selection;
    const gboolean has_structures = moment->descriptor->has_structures;
    const char *label = _(eb_criterion_choices[criterion].label);
    g_autofree char *corner = g_strdup_printf(_("%s, by K"), label);
    const char *headings[EB_N_COVARIANCES + 2] = {has_structures ? corner : _("K")};
    guint n_failed = 0;
    for (guint structure = 0, n = 1; structure < EB_N_COVARIANCES; structure++)
        if (is_compared(selection, structure))
            headings[n++] = has_structures ? _(eb_covariance_choices[structure].label) : label;

    EbReportTable *table = eb_report_add_table(moment->base.report, "criteria", headings);
    for (guint k = 0; k < selection->most; k++) {
        eb_report_table_add_text(table, eb_format_count(k + 1).text);
        for (EbCovariance structure = 0; structure < EB_N_COVARIANCES; structure++) {
            const EbScores *scores = &selection->scores[structure][k];
            if (is_compared(selection, structure))
                eb_report_table_add_within(
                    table, scores->n_free > 0 ? scores->criteria[criterion] : NAN, 10);
            if (scores->n_free > 0)
                list_scores(moment->base.report, scores, structure, k + 1);
            n_failed += scores->n_free > 0 && isnan(scores->loglik) ? 1 : 0;
        }
    }
    return n_failed;
}

static void report_test(EbReport *report, EbReportTable *table, const EbRatioResult *result,
                        guint n_components, gboolean is_running)
{
    gsize n_failed = 0;
    const double so_far = eb_ratio_result_p(result, &n_failed);
    const double p = is_running && !eb_refits_are_complete(&result->ratios) ? NAN : so_far;
    g_autofree char *name = g_strdup_printf(_("%u against %u"), n_components, n_components + 1);

    eb_report_table_add_text(table, name);
    eb_report_table_add_within(table, result->statistic, 1);
    eb_report_table_add_number(table, p, eb_format_p(p));
    eb_report_table_add_number(table, (double)n_failed, eb_format_count(n_failed));
    eb_report_add_value(report, result->statistic, "lrt[%u].statistic", n_components);
    eb_report_add_value(report, p, "lrt[%u].p", n_components);
    eb_report_add_value(report, (double)n_failed, "lrt[%u].failed", n_components);
}

static void report_tests(const EbEmMoment *moment)
{
    const EbSelection *selection = &moment->results->selection;
    const char *const headings[] = {_("Test"), _("2Δℓ"), _("p"), _("Failed"), NULL};
    EbReport *report = moment->base.report;
    if (selection->tests[0].ratios.replicates == NULL)
        return;

    EbReportTable *table = eb_report_add_table(report, "tests", headings);
    for (guint k = 0; k < selection->most && selection->tests[k].ratios.replicates != NULL; k++)
        report_test(report, table, &selection->tests[k], k + 1,
                    moment->base.record->state == EB_RECORD_RUNNING);
    if (selection->tests[0].ratios.replicates->capacity < FEWEST_REPLICATES)
        eb_report_warn(
            report, EB_WARNING_FEW_REPLICATES,
            _("With so few replicates, no p can be below %s. Use 1,000 or more."),
            eb_format_p(1.0 / (double)(selection->tests[0].ratios.replicates->capacity + 1)).text);
    if (moment->descriptor->has_structures)
        eb_report_add_detail(report, _("The tests are of the structure “%s”."),
                             eb_covariance_choices[selection->tested].name);
}

/* The caller frees it. */
static char *name_best(const EbEmMoment *moment, EbCriterion criterion)
{
    const char *label = _(eb_criterion_choices[criterion].label);
    EbCovariance structure = EB_COVARIANCE_FULL;
    guint n = 0;
    if (!eb_selection_best(&moment->results->selection, criterion, &structure, &n))
        return g_strdup(_("No model has been scored."));

    eb_report_add_value(moment->base.report, n, "best.components");
    eb_report_add_value(moment->base.report, structure + 1, "best.covariance");
    if (!moment->descriptor->has_structures)
        return g_strdup_printf(
            ngettext("%s is lowest for %u component.", "%s is lowest for %u components.", n), label,
            n);
    return g_strdup_printf(ngettext("%s is lowest for %u component, with the structure “%s”.",
                                    "%s is lowest for %u components, with the structure “%s”.", n),
                           label, n, eb_covariance_choices[structure].name);
}

static void warn_of_unfit_structures(const EbEmMoment *moment)
{
    const EbSelection *selection = &moment->results->selection;
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint structure = 0; structure < EB_N_COVARIANCES; structure++)
        if (selection->unfit >> structure & 1)
            g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "",
                                   eb_covariance_choices[structure].name);
    if (names->len > 0)
        eb_report_warn(
            moment->base.report, EB_WARNING_COLLAPSE,
            _("These structures are left out, since a column is constant or follows from the "
              "others: %s. The rest may take that for groups, so leave the column out."),
            names->str);
}

/* On pure noise, BIC's margin over one component is seldom above this, which falls with the rows.
 */
static void warn_of_slim_margin(const EbEmMoment *moment, const EbEmDesign *best)
{
    const EbSelection *selection = &moment->results->selection;
    double single = INFINITY;
    for (EbCovariance structure = 0; structure < EB_N_COVARIANCES; structure++)
        if (selection->scores[structure][0].n_free > 0)
            single = fmin(single, selection->scores[structure][0].criteria[EB_CRITERION_BIC]);

    const double margin =
        single -
        selection->scores[best->covariance][best->n_components - 1].criteria[EB_CRITERION_BIC];
    if (margin < 2 + 150 / moment->problem->total)
        eb_report_warn(moment->base.report, EB_WARNING_DOUBTFUL_FIT,
                       _("BIC is only %s lower than for one component. A sample of this size "
                         "without any groups can give that too."),
                       eb_format_within(margin, 1).text);
}

static void warn_of_best(const EbEmMoment *moment, EbCriterion criterion, gboolean is_all)
{
    const EbSelection *selection = &moment->results->selection;
    EbEmProblem best = *moment->problem;
    if (!eb_selection_best(selection, criterion, &best.design.covariance,
                           &best.design.n_components))
        return;

    if (is_all || moment->problem->design.n_components == 1)
        eb_em_report_model_warnings(moment, &best);
    if (criterion == EB_CRITERION_BIC && best.design.n_components > 1)
        warn_of_slim_margin(moment, &best.design);
    if (best.design.n_components < selection->most || selection->most == 1)
        return;
    eb_report_warn(moment->base.report, EB_WARNING_AT_LIMIT,
                   _("The best number of components, %u, is the largest that was tried, so more "
                     "may fit better still."),
                   selection->most);
    if (selection->most < EB_MAX_COMPONENTS)
        eb_report_offer(moment->base.report, _("Try More"), "max-components",
                        MIN(2 * selection->most, EB_MAX_COMPONENTS));
}

/* Whether any model of two components has a score. */
static gboolean has_rival(const EbSelection *selection)
{
    for (EbCovariance structure = 0; structure < EB_N_COVARIANCES; structure++)
        if (selection->scores[structure][1].n_free > 0 &&
            !isnan(selection->scores[structure][1].loglik))
            return TRUE;
    return FALSE;
}

void eb_em_report_model_comparison(const EbEmMoment *moment, gboolean is_all)
{
    const EbRecord *record = moment->base.record;
    const EbCriterion criterion = eb_options_choice(moment->settings, EB_EM_CRITERION);

    const gboolean tests = record->needs & EB_NEED_RATIO_TEST ||
                           eb_options_flag(moment->settings, EB_EM_LIKELIHOOD_RATIO);
    EbReport *report = moment->base.report;
    if (!is_all &&
        (moment->results->selection.most == 0 || !(tests || record->needs & EB_NEED_SELECTION)))
        return;

    g_autofree char *best = name_best(moment, criterion);
    const guint n_failed = tabulate_scores(moment, criterion);
    const gboolean is_complete = moment->results->selection.is_complete;
    if (is_all || (is_complete && moment->step == record->last_step))
        eb_report_set_headline(report, "%s", best);
    else if (is_complete)
        eb_report_add_detail(report, "%s", best);
    else if (record->state == EB_RECORD_RUNNING && moment->step == record->last_step)
        eb_report_set_headline(report, _("Comparing numbers of components…"));
    if (is_all)
        eb_report_add_detail(report, _("Lower is better."));
    g_autofree char *failures = g_strdup_printf(
        ngettext("%u model has no score: from every start it collapses, or rests on "
                 "a few rows that lie close by chance.",
                 "%u models have no score: from every start they collapse, or rest "
                 "on a few rows that lie close by chance.",
                 n_failed),
        n_failed);
    /* On a small sample most large models have none, which casts no doubt on the best. */
    if (n_failed > 0 && has_rival(&moment->results->selection))
        eb_report_add_note(report, failures);
    else if (n_failed > 0)
        eb_report_warn(report, EB_WARNING_COLLAPSE, "%s", failures);
    warn_of_unfit_structures(moment);
    if (moment->results->selection.is_complete)
        warn_of_best(moment, criterion, is_all);
    if (tests)
        report_tests(moment);
}
