#include "core/analyses/em/report/answer.h"
#include "core/em/parameters.h"

#include <glib/gi18n.h>

enum {
    MOST_PLACED = 3,
    MOST_LISTED = 6
};

static void append_component(GString *list, const EbEmMoment *moment, guint k)
{
    const EbEmProblem *problem = moment->problem;
    const guint n = problem->design.n_components;
    const EbNumberText share = eb_format_percent(
        moment->estimate[k] / (problem->model->is_clustering ? problem->total : 1), 0);
    g_string_append(list, k > 0 ? ", " : "");
    if (problem->design.n_columns == 1 && n <= MOST_PLACED)
        /* Translators: such as "36% around 54.6". */
        g_string_append_printf(list, _("%s around %s"), share.text,
                               eb_em_format_estimate(problem, moment->estimate, n + k).text);
    else
        g_string_append(list, share.text);
}

/* A mixture's means follow its weights. The caller frees it. */
static char *describe_mixture(const EbEmMoment *moment)
{
    const guint n = moment->problem->design.n_components;
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint k = 0; k < MIN(n, MOST_LISTED); k++)
        append_component(list, moment, k);
    g_string_append(list, n > MOST_LISTED ? ", …" : ".");
    return g_strdup_printf(moment->problem->model->is_clustering
                               ? ngettext("%u cluster in %s: %s", "%u clusters in %s: %s", n)
                               : ngettext("%u component in %s: %s", "%u components in %s: %s", n),
                           n, moment->subject, list->str);
}

void eb_em_report_answer(const EbEmMoment *moment)
{
    const EbModelDescriptor *descriptor = moment->descriptor;
    EbReport *report = moment->base.report;
    g_autofree char *answer = descriptor->write_answer != NULL
                                  ? descriptor->write_answer(moment->problem, moment->estimate,
                                                             moment->results->input->columns.names)
                              : moment->problem->model->start_at != NULL ? describe_mixture(moment)
                                                                         : NULL;
    if (answer == NULL)
        return;
    eb_report_add_detail(report, "%s", report->headline);
    eb_report_set_headline(report, "%s", answer);
}
