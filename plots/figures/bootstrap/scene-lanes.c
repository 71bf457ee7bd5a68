/* The sample above a resample, with a lane in each for every group. */
#include "plots/figures/bootstrap/scene-pictures.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_IN_A_PILE = 24,
    MOST_WITH_AN_ARROW = 60,
    N_FLYING_OVER_BARS = 30
};

/* The rows of one group. */
typedef struct {
    const EbScene *scene;
    guint group;
    EbLane sample;
    EbLane resample;
    double peak; /* of the density that is drawn from, if there is one */
} Lanes;

static gboolean is_member(const Lanes *lanes, gsize row)
{
    return eb_scene_group_of(lanes->scene, row) == lanes->group;
}

static const EbDistribution *distribution_of(const EbScene *scene)
{
    const EbDistribution *distribution =
        &eb_bootstrap_of(scene->moment)->resampler->model.distribution;
    return distribution->n_parts > 0 ? distribution : NULL;
}

EbPanel *eb_scene_add_value_panel(const EbScene *scene, const EbOutline *also)
{
    const EbOutline outline = eb_scene_outline(scene, scene->x);
    const EbHistogram bins = eb_histogram_for(&outline, 0);
    const double low = scene->n > EB_MOST_PILED ? bins.low : outline.low;
    const double high =
        scene->n > EB_MOST_PILED ? eb_histogram_edge(&bins, bins.n_bins) : outline.high;
    EbPanel *panel =
        eb_add_lane_panel(scene->figure, scene->x_title, also != NULL ? fmin(low, also->low) : low,
                          also != NULL ? fmax(high, also->high) : high);
    eb_scene_link_axis(scene->x, &panel->x);
    if (scene->x->kind == EB_COLUMN_NUMBER)
        return panel;

    panel->x.low = -0.5;
    panel->x.high = outline.high + 0.5;
    for (guint i = 0; i < scene->x->levels->len; i++)
        eb_axis_add_category(&panel->x, scene->x->levels->pdata[i]);
    return panel;
}

static EbLane add_lane(const EbScene *scene, const EbStage *stage, double base, guint group)
{
    const double step = stage->height / scene->n_groups;
    const EbLane lane =
        eb_lane_new(stage->panel, scene->figure->theme, base + (scene->n_groups - 1 - group) * step,
                    scene->n_groups > 1 ? 0.92 * step : step, scene->n);
    EbNumberText name;
    if (scene->groups != NULL)
        eb_panel_add_label(stage->panel, eb_scene_group_name(scene, group, &name), EB_LABEL_EDGE,
                           (EbMark){0, lane.base + step / 3, .colour = lane.theme->muted});
    return lane;
}

/* Gives each member its place in `marks`, and returns the tallest pile. */
static double pile_rows(const Lanes *lanes, const EbLane *lane, const double *values,
                        const EbPick *picks, EbMark *marks)
{
    const EbScene *scene = lanes->scene;
    double xs[EB_MOST_PILED] = {0};
    double rises[EB_MOST_PILED] = {0};
    gsize n = 0;
    for (gsize i = 0; i < scene->n; i++)
        if (is_member(lanes, picks != NULL ? picks[i].row : i))
            xs[n++] = values[picks != NULL ? picks[i].row : i];

    const double tallest = eb_lane_pile(lane, xs, n, rises);
    for (gsize i = 0, k = 0; i < scene->n; i++) {
        const gsize row = picks != NULL ? picks[i].row : i;
        if (is_member(lanes, row))
            marks[i] = (EbMark){values[row], lane->base, .rise = rises[k++],
                                .row = values == scene->x->values
                                           ? eb_statistic_row_number(scene->statistic, row)
                                           : 0};
    }
    return tallest;
}

static void add_sample_dots(const Lanes *lanes, const EbMark *rows, const gboolean *is_hollow)
{
    const EbColour colour = eb_theme_series(lanes->sample.theme, 0);
    EbLayer *solid = eb_lane_add_dots(&lanes->sample, colour, _("Observation"));
    EbLayer *hollow = eb_lane_add_dots(&lanes->sample, colour, _("Left out"));
    hollow->style.is_hollow = TRUE;
    for (gsize row = 0; row < lanes->scene->n; row++)
        if (is_member(lanes, row))
            eb_layer_add(is_hollow[row] ? hollow : solid, rows[row]);
}

/* One arrow stands for all the flights, once they are over. */
static void add_arrow(const Lanes *lanes, const EbLayer *landed)
{
    EbMark first = {INFINITY};
    for (guint i = 0; i < landed->marks->len; i++)
        if (g_array_index(landed->marks, EbMark, i).x <= first.x)
            first = g_array_index(landed->marks, EbMark, i);

    EbLayer *arrow = eb_panel_add_layer(lanes->sample.panel, EB_LAYER_ARROWS,
                                        (EbStyle){landed->style.colour, 1.3, .bend = 0.12}, NULL);
    arrow->piles = landed->piles;
    eb_layer_add(arrow,
                 (EbMark){first.x, lanes->sample.base, first.x, first.y, .rise = first.rise});
}

/* A new value starts from the curve, and any other from its row. */
static EbMark start_of(const Lanes *lanes, EbMark row, double x)
{
    const EbDistribution *distribution = distribution_of(lanes->scene);
    if (distribution != NULL)
        row = (EbMark){x, eb_lane_density_height(&lanes->sample, distribution, lanes->peak, x)};
    row.colour = eb_theme_series(lanes->sample.theme, 0);
    return row;
}

static void add_flights(const Lanes *lanes, const EbPick *picks, const EbMark *rows,
                        const EbMark *landings)
{
    const EbScene *scene = lanes->scene;
    const double phase = scene->moment->phase;
    const gboolean is_weighted = scene->scheme == EB_SCHEME_BAYESIAN;
    const EbColour colour = eb_resample_colour(lanes->sample.theme);
    EbLayer *dots = eb_lane_add_dots(&lanes->resample, colour, _("Drawn"));

    for (gsize i = 0; i < scene->n; i++) {
        const double progress = eb_flight_progress(phase, i, scene->n);
        if (progress == 0 || !is_member(lanes, picks[i].row))
            continue;
        EbMark landing = landings[i];
        landing.colour = eb_colour_fade(colour, is_weighted ? 0.7 : 1);
        landing.size = is_weighted ? fmax(sqrt(scene->weights[i]), 0.12) : 1;
        eb_layer_add(dots, eb_mark_between(start_of(lanes, rows[picks[i].row], landing.x), landing,
                                           progress));
    }
    if (phase >= EB_PICKING_ENDS && scene->n <= MOST_WITH_AN_ARROW && scene->groups == NULL)
        add_arrow(lanes, dots);
}

/* A row is hollow until it has been drawn. */
static void add_dots(Lanes *lanes)
{
    const EbScene *scene = lanes->scene;
    EbMark rows[EB_MOST_PILED] = {0};
    EbMark landings[EB_MOST_PILED] = {0};
    gboolean is_hollow[EB_MOST_PILED] = {0};
    g_autofree EbPick *picks = scene->drawn != NULL ? eb_scene_list_picks(scene) : NULL;

    pile_rows(lanes, &lanes->sample, scene->x->values, NULL, rows);
    if (picks != NULL) {
        const double tallest = pile_rows(lanes, &lanes->resample,
                                         eb_scene_drawn_values(scene, scene->x), picks, landings);
        lanes->sample.piles.tallest = fmax(lanes->sample.piles.tallest, tallest);
        lanes->resample.piles = lanes->sample.piles;
        for (gsize row = 0; row < scene->n; row++)
            is_hollow[row] = eb_scheme_draws_single_rows(scene->scheme);
        for (gsize i = 0; i < scene->n; i++)
            is_hollow[picks[i].row] &= eb_flight_progress(scene->moment->phase, i, scene->n) == 0;
    }
    add_sample_dots(lanes, rows, is_hollow);
    if (picks != NULL)
        add_flights(lanes, picks, rows, landings);
}

static guint bin_of(const EbHistogram *bins, double value)
{
    return (guint)CLAMP((value - bins->low) / bins->width + 1e-9, 0, bins->n_bins - 1);
}

static EbHistogram choose_bins(const EbScene *scene)
{
    const EbOutline outline = eb_scene_outline(scene, scene->x);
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
static void add_flights_over_bars(const Lanes *lanes, const EbHistogram *bins, double top)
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
        if (progress > 0 && progress < 1 && scene->weights[row] > 0 && is_member(lanes, row))
            eb_layer_add(dots,
                         eb_mark_between((EbMark){values[row], lanes->sample.base + rise / 2},
                                         (EbMark){values[row], lanes->resample.base}, progress));
    }
}

/* The part of each of the sample's bars that has not been drawn is pale. */
static void add_bars(const Lanes *lanes, double top, gboolean has_resample)
{
    const EbScene *scene = lanes->scene;
    const EbTheme *theme = lanes->sample.theme;
    const EbColour blue = eb_theme_series(theme, 0);
    const double grown = eb_ease(scene->moment->phase, 0, EB_PICKING_ENDS);
    const double *values = has_resample ? eb_scene_drawn_values(scene, scene->x) : NULL;
    EbHistogram all = choose_bins(scene);
    EbHistogram taken = all;
    EbHistogram drawn = all;

    for (gsize row = 0; row < scene->n; row++) {
        if (!is_member(lanes, row))
            continue;
        const guint bin = bin_of(&all, scene->x->values[row]);
        all.counts[bin]++;
        taken.counts[bin] += !has_resample || !eb_scheme_draws_single_rows(scene->scheme) ? 1
                             : scene->weights[row] > 0                                    ? grown
                                                                                          : 0;
        if (has_resample)
            drawn.counts[bin_of(&all, values[row])] += grown * scene->weights[row];
    }
    top = fmax(top, eb_histogram_tallest(&drawn));
    eb_lane_add_bars(&lanes->sample, &all, top, eb_theme_tint(theme, blue, 0.25), _("Sample"));
    eb_lane_add_bars(&lanes->sample, &taken, top,
                     eb_theme_tint(theme, blue, distribution_of(scene) != NULL ? 0.5 : 0.9), NULL);
    add_counts(&lanes->sample, &all, top, blue);
    if (!has_resample)
        return;
    eb_lane_add_bars(&lanes->resample, &drawn, top, eb_resample_colour(theme), _("Resample"));
    add_counts(&lanes->resample, &drawn, top, eb_resample_colour(theme));
    add_flights_over_bars(lanes, &all, top);
}

/* The tallest pile of the sample in any group; infinite if its rows are better shown as bars. */
static double find_tallest_pile(const EbScene *scene, EbPanel *panel)
{
    Lanes lanes = {scene, .sample = eb_lane_new(panel, scene->figure->theme, 0, 1, scene->n)};
    EbMark rows[EB_MOST_PILED];
    double tallest = 0;
    if (scene->n > EB_MOST_PILED || scene->x->kind == EB_COLUMN_TEXT)
        return INFINITY;
    for (; lanes.group < scene->n_groups; lanes.group++)
        tallest = fmax(tallest, pile_rows(&lanes, &lanes.sample, scene->x->values, NULL, rows));
    return tallest * scene->n_groups <= MOST_IN_A_PILE ? tallest : INFINITY;
}

static double find_tallest_bar(const EbScene *scene)
{
    double tallest = 0;
    for (guint group = 0; group < scene->n_groups; group++) {
        EbHistogram bins = choose_bins(scene);
        for (gsize row = 0; row < scene->n; row++)
            bins.counts[bin_of(&bins, scene->x->values[row])] +=
                eb_scene_group_of(scene, row) == group;
        tallest = fmax(tallest, eb_histogram_tallest(&bins));
    }
    return tallest;
}

/* A resampled count seldom strays two standard deviations, so the scale can hold still. */
static double with_headroom(double count)
{
    return count + 2 * sqrt(count);
}

static void add_key(const EbScene *scene, gboolean has_dots)
{
    const EbTheme *theme = scene->figure->theme;
    const EbColour blue = eb_theme_series(theme, 0);
    if (distribution_of(scene) != NULL)
        eb_figure_add_key(scene->figure, _("The distribution that is drawn from"), EB_LAYER_LINE,
                          (EbStyle){blue, 2});
    else if (scene->scheme == EB_SCHEME_BAYESIAN && has_dots)
        eb_figure_add_key(scene->figure, _("Its area is a row’s weight"), EB_LAYER_POINTS,
                          (EbStyle){eb_colour_fade(eb_resample_colour(theme), 0.7), 5});
    else if (scene->scheme != EB_SCHEME_BAYESIAN)
        eb_figure_add_key(
            scene->figure, _("Not drawn"), has_dots ? EB_LAYER_POINTS : EB_LAYER_BARS,
            (EbStyle){eb_theme_tint(theme, blue, has_dots ? 1 : 0.25), 5, .is_hollow = TRUE});
}

void eb_scene_draw_lanes(const EbScene *scene, const EbStage *stage)
{
    const double tallest = find_tallest_pile(scene, stage->panel);
    const double top = with_headroom(isinf(tallest) ? find_tallest_bar(scene) : tallest);
    for (guint group = 0; group < scene->n_groups; group++) {
        Lanes lanes = {scene, group, add_lane(scene, stage, stage->sample_base, group),
                       add_lane(scene, stage, stage->resample_base, group)};
        lanes.sample.piles.tallest = top;
        if (isinf(tallest))
            add_bars(&lanes, top, scene->drawn != NULL);
        if (distribution_of(scene) != NULL)
            lanes.peak =
                eb_lane_add_density(&lanes.sample, distribution_of(scene),
                                    eb_theme_series(lanes.sample.theme, 0), _("Distribution"));
        if (!isinf(tallest))
            add_dots(&lanes);
    }
    eb_scene_add_headings(scene, stage);
    add_key(scene, !isinf(tallest));
}

EbMark eb_scene_draw_sample(const EbScene *scene, const EbStage *stage, gsize left_out)
{
    const double tallest = find_tallest_pile(scene, stage->panel);
    EbMark place = {NAN};
    for (guint group = 0; group < scene->n_groups; group++) {
        Lanes lanes = {scene, group, add_lane(scene, stage, stage->sample_base, group)};
        EbMark rows[EB_MOST_PILED] = {0};
        gboolean is_hollow[EB_MOST_PILED] = {0};
        if (left_out < scene->n && is_member(&lanes, left_out))
            place = (EbMark){scene->x->values[left_out], lanes.sample.base};
        if (isinf(tallest)) {
            add_bars(&lanes, find_tallest_bar(scene), FALSE);
            continue;
        }
        lanes.sample.piles.tallest = tallest;
        pile_rows(&lanes, &lanes.sample, scene->x->values, NULL, rows);
        if (left_out < scene->n)
            is_hollow[left_out] = TRUE;
        add_sample_dots(&lanes, rows, is_hollow);
    }
    return place;
}
