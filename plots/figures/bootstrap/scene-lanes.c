/* The sample above a resample, with a lane in each for every group. */
#include "plots/figures/bootstrap/scene-bars.h"
#include "plots/figures/bootstrap/scene-pictures.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_IN_A_PILE = 24,
    MOST_WITH_AN_ARROW = 60
};

EbPanel *eb_scene_add_value_panel(const EbScene *scene, const EbOutline *also)
{
    const EbOutline outline = scene->outline;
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

static EbLane new_lane(const EbScene *scene, EbPanel *panel, double base, double height)
{
    EbLane lane = eb_lane_new(panel, scene->figure->theme, base, height, scene->n);
    lane.piles.width *= scene->is_narrow ? 1.6 : 1;
    return lane;
}

static EbLane add_lane(const EbScene *scene, const EbLanePair *pair, double base, guint group)
{
    const double step = pair->height / scene->n_groups;
    const EbLane lane = new_lane(scene, pair->panel, base + (scene->n_groups - 1 - group) * step,
                                 scene->n_groups > 1 ? 0.92 * step : step);
    EbNumberText name;
    if (scene->groups != NULL)
        eb_panel_add_label(pair->panel, eb_scene_group_name(scene, group, &name), EB_LABEL_EDGE,
                           (EbMark){0, lane.base + step / 3, .colour = lane.theme->muted});
    return lane;
}

/* Gives each member its place in `marks`, and returns the tallest pile. */
static double pile_rows(const EbGroupLanes *lanes, const EbLane *lane, const double *values,
                        const EbPick *picks, EbMark *marks)
{
    const EbScene *scene = lanes->scene;
    double xs[EB_MOST_PILED] = {0};
    double rises[EB_MOST_PILED] = {0};
    gsize n = 0;
    for (gsize i = 0; i < scene->n; i++)
        if (eb_lanes_hold(lanes, picks != NULL ? picks[i].row : i))
            xs[n++] = values[picks != NULL ? picks[i].row : i];

    const double tallest = eb_lane_pile(lane, xs, n, rises);
    for (gsize i = 0, k = 0; i < scene->n; i++) {
        const gsize row = picks != NULL ? picks[i].row : i;
        if (eb_lanes_hold(lanes, row))
            marks[i] = (EbMark){values[row], lane->base, .rise = rises[k++],
                                .row = values == scene->x->values
                                           ? eb_statistic_row_number(scene->statistic, row)
                                           : 0};
    }
    return tallest;
}

static void add_sample_dots(const EbGroupLanes *lanes, const EbMark *rows,
                            const gboolean *is_hollow)
{
    const EbColour colour = eb_theme_series(lanes->sample.theme, 0);
    EbLayer *solid = eb_lane_add_dots(&lanes->sample, colour, _("Observation"));
    EbLayer *hollow = eb_lane_add_dots(&lanes->sample, colour, _("Left out"));
    hollow->style.is_hollow = TRUE;
    for (gsize row = 0; row < lanes->scene->n; row++)
        if (eb_lanes_hold(lanes, row))
            eb_layer_add(is_hollow[row] ? hollow : solid, rows[row]);
}

/* One arrow stands for all the flights, once they are over. */
static void add_arrow(const EbGroupLanes *lanes, const EbLayer *landed)
{
    EbMark first = {INFINITY};
    for (guint i = 0; i < landed->marks->len; i++)
        if (g_array_index(landed->marks, EbMark, i).x <= first.x)
            first = g_array_index(landed->marks, EbMark, i);

    EbLayer *arrow = eb_panel_add_layer(lanes->sample.panel, EB_LAYER_ARROWS,
                                        (EbStyle){landed->style.colour, 1.3, .bend = -0.1}, NULL);
    arrow->piles = landed->piles;
    eb_layer_add(arrow,
                 (EbMark){first.x, lanes->sample.base, first.x, first.y, .rise = first.rise});
}

/* A new value starts from the curve, and any other from its row. */
static EbMark start_of(const EbGroupLanes *lanes, EbMark row, double x)
{
    const EbDistribution *distribution = eb_scene_distribution(lanes->scene);
    if (distribution != NULL)
        row = (EbMark){x, eb_lane_density_height(&lanes->sample, distribution, lanes->peak, x)};
    row.colour = eb_theme_series(lanes->sample.theme, 0);
    return row;
}

static void add_flights(const EbGroupLanes *lanes, const EbPick *picks, const EbMark *rows,
                        const EbMark *landings)
{
    const EbScene *scene = lanes->scene;
    const double phase = scene->moment->phase;
    const gboolean is_weighted = scene->scheme == EB_SCHEME_BAYESIAN;
    const EbColour colour = eb_resample_colour(lanes->sample.theme);
    EbLayer *dots = eb_lane_add_dots(&lanes->resample, colour, _("Drawn"));

    for (gsize i = 0; i < scene->n; i++) {
        const double progress = eb_flight_progress(phase, i, scene->n);
        if (progress == 0 || !eb_lanes_hold(lanes, picks[i].row))
            continue;
        EbMark landing = landings[i];
        landing.colour = eb_colour_fade(colour, is_weighted ? 0.7 : 1);
        landing.size = is_weighted ? fmax(sqrt(scene->weights[i]), 0.12) : 1;
        eb_layer_add(dots, eb_mark_between(start_of(lanes, rows[picks[i].row], landing.x), landing,
                                           progress));
    }
    if (phase >= EB_PICKING_ENDS && scene->n <= MOST_WITH_AN_ARROW && scene->groups == NULL &&
        !scene->is_narrow)
        add_arrow(lanes, dots);
}

/* A row is hollow until it has been drawn. */
static void add_dots(EbGroupLanes *lanes)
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

/* The tallest pile of the sample in any group; infinite if its rows are better shown as bars. */
static double find_tallest_pile(const EbScene *scene, EbPanel *panel)
{
    EbGroupLanes lanes = {scene, .sample = new_lane(scene, panel, 0, 1)};
    EbMark rows[EB_MOST_PILED];
    double tallest = 0;
    if (scene->n > EB_MOST_PILED || scene->x->kind == EB_COLUMN_TEXT)
        return INFINITY;
    for (; lanes.group < scene->n_groups; lanes.group++)
        tallest = fmax(tallest, pile_rows(&lanes, &lanes.sample, scene->x->values, NULL, rows));
    return tallest * scene->n_groups <= MOST_IN_A_PILE ? tallest : INFINITY;
}

/* A resampled count seldom strays two standard deviations, so the scale can hold still. */
static double with_headroom(double count)
{
    return count + 2 * sqrt(count);
}

/* Without `bars`, as dots. */
static void add_rows(EbGroupLanes *lanes, double top, const EbBarCounts *bars)
{
    const gboolean has_dots = bars == NULL;
    const EbDistribution *distribution = eb_scene_distribution(lanes->scene);
    lanes->sample.piles.tallest = top;
    if (has_dots && distribution != NULL)
        lanes->peak =
            eb_lane_add_density(&lanes->sample, distribution,
                                eb_theme_series(lanes->sample.theme, 0), _("Distribution"));
    if (has_dots)
        add_dots(lanes);
    else if (distribution != NULL)
        eb_lanes_add_bars_under_curve(lanes, bars[lanes->group], top);
    else
        eb_lanes_add_bars(lanes, bars[lanes->group], top, lanes->scene->drawn != NULL);
}

static void add_key(const EbScene *scene, gboolean has_dots)
{
    const EbTheme *theme = scene->figure->theme;
    const EbColour blue = eb_theme_series(theme, 0);
    if (eb_scene_distribution(scene) != NULL)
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

void eb_scene_draw_lanes(const EbScene *scene, const EbLanePair *pair)
{
    const double tallest = find_tallest_pile(scene, pair->panel);
    g_autofree EbBarCounts *bars = isinf(tallest) ? eb_scene_count_bars(scene) : NULL;
    const double top = with_headroom(bars != NULL ? eb_scene_tallest_bar(scene, bars) : tallest);
    for (guint group = 0; group < scene->n_groups; group++) {
        EbGroupLanes lanes = {scene, group, add_lane(scene, pair, pair->sample_base, group),
                              add_lane(scene, pair, pair->resample_base, group)};
        add_rows(&lanes, top, bars);
    }
    eb_scene_add_headings(scene, pair);
    add_key(scene, !isinf(tallest));
}

EbMark eb_scene_draw_sample(const EbScene *scene, const EbLanePair *pair, gsize left_out)
{
    const double tallest = find_tallest_pile(scene, pair->panel);
    g_autofree EbBarCounts *bars = isinf(tallest) ? eb_scene_count_bars(scene) : NULL;
    EbMark place = {NAN};
    for (guint group = 0; group < scene->n_groups; group++) {
        EbGroupLanes lanes = {scene, group, add_lane(scene, pair, pair->sample_base, group)};
        EbMark rows[EB_MOST_PILED] = {0};
        gboolean is_hollow[EB_MOST_PILED] = {0};
        if (left_out < scene->n && eb_lanes_hold(&lanes, left_out))
            place = (EbMark){scene->x->values[left_out], lanes.sample.base};
        if (bars != NULL) {
            eb_lanes_add_bars(&lanes, bars[group], eb_scene_tallest_bar(scene, bars), FALSE);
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
