/* The values of the sample that is lit in the coverage plot, under the population, with its
 * interval. */
#include "plots/figures/simulate/figures.h"
#include "plots/figures/simulate/population-lanes.h"

#include <glib/gi18n.h>
#include <math.h>

/* Along the hidden y axis. */
static const double interval_height = 0.09;

static void add_interval(const EbSimulateMoment *moment, EbPanel *panel, EbMark span,
                         EbColour colour)
{
    span.x = fmax(span.x, panel->x.low);
    span.x2 = fmin(span.x2, panel->x.high);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_SPAN, (EbStyle){colour, 2.6}, _("Interval")),
                 span);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_POINTS, (EbStyle){colour, 3.6}, _("Estimate")),
                 (EbMark){moment->trial.distribution.basis.estimate, span.y});
    eb_panel_add_label(panel, _("Interval"), EB_LABEL_MARGIN,
                       (EbMark){.y = span.y, .colour = colour});
}

/* Returns the verdict on its interval, for the caller to free; NULL if it has none. */
static char *judge(const EbSimulateMoment *moment, EbPanel *panel, const EbTheme *theme)
{
    const EbSimulateRecord *record = moment->record;
    const gsize index = moment->sample - 1;
    if (moment->stacked == EB_N_INTERVALS || index >= record->replicated.n_done)
        return NULL;

    const EbMark span = {eb_simulated_ends(record, moment->stacked, FALSE)[index], interval_height,
                         eb_simulated_ends(record, moment->stacked, TRUE)[index]};
    const int miss = eb_simulated_miss(record, moment->stacked, index);
    if (isnan(span.x))
        return NULL;
    if (eb_statistic_is_place(record))
        add_interval(moment, panel, span,
                     miss != 0 ? eb_miss_colour(theme) : eb_theme_series(theme, 0));
    return g_strdup_printf(miss < 0   ? _("Sample %s: %s to %s is too low")
                           : miss > 0 ? _("Sample %s: %s to %s is too high")
                                      : _("Sample %s: %s to %s covers the truth"),
                           eb_format_count(moment->sample).text,
                           eb_simulate_format(moment, span.x).text,
                           eb_simulate_format(moment, span.x2).text);
}

EbFigure *eb_figure_chosen_sample(const EbMoment *moment, const EbTheme *theme)
{
    const EbSimulateMoment *self = (const EbSimulateMoment *)moment;
    const gboolean is_place = eb_statistic_is_place(self->record);
    EbFigure *figure =
        eb_figure_new(theme, _("The values of sample %s"), eb_format_count(self->sample).text);
    g_auto(EbSampling) sampling =
        eb_sampling_new(self->record, figure, self->sample, TRUE, is_place ? 0.24 : 0.04);
    EbPanel *panel = sampling.sample.panel;

    if (is_place)
        eb_mark_truth(self, panel, theme);
    eb_sampling_add_values(&sampling, 1);
    panel->y.title = judge(self, panel, theme);
    return figure;
}
