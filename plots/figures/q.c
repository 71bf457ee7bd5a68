/* Q and the log-likelihood over the iterations. They can lie far apart, so each has a strip. */
#include "plots/figures/figures.h"

#include <glib/gi18n.h>
#include <math.h>

static double q_of(const EbEmState *state)
{
    return state->q;
}

static double loglik_of(const EbEmState *state)
{
    return state->loglik;
}

static void add_strip(const EbEmMoment *moment, EbFigure *figure, const GArray *points,
                      const char *title, double (*value_of)(const EbEmState *state))
{
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(EbMark));
    for (guint i = 0; i < points->len; i++) {
        const EbTracePoint *point = &g_array_index(points, EbTracePoint, i);
        g_array_append_vals(path, &(EbMark){point->iteration, value_of(&point->state)}, 1);
    }

    const double whole = floor(moment->iteration);
    const EbEmState from = eb_em_fit_state(moment->fit, (guint)whole);
    const EbEmState to = eb_em_fit_state(moment->fit, (guint)ceil(moment->iteration));
    const double now =
        value_of(&from) + (moment->iteration - whole) * (value_of(&to) - value_of(&from));
    eb_add_trace(figure, eb_add_trace_panel(figure, moment->fit, title), path,
                 (EbMark){moment->iteration, now}, (EbStyle){figure->theme->ink, 2}, title);
}

EbFigure *eb_figure_q(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    g_autoptr(GArray) points = eb_trace_points(self->fit);
    EbFigure *figure = eb_figure_new(theme, _("Q and log-likelihood of the mixture for %s"),
                                     moment->record->sample->column->name);

    add_strip(self, figure, points, _("Q after each M step"), q_of);
    add_strip(self, figure, points, _("Log-likelihood"), loglik_of);
    return figure;
}
