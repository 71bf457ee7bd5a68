/* The intervals side by side, each end with the reach of its Monte Carlo error. */
#include "plots/figures/bootstrap/figures.h"
#include "plots/figures/shared/interval-bars.h"

#include <glib/gi18n.h>

EbFigure *eb_figure_intervals(const EbMoment *moment, const EbTheme *theme)
{
    const EbIntervalMoment *self = (const EbIntervalMoment *)moment;
    EbFigure *figure = eb_figure_new(theme, _("Intervals for the %s"), self->subject);
    const EbStyle band = {eb_colour_fade(theme->neutral, 0.45)};
    const EbIntervalBars bars = eb_interval_bars_of(self);
    EbPanel *panel = eb_add_interval_bars(&bars, figure, _("Interval"));
    if (panel == NULL) {
        figure->notice = g_strdup(_("No interval is chosen."));
        return figure;
    }

    EbLayer *errors = eb_panel_add_layer(panel, EB_LAYER_BARS, band, NULL);
    for (guint kind = 0, lane = 0; kind < EB_N_INTERVALS; kind++) {
        const EbInterval *interval = &self->inference.intervals[kind];
        if (!eb_interval_moment_shows(self, kind))
            continue;
        eb_layer_add(errors, (EbMark){interval->lower - 2 * interval->lower_error, lane - 0.2,
                                      interval->lower + 2 * interval->lower_error, lane + 0.2});
        eb_layer_add(errors, (EbMark){interval->upper - 2 * interval->upper_error, lane - 0.2,
                                      interval->upper + 2 * interval->upper_error, lane + 0.2});
        lane++;
    }
    eb_figure_add_key(figure, _("± 2 Monte Carlo errors"), EB_LAYER_BARS, band);
    return figure;
}
