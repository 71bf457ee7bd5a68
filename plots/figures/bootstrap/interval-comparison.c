/* The intervals side by side, each end with the reach of its Monte Carlo error. */
#include "plots/figures/bootstrap/figures.h"
#include "plots/figures/shared/interval-bars.h"

#include <glib/gi18n.h>
#include <math.h>

/* Without bars to show, the axis need not reach far into their tails. */
static void frame_intervals(const EbIntervalMoment *moment, EbIntervalBars *bars)
{
    if (moment->intervals_high > moment->intervals_low &&
        moment->inference.distribution.n_infinite == 0) {
        bars->low = moment->intervals_low;
        bars->high = moment->intervals_high;
    }
    for (guint kind = 0; kind < EB_N_INTERVALS; kind++) {
        const EbInterval *interval = &bars->intervals[kind];
        if (eb_interval_moment_shows(moment, kind) && !eb_moment_is_partial(&moment->base) &&
            isfinite(interval->lower_error + interval->upper_error)) {
            bars->low = fmin(bars->low, interval->lower - 2 * interval->lower_error);
            bars->high = fmax(bars->high, interval->upper + 2 * interval->upper_error);
        }
    }
}

EbFigure *eb_figure_intervals(const EbMoment *moment, const EbTheme *theme)
{
    const EbIntervalMoment *self = (const EbIntervalMoment *)moment;
    EbFigure *figure = eb_figure_new(theme, _("Intervals for the %s"), self->subject);
    const EbStyle band = {eb_colour_fade(theme->neutral, 0.45)};
    EbIntervalBars bars = eb_interval_bars_of(self);
    bars.picks_construction = self->has_stages;
    bars.n_errors = eb_moment_is_partial(moment) ? 0 : 2;
    frame_intervals(self, &bars);
    EbPanel *panel = eb_add_interval_bars(&bars, figure, NULL);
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
    g_autofree char *estimate =
        g_strdup_printf(_("Estimate %s"), eb_format_within(bars.estimate, bars.sd).text);
    eb_figure_add_key(figure, estimate, EB_LAYER_LINE, (EbStyle){theme->ink, 1.4, EB_DASH_LONG});
    eb_figure_add_key(figure, _("± 2 Monte Carlo errors"), EB_LAYER_BARS, band);
    return figure;
}
