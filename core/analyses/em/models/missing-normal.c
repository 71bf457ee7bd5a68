/* The descriptor of one normal with missing cells. */
#include "core/em/models/missing-normal.h"
#include "core/analyses/em/model-descriptor.h"
#include "core/em/parameters.h"

#include <glib/gi18n.h>

enum {
    MOST_PICKED_COLUMNS = 4,
    MOST_SHOWN_MEANS = 6
};

/* The first few that vary, among them one with missing cells if there is any. */
static void pick_incomplete(const EbTable *table, const EbColumn *usual, GPtrArray *picked)
{
    gboolean has_missing = FALSE;
    for (guint i = 0; i < table->columns->len && picked->len < MOST_PICKED_COLUMNS; i++) {
        const EbColumn *column = eb_table_column(table, i);
        const gboolean is_wanted =
            has_missing || picked->len + 1 < MOST_PICKED_COLUMNS || column->facts.n_missing > 0;
        if (column->kind == EB_COLUMN_NUMBER && column->facts.n_distinct > 1 &&
            !column->facts.is_counter && is_wanted) {
            g_ptr_array_add(picked, (gpointer)column);
            has_missing |= column->facts.n_missing > 0;
        }
    }
}

static gboolean keep_row(const EbEmColumns *columns, gsize row, double *cells, gsize stride)
{
    return TRUE;
}

static EbShownStatistic show_means(const EbEmProblem *problem, const double *statistics,
                                   double factor, guint index)
{
    const EbEmDataSummary *summary = problem->summary;
    if (index >= MIN(problem->design.n_columns, MOST_SHOWN_MEANS))
        return (EbShownStatistic){NULL};
    return (EbShownStatistic){"x̄", index + 1,
                              eb_format_within(summary->origins[index] + statistics[1 + index],
                                               summary->sds[index] / 10)};
}

static char *write_answer(const EbEmProblem *problem, const double *theta, char *const *names)
{
    const guint d = problem->design.n_columns;
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint j = 0; j < MIN(d, MOST_PICKED_COLUMNS); j++)
        g_string_append_printf(list, "%s%s %s", j > 0 ? ", " : "", names[j],
                               eb_em_format_estimate(problem, theta, 1 + j).text);
    return g_strdup_printf(_("The means, from all the cells: %s%s"), list->str,
                           d > MOST_PICKED_COLUMNS ? ", …" : ".");
}

const EbModelDescriptor eb_descriptor_missing_normal = {
    .choice = {"missing-normal", N_("Missing cells")},
    .explanation = {N_("Missing cells"), N_("The rows are taken to be multivariate normal, with "
                                            "cells missing at random. The E step "
                                            "predicts each from the rest of its row, and allows "
                                            "for the error in that prediction. The "
                                            "M step takes the means and covariances.")},
    .on_one_column = {&eb_model_missing_normal, EB_PICTURES_FILLED_COLUMN},
    .on_several = {&eb_model_missing_normal, EB_PICTURES_FILLED_PLANE},
    .n_components = 1,
    .prior = EB_PRIOR_NORMAL,
    .needs_several_columns = TRUE,
    .pick_columns = pick_incomplete,
    .read_row = keep_row,
    .e_step_does = N_("fills in each missing cell from the rest of its row"),
    .m_step_does = N_("fits the means and covariances to the filled-in table"),
    .only_row = N_("Mean"),
    .show_statistic = show_means,
    .write_answer = write_answer,
};
