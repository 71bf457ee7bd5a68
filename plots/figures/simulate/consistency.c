/* Whether the bootstrap is consistent: Hₙ under H*ₙ, and their distance as n grows. */
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/simulate/figures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_STEPS = 400
};

/* The distribution function of √n·(value − centre). Infinite values keep it from 0 or from 1. */
static void add_steps(EbPanel *panel, EbLayer *line, EbRows sorted, double centre, double root_n)
{
    const gsize stride = sorted.n / MOST_STEPS + 1;
    if (sorted.n == 0)
        return;

    const gsize first = eb_count_below(sorted.values, sorted.n, -DBL_MAX);
    const gsize end = eb_count_below(sorted.values, sorted.n, INFINITY);
    eb_layer_add(line, (EbMark){panel->x.low, (double)first / (double)sorted.n});
    for (gsize rank = first; rank < end; rank += stride) {
        const double x = root_n * (sorted.values[rank] - centre);
        eb_layer_add(line, (EbMark){x, (double)rank / (double)sorted.n});
        eb_layer_add(line, (EbMark){x, (double)MIN(rank + stride, end) / (double)sorted.n});
    }
    eb_layer_add(line, (EbMark){panel->x.high, (double)end / (double)sorted.n});
}

EbFigure *eb_figure_consistency(const EbMoment *moment, const EbTheme *theme)
{
    const EbSimulateMoment *self = (const EbSimulateMoment *)moment;
    const EbBootstrapDistribution *bootstrap = &self->trial.distribution;
    const EbHistogram *bins = &self->tally.final;
    const double truth = self->record->population->truth;
    const double root_n = sqrt((double)self->record->design.n);
    const EbStyle real = {theme->ink, 2};
    const EbStyle resampled = {eb_resample_colour(theme), 2};
    g_autofree char *title = isnan(self->distance)
                                 ? g_strdup(_("Probability"))
                                 : g_strdup_printf(_("Probability; distance %s"),
                                                   eb_format_at(self->distance, -2, 1).text);
    EbFigure *figure = eb_figure_new(
        theme, _("The error of the %s, in the real world and the bootstrap’s"), self->subject);
    EbPanel *panel = eb_figure_add_panel(figure, _("√n × error"), title);

    eb_axis_include(&panel->x, root_n * (bins->low - truth));
    eb_axis_include(&panel->x, root_n * (eb_histogram_edge(bins, bins->n_bins) - truth));
    const EbRows finite = eb_finite_part((EbRows){bootstrap->sorted, NULL, bootstrap->n});
    for (guint end = 0; end < 2 && finite.n > 0; end++)
        eb_axis_include(&panel->x,
                        root_n * (finite.values[end * (finite.n - 1)] - bootstrap->basis.estimate));
    eb_axis_pad(&panel->x, 0.04);
    eb_axis_include(&panel->y, 0);
    eb_axis_include(&panel->y, 1);
    panel->y.room_low = panel->y.room_high = 6;

    add_steps(panel, eb_panel_add_layer(panel, EB_LAYER_LINE, real, _("Real world")),
              self->estimates, truth, root_n);
    add_steps(panel, eb_panel_add_layer(panel, EB_LAYER_LINE, resampled, _("Bootstrap world")),
              (EbRows){bootstrap->sorted, NULL, bootstrap->n}, bootstrap->basis.estimate, root_n);
    eb_figure_add_key(figure, _("Hₙ, real"), EB_LAYER_LINE, real);
    eb_figure_add_key(figure, _("H*ₙ, bootstrap"), EB_LAYER_LINE, resampled);
    return figure;
}

EbFigure *eb_figure_distance(const EbMoment *moment, const EbTheme *theme)
{
    const EbSimulateMoment *self = (const EbSimulateMoment *)moment;
    const EbColour colour = eb_resample_colour(theme);
    EbFigure *figure = eb_figure_new(
        theme, _("Distance between the two worlds for the %s, as n grows"), self->subject);
    if (self->record->ladder == NULL) {
        figure->notice = g_strdup(_("This is measured once all the samples are in."));
        return figure;
    }

    EbPanel *panel = eb_figure_add_panel(figure, _("Sample size n"), _("Mean Kolmogorov distance"));
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, (EbStyle){colour, 2}, NULL);
    EbLayer *points =
        eb_panel_add_layer(panel, EB_LAYER_POINTS, (EbStyle){colour, 3.6}, _("Distance"));
    panel->x.kind = EB_SCALE_LOG1P;
    panel->x.room_low = panel->x.room_high = panel->y.room_high = 12;
    eb_axis_include(&panel->y, 0);
    eb_axis_include(&panel->y, 0.3);
    for (guint i = 0; i < EB_N_DISTANCE_SIZES; i++) {
        const EbMark mark = {eb_distance_sizes[i], self->record->ladder[i].distance};
        eb_axis_include(&panel->x, mark.x);
        eb_axis_include(&panel->y, mark.y);
        eb_layer_add(line, mark);
        eb_layer_add(points, mark);
    }
    return figure;
}
