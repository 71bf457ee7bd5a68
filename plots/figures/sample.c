/* The sample, with the latest resample that was drawn from it as an outline on top. */
#include "plots/figures/figures.h"

#include <glib/gi18n.h>
#include <math.h>

static void add_outline(EbLayer *line, const EbHistogram *histogram)
{
    for (guint edge = 0; edge <= histogram->n_bins; edge++) {
        const double x = eb_histogram_edge(histogram, edge);
        eb_layer_add(line, (EbMark){x, edge > 0 ? histogram->counts[edge - 1] : 0});
        eb_layer_add(line, (EbMark){x, edge < histogram->n_bins ? histogram->counts[edge] : 0});
    }
}

static void add_resample(const EbBootstrapMoment *moment, EbFigure *figure, EbPanel *panel,
                         const EbHistogram *bins)
{
    const EbStyle style = {figure->theme->ink, 1.6};
    eb_figure_add_key(figure, _("Latest resample"), EB_LAYER_LINE, style);
    if (moment->n_shown == 0)
        return;

    const EbHistogram resample = eb_bootstrap_latest_resample(moment, *bins);
    const double replicate = moment->bootstrap->replicates->values[moment->n_shown - 1];
    g_autofree char *name = g_strdup_printf(
        _("Resample %s: %s %s"), eb_format_count(moment->n_shown).text,
        _(moment->bootstrap->statistic->noun), eb_format_within(replicate, moment->final_se).text);
    add_outline(eb_panel_add_layer(panel, EB_LAYER_LINE, style, name), &resample);
    eb_panel_add_label(
        panel, name, EB_LABEL_ABOVE,
        (EbMark){panel->x.low / 2 + panel->x.high / 2, INFINITY, .colour = style.colour});
}

EbFigure *eb_figure_sample(const EbMoment *moment, const EbTheme *theme)
{
    const EbSample *sample = moment->record->sample;
    const EbHistogram histogram = eb_sample_histogram(sample, 0);
    const EbStyle bars = {eb_theme_tint(theme, theme->neutral, 0.35)};
    EbFigure *figure = eb_figure_new(theme, _("Sample and resample of %s"), sample->column->name);
    EbPanel *panel = eb_add_histogram_panel(figure, &histogram, sample->column->name, _("Rows"));

    /* A resampled count seldom strays three standard deviations, so the axis can hold still. */
    const double tallest = eb_histogram_tallest(&histogram);
    const double spread = sqrt(tallest * (1 - tallest / (double)sample->rows.n));
    panel->y.kind = EB_SCALE_WHOLE;
    panel->y.room_high = 24;
    eb_axis_include(&panel->y, tallest + 3 * spread);

    eb_add_bars(eb_panel_add_layer(panel, EB_LAYER_BARS, bars, _("Sample")), &histogram, 1);
    eb_figure_add_key(figure, _("Sample"), EB_LAYER_BARS, bars);
    add_resample((const EbBootstrapMoment *)moment, figure, panel, &histogram);

    eb_add_sample_rug(panel, sample, theme->neutral);
    return figure;
}
