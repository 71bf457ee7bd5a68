/* One column against another, or against the row. */
#include "core/analyses/describe/run.h"
#include "plots/figures/describe/figures.h"
#include "plots/figures/shared/fit-scatter.h"

#include <glib/gi18n.h>
#include <math.h>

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
    panel->x.column = is_by_row ? NULL : g_strdup(record->x->name);
    panel->y.column = g_strdup(record->y->name);
    eb_add_linked_points(panel, theme, record->points, NULL, _("Observation"));
    return figure;
}
