/* The replicates against the quantiles of a normal. */
#include "plots/figures/bootstrap/figures.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

/* Ranks closer than this on the normal scale would only be drawn over one another. */
static const double least_gap = 0.02;

static double normal_score(gsize rank, gsize n)
{
    return gsl_cdf_ugaussian_Pinv(((double)rank + 0.5) / (double)n);
}

EbFigure *eb_figure_qq(const EbMoment *moment, const EbTheme *theme)
{
    const EbIntervalMoment *self = (const EbIntervalMoment *)moment;
    const EbBootstrapDistribution *d = &self->inference.distribution;
    const double reach =
        -normal_score(0, MAX(((const EbReplicateRecord *)moment->record)->n_done, 10));
    const EbStyle straight = {theme->ink, 1.4, EB_DASH_LONG};
    EbFigure *figure =
        eb_figure_new(theme, _("Normal Q–Q plot of the replicates of the %s"), self->subject);
    EbPanel *panel = eb_figure_add_panel(
        figure,
        d->n_infinite > 0 ? _("Normal quantile; infinite replicates are not drawn")
                          : _("Normal quantile"),
        self->subject);
    EbLayer *points = eb_panel_add_layer(
        panel, EB_LAYER_POINTS, (EbStyle){eb_theme_series(theme, 0), d->n > 60 ? 2.2 : 3.4},
        _("Replicate"));
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, straight, NULL);

    eb_axis_include(&panel->x, -reach);
    eb_axis_include(&panel->x, reach);
    eb_axis_include(&panel->y, self->tally.final.low);
    eb_axis_include(&panel->y, eb_histogram_edge(&self->tally.final, self->tally.final.n_bins));
    panel->x.room_low = panel->x.room_high = panel->y.room_low = panel->y.room_high = 6;

    for (gsize rank = 0; rank < d->n;) {
        const double z = normal_score(rank, d->n);
        if (isfinite(d->sorted[rank]))
            eb_layer_add(points, (EbMark){z, d->sorted[rank]});
        rank = MAX(rank + 1, (gsize)(gsl_cdf_ugaussian_P(z + least_gap) * (double)d->n));
    }
    eb_layer_add(line, (EbMark){-reach, d->mean - reach * d->se});
    eb_layer_add(line, (EbMark){reach, d->mean + reach * d->se});
    if (d->n_infinite == 0)
        eb_figure_add_key(figure, _("If they were normal"), EB_LAYER_LINE, straight);
    return figure;
}
