/* Q and the objective over the iterations. They can lie far apart, so each has a strip. */
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <math.h>

static double q_of(const EbEmFit *fit, guint iteration)
{
    return eb_em_fit_state(fit, iteration).q;
}

static double objective_of(const EbEmFit *fit, guint iteration)
{
    return eb_em_fit_state(fit, iteration).objective;
}

static double within_of(const EbEmFit *fit, guint iteration)
{
    return fit->problem.model->within_squares(&fit->problem, objective_of(fit, iteration));
}

static void add_strip(const EbEmMoment *moment, EbFigure *figure, const char *title,
                      double (*value_of)(const EbEmFit *fit, guint iteration))
{
    const EbEmFit *fit = moment->fit;
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(EbMark));
    for (guint t = 0; t <= fit->n_iterations; t = eb_trace_next(fit, t))
        g_array_append_vals(path, &(EbMark){t, value_of(fit, t), .key = t}, 1);

    const double whole = floor(moment->iteration);
    const double from = value_of(fit, (guint)whole);
    const double now =
        from + (moment->iteration - whole) * (value_of(fit, (guint)ceil(moment->iteration)) - from);
    eb_add_trace(figure, eb_add_trace_panel(figure, fit->n_iterations, title), path,
                 (EbMark){moment->iteration, now, .key = moment->iteration},
                 (EbStyle){figure->theme->ink, 2}, title);
}

EbFigure *eb_figure_q(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    EbFigure *figure = eb_figure_new(theme, _("Convergence of the fit to %s"), self->subject);
    if (self->problem->model->is_clustering) {
        add_strip(self, figure, _("Within-cluster sum of squares"), within_of);
        return figure;
    }
    add_strip(self, figure, _("Q after each M step"), q_of);
    add_strip(self, figure, eb_objective_title(self->problem), objective_of);
    return figure;
}
