/* The replicates of two quantities against one another. */
#include "plots/figures/regression/figures.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>

enum {
    MOST_POINTS = 2000
};

/* The axes fit the points that there will be, so that they hold still in playback. */
static void add_replicates(const EbRegressionMoment *moment, const EbTheme *theme, EbPanel *panel)
{
    const double *x = eb_regression_series(moment, moment->against).values;
    const double *y = moment->resampled.series.values;
    const gsize n_done = ((const EbReplicateRecord *)moment->resampled.base.record)->n_done;
    const gsize n_shown = moment->resampled.tally.n_shown;
    const gsize chosen = moment->resampled.resample;
    const EbStyle style = {eb_colour_fade(eb_resample_colour(theme), n_shown > 200 ? 0.35 : 0.8),
                           n_shown > 200 ? 2 : 3};
    EbLayer *points =
        eb_panel_add_layer(panel, EB_LAYER_POINTS, style, _("Click to see this resample"));

    points->is_pickable = TRUE;
    points->grip.parameter = EB_STEER_RESAMPLE;
    for (gsize b = 0; b < MIN(n_done, MOST_POINTS); b++) {
        eb_axis_include(&panel->x, x[b]);
        eb_axis_include(&panel->y, y[b]);
        if (b < n_shown)
            eb_layer_add(points, (EbMark){x[b], y[b], .key = (double)b + 1});
    }
    if (chosen == 0 || chosen > n_shown)
        return;

    const EbMark mark = {x[chosen - 1], y[chosen - 1], .colour = theme->ink};
    g_autofree char *name = g_strdup_printf(_("Resample %s"), eb_format_count(chosen).text);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_POINTS,
                                    (EbStyle){mark.colour, 5.5, .is_hollow = TRUE}, name),
                 mark);
    eb_panel_add_label(panel, name, EB_LABEL_NEAR, mark);
}

EbFigure *eb_figure_joint(const EbMoment *moment, const EbTheme *theme)
{
    const EbRegressionMoment *self = (const EbRegressionMoment *)moment;
    const EbQuantity *x = eb_regression_quantity(self->regression, self->against);
    const EbQuantity *y = eb_regression_quantity(self->regression, self->quantity);
    const EbStyle estimate = {eb_theme_series(theme, 0), 5.5, .marker = EB_MARKER_DIAMOND};
    EbFigure *figure = eb_figure_new(theme, _("The %s against the %s"), y->noun, x->noun);
    if (x == y) {
        figure->notice = g_strdup(_("This plot needs two different quantities. Choose another, or "
                                    "ask for the fit at some place."));
        return figure;
    }

    EbPanel *panel = eb_figure_add_panel(figure, x->noun, y->noun);
    g_autofree char *name =
        ((const EbReplicateRecord *)moment->record)->n_done > MOST_POINTS
            ? g_strdup_printf(_("The first %s resamples"), eb_format_count(MOST_POINTS).text)
            : g_strdup(_("A dot for each resample"));
    panel->x.room_low = panel->x.room_high = panel->y.room_low = panel->y.room_high = 8;
    eb_axis_include(&panel->x, x->basis.estimate);
    eb_axis_include(&panel->y, y->basis.estimate);
    add_replicates(self, theme, panel);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_POINTS, estimate, _("Estimate")),
                 (EbMark){x->basis.estimate, y->basis.estimate});
    eb_panel_add_label(panel, _("Estimate"), EB_LABEL_NEAR,
                       (EbMark){x->basis.estimate, y->basis.estimate, .colour = estimate.colour});
    eb_figure_add_key(figure, name, EB_LAYER_POINTS, (EbStyle){eb_resample_colour(theme), 3});
    return figure;
}
