/* The replicates as dots and then as a histogram, with the estimate, and a lane for each interval.
 */
#include "plots/figures/bootstrap/figures.h"
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/shared/dot-lanes.h"
#include "plots/figures/shared/interval-bars.h"

#include <glib/gi18n.h>
#include <math.h>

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
    EbLayer *dots = add_pickable(panel, EB_LAYER_POINTS, (EbStyle){eb_replicate_colour(theme), 4.4},
                                 _("Click to see this resample"));
    double heights[G_N_ELEMENTS(moment->tally.histogram.counts)] = {0};
    for (gsize b = 0; b < moment->tally.n_shown; b++) {
        if (!isfinite(moment->series.values[b]))
            continue;
        const guint bin = eb_replicate_histogram_bin(&moment->tally, moment->series.values[b]);
        eb_layer_add(
            dots, (EbMark){middle_of(&moment->tally, bin), ++heights[bin], .key = (double)b + 1});
    }
}

/* A click on a bar picks the next resample in it after the one on show. The bars beyond the leading
 * interval are fainter. */
static void add_bars(const EbIntervalMoment *moment, const EbTheme *theme, EbPanel *panel)
{
    const EbReplicateHistogram *tally = &moment->tally;
    EbLayer *bars = add_pickable(panel, EB_LAYER_BARS, (EbStyle){eb_replicate_colour(theme)},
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
            bar->colour = eb_theme_tint(theme, eb_theme_series(theme, 0), 0.3);
    }
    if (interval == NULL)
        return;

    const EbColour colour =
        eb_theme_series(theme, eb_interval_bars_of(moment).has_one_colour ? 0 : kind);
    EbLayer *ends = eb_panel_add_layer(panel, EB_LAYER_RULE, (EbStyle){colour, 1.4}, NULL);
    if (isfinite(interval->lower))
        eb_layer_add(ends, (EbMark){interval->lower, panel->y.high});
    if (isfinite(interval->upper))
        eb_layer_add(ends, (EbMark){interval->upper, panel->y.high});
}

/* Where the resample on show lies, or will land. */
static EbMark place_resample(const EbIntervalMoment *moment, double value)
{
    const guint bin = eb_replicate_histogram_bin(&moment->tally, value);
    if (!has_dots(moment))
        return (EbMark){value, moment->tally.histogram.counts[bin]};

    EbMark mark = {middle_of(&moment->tally, bin)};
    for (gsize b = 0; b < moment->resample; b++)
        mark.y += isfinite(moment->series.values[b]) &&
                  eb_replicate_histogram_bin(&moment->tally, moment->series.values[b]) == bin;
    return mark;
}

/* It is pointed out only while it is news: as it drops, as the latest dot, or when it was picked.
 */
static void add_resample(const EbIntervalMoment *moment, const EbTheme *theme, EbPanel *panel)
{
    const double value = moment->resample > 0 ? moment->series.values[moment->resample - 1] : NAN;
    const double fall = (moment->phase - EB_DROP_BEGINS) / (1 - EB_DROP_BEGINS);
    const gboolean is_latest_dot = has_dots(moment) && eb_moment_is_partial(&moment->base);
    if (!isfinite(value) || fall < 0 || !(moment->is_picked || is_latest_dot))
        return;

    EbMark mark = place_resample(moment, value);
    g_autofree char *label =
        g_strdup_printf(_("Resample %s"), eb_format_count(moment->resample).text);
    mark = eb_mark_between((EbMark){mark.x, panel->y.high}, mark, fall * fall);
    mark.colour = eb_resample_colour(theme);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_POINTS, (EbStyle){mark.colour, 5}, NULL), mark);
    if (moment->phase == 1)
        eb_panel_add_label(panel, label, EB_LABEL_NEAR, mark);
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
    panel->y.room_low = 0;
    (has_dots(self) ? add_dots : add_bars)(self, theme, panel);
    eb_add_interval_bars_under(&bars, figure, panel);
    add_resample(self, theme, panel);
    add_infinite(self, theme, panel);
    return figure;
}
