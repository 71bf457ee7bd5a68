/* One column against another, or against the row. */
#include "plots/figures/figures.h"

#include <glib/gi18n.h>
#include <math.h>

void eb_add_thinned_points(EbPanel *panel, const GArray *points, EbColour colour, const char *name)
{
    const double radius = points->len <= 60 ? 4 : points->len <= 1000 ? 2.8 : 2;
    EbLayer *layer = eb_panel_add_layer(panel, EB_LAYER_POINTS, (EbStyle){colour, radius}, name);
    double most = 1;
    for (guint i = 0; i < points->len; i++)
        most = fmax(most, (double)g_array_index(points, EbThinnedPoint, i).count);

    /* A point that stands for many rows is darker. */
    for (guint i = 0; i < points->len; i++) {
        const EbThinnedPoint *point = &g_array_index(points, EbThinnedPoint, i);
        const double alpha = most > 1            ? 0.25 + 0.75 * sqrt((double)point->count / most)
                             : points->len <= 60 ? 1
                                                 : 0.65;
        eb_axis_include(&panel->x, point->x);
        eb_axis_include(&panel->y, point->y);
        eb_layer_add(layer, (EbMark){point->x, point->y, .colour = eb_colour_fade(colour, alpha)});
    }
    panel->x.room_low = panel->x.room_high = panel->y.room_low = panel->y.room_high = 10;
}

EbFigure *eb_figure_scatter(const EbMoment *moment, const EbTheme *theme)
{
    const EbDescribeRecord *record = (const EbDescribeRecord *)moment->record;
    if (record->points == NULL || record->points->len == 0) {
        EbFigure *figure = eb_figure_new(theme, "%s", _("Scatter plot"));
        figure->notice = g_strdup(_("This plot needs rows with numbers in both X and Y."));
        return figure;
    }

    const gboolean is_by_row = record->x == record->y;
    const char *across = is_by_row ? _("Row") : record->x->name;
    EbFigure *figure = is_by_row
                           ? eb_figure_new(theme, _("%s, row by row"), record->y->name)
                           : eb_figure_new(theme, _("%s against %s"), record->y->name, across);
    EbPanel *panel = eb_figure_add_panel(figure, across, record->y->name);
    panel->x.kind = is_by_row ? EB_SCALE_WHOLE : EB_SCALE_LINEAR;
    eb_add_thinned_points(panel, record->points, eb_theme_series(theme, 0), _("Observation"));
    return figure;
}
