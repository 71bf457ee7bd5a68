/* The replicates as dots and then as a histogram, with the estimate, and a lane for each interval.
 */
#include "plots/figures/figures.h"
#include "plots/text.h"

#include <glib/gi18n.h>
#include <math.h>

/* The last part of a single draw, in which its statistic drops into place. */
static const double drop_begins = 0.72;

static EbStyle estimate_style(const EbTheme *theme)
{
    return (EbStyle){theme->ink, 1.4, EB_DASH_LONG};
}

static gboolean has_dots(const EbBootstrapMoment *moment)
{
    return moment->tally.n_shown <= EB_MOST_DOTS;
}

static double middle_of(const EbTally *tally, guint bin)
{
    return tally->histogram.low + (bin + 0.5) * tally->histogram.width;
}

/* The dots have an axis of their own, high enough for the last of them. */
static double find_top(const EbBootstrapMoment *moment)
{
    const EbTally *tally = &moment->tally;
    const gsize n_dots = MIN(((const EbCountingRecord *)moment->base.record)->n_done, EB_MOST_DOTS);
    if (!has_dots(moment))
        return eb_tally_top(tally, &moment->base);

    const EbTally dots =
        eb_tally_of(moment->base.record, n_dots,
                    (guint)eb_options_integer(moment->base.options, EB_BOOTSTRAP_BINS));
    return fmax(eb_histogram_tallest(&dots.histogram) + 1, 18);
}

static EbLayer *add_pickable(EbPanel *panel, EbLayerKind kind, EbStyle style, const char *name)
{
    EbLayer *layer = eb_panel_add_layer(panel, kind, style, name);
    layer->is_pickable = TRUE;
    layer->grip.parameter = EB_STEER_RESAMPLE;
    return layer;
}

static void add_dots(const EbBootstrapMoment *moment, const EbTheme *theme, EbPanel *panel)
{
    EbLayer *dots = add_pickable(panel, EB_LAYER_POINTS, (EbStyle){theme->neutral, 4.4},
                                 _("Click to see this resample"));
    double heights[G_N_ELEMENTS(moment->tally.histogram.counts)] = {0};
    for (gsize b = 0; b < moment->tally.n_shown; b++) {
        if (isnan(moment->values[b]))
            continue;
        const guint bin = eb_tally_bin(&moment->tally, moment->values[b]);
        eb_layer_add(dots,
                     (EbMark){middle_of(&moment->tally, bin), ++heights[bin], .key = (double)b + 1,
                              .colour = b + 1 == moment->resample ? eb_resample_colour(theme)
                                                                  : theme->neutral});
    }
}

/* A click on a bar picks the next resample in it after the one on show. The bars beyond the leading
 * interval are fainter. */
static void add_bars(const EbBootstrapMoment *moment, const EbTheme *theme, EbPanel *panel)
{
    const EbTally *tally = &moment->tally;
    EbLayer *bars =
        add_pickable(panel, EB_LAYER_BARS, (EbStyle){eb_theme_tint(theme, theme->neutral, 0.7)},
                     _("Click to see a resample from here"));
    gsize next[G_N_ELEMENTS(tally->histogram.counts)] = {0};
    EbIntervalKind kind = 0;
    const EbInterval *interval =
        eb_bootstrap_leading_interval(moment, &kind) ? &moment->intervals[kind] : NULL;

    for (gsize i = tally->n_shown; i-- > 0;) {
        const gsize b = (moment->resample + i) % tally->n_shown;
        if (!isnan(moment->values[b]))
            next[eb_tally_bin(tally, moment->values[b])] = b + 1;
    }
    eb_add_bars(bars, &tally->histogram, 1);
    for (guint i = 0; i < bars->marks->len; i++) {
        EbMark *bar = &g_array_index(bars->marks, EbMark, i);
        bar->key = (double)next[eb_tally_bin(tally, bar->x / 2 + bar->x2 / 2)];
        if (interval != NULL && (bar->x2 < interval->lower || bar->x > interval->upper))
            bar->colour = eb_theme_tint(theme, theme->neutral, 0.4);
    }
    if (interval == NULL)
        return;

    EbLayer *ends = eb_panel_add_layer(panel, EB_LAYER_RULE,
                                       (EbStyle){eb_theme_series(theme, kind), 1.4}, NULL);
    eb_layer_add(ends, (EbMark){interval->lower, panel->y.high});
    eb_layer_add(ends, (EbMark){interval->upper, panel->y.high});
}

/* The resample on show: falling while it is drawn, and under the axis from then on. */
static void add_resample(const EbBootstrapMoment *moment, const EbTheme *theme, EbPanel *panel)
{
    const double value = moment->resample > 0 ? moment->values[moment->resample - 1] : NAN;
    const double fall = (moment->phase - drop_begins) / (1 - drop_begins);
    if (isnan(value) || fall < 0)
        return;

    const guint bin = eb_tally_bin(&moment->tally, value);
    const double landing = moment->tally.histogram.counts[bin] + 1;
    const EbStyle style = {eb_resample_colour(theme), moment->phase < 1 ? 6 : 4.2,
                           .marker = moment->phase < 1 ? EB_MARKER_CIRCLE : EB_MARKER_TRIANGLE};
    EbLayer *layer = eb_panel_add_layer(panel, moment->phase < 1 ? EB_LAYER_POINTS : EB_LAYER_RUG,
                                        style, _("The resample on show"));
    eb_layer_add(layer, (EbMark){moment->phase < 1 ? middle_of(&moment->tally, bin) : value,
                                 panel->y.high + (landing - panel->y.high) * fall * fall});
}

static void add_replicates(const EbBootstrapMoment *moment, const EbTheme *theme, EbPanel *panel)
{
    const double estimate = moment->bootstrap->basis.estimate;
    const double top = find_top(moment);
    g_autofree char *label =
        g_strdup_printf(_("Estimate %s"), eb_format_within(estimate, moment->tally.final_sd).text);

    panel->y.kind = EB_SCALE_WHOLE;
    panel->y.room_high = 24;
    eb_axis_include(&panel->y, top);
    (has_dots(moment) ? add_dots : add_bars)(moment, theme, panel);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_RULE, estimate_style(theme), NULL),
                 (EbMark){estimate, top});
    eb_panel_add_label(panel, label, EB_LABEL_ABOVE, (EbMark){estimate, top, .colour = theme->ink});
    add_resample(moment, theme, panel);
}

double eb_add_interval(const EbBootstrapMoment *moment, EbFigure *figure, EbPanel *lanes,
                       EbIntervalKind kind)
{
    const EbInterval *interval = &moment->intervals[kind];
    const EbStyle style = eb_figure_series_style(figure, kind, 3);
    const double ends[] = {interval->lower, interval->upper};
    g_autofree char *name = g_strdup_printf(
        _("%s %s"), eb_interval_label(kind),
        eb_format_percent(eb_options_number(moment->base.options, EB_BOOTSTRAP_LEVEL), -1).text);
    const double lane = eb_axis_add_lane(&lanes->y, name);

    eb_layer_add(eb_panel_add_layer(lanes, EB_LAYER_SPAN, style, name),
                 (EbMark){ends[0], lane, ends[1]});
    for (guint end = 0; end < 2 && interval->absence == NULL; end++) {
        EbLayer *handle = eb_panel_add_layer(lanes, EB_LAYER_HANDLES, (EbStyle){style.colour, 4.6},
                                             _("Drag to change the level"));
        handle->grip = (EbGrip){2 * kind + end, NAN};
        eb_layer_add(handle, (EbMark){ends[end], lane});
        eb_panel_add_label(lanes, eb_format_within(ends[end], moment->tally.final_sd).text,
                           end == 0 ? EB_LABEL_BEFORE : EB_LABEL_AFTER,
                           (EbMark){ends[end], lane, .colour = figure->theme->ink});
    }
    return lane;
}

static double room_for(const EbBootstrapMoment *moment, double end)
{
    return eb_text_width(eb_format_within(end, moment->tally.final_sd).text, EB_FONT_LABEL) + 6;
}

void eb_fit_interval_axis(const EbBootstrapMoment *moment, EbAxis *x)
{
    if (!(moment->tally.final_sd > 0))
        return;
    x->low = moment->final_low;
    x->high = moment->final_high;
    x->room_low = room_for(moment, moment->final_low);
    x->room_high = room_for(moment, moment->final_high);
}

EbPanel *eb_add_interval_lanes(const EbBootstrapMoment *moment, EbFigure *figure, const char *title)
{
    EbPanel *lanes = eb_figure_add_panel(figure, moment->subject, title);
    eb_axis_include(&lanes->x, moment->final_low);
    eb_axis_include(&lanes->x, moment->final_high);
    eb_fit_interval_axis(moment, &lanes->x);
    eb_layer_add(eb_panel_add_layer(lanes, EB_LAYER_RULE, estimate_style(figure->theme), NULL),
                 (EbMark){moment->bootstrap->basis.estimate, -INFINITY});
    return lanes;
}

EbFigure *eb_figure_histogram(const EbMoment *moment, const EbTheme *theme)
{
    const EbBootstrapMoment *self = (const EbBootstrapMoment *)moment;
    EbFigure *figure = eb_figure_new(theme, _("Bootstrap distribution of the %s"), self->subject);
    EbPanel *panel =
        eb_add_histogram_panel(figure, &self->tally.histogram, self->subject, _("Replicates"));
    EbPanel *lanes = NULL;

    eb_fit_interval_axis(self, &panel->x);
    add_replicates(self, theme, panel);
    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++) {
        if (!eb_bootstrap_shows(self, kind))
            continue;
        lanes = lanes != NULL ? lanes : eb_add_interval_lanes(self, figure, NULL);
        lanes->x.low = panel->x.low;
        lanes->x.high = panel->x.high;
        eb_add_interval(self, figure, lanes, kind);
    }
    return figure;
}
