/* The Monte Carlo mean of the estimates as the samples come in, with two standard errors around it.
 */
#include "plots/figures/shared/named-level.h"
#include "plots/figures/simulate/figures.h"

#include <glib/gi18n.h>
#include <math.h>

/* From one point of the curve to the next, the count grows by at least this. */
static const double least_growth = 1.02;

EbFigure *eb_figure_running(const EbMoment *moment, const EbTheme *theme)
{
    const EbSimulateMoment *self = (const EbSimulateMoment *)moment;
    const EbReplicateRecord *record = &self->record->replicated;
    const double truth = self->record->population->truth;
    const double unit = self->tally.final_sd > 0 ? self->tally.final_sd : 1;
    const EbStyle shade = {eb_theme_tint(theme, eb_theme_series(theme, 0), 0.25)};
    EbFigure *figure = eb_figure_new(theme, _("Running mean of the sample’s %s"), self->subject);
    EbPanel *panel = eb_figure_add_panel(figure, _("Samples"), _("Mean of the estimates"));
    EbLayer *band = eb_panel_add_layer(panel, EB_LAYER_BAND, shade, NULL);
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE,
                                       (EbStyle){eb_theme_series(theme, 0), 2}, _("Running mean"));
    double count = 0;
    double mean = 0;
    double squares = 0; /* Welford's, in units of the sd */

    line->is_result = TRUE;
    panel->x.kind = EB_SCALE_LOG1P;
    eb_axis_include(&panel->x, 1);
    eb_axis_include(&panel->x, fmax((double)record->n_done, 10));
    for (gsize sample = 0, next = 0; sample < self->tally.n_shown; sample++) {
        const double error = (record->replicates->values[sample] - truth) / unit;
        if (isnan(error))
            continue;
        squares += (error - mean) * (error - mean) * count / (count + 1);
        mean += (error - mean) / ++count;
        if (sample < next && sample + 1 < self->tally.n_shown)
            continue;

        const double reach = 2 * sqrt(squares / (count - 1) / count);
        next = (gsize)((double)sample * least_growth);
        eb_axis_include(&panel->y, truth + unit * mean);
        eb_layer_add(line, (EbMark){(double)sample + 1, truth + unit * mean});
        eb_layer_add(band, (EbMark){(double)sample + 1, truth + unit * (mean + reach),
                                    .y2 = truth + unit * (mean - reach)});
    }
    eb_axis_include(&panel->y, truth);
    eb_axis_include(&panel->y, self->tally.final_mean - 1.2 * self->tally.final_sd);
    eb_axis_include(&panel->y, self->tally.final_mean + 1.2 * self->tally.final_sd);
    panel->y.room_low = panel->y.room_high = 6;
    eb_figure_add_key(figure, _("± 2 Monte Carlo errors"), EB_LAYER_BARS, shade);
    eb_add_named_level(panel, theme, truth, _("Truth"));
    return figure;
}
