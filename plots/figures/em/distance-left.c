/* How far the run still has to go, on a log scale, where a steady rate is a straight line. */
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <math.h>

/* The share of a step that the next one has, near the end; 0 unless the run settles that way. */
static double find_rate(const EbEmFit *fit)
{
    const guint n = fit->n_iterations;
    if (n < 4 || fit->algorithm >= EB_ALGORITHM_MCEM || fit->problem.model->is_clustering)
        return 0;
    const double rate = eb_em_fit_state(fit, n).step / eb_em_fit_state(fit, n - 1).step;
    return rate < 1 ? rate : 0;
}

/* The run's end falls short of the maximum by the rest of a geometric series. */
static double distance_left(const EbEmMoment *moment, guint iteration)
{
    const EbEmFit *fit = moment->fit;
    const double rate = find_rate(fit);
    g_autofree double *theta = eb_em_fit_theta(fit, iteration);
    return eb_em_distance(moment->problem, theta, moment->estimate) +
           (rate > 0 ? eb_em_fit_state(fit, fit->n_iterations).step * rate / (1 - rate) : 0);
}

/* 0 where it is lost in rounding. */
static double gain_left(const EbEmMoment *moment, guint iteration)
{
    const EbEmFit *fit = moment->fit;
    const double rate = pow(find_rate(fit), 2);
    const double end = eb_em_fit_state(fit, fit->n_iterations).objective;
    const double last = end - eb_em_fit_state(fit, fit->n_iterations - 1).objective;
    const double gain = end - eb_em_fit_state(fit, iteration).objective + last * rate / (1 - rate);
    return gain > 1e-13 * fabs(end) ? gain : 0;
}

static double log_of(double value)
{
    return value > 0 ? log10(value) : NAN;
}

/* Returns a point near its end, where the rate has settled. */
static EbMark add_strip(const EbEmMoment *moment, EbFigure *figure, const char *title,
                        EbColour colour, double (*left_at)(const EbEmMoment *, guint))
{
    const EbEmFit *fit = moment->fit;
    const double whole = floor(moment->iteration);
    const double from = log_of(left_at(moment, (guint)whole));
    const double to = log_of(left_at(moment, (guint)ceil(moment->iteration)));
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(EbMark));
    EbPanel *panel = eb_add_trace_panel(figure, fit, title);

    for (guint t = 0; t <= fit->n_iterations; t = eb_trace_next(fit, t))
        g_array_append_vals(path, &(EbMark){t, log_of(left_at(moment, t)), .key = t}, 1);
    eb_add_trace(figure, panel, path,
                 (EbMark){moment->iteration, from + (moment->iteration - whole) * (to - from),
                          .key = moment->iteration},
                 (EbStyle){colour, 2.2}, title);
    panel->x.kind = EB_SCALE_WHOLE;
    panel->y.kind = EB_SCALE_POWERS;
    panel->y.low = isfinite(panel->y.low) ? floor(panel->y.low) : -1;
    panel->y.high = fmax(panel->y.high, panel->y.low + 1);

    const guint late = fit->n_iterations * 4 / 5;
    return (EbMark){late, log_of(left_at(moment, late)), .colour = colour};
}

EbFigure *eb_figure_distance_left(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    EbFigure *figure = eb_figure_new(theme, _("What is left of the fit to %s"), self->subject);
    if (self->fit->outcome != EB_OUTCOME_CONVERGED || self->fit->n_iterations < 2)
        return eb_em_lacking(self, figure,
                             _("This plot needs a run that converges in several iterations."));

    const double rate = find_rate(self->fit);
    const EbMark late = add_strip(self, figure, _("Distance left for the parameters"),
                                  eb_theme_series(theme, 0), distance_left);
    g_autofree char *label =
        g_strdup_printf(_("At the end, each iteration leaves %s"), eb_format_percent(rate, 1).text);
    if (rate > 0)
        eb_panel_add_label(figure->panels->pdata[0], label, EB_LABEL_NEAR, late);
    g_autofree char *title =
        g_strdup_printf(_("Gain left in %s"), eb_objective_symbol(self->problem));
    if (!self->problem->model->is_clustering)
        add_strip(self, figure, title, theme->ink, gain_left);
    return figure;
}
