/* Q and the objective over the iterations, in one picture; for k-means, the sum of squares. */
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <math.h>

/* A start this many times the rest of the range away is left outside the frame. */
static const double farthest_start = 3;

/* Q is lifted by a round number if the gap to the objective is this many times their ranges. */
static const double widest_gap = 2;

/* Of the axis: an objective that moves less than this has its gain written out. */
static const double flattest = 0.06;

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

typedef double (*ValueFunc)(const EbEmFit *fit, guint iteration);

/* After the start. */
static EbSpan range_of(const EbEmFit *fit, ValueFunc value_of)
{
    EbSpan range = {INFINITY, -INFINITY};
    for (guint t = MIN(1, fit->n_iterations); t <= fit->n_iterations; t = eb_trace_next(fit, t))
        range = (EbSpan){fmin(range.low, value_of(fit, t)), fmax(range.high, value_of(fit, t))};
    return range;
}

/* Returns its end. */
static EbMark add_series(const EbEmMoment *moment, EbFigure *figure, ValueFunc value_of,
                         double lift, EbStyle style, const char *name)
{
    const EbEmFit *fit = moment->fit;
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(EbMark));
    for (guint t = 0; t <= fit->n_iterations; t = eb_trace_next(fit, t))
        g_array_append_vals(path, &(EbMark){t, value_of(fit, t) + lift, .key = t}, 1);

    const double whole = floor(moment->iteration);
    const double from = value_of(fit, (guint)whole);
    const double now =
        from + (moment->iteration - whole) * (value_of(fit, (guint)ceil(moment->iteration)) - from);
    eb_add_trace(figure, figure->panels->pdata[0], path,
                 (EbMark){moment->iteration, now + lift, .key = moment->iteration}, style, name);
    return (EbMark){fit->n_iterations, value_of(fit, fit->n_iterations) + lift,
                    .colour = style.colour};
}

static void frame(const EbEmFit *fit, EbPanel *panel, ValueFunc value_of, EbSpan range,
                  EbColour colour)
{
    const double start = value_of(fit, 0);
    const double room = farthest_start * (range.high - range.low);
    const gboolean moves_on = fit->n_iterations > 3 && room > 1e-6 * fabs(start - range.low);
    if (!moves_on || (start > range.low - room && start < range.high + room))
        return;

    g_autofree char *label =
        g_strdup_printf(_("Starts at %s"), eb_format_within(start, start - range.low).text);
    panel->y.low = range.low - (start < range.low ? 0.1 * room : 0);
    panel->y.high = range.high + (start > range.high ? 0.1 * room : 0);
    eb_panel_add_label(panel, label, EB_LABEL_NEAR,
                       (EbMark){1, CLAMP(start, panel->y.low, panel->y.high), .colour = colour});
}

static double choose_lift(EbSpan q, EbSpan objective)
{
    const double own = q.high - q.low + objective.high - objective.low;
    const double gap = objective.high - q.high;
    if (!(own > 1e-6 * fabs(gap) && fabs(gap) > widest_gap * own))
        return 0;
    const double unit = eb_round_step(own / 4);
    return unit * (floor(gap / unit) - 1);
}

/* The iteration that could not be made has no bound on its likelihood. */
static void add_runaway(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel, EbMark end)
{
    panel->y.last_tick = panel->y.high + 0.3 * (panel->y.high - panel->y.low);
    eb_axis_include(&panel->x, end.x + 1);
    eb_axis_include(&panel->y, panel->y.high + fmax(panel->y.high - panel->y.low, 1));
    if (!eb_em_shows_collapse(moment))
        return;

    const EbMark top = {end.x + 1, panel->y.high, .colour = eb_theme_series(figure->theme, 1)};
    eb_layer_add(
        eb_panel_add_layer(panel, EB_LAYER_ARROWS, (EbStyle){top.colour, 2.4, .bend = 0.08}, NULL),
        (EbMark){end.x, end.y, top.x, top.y});
    eb_panel_add_formula(panel, "ℓ → ∞", EB_LABEL_NEAR, top);
}

static void label_gain(const EbEmFit *fit, EbPanel *panel, EbMark end)
{
    const double gain = end.y - objective_of(fit, 0);
    g_autofree char *label =
        g_strdup_printf(_("%s gains %s in all"), eb_objective_symbol(&fit->problem),
                        eb_format_within(gain, gain).text);
    if (gain > 1e-9 * fabs(end.y))
        eb_panel_add_label(panel, label, EB_LABEL_NEAR, end);
}

static void draw_both(const EbEmMoment *moment, EbFigure *figure)
{
    const EbEmFit *fit = moment->fit;
    const char *title = eb_objective_title(moment->problem);
    const EbStyle style = {figure->theme->ink, 2.2};
    const EbStyle q_style = {eb_theme_series(figure->theme, 0), 2, .marker = EB_MARKER_SQUARE};
    const EbSpan own = range_of(fit, objective_of);
    const EbSpan q = range_of(fit, q_of);
    const double lift = choose_lift(q, own);
    g_autofree char *q_label = lift != 0 ? g_strdup_printf("Q %s %s", lift > 0 ? "+" : "−",
                                                           eb_format_brief(fabs(lift)).text)
                                         : g_strdup("Q");
    g_autofree char *y_title = g_strdup_printf(_("%s %s, and Q after each M step"), title,
                                               eb_objective_symbol(moment->problem));
    EbPanel *panel = eb_add_trace_panel(figure, fit, y_title);

    eb_panel_add_label(panel, q_label, EB_LABEL_EDGE,
                       add_series(moment, figure, q_of, lift, q_style, q_label));
    const EbMark end = add_series(moment, figure, objective_of, 0, style, title);
    eb_panel_add_label(panel, eb_objective_symbol(moment->problem), EB_LABEL_EDGE, end);
    frame(fit, panel, objective_of,
          (EbSpan){fmin(own.low, q.low + lift), fmax(own.high, q.high + lift)}, style.colour);
    if (own.high - fmin(own.low, objective_of(fit, 0)) < flattest * (panel->y.high - panel->y.low))
        label_gain(fit, panel, end);
    if (eb_em_fit_collapses(fit))
        add_runaway(moment, figure, panel, end);
}

EbFigure *eb_figure_q(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const char *title = _("Within-cluster sum of squares");
    EbFigure *figure = eb_figure_new(theme, _("Convergence of the fit to %s"), self->subject);
    if (!self->problem->model->is_clustering) {
        draw_both(self, figure);
        return figure;
    }

    EbPanel *panel = eb_add_trace_panel(figure, self->fit, title);
    add_series(self, figure, within_of, 0, (EbStyle){theme->ink, 2.2}, title);
    frame(self->fit, panel, within_of, range_of(self->fit, within_of), theme->ink);
    return figure;
}
