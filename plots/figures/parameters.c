/* Every parameter over the iterations, with a strip for each kind. */
#include "plots/figures/figures.h"

#include <glib/gi18n.h>

/* Such as "μ₂". */
static char *subscripted(const char *symbol, guint number)
{
    GString *text = g_string_new(symbol);
    const EbNumberText digits = eb_format_exact(number);
    for (const char *digit = digits.text; *digit != '\0'; digit++)
        g_string_append_unichar(text, 0x2080 + (gunichar)(*digit - '0'));
    return g_string_free(text, FALSE);
}

static void add_parameter(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel,
                          const GArray *points, guint parameter)
{
    const EbEmProblem *problem = &moment->fit->problem;
    const guint k = parameter % problem->n_components;
    const double offset = eb_em_offset(problem, parameter);
    const EbStyle style = eb_figure_series_style(figure, k, 2);
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(EbMark));
    EbMark mark = {0};

    for (guint i = 0; i < points->len; i++) {
        const EbTracePoint *point = &g_array_index(points, EbTracePoint, i);
        mark = (EbMark){point->iteration, offset + point->state.theta[parameter]};
        g_array_append_val(path, mark);
    }

    /* A parameter that stays put is drawn flat, rather than magnified down to its rounding. */
    const EbEmState last = eb_em_fit_state(moment->fit, moment->fit->n_iterations);
    const double least_change = problem->model->scale(problem, last.theta, parameter) / 100;
    eb_axis_include(&panel->y, mark.y - least_change);
    eb_axis_include(&panel->y, mark.y + least_change);

    g_autofree char *name = eb_component_name(k);
    g_autofree char *symbol = subscripted(eb_em_kind_of(problem, parameter)->symbol, k + 1);
    eb_add_trace(figure, panel, path,
                 (EbMark){moment->iteration, offset + moment->theta[parameter]}, style, name);
    mark.colour = style.colour;
    eb_panel_add_label(panel, symbol, EB_LABEL_EDGE, mark);
}

EbFigure *eb_figure_parameters(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const EbEmProblem *problem = &self->fit->problem;
    g_autoptr(GArray) points = eb_trace_points(self->fit);
    EbFigure *figure = eb_figure_new(theme, _("Parameters of the mixture for %s"),
                                     moment->record->sample->column->name);

    for (guint kind = 0; kind < problem->model->n_kinds; kind++) {
        EbPanel *panel =
            eb_add_trace_panel(figure, self->fit, _(problem->model->kinds[kind].title));
        for (guint k = 0; k < problem->n_components; k++)
            add_parameter(self, figure, panel, points, kind * problem->n_components + k);
    }
    return figure;
}
