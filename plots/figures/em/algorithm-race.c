/* Several algorithms from the same start, by their distance to the maximum. */
#include "core/analyses/em/options/topics.h"
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <math.h>

/* The base-10 logarithm of the distance at which a line ends. */
static const double finish = -7;

/* Likewise, that of a run which has converged to another maximum. */
static const double astray = -1;

/* Several often run as plain EM does, so they are dashed and let its line show through. */
static EbStyle style_of(const EbTheme *theme, EbAlgorithm algorithm)
{
    static const guint series[EB_N_ALGORITHMS] = {0, 4, 1, 5, 3, 2, 6, 0};
    const gboolean may_coincide =
        algorithm >= EB_ALGORITHM_GRADIENT && algorithm <= EB_ALGORITHM_MCEM;
    return (EbStyle){algorithm == EB_ALGORITHM_EM ? theme->ink
                                                  : eb_theme_series(theme, series[algorithm]),
                     2.2, may_coincide ? EB_DASH_LONG : EB_DASH_SOLID};
}

/* Returns how far along the axis it got. */
static double add_entry(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel,
                        const EbEmFit *fit, const double *goal)
{
    const gboolean is_by_iteration = eb_options_choice(moment->settings, EB_EM_RACE_BY) != 0;
    const char *name = _(eb_algorithm_choices[fit->algorithm].label);
    const EbStyle style = style_of(figure->theme, fit->algorithm);
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, style, name);
    EbMark mark = {0};

    for (guint t = 0; t <= fit->n_iterations && mark.y > finish; t = eb_trace_next(fit, t)) {
        g_autofree double *theta = eb_em_fit_theta(fit, t);
        mark = (EbMark){is_by_iteration ? t : eb_em_fit_state(fit, t).n_evaluations,
                        fmax(log10(eb_em_distance(&fit->problem, theta, goal)), 2 * finish)};
        eb_axis_include(&panel->y, fmax(mark.y, finish));
        eb_layer_add(line, mark);
    }
    const gboolean is_astray = fit->outcome == EB_OUTCOME_CONVERGED && mark.y > astray;
    g_autofree char *key = g_strdup_printf(fit->outcome == EB_OUTCOME_FAULT ? _("%s (collapses)")
                                           : is_astray ? _("%s (ends elsewhere)")
                                                       : "%s",
                                           name);
    eb_figure_add_key(figure, key, EB_LAYER_LINE, style);
    return mark.x;
}

EbFigure *eb_figure_race(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const GArray *race = self->results->race;
    const EbEmFit *last = race != NULL ? &g_array_index(race, EbEmFit, race->len - 1) : NULL;
    EbFigure *figure = eb_figure_new(theme, "%s", _("A race from the same start"));
    if (last == NULL || !isfinite(eb_em_fit_height(last)))
        return eb_em_lacking(self, figure, _("This start leads to no maximum to race to."));

    g_autofree double *goal = eb_em_fit_estimate(last);
    EbPanel *panel = eb_figure_add_panel(
        figure,
        eb_options_choice(self->settings, EB_EM_RACE_BY) != 0 ? _("Iterations") : _("E steps"),
        _("Distance to the maximum"));
    panel->y.kind = EB_SCALE_POWERS;
    panel->y.room_high = 6;
    eb_axis_include(&panel->x, 0);
    eb_axis_include(&panel->y, finish);
    eb_axis_include(&panel->y, 0);
    for (guint i = 0; i + 1 < race->len; i++)
        if (g_array_index(race, EbEmFit, i).trace != NULL)
            eb_axis_include(&panel->x,
                            add_entry(self, figure, panel, &g_array_index(race, EbEmFit, i), goal));
    panel->x.kind = panel->x.high > 500 ? EB_SCALE_LOG1P : EB_SCALE_WHOLE;
    eb_note_sketch(self, figure);
    return figure;
}
