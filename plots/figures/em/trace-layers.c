/* Pieces of figures that follow a quantity over the iterations. */
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    /* Past this, the early iterations would be squeezed into a few pixels of a linear axis. */
    MOST_LINEAR_ITERATIONS = 100,
    MOST_DOTTED_ITERATIONS = 20
};

guint eb_trace_next(const EbEmFit *fit, guint iteration)
{
    const guint next = iteration + 1 + iteration / (MOST_LINEAR_ITERATIONS / 2);
    return iteration < fit->n_iterations ? MIN(next, fit->n_iterations) : G_MAXUINT;
}

GArray *eb_path_of(const EbEmFit *fit, const guint parameters[2])
{
    GArray *path = g_array_new(FALSE, FALSE, sizeof(EbMark));
    for (guint t = 0; t <= fit->n_iterations; t = eb_trace_next(fit, t)) {
        const EbMark mark = {
            eb_em_fit_parameter(fit, t, parameters[0]) + eb_em_offset(&fit->problem, parameters[0]),
            eb_em_fit_parameter(fit, t, parameters[1]) + eb_em_offset(&fit->problem, parameters[1]),
            .key = t};
        g_array_append_vals(path, &mark, 1);
    }
    return path;
}

/* Whether nearly all of the way is gone in the first quarter of the iterations. */
static gboolean settles_early(const EbEmFit *fit)
{
    g_autofree double *start = eb_em_fit_theta(fit, 0);
    g_autofree double *early = eb_em_fit_theta(fit, fit->n_iterations / 4);
    g_autofree double *end = eb_em_fit_estimate(fit);
    return fit->n_iterations > MOST_DOTTED_ITERATIONS &&
           eb_em_distance(&fit->problem, early, end) <
               0.2 * eb_em_distance(&fit->problem, start, end);
}

EbPanel *eb_add_trace_panel(EbFigure *figure, const EbEmFit *fit, const char *y_title)
{
    EbPanel *panel = eb_figure_add_panel(figure, _("Iteration"), y_title);
    panel->x.kind = fit->n_iterations > MOST_LINEAR_ITERATIONS || settles_early(fit)
                        ? EB_SCALE_LOG1P
                        : EB_SCALE_WHOLE;
    panel->x.room_low = panel->x.room_high = panel->y.room_low = panel->y.room_high = 6;
    eb_axis_include(&panel->x, 0);
    eb_axis_include(&panel->x, fit->n_iterations);
    return panel;
}

void eb_add_trace(EbFigure *figure, EbPanel *panel, const GArray *path, EbMark now, EbStyle style,
                  const char *name)
{
    EbStyle faint = style;
    EbStyle dot = style;
    EbStyle marker = style;
    faint.colour = eb_theme_tint(figure->theme, style.colour, 0.28);
    dot.width = 2.5;
    marker.width = 4;

    EbLayer *future = eb_panel_add_layer(panel, EB_LAYER_LINE, faint, name);
    EbLayer *past = eb_panel_add_layer(panel, EB_LAYER_LINE, style, name);
    EbLayer *dots = eb_panel_add_layer(panel, EB_LAYER_POINTS, dot, NULL);
    past->is_result = future->is_ahead = TRUE;
    eb_layer_add(future, now);
    for (guint i = 0; i < path->len; i++) {
        const EbMark mark = g_array_index(path, EbMark, i);
        eb_axis_include(&panel->y, mark.y);
        eb_layer_add(mark.key <= now.key ? past : future, mark);
        if (mark.key <= now.key && path->len <= MOST_DOTTED_ITERATIONS + 1)
            eb_layer_add(dots, mark);
    }
    eb_layer_add(past, now);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_POINTS, marker, name), now);
}
