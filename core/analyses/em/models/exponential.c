/* The descriptor of exponential times, which may be missing or censored. */
#include "core/em/models/exponential.h"
#include "core/analyses/em/model-descriptor.h"
#include "core/base/error.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    EVENT
};

static const EbOption own[] = {
    [EVENT] =
        {
            .name = "event",
            .label = N_("Event"),
            .help = N_("A column with 1 where the time was seen, and 0 where it was censored."),
            .type = EB_OPTION_COLUMN,
            .unset = N_("None"),
        },
};

/* Times need not vary: one that is known and one that is missing are enough. */
static void pick_times(const EbTable *table, const EbColumn *usual, GPtrArray *picked)
{
    for (guint i = 0; usual->facts.n_missing == 0 && i < table->columns->len && picked->len == 0;
         i++) {
        const EbColumn *column = eb_table_column(table, i);
        if (column->kind == EB_COLUMN_NUMBER && column->facts.n_missing > 0 &&
            column->facts.low >= 0)
            g_ptr_array_add(picked, (gpointer)column);
    }
}

static gboolean find_events(EbEmColumns *columns, const EbTable *table, const EbOptions *options,
                            GError **error)
{
    if (!eb_em_find_optional(table, options, eb_options_index(options, &own[EVENT]),
                             &columns->companion, error))
        return FALSE;
    const double stray = eb_find_stray_count(columns->companion, 1);
    return isnan(stray) ||
           eb_fail(error, EB_ERROR_INPUT,
                   _("An event is 1 for seen or 0 for censored, but column “%s” holds %s."),
                   columns->companion->name, eb_format_brief(stray).text);
}

static gboolean read_row(const EbEmColumns *columns, gsize row, double *cells, gsize stride)
{
    const gboolean is_known = !isnan(cells[0]);
    cells[stride] = !is_known                    ? 0
                    : columns->companion != NULL ? columns->companion->values[row]
                                                 : 1;
    cells[0] = is_known ? cells[0] : 0;
    return !isnan(cells[stride]);
}

static EbShownStatistic show_total(const EbEmProblem *problem, const double *statistics,
                                   double factor, guint index)
{
    const double total = *statistics * factor;
    return (EbShownStatistic){index == 0 ? "T" : NULL, 0, eb_format_within(total, total / 10)};
}

static void work_rate(const EbEmProblem *problem, const double *statistics, guint parameter,
                      double fraction[2])
{
    fraction[0] = problem->total;
    fraction[1] = *statistics;
}

static char *write_answer(const EbEmProblem *problem, const double *theta, char *const *names)
{
    return g_strdup_printf(_("The rate of %s is %s, so its mean is %s."), names[0],
                           eb_format_within(*theta, *theta / sqrt(problem->total)).text,
                           eb_format_within(1 / *theta, 1 / *theta / sqrt(problem->total)).text);
}

const EbModelDescriptor eb_descriptor_exponential = {
    .choice = {"exponential", N_("Exponential")},
    .explanation =
        {N_("Exponential times"),
         N_("Some times are missing, or known only to be longer than a limit. The E step replaces "
            "each "
            "by its expectation, and the M step sets the rate to one over the mean time.")},
    .on_one_column = {&eb_model_exponential, EB_PICTURES_SURVIVAL},
    .options = {own, G_N_ELEMENTS(own)},
    .n_components = 1,
    .prior = EB_PRIOR_GAMMA,
    .pick_columns = pick_times,
    .find_columns = find_events,
    .read_row = read_row,
    .e_step_does = N_("fills in the times that were not seen"),
    .m_step_does = N_("fits the rate to the filled-in times"),
    .only_row = N_("Estimate"),
    .show_statistic = show_total,
    .work_update = work_rate,
    .write_answer = write_answer,
};
