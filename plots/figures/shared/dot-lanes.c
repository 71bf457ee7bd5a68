#include "plots/figures/shared/dot-lanes.h"

#include <math.h>

enum {
    CURVE_CELLS = 200
};

static const double dot_radius = 7;

EbPanel *eb_add_lane_panel(EbFigure *figure, const char *x_title, double low, double high)
{
    EbPanel *panel = eb_figure_add_panel(figure, x_title, NULL);
    eb_axis_include(&panel->x, low);
    eb_axis_include(&panel->x, high);
    eb_axis_pad(&panel->x, 0.04);
    if (!(panel->x.high > panel->x.low)) {
        panel->x.low -= fmax(fabs(low) / 10, 1);
        panel->x.high += fmax(fabs(low) / 10, 1);
    }
    panel->y.is_hidden = TRUE;
    panel->y.low = 0;
    panel->y.high = 1;
    return panel;
}

EbLane eb_lane_new(EbPanel *panel, const EbTheme *theme, double base, double height, gsize n_dots)
{
    const double n_piles = CLAMP(8 * sqrt((double)n_dots), 44, 100);
    const EbStyle floor = {eb_theme_tint(theme, theme->neutral, 0.4), 1};
    if (base > 0)
        eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_SEGMENTS, floor, NULL),
                     (EbMark){panel->x.low, base, panel->x.high, base});
    return (EbLane){panel, theme, base, {1, height, (panel->x.high - panel->x.low) / n_piles}};
}

void eb_lane_add_heading(const EbLane *lane, double y, const char *heading, const char *note)
{
    g_autofree char *text = g_strjoin("\n", heading, note, NULL);
    eb_panel_add_label(lane->panel, text, EB_LABEL_MARGIN,
                       (EbMark){lane->panel->x.low, y, .colour = lane->theme->ink});
}

double eb_lane_pile(const EbLane *lane, const double *values, gsize n, double *rises)
{
    double tallest = 0;
    g_return_val_if_fail(n <= EB_MOST_PILED, 0);
    for (gsize i = 0; i < n; i++) {
        guint8 is_taken[EB_MOST_PILED + 1] = {0};
        guint rise = 0;
        for (gsize j = 0; j < i; j++)
            is_taken[(guint)rises[j]] |= fabs(values[j] - values[i]) < 0.8 * lane->piles.width;
        while (is_taken[rise])
            rise++;
        rises[i] = rise;
        tallest = fmax(tallest, rise + 1);
    }
    return tallest;
}

EbLayer *eb_lane_add_dots(const EbLane *lane, EbColour colour, const char *name)
{
    EbLayer *layer =
        eb_panel_add_layer(lane->panel, EB_LAYER_POINTS, (EbStyle){colour, dot_radius}, name);
    layer->piles = lane->piles;
    return layer;
}

EbLayer *eb_lane_add_bars(const EbLane *lane, const EbHistogram *bins, double top, EbColour colour,
                          const char *name)
{
    /* Categories stand apart. */
    const double gap = lane->panel->x.kind == EB_SCALE_CATEGORIES ? 0.2 : 0;
    EbLayer *layer = eb_panel_add_layer(lane->panel, EB_LAYER_BARS, (EbStyle){colour}, name);
    for (guint bin = 0; bin < bins->n_bins; bin++) {
        const double share = CLAMP(bins->counts[bin] / top, 0.012, 1.1);
        if (bins->counts[bin] > 0)
            eb_layer_add(layer, (EbMark){eb_histogram_edge(bins, bin) + gap,
                                         lane->base + share * lane->piles.height,
                                         eb_histogram_edge(bins, bin + 1) - gap, lane->base});
    }
    return layer;
}

static gboolean is_of_counts(const EbDistribution *distribution)
{
    return distribution->parts->family->quantile == NULL;
}

static double cell_width(const EbLane *lane, const EbDistribution *distribution)
{
    const double width = (lane->panel->x.high - lane->panel->x.low) / CURVE_CELLS;
    return is_of_counts(distribution) ? ceil(width) : width;
}

/* As a mean over one cell, which stays finite at a pole. */
static double density_at(const EbLane *lane, const EbDistribution *distribution, double x)
{
    const double width = cell_width(lane, distribution);
    return (eb_distribution_cdf(distribution, x + width / 2) -
            eb_distribution_cdf(distribution, x - width / 2)) /
           width;
}

double eb_lane_density_height(const EbLane *lane, const EbDistribution *distribution, double peak,
                              double x)
{
    const double share = peak > 0 ? fmin(density_at(lane, distribution, x) / peak, 1) : 0;
    return lane->base + share * lane->piles.height;
}

static double first_cell(const EbLane *lane, const EbDistribution *distribution)
{
    return is_of_counts(distribution) ? ceil(lane->panel->x.low) : lane->panel->x.low;
}

static guint count_cells(const EbLane *lane, const EbDistribution *distribution)
{
    const double span = lane->panel->x.high - first_cell(lane, distribution);
    return (guint)CLAMP(span / cell_width(lane, distribution) + 1.001, 0, CURVE_CELLS + 1);
}

double eb_lane_density_peak(const EbLane *lane, const EbDistribution *distribution)
{
    double peak = 0;
    for (guint i = 0; i < count_cells(lane, distribution); i++)
        peak = fmax(
            peak, density_at(lane, distribution,
                             first_cell(lane, distribution) + i * cell_width(lane, distribution)));
    return peak;
}

double eb_lane_add_density(const EbLane *lane, const EbDistribution *distribution, EbColour colour,
                           const char *name)
{
    EbPanel *panel = lane->panel;
    const double width = cell_width(lane, distribution);
    const gboolean has_stems = is_of_counts(distribution) && width == 1;
    const double peak = eb_lane_density_peak(lane, distribution);
    EbLayer *fill =
        eb_panel_add_layer(panel, EB_LAYER_BAND, (EbStyle){eb_colour_fade(colour, 0.14)}, NULL);
    EbLayer *line = eb_panel_add_layer(panel, has_stems ? EB_LAYER_SEGMENTS : EB_LAYER_LINE,
                                       (EbStyle){colour, 2}, name);

    for (guint i = 0; i < count_cells(lane, distribution); i++) {
        const double x = first_cell(lane, distribution) + i * width;
        const EbMark mark = {x, eb_lane_density_height(lane, distribution, peak, x), x, lane->base};
        eb_layer_add(line, mark);
        if (!has_stems)
            eb_layer_add(fill, mark);
    }
    return peak;
}

void eb_lane_add_pointer(const EbLane *lane, double x, EbColour colour, const char *label)
{
    EbLayer *layer = eb_panel_add_layer(lane->panel, EB_LAYER_POINTS,
                                        (EbStyle){colour, 6, .marker = EB_MARKER_TRIANGLE}, NULL);
    /* As the one dot of a pile that hangs, it keeps its distance in pixels. */
    layer->piles = (EbPiles){1, 1, 0};
    eb_layer_add(layer, (EbMark){x, lane->base, .rise = -1.25});
    eb_panel_add_label(lane->panel, label, EB_LABEL_NEAR,
                       (EbMark){x, lane->base - 0.045, .colour = colour});
}

double eb_ease(double time, double begins, double ends)
{
    const double t = CLAMP((time - begins) / (ends - begins), 0, 1);
    return t * t * (3 - 2 * t);
}

/* A few dots go one at a time; of many, a sixth are in the air at once. */
double eb_flight_progress(double phase, gsize index, gsize n)
{
    const double flight = fmax(1.2, (double)n / 6);
    const double clock = phase / EB_PICKING_ENDS * ((double)n - 1 + flight);
    return eb_ease(clock, (double)index, (double)index + flight);
}

static double blend(double from, double to, double progress)
{
    return progress >= 1 ? to : from + (to - from) * progress;
}

EbMark eb_mark_between(EbMark from, EbMark to, double progress)
{
    EbMark mark = to;
    mark.x = blend(from.x, to.x, progress);
    mark.y = blend(from.y, to.y, progress);
    mark.rise = blend(from.rise, to.rise, progress);
    mark.size = blend(from.size > 0 ? from.size : 1, to.size > 0 ? to.size : 1, progress);
    if (from.colour.alpha > 0 && to.colour.alpha > 0)
        mark.colour = eb_colour_mix(from.colour, to.colour, progress);
    return mark;
}
