/* One column against another, or against the row. */
#include "core/analyses/describe/run.h"
#include "core/numeric/scatter-thinning.h"
#include "plots/figures/describe/figures.h"
#include "plots/figures/shared/data-layers.h"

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
    eb_add_thinned_points(panel, record->points, eb_theme_series(theme, 0), _("Observation"));
    return figure;
}
