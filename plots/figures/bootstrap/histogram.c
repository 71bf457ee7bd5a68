/* The replicates as dots and then as a histogram, with the estimate, and a lane for each interval.
 */
#include "plots/figures/bootstrap/figures.h"
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/shared/interval-bars.h"

#include <glib/gi18n.h>
#include <math.h>

/* The last part of a single draw, in which its statistic drops into place. */
static const double drop_begins = 0.72;

static EbColour replicate_colour(const EbTheme *theme)
{
    return eb_theme_series(theme, 0);
}

static gboolean has_dots(const EbIntervalMoment *moment)
{
    return moment->tally.n_shown <= EB_MOST_DOTS;
}

static double middle_of(const EbReplicateHistogram *tally, guint bin)
{
    return tally->histogram.low + (bin + 0.5) * tally->histogram.width;
}

/* The dots have an axis of their own, high enough for the last of them. */
static double find_top(const EbIntervalMoment *moment)
{
    const EbReplicateHistogram *tally = &moment->tally;
    const gsize n_dots =
        MIN(((const EbReplicateRecord *)moment->base.record)->n_done, EB_MOST_DOTS);
    if (!has_dots(moment))
        return eb_replicate_histogram_top(tally, &moment->base);

    const EbReplicateHistogram dots = eb_replicate_histogram_of_series(
        moment->base.record, moment->series.values, &moment->outline, n_dots, moment->n_bins);
    return fmax(eb_histogram_tallest(&dots.histogram) + 1, 18);
}

static EbLayer *add_pickable(EbPanel *panel, EbLayerKind kind, EbStyle style, const char *name)
{
    EbLayer *layer = eb_panel_add_layer(panel, kind, style, name);
    layer->is_pickable = TRUE;
    layer->grip.parameter = EB_STEER_RESAMPLE;
    return layer;
}

static void add_dots(const EbIntervalMoment *moment, const EbTheme *theme, EbPanel *panel)
{
    EbLayer *dots = add_pickable(panel, EB_LAYER_POINTS, (EbStyle){replicate_colour(theme), 4.4},
                                 _("Click to see this resample"));
    double heights[G_N_ELEMENTS(moment->tally.histogram.counts)] = {0};
    for (gsize b = 0; b < moment->tally.n_shown; b++) {
        if (!isfinite(moment->series.values[b]))
            continue;
        const guint bin = eb_replicate_histogram_bin(&moment->tally, moment->series.values[b]);
        eb_layer_add(dots,
                     (EbMark){middle_of(&moment->tally, bin), ++heights[bin], .key = (double)b + 1,
                              .colour = b + 1 == moment->resample ? eb_resample_colour(theme)
                                                                  : replicate_colour(theme)});
    }
}

/* A click on a bar picks the next resample in it after the one on show. The bars beyond the leading
 * interval are fainter. */
static void add_bars(const EbIntervalMoment *moment, const EbTheme *theme, EbPanel *panel)
{
    const EbReplicateHistogram *tally = &moment->tally;
    EbLayer *bars = add_pickable(panel, EB_LAYER_BARS,
                                 (EbStyle){eb_theme_tint(theme, replicate_colour(theme), 0.7)},
                                 _("Click to see a resample from here"));
    gsize next[G_N_ELEMENTS(tally->histogram.counts)] = {0};
    EbIntervalKind kind = 0;
    const EbInterval *interval = eb_interval_moment_leading_interval(moment, &kind)
                                     ? &moment->inference.intervals[kind]
                                     : NULL;

    for (gsize i = tally->n_shown; i-- > 0;) {
        const gsize b = (moment->resample + i) % tally->n_shown;
        if (isfinite(moment->series.values[b]))
            next[eb_replicate_histogram_bin(tally, moment->series.values[b])] = b + 1;
    }
    bars->is_result = TRUE;
    eb_add_bars(bars, &tally->histogram, 1);
    for (guint i = 0; i < bars->marks->len; i++) {
        EbMark *bar = &g_array_index(bars->marks, EbMark, i);
        bar->key = (double)next[eb_replicate_histogram_bin(tally, bar->x / 2 + bar->x2 / 2)];
        if (interval != NULL && (bar->x2 < interval->lower || bar->x > interval->upper))
            bar->colour = eb_theme_tint(theme, replicate_colour(theme), 0.4);
    }
    if (interval == NULL)
        return;

    EbLayer *ends = eb_panel_add_layer(panel, EB_LAYER_RULE,
                                       (EbStyle){eb_theme_series(theme, kind), 1.4}, NULL);
    if (isfinite(interval->lower))
        eb_layer_add(ends, (EbMark){interval->lower, panel->y.high});
    if (isfinite(interval->upper))
        eb_layer_add(ends, (EbMark){interval->upper, panel->y.high});
}

/* The resample on show: falling while it is drawn, and under the axis from then on. */
static void add_resample(const EbIntervalMoment *moment, EbFigure *figure, EbPanel *panel)
{
    const EbTheme *theme = figure->theme;
    const double value = moment->resample > 0 ? moment->series.values[moment->resample - 1] : NAN;
    const double fall = (moment->phase - drop_begins) / (1 - drop_begins);
    if (!isfinite(value) || fall < 0)
        return;

    const guint bin = eb_replicate_histogram_bin(&moment->tally, value);
    const double landing = moment->tally.histogram.counts[bin] + 1;
    const EbStyle style = {eb_resample_colour(theme), moment->phase < 1 ? 6 : 4.2,
                           .marker = moment->phase < 1 ? EB_MARKER_CIRCLE : EB_MARKER_TRIANGLE};
    EbLayer *layer = eb_panel_add_layer(panel, moment->phase < 1 ? EB_LAYER_POINTS : EB_LAYER_RUG,
                                        style, _("The resample on show"));
    eb_layer_add(layer, (EbMark){moment->phase < 1 ? middle_of(&moment->tally, bin) : value,
                                 panel->y.high + (landing - panel->y.high) * fall * fall});
    eb_figure_add_key(figure, _("The resample on show"), EB_LAYER_POINTS,
                      (EbStyle){style.colour, 4.2, .marker = EB_MARKER_TRIANGLE});
}

/* They have no place on the axis, so they are pointed to. */
static void add_infinite(const EbIntervalMoment *moment, const EbTheme *theme, EbPanel *panel)
{
    const EbBootstrapDistribution *d = &moment->inference.distribution;
    const gsize n_below = eb_count_below(d->sorted, d->n, -DBL_MAX);
    for (guint end = 0; end < 2; end++) {
        const gsize count = end == 0 ? n_below : d->n_infinite - n_below;
        g_autofree char *text = g_strdup_printf(
            end == 0 ? _("← Infinite: %s") : _("Infinite: %s →"), eb_format_count(count).text);
        if (count > 0)
            eb_panel_add_label(panel, text, EB_LABEL_ABOVE,
                               (EbMark){end == 0 ? panel->x.low : panel->x.high, panel->y.high / 2,
                                        .colour = theme->ink});
    }
}

EbFigure *eb_figure_histogram(const EbMoment *moment, const EbTheme *theme)
{
    const EbIntervalMoment *self = (const EbIntervalMoment *)moment;
    const EbIntervalBars bars = eb_interval_bars_of(self);
    EbFigure *figure = eb_figure_new(theme, _("Bootstrap distribution of the %s"), self->subject);
    EbPanel *panel =
        eb_add_histogram_panel(figure, &self->tally.histogram, self->subject, _("Replicates"));

    panel->x.is_statistic = TRUE;
    panel->area = (double)self->tally.n_shown * self->tally.histogram.width;
    eb_axis_include(&panel->y, find_top(self));
    (has_dots(self) ? add_dots : add_bars)(self, theme, panel);
    eb_add_interval_bars_under(&bars, figure, panel);
    add_resample(self, figure, panel);
    add_infinite(self, theme, panel);
    return figure;
}
