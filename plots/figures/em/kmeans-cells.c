/* The cells of k-means in a plane: for each centre, what the bisectors with the others leave of a
 * box around the panel. */
#include "plots/figures/em/scatter.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_CORNERS = EB_MAX_COMPONENTS + 4
};

/* Of the box, in the panel's ranges, since equal scales widen an axis after the figure is built. */
static const double box_reach = 6;

typedef struct {
    EbMark corners[MOST_CORNERS];
    guint n;
} Cell;

/* Positive where `other` is nearer than `own`. */
static double excess_of(EbMark point, EbMark own, EbMark other)
{
    return (other.x - own.x) * (point.x - own.x / 2 - other.x / 2) +
           (other.y - own.y) * (point.y - own.y / 2 - other.y / 2);
}

static Cell cut(const Cell *cell, EbMark own, EbMark other)
{
    Cell kept = {0};
    for (guint i = 0; i < cell->n; i++) {
        const EbMark from = cell->corners[i];
        const EbMark to = cell->corners[(i + 1) % cell->n];
        const double before = excess_of(from, own, other);
        const double after = excess_of(to, own, other);
        const double share = before / (before - after);
        if (before <= 0 && kept.n < MOST_CORNERS)
            kept.corners[kept.n++] = from;
        if ((before <= 0) != (after <= 0) && kept.n < MOST_CORNERS)
            kept.corners[kept.n++] =
                (EbMark){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
    }
    return kept;
}

static Cell box_around(const EbPanel *panel)
{
    const double width = panel->x.high - panel->x.low;
    const double height = panel->y.high - panel->y.low;
    const double across = box_reach * (panel->has_equal_scales ? fmax(width, height) : width);
    const double up = box_reach * (panel->has_equal_scales ? fmax(width, height) : height);
    return (Cell){{{panel->x.low - across, panel->y.low - up},
                   {panel->x.high + across, panel->y.low - up},
                   {panel->x.high + across, panel->y.high + up},
                   {panel->x.low - across, panel->y.high + up}},
                  4};
}

/* The borders follow the centres in the next assignment. */
static EbMark assigning_centre(const EbScatter *scatter, guint k)
{
    const EbEmMoment *moment = scatter->moment;
    const EbMark from = eb_scatter_centre(scatter, moment->expected_before, k);
    const EbMark to = eb_scatter_centre(scatter, moment->expected, k);
    return (EbMark){from.x + moment->e_blend * (to.x - from.x),
                    from.y + moment->e_blend * (to.y - from.y)};
}

/* With more columns the cells are not flat, so no lines in this plane would be their borders. */
void eb_scatter_add_cells(const EbScatter *scatter)
{
    const EbEmMoment *moment = scatter->moment;
    const EbTheme *theme = scatter->figure->theme;
    const guint n = moment->problem->design.n_components;
    const EbStyle style = {eb_theme_tint(theme, theme->muted, moment->assigned), 1};
    if (moment->problem->design.n_columns > 2 || n == 1)
        return;

    for (guint k = 0; k < n && moment->assigned > 0; k++) {
        const EbColour tint = eb_colour_fade(eb_theme_series(theme, k), 0.08 * moment->assigned);
        EbLayer *ground = eb_panel_add_layer(scatter->panel, EB_LAYER_AREA, (EbStyle){tint}, NULL);
        EbLayer *border = eb_panel_add_layer(scatter->panel, EB_LAYER_LINE, style, NULL);
        Cell cell = box_around(scatter->panel);
        for (guint other = 0; other < n; other++)
            cell = cut(&cell, assigning_centre(scatter, k), assigning_centre(scatter, other));
        for (guint i = 0; cell.n > 0 && i <= cell.n; i++) {
            eb_layer_add(ground, cell.corners[i % cell.n]);
            eb_layer_add(border, cell.corners[i % cell.n]);
        }
    }
    eb_figure_add_key(scatter->figure, _("Border"), EB_LAYER_LINE, (EbStyle){theme->muted, 1});
}
