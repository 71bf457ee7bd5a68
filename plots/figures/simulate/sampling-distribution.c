/* The true sampling distribution of a statistic, over the bootstrap distribution of one sample. */
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/simulate/figures.h"

#include <glib/gi18n.h>
#include <math.h>

static EbPanel *add_world(const EbSimulateMoment *moment, EbFigure *figure, const EbHistogram *bins,
                          EbColour colour, const char *title)
{
    EbPanel *panel = eb_add_histogram_panel(figure, &moment->tally.final, moment->subject, title);
    panel->y.kind = EB_SCALE_WHOLE;
    panel->y.room_low = 0;
    eb_axis_include(&panel->y, eb_histogram_tallest(bins));
    eb_add_bars(eb_panel_add_layer(panel, EB_LAYER_BARS,
                                   (EbStyle){eb_theme_tint(figure->theme, colour, 0.6)}, title),
                bins, 1);
    eb_layer_add(
        eb_panel_add_layer(panel, EB_LAYER_RULE, eb_truth_style(figure->theme), _("Truth")),
        (EbMark){moment->record->population->truth, INFINITY});
    return panel;
}

/* Bins about as wide as those of the real world. */
static EbHistogram bin_replicates(const EbSimulateMoment *moment)
{
    const EbBootstrapDistribution *bootstrap = &moment->trial.distribution;
    const EbRows finite = eb_finite_part((EbRows){bootstrap->sorted, NULL, bootstrap->n});
    if (finite.n == 0)
        return (EbHistogram){
            .low = moment->tally.final.low, .width = moment->tally.final.width, .n_bins = 1};

    const EbOutline outline = eb_outline_of_sorted(finite.values, finite.n);
    const double n_bins = round((outline.high - outline.low) / moment->tally.final.width);
    EbHistogram bins = eb_histogram_for(&outline, (guint)CLAMP(n_bins, 1, EB_MAX_BINS));
    eb_histogram_add_sorted(&bins, finite.values, finite.n);
    return bins;
}

EbFigure *eb_figure_sampling_distribution(const EbMoment *moment, const EbTheme *theme)
{
    const EbSimulateMoment *self = (const EbSimulateMoment *)moment;
    const EbHistogram replicates = bin_replicates(self);
    const EbStyle estimate = {eb_resample_colour(theme), 2};
    g_autofree char *title = g_strdup_printf(_("Bootstrap world: resamples of sample %s"),
                                             eb_format_count(self->sample).text);
    EbFigure *figure = eb_figure_new(
        theme, _("Sampling distribution and bootstrap distribution of the %s"), self->subject);
    EbPanel *real =
        add_world(self, figure, &self->tally.histogram, theme->neutral, _("Real world: samples"));
    EbPanel *bootstrap = add_world(self, figure, &replicates, eb_resample_colour(theme), title);

    eb_axis_include(&real->y, eb_replicate_histogram_top(&self->tally, moment));
    for (guint i = 0; i < figure->panels->len; i++) {
        EbAxis *x = &((EbPanel *)figure->panels->pdata[i])->x;
        eb_axis_include(x, replicates.low);
        eb_axis_include(x, eb_histogram_edge(&replicates, replicates.n_bins));
    }
    eb_layer_add(eb_panel_add_layer(bootstrap, EB_LAYER_RULE, estimate, _("Estimate")),
                 (EbMark){self->trial.distribution.basis.estimate, INFINITY});
    eb_figure_add_key(figure, _("Truth"), EB_LAYER_LINE, eb_truth_style(theme));
    eb_figure_add_key(figure, _("Estimate"), EB_LAYER_LINE, estimate);
    return figure;
}
