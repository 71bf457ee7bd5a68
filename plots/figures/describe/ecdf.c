/* The empirical distribution function of a column. */
#include "core/analyses/describe/run.h"
#include "plots/figures/describe/figures.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>
#include <math.h>

EbFigure *eb_figure_ecdf(const EbMoment *moment, const EbTheme *theme)
{
    const EbDescribeRecord *record = (const EbDescribeRecord *)moment->record;
    EbFigure *figure = eb_figure_new(theme, _("Empirical distribution function of %s"),
                                     record->x != NULL ? record->x->name : "");
    if (record->base.sample == NULL) {
        figure->notice = g_strdup(_("This plot needs a column with numbers."));
        return figure;
    }

    EbPanel *panel = eb_add_ecdf_panel(figure, record->base.sample);
    EbLayer *line =
        eb_panel_add_layer(panel, EB_LAYER_LINE, eb_figure_series_style(figure, 0, 2), _("Data"));
    eb_add_ecdf(panel, line, record->base.sample, NULL);
    return figure;
}
