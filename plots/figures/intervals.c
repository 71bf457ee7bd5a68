/* The intervals side by side, each end with the reach of its Monte Carlo error. */
#include "plots/figures/figures.h"

#include <glib/gi18n.h>

EbFigure *eb_figure_intervals(const EbMoment *moment, const EbTheme *theme)
{
    const EbBootstrapMoment *self = (const EbBootstrapMoment *)moment;
    EbFigure *figure = eb_figure_new(theme, _("Intervals for the %s"), self->subject);
    const EbStyle band = {eb_colour_fade(theme->neutral, 0.45)};
    EbPanel *lanes = NULL;
    EbLayer *errors = NULL;

    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++) {
        const EbInterval *interval = &self->intervals[kind];
        if (!eb_bootstrap_shows(self, kind))
            continue;
        if (lanes == NULL) {
            lanes = eb_add_interval_lanes(self, figure, _("Interval"));
            errors = eb_panel_add_layer(lanes, EB_LAYER_BARS, band, NULL);
        }
        const double lane = eb_add_interval(self, figure, lanes, kind);
        eb_layer_add(errors, (EbMark){interval->lower - 2 * interval->lower_error, lane - 0.26,
                                      interval->lower + 2 * interval->lower_error, lane + 0.26});
        eb_layer_add(errors, (EbMark){interval->upper - 2 * interval->upper_error, lane - 0.26,
                                      interval->upper + 2 * interval->upper_error, lane + 0.26});
    }
    if (lanes == NULL)
        figure->notice = g_strdup(_("No interval is chosen."));
    eb_figure_add_key(figure, _("± 2 Monte Carlo errors"), EB_LAYER_BARS, band);
    return figure;
}
