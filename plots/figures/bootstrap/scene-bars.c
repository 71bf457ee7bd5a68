#include "plots/figures/bootstrap/scene-bars.h"

#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    N_FLYING_OVER_BARS = 30
};

static guint bin_of(const EbHistogram *bins, double value)
{
    const int bin = (int)CLAMP((value - bins->low) * (1 / bins->width) + 1e-9, 0, G_MAXINT);
    return MIN((guint)bin, bins->n_bins - 1);
}

static EbHistogram choose_bins(const EbScene *scene)
{
    const EbOutline outline = scene->outline;
    if (scene->x->kind == EB_COLUMN_TEXT)
        return (EbHistogram){-0.5, 1, scene->x->levels->len};
    if (!(outline.lattice > 0 && outline.high - outline.low < 12 * outline.lattice))
        return eb_histogram_for(&outline, scene->n > EB_MOST_PILED ? 0 : 40);

    /* A narrow bar stands on each of a few values. */
    const double n_steps = round((outline.high - outline.low) / outline.lattice);
    const double per_step = fmax(round(20 / n_steps), 2);
    const double width = outline.lattice / per_step;
    return (EbHistogram){outline.low - width / 2, width, (guint)(n_steps * per_step) + 1};
}

static void add_counts(const EbLane *lane, const EbHistogram *bins, double top, EbColour colour)
{
    for (guint bin = 0; lane->panel->x.kind == EB_SCALE_CATEGORIES && bin < bins->n_bins; bin++)
        eb_panel_add_label(
            lane->panel, eb_format_count((guint64)round(bins->counts[bin])).text, EB_LABEL_AFTER,
            (EbMark){bin + 0.29,
                     lane->base + bins->counts[bin] / top * lane->piles.height / 2 + 0.01,
                     .colour = colour});
}

/* A few of the rows fly for them all. */
static void add_flights_over_bars(const EbGroupLanes *lanes, const EbHistogram *bins, double top)
{
    const EbScene *scene = lanes->scene;
    const double *values = eb_scene_drawn_values(scene, scene->x);
    const gsize n = MIN(scene->n, N_FLYING_OVER_BARS);
    EbLayer *dots = eb_panel_add_layer(lanes->sample.panel, EB_LAYER_POINTS,
                                       (EbStyle){eb_resample_colour(lanes->sample.theme), 4}, NULL);
    for (gsize i = 0; i < n; i++) {
        const gsize row = (i * 7 % n) * scene->n / n;
        const double progress = eb_flight_progress(scene->moment->phase, i, n);
        const double rise =
            bins->counts[bin_of(bins, values[row])] / top * lanes->sample.piles.height;
        if (progress > 0 && progress < 1 && scene->weights[row] > 0 && eb_lanes_hold(lanes, row))
            eb_layer_add(dots,
                         eb_mark_between((EbMark){values[row], lanes->sample.base + rise / 2},
                                         (EbMark){values[row], lanes->resample.base}, progress));
    }
}

/* It runs for every picture, also on millions of rows, so it makes one pass, with no branch on
 * chance. */
EbBarCounts *eb_scene_count_bars(const EbScene *scene)
{
    const EbHistogram bins = choose_bins(scene);
    const double *own = scene->x->values;
    const double *values = scene->drawn != NULL ? eb_scene_drawn_values(scene, scene->x) : own;
    const double *weights = scene->weights;
    EbBarCounts *counts = g_new(EbBarCounts, scene->n_groups + 1);
    for (guint group = 0; group <= scene->n_groups; group++)
        counts[group] = (EbBarCounts){bins, bins, bins};

    for (gsize row = 0; row < scene->n; row++) {
        EbBarCounts *group = &counts[scene->groups != NULL ? eb_scene_group_of(scene, row) : 0];
        const guint bin = bin_of(&bins, own[row]);
        const int is_drawn = weights[row] > 0;
        group->all.counts[bin]++;
        group->taken.counts[bin] += is_drawn;
        group->drawn.counts[values == own ? bin : bin_of(&bins, values[row])] += weights[row];
    }
    return counts;
}

double eb_scene_tallest_bar(const EbScene *scene, const EbBarCounts *counts)
{
    double tallest = 0;
    for (guint group = 0; group < scene->n_groups; group++)
        tallest = fmax(tallest, eb_histogram_tallest(&counts[group].all));
    return tallest;
}

/* The part of each of the sample's bars that has not been drawn is pale. */
void eb_lanes_add_bars(const EbGroupLanes *lanes, EbBarCounts counts, double top,
                       gboolean has_resample)
{
    const EbScene *scene = lanes->scene;
    const EbTheme *theme = lanes->sample.theme;
    const EbColour blue = eb_theme_series(theme, 0);
    const double grown = has_resample ? eb_ease(scene->moment->phase, 0, EB_PICKING_ENDS) : 0;
    const gboolean has_undrawn = has_resample && eb_scheme_draws_single_rows(scene->scheme);

    for (guint bin = 0; bin < counts.all.n_bins; bin++) {
        counts.taken.counts[bin] =
            has_undrawn ? grown * counts.taken.counts[bin] : counts.all.counts[bin];
        counts.drawn.counts[bin] *= grown;
    }
    top = fmax(top, eb_histogram_tallest(&counts.drawn));
    eb_lane_add_bars(&lanes->sample, &counts.all, top, eb_theme_tint(theme, blue, 0.25),
                     _("Sample"));
    eb_lane_add_bars(&lanes->sample, &counts.taken, top,
                     eb_theme_tint(theme, blue, eb_scene_distribution(scene) != NULL ? 0.5 : 0.9),
                     NULL);
    add_counts(&lanes->sample, &counts.all, top, blue);
    if (!has_resample)
        return;
    eb_lane_add_bars(&lanes->resample, &counts.drawn, top, eb_resample_colour(theme),
                     _("Resample"));
    add_counts(&lanes->resample, &counts.drawn, top, eb_resample_colour(theme));
    add_flights_over_bars(lanes, &counts.all, top);
}

/* The count that the curve's peak stands for, if it has the area of the bars. */
static double count_at_peak(const EbGroupLanes *lanes)
{
    const EbScene *scene = lanes->scene;
    const double width = fmax(choose_bins(scene).width, scene->outline.lattice);
    return eb_lane_density_peak(&lanes->sample, eb_scene_distribution(scene)) * width *
           (double)scene->n;
}

void eb_lanes_add_bars_under_curve(const EbGroupLanes *lanes, EbBarCounts counts, double top)
{
    const double peak = count_at_peak(lanes);
    EbLane curve = lanes->sample;
    top = fmax(top, peak);
    curve.piles.height *= peak / top;
    eb_lanes_add_bars(lanes, counts, top, lanes->scene->drawn != NULL);
    eb_lane_add_density(&curve, eb_scene_distribution(lanes->scene),
                        eb_theme_series(curve.theme, 0), _("Distribution"));
}
