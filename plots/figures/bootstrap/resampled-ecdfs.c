/* The sample's distribution function among those of some resamples, with any distribution that they
 * came from. */
#include "plots/figures/bootstrap/figures.h"
#include "plots/figures/bootstrap/resample-range.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>

enum {
    MOST_RESAMPLES = 25,
    MOST_ROWS_DRAWN = 2000000,
    CURVE_POINTS = 240
};

static void add_resample(const EbIntervalMoment *moment, EbPanel *panel, gsize replicate,
                         EbStyle style)
{
    const EbResampler *resampler = eb_bootstrap_of(moment)->resampler;
    const EbSample *sample = moment->base.record->sample;
    g_autofree double *weights = g_new(double, resampler->statistic->n);
    g_autoptr(EbStatistic) drawn = eb_resampler_draw(resampler, replicate, weights);
    if (drawn == NULL)
        return;

    const EbColumn *column = eb_table_find(drawn->table, sample->column->name, NULL);
    g_autoptr(EbSample) values =
        column == sample->column ? eb_sample_ref(sample) : eb_sample_new(column, NULL, NULL);
    if (values != NULL)
        eb_add_ecdf(panel, eb_panel_add_layer(panel, EB_LAYER_LINE, style, NULL), values, weights);
}

static void add_distribution(EbFigure *figure, EbPanel *panel, const EbDistribution *distribution)
{
    const EbStyle style = {figure->theme->ink, 1.6, EB_DASH_LONG};
    EbLayer *curve = eb_panel_add_layer(panel, EB_LAYER_LINE, style, _("Distribution"));
    for (guint i = 0; i <= CURVE_POINTS; i++) {
        const double x = panel->x.low + (panel->x.high - panel->x.low) * i / CURVE_POINTS;
        eb_layer_add(curve, (EbMark){x, eb_distribution_cdf(distribution, x)});
    }
    eb_figure_add_key(figure, _("Distribution"), EB_LAYER_LINE, style);
}

EbFigure *eb_figure_resampled_ecdfs(const EbMoment *moment, const EbTheme *theme)
{
    const EbIntervalMoment *self = (const EbIntervalMoment *)moment;
    const EbSample *sample = moment->record->sample;
    EbFigure *figure =
        eb_figure_new(theme, "%s", _("Distribution functions of the sample and of resamples"));
    if (sample == NULL) {
        figure->notice = g_strdup(_("This plot is for statistics of a column of numbers."));
        return figure;
    }

    const EbStyle faint = {eb_colour_fade(eb_resample_colour(theme), 0.3), 1};
    const EbStyle bold = {eb_theme_series(theme, 0), 2.4};
    const gsize n_drawn =
        MIN(self->tally.n_shown, CLAMP(MOST_ROWS_DRAWN / sample->rows.n, 1, MOST_RESAMPLES));
    EbPanel *panel = eb_add_ecdf_panel(figure, sample);
    const EbOutline reach = eb_outline_with_draws(self, sample->column, sample->outline);
    eb_axis_include(&panel->x, reach.low);
    eb_axis_include(&panel->x, reach.high);
    for (gsize b = 0; b < n_drawn; b++)
        add_resample(self, panel, b, faint);
    eb_add_ecdf(panel, eb_panel_add_layer(panel, EB_LAYER_LINE, bold, _("Sample")), sample, NULL);
    eb_figure_add_key(figure, _("Sample"), EB_LAYER_LINE, bold);
    eb_figure_add_key(figure, _("Resamples"), EB_LAYER_LINE,
                      (EbStyle){eb_resample_colour(theme), 1});
    if (eb_bootstrap_of(self)->resampler->model.distribution.n_parts > 0)
        add_distribution(figure, panel, &eb_bootstrap_of(self)->resampler->model.distribution);
    return figure;
}
