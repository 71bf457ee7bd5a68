/* A hundred intervals against the true value, with those that miss it marked, and how often they do
 * in all the samples so far. */
#include "core/analyses/simulate/options.h"
#include "core/run/interval-moment.h"
#include "plots/figures/shared/named-level.h"
#include "plots/figures/simulate/figures.h"
#include "plots/figures/simulate/population-lanes.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_STACKED = 100
};

/* The hundred that has the chosen sample, or else the last. */
static gsize find_first(const EbSimulateMoment *moment)
{
    const gsize last = MAX(moment->record->replicated.n_done, 1);
    return (MIN(moment->sample, last) - 1) / MOST_STACKED * MOST_STACKED;
}

/* The axis holds all but the wildest ends. */
static void fit_axis(const EbSimulateMoment *moment, gsize first, EbAxis *axis)
{
    const gsize n = MIN(moment->record->replicated.n_done - first, MOST_STACKED);
    eb_axis_include(axis, moment->record->population->truth);
    for (guint end = 0; end < 2; end++) {
        gsize n_defined = 0;
        g_autofree double *ends =
            eb_sorted_defined(eb_simulated_ends(moment->record, moment->stacked, end == 1) + first,
                              n, &n_defined, NULL, NULL);
        const EbRows finite = eb_finite_part((EbRows){ends, NULL, ends != NULL ? n_defined : 0});
        if (finite.n > 0)
            eb_axis_include(axis,
                            finite.values[end == 0 ? finite.n / 50 : finite.n - 1 - finite.n / 50]);
    }
    eb_axis_pad(axis, 0.04);
    axis->room_low = 8;
    axis->room_high = 44;
}

static EbLayer *add_pickable(EbPanel *panel, EbLayerKind kind, EbStyle style, const char *name)
{
    EbLayer *layer = eb_panel_add_layer(panel, kind, style, name);
    layer->is_pickable = TRUE;
    layer->grip.parameter = EB_STEER_SAMPLE;
    return layer;
}

/* One that runs off the axis ends in an arrow. */
static void add_interval(const EbSimulateMoment *moment, EbPanel *panel, const EbTheme *theme,
                         gsize sample)
{
    const EbSimulateRecord *record = moment->record;
    const gboolean misses = eb_simulated_miss(record, moment->stacked, sample) != 0;
    const gboolean is_lit = sample + 1 == moment->sample;
    const EbColour colour = misses
                                ? eb_miss_colour(theme)
                                : eb_theme_tint(theme, eb_theme_series(theme, 0), is_lit ? 1 : 0.6);
    const EbStyle line = {colour, is_lit ? 3.4 : misses ? 2.4 : 1.6};
    const EbStyle point = {colour, line.width + (misses ? 0.9 : 0.3),
                           .marker = misses ? EB_MARKER_DIAMOND : EB_MARKER_CIRCLE};
    const char *name = misses ? _("Misses the truth; click to see its sample")
                              : _("Covers the truth; click to see its sample");
    const double x = (double)sample + 1;
    const double lower = eb_simulated_ends(record, moment->stacked, FALSE)[sample];
    const double upper = eb_simulated_ends(record, moment->stacked, TRUE)[sample];
    const EbMark whole = {x, CLAMP(lower, panel->y.low, panel->y.high), x,
                          CLAMP(upper, panel->y.low, panel->y.high), .key = x};
    const EbMark estimate = {x, record->replicated.replicates->values[sample], .key = x};

    eb_layer_add(add_pickable(panel, EB_LAYER_SEGMENTS, line, name), whole);
    if (upper > panel->y.high)
        eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_ARROWS, line, NULL), whole);
    if (lower < panel->y.low)
        eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_ARROWS, line, NULL),
                     (EbMark){x, whole.y2, x, whole.y});
    if (estimate.y <= panel->y.high)
        eb_layer_add(add_pickable(panel, EB_LAYER_POINTS, point, name), estimate);
}

static void light_chosen(const EbSimulateMoment *moment, EbPanel *panel, const EbTheme *theme)
{
    const double x = (double)moment->sample;
    const double half = (panel->x.high - panel->x.low) / 110;
    const EbStyle glow = {eb_colour_fade(theme->ink, 0.16)};
    g_autofree char *label = g_strdup_printf(_("Sample %s"), eb_format_count(moment->sample).text);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_CELLS, glow, NULL),
                 (EbMark){x - half, panel->y.high, x + half, panel->y.low});
    eb_panel_add_label(panel, label, EB_LABEL_ABOVE,
                       (EbMark){x, panel->y.high, .colour = theme->ink});
}

static void state_coverage(const EbSimulateMoment *moment, EbPanel *panel, const EbTheme *theme)
{
    const EbCoverage *coverage = &moment->coverages[moment->stacked];
    g_autofree char *hits =
        g_strdup_printf(_("%s of %s cover"), eb_format_percent(coverage->coverage, 1).text,
                        eb_format_count(moment->estimates.n).text);
    g_autofree char *misses =
        g_strdup_printf(_("%s too low, %s too high"), eb_format_percent(coverage->below, 1).text,
                        eb_format_percent(coverage->above, 1).text);
    /* Far above the axis, which puts them at the top of the frame. */
    const double top = panel->y.high + 2 * (panel->y.high - panel->y.low) + 1;
    if (coverage->n == 0)
        return;
    eb_panel_add_label(panel, hits, EB_LABEL_ABOVE,
                       (EbMark){panel->x.low, top, .colour = eb_theme_series(theme, 0)});
    eb_panel_add_label(panel, misses, EB_LABEL_ABOVE,
                       (EbMark){panel->x.high, top, .colour = eb_miss_colour(theme)});
}

/* All its samples as one bar: those that are too low, those that cover, and those too high. */
static void add_share(const EbSimulateMoment *moment, EbPanel *panel, const EbTheme *theme,
                      EbIntervalKind kind)
{
    const EbCoverage *coverage = &moment->coverages[kind];
    const double lane = eb_axis_add_category(&panel->y, eb_interval_label(kind));
    const double strength = kind == moment->stacked ? 1 : 0.55;
    const double edges[] = {0, coverage->below, coverage->below + coverage->coverage, 1};
    EbLayer *bar = add_pickable(panel, EB_LAYER_BARS, (EbStyle){theme->neutral},
                                _("Click to see these intervals"));
    g_autofree char *label =
        g_strdup_printf(_("%s cover; mean width %s"), eb_format_percent(coverage->coverage, 1).text,
                        eb_simulate_format(moment, coverage->width).text);

    bar->grip.parameter = EB_STEER_STACKED;
    for (guint part = 0; part < 3 && coverage->n > 0; part++) {
        const EbColour colour = part == 1 ? eb_theme_tint(theme, eb_theme_series(theme, 0), 0.4)
                                          : eb_miss_colour(theme);
        if (edges[part + 1] > edges[part])
            eb_layer_add(bar, (EbMark){edges[part], lane - 0.42, edges[part + 1], lane + 0.42,
                                       eb_theme_tint(theme, colour, strength), kind});
    }
    if (coverage->n > 0)
        eb_panel_add_label(panel, label, EB_LABEL_ON, (EbMark){0.5, lane, 1, .colour = theme->ink});
}

/* Only for several kinds that someone has chosen. */
static void compare_kinds(const EbSimulateMoment *moment, EbFigure *figure)
{
    const EbOptions *options = moment->base.options;
    if (!eb_options_is_set(options, EB_SIMULATE_INTERVALS) ||
        eb_options_choice(options, EB_SIMULATE_INTERVALS) == 1U << moment->stacked)
        return;

    EbPanel *panel = eb_figure_add_panel(figure, NULL, NULL);
    ((EbPanel *)figure->panels->pdata[0])->has_own_x = TRUE;
    panel->x.is_hidden = TRUE;
    eb_axis_include(&panel->x, 0);
    eb_axis_include(&panel->x, 1);
    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++)
        if (eb_simulate_counts(options, kind))
            add_share(moment, panel, figure->theme, kind);
}

EbFigure *eb_figure_coverage(const EbMoment *moment, const EbTheme *theme)
{
    const EbSimulateMoment *self = (const EbSimulateMoment *)moment;
    const gsize first = find_first(self);
    const gsize end = MIN(first + MOST_STACKED, self->record->replicated.replicates->capacity);
    EbFigure *figure =
        eb_figure_new(theme, _("Intervals for the %s, against its true value"), self->subject);
    if (self->stacked == EB_N_INTERVALS) {
        figure->notice = g_strdup(_("No interval is chosen."));
        return figure;
    }

    g_autofree char *title = g_strdup_printf(
        _("%s %s intervals"), eb_interval_label(self->stacked),
        eb_format_percent(eb_options_number(moment->options, EB_SIMULATE_LEVEL), -1).text);
    EbPanel *panel = eb_figure_add_panel(figure, _("Sample"), title);
    panel->x.kind = EB_SCALE_WHOLE;
    eb_axis_include(&panel->x, (double)first);
    eb_axis_include(&panel->x, (double)end + 1);
    fit_axis(self, first, &panel->y);
    panel->y.last_tick = panel->y.high;
    state_coverage(self, panel, theme);
    if (self->sample <= self->tally.n_shown)
        light_chosen(self, panel, theme);
    for (gsize sample = first; sample < MIN(end, self->tally.n_shown); sample++)
        add_interval(self, panel, theme, sample);
    eb_add_named_level(panel, theme, self->record->population->truth, _("Truth"));
    compare_kinds(self, figure);
    return figure;
}
