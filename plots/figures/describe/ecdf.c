/* The empirical distribution function of a column. */
#include "core/analyses/describe/run.h"
#include "plots/figures/describe/figures.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>
#include <math.h>

static void mark_median(EbPanel *panel, const EbSample *sample, EbColour colour)
{
    const EbMark half = {eb_quantile_sorted(sample->sorted, sample->rows.n, 0.5), 0.5,
                         .colour = colour};
    g_autofree char *label =
        g_strdup_printf(_("Median %s"), eb_format_within(half.x, sample->column->facts.sd).text);
    EbLayer *guide =
        eb_panel_add_layer(panel, EB_LAYER_LINE, (EbStyle){colour, 1, EB_DASH_DOTTED}, NULL);

    eb_layer_add(guide, (EbMark){panel->x.low, 0.5});
    eb_layer_add(guide, half);
    eb_layer_add(guide, (EbMark){half.x, 0});
    eb_panel_add_label(panel, label, EB_LABEL_NEAR, half);
}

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
    mark_median(panel, record->base.sample, theme->ink);
    return figure;
}
