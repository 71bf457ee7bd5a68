/* Two parameters against each other: the objective's contours with EM's path, and the paths from
 * all starts.
 */
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_NAMED_MAXIMA = 4
};

EbPanel *eb_add_parameter_plane(const EbEmMoment *moment, EbFigure *figure,
                                const guint parameters[2])
{
    g_autofree char *across = eb_em_parameter_title(moment, parameters[0]);
    g_autofree char *up = eb_em_parameter_title(moment, parameters[1]);
    EbPanel *panel = eb_figure_add_panel(figure, across, up);
    panel->is_pickable = TRUE;
    panel->grip = (EbGrip){parameters[0], NAN, TRUE, parameters[1]};
    return panel;
}

void eb_add_run_path(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel,
                     const guint parameters[2])
{
    const EbEmProblem *problem = moment->problem;
    const EbStyle style = {figure->theme->ink, 2};
    const EbAxis y = panel->y;
    g_autoptr(GArray) path = eb_path_of(moment->fit, parameters);
    EbMark start = g_array_index(path, EbMark, 0);

    eb_add_trace(figure, panel, path,
                 (EbMark){eb_em_offset(problem, parameters[0]) + moment->theta[parameters[0]],
                          eb_em_offset(problem, parameters[1]) + moment->theta[parameters[1]],
                          .key = moment->iteration},
                 style, _("Path"));
    panel->y = y;
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_POINTS,
                                    (EbStyle){style.colour, 4.5, .is_hollow = TRUE}, _("Start")),
                 start);
    start.colour = style.colour;
    eb_panel_add_label(panel, _("start"), EB_LABEL_NEAR, start);
    eb_figure_add_key(figure, _("Path"), EB_LAYER_LINE, style);
}

EbFigure *eb_figure_contours(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const EbEmProblem *problem = self->problem;
    const EbSurface *surface = self->results->surface;
    EbFigure *figure =
        eb_figure_new(theme, _("%s over two parameters"), eb_objective_title(problem));
    if (surface == NULL)
        return eb_em_lacking(self, figure, _("This plot needs two free parameters."));

    const guint *shown = surface->parameters;
    const double offsets[] = {eb_em_offset(problem, shown[0]), eb_em_offset(problem, shown[1])};
    const EbSpan *spans = surface->spans;
    const EbPlacement placement = {{offsets[0] + spans[0].low, offsets[1] + spans[1].low},
                                   {spans[0].high - spans[0].low, 0},
                                   {0, spans[1].high - spans[1].low}};
    EbPanel *panel = eb_add_parameter_plane(self, figure, shown);

    for (guint i = 0; i < 2; i++) {
        eb_axis_include(i == 0 ? &panel->x : &panel->y, offsets[i] + spans[i].low);
        eb_axis_include(i == 0 ? &panel->x : &panel->y, offsets[i] + spans[i].high);
    }
    eb_add_contours(figure, panel, surface, &placement);
    eb_add_run_path(self, figure, panel, shown);
    g_autofree char *entry =
        g_strdup_printf(problem->n_free <= 2   ? _("%s − max")
                        : surface->is_refitted ? _("%s − max; others refitted")
                                               : _("%s − max; others held at their estimates"),
                        eb_objective_symbol(problem));
    eb_figure_add_key(figure, entry, EB_LAYER_BARS, eb_contour_style(theme, 0.7));
    eb_note_sketch(self, figure);
    return figure;
}

/* The highest end of a start that lies below `ceiling` and apart from it; −∞ if there is none. */
static double next_maximum(const GArray *survey, double ceiling)
{
    double highest = -INFINITY;
    for (guint i = 0; i < survey->len; i++) {
        const EbEmFit *fit = &g_array_index(survey, EbEmFit, i);
        const double height = eb_em_fit_height(fit);
        if (height < ceiling && !eb_em_is_same_height(&fit->problem, height, ceiling))
            highest = fmax(highest, height);
    }
    return highest;
}

static void add_start(const EbEmMoment *moment, EbPanel *panel, const EbEmFit *fit, EbStyle style,
                      EbLayer *ends)
{
    g_autoptr(GArray) path = eb_path_of(fit, moment->parameters);
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE,
                                       (EbStyle){eb_colour_fade(style.colour, 0.55), 1.2}, NULL);
    for (guint i = 0; i < path->len; i++) {
        const EbMark mark = g_array_index(path, EbMark, i);
        eb_axis_include(&panel->x, mark.x);
        eb_axis_include(&panel->y, mark.y);
        eb_layer_add(line, mark);
    }
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_POINTS, (EbStyle){style.colour, 2}, _("Start")),
                 g_array_index(path, EbMark, 0));
    eb_layer_add(ends, g_array_index(path, EbMark, path->len - 1));
}

/* Draws the starts that end above `heights.low` and up to `heights.high`, with their ends on top.
 * Those that collapse end at −∞. */
static void add_group(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel, EbSpan heights,
                      EbStyle style, const char *name)
{
    const GArray *survey = moment->results->survey;
    EbLayer *ends = eb_panel_add_layer(panel, EB_LAYER_POINTS, style, name);
    const guint place = panel->layers->len - 1;
    for (guint i = 0; i < survey->len; i++) {
        const EbEmFit *fit = &g_array_index(survey, EbEmFit, i);
        const double height = eb_em_fit_height(fit);
        if (fit->trace != NULL && height <= heights.high &&
            (height > heights.low || isinf(heights.high)))
            add_start(moment, panel, fit, style, ends);
    }
    g_ptr_array_add(panel->layers, g_ptr_array_steal_index(panel->layers, place));

    g_autofree char *entry = g_strdup_printf(_("%s (%u)"), name, ends->marks->len);
    if (ends->marks->len > 0)
        eb_figure_add_key(figure, entry, EB_LAYER_POINTS, style);
}

EbFigure *eb_figure_starts(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const GArray *survey = self->results->survey;
    EbFigure *figure =
        eb_figure_new(theme, "%s", _("The paths from all starts, and the maxima that they reach"));
    if (survey == NULL)
        return eb_em_lacking(self, figure, _("No other start was tried."));

    EbPanel *panel = eb_add_parameter_plane(self, figure, self->parameters);
    double height = next_maximum(survey, INFINITY);
    for (guint i = 0; i < MOST_NAMED_MAXIMA && isfinite(height); i++) {
        const double next = next_maximum(survey, height);
        g_autofree char *name = g_strdup_printf("%s = %s", eb_objective_symbol(self->problem),
                                                eb_format_within(height, 1).text);
        add_group(self, figure, panel, (EbSpan){next, height}, eb_figure_series_style(figure, i, 5),
                  name);
        height = next;
    }
    if (isfinite(height))
        add_group(self, figure, panel, (EbSpan){-INFINITY, height}, (EbStyle){theme->muted, 4},
                  C_("a maximum", "Lower"));
    add_group(self, figure, panel, (EbSpan){-INFINITY, -INFINITY},
              (EbStyle){theme->neutral, 4, .marker = EB_MARKER_DIAMOND}, _("Collapsed"));
    panel->x.room_low = panel->x.room_high = panel->y.room_low = panel->y.room_high = 10;
    eb_note_sketch(self, figure);
    return figure;
}
