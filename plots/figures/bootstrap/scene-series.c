/* A series above a resample of it, whose blocks slide down into their places. */
#include "core/base/typed-names.h"
#include "plots/figures/bootstrap/scene-pictures.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_POINTS = 900,
    MOST_DOTTED = 150,
    MOST_BOXED = 80,
    MOST_NUMBERED = 26
};

typedef struct {
    const EbScene *scene;
    EbLanePair pair;
    gsize stride; /* between the rows that are drawn */
    const EbPick *picks;
    gsize n_blocks;
} Series;

static EbMark mark_at(const Series *series, gsize row, gsize place, double base)
{
    const EbColumn *x = series->scene->x;
    const double range = x->facts.high - x->facts.low;
    const double share = range > 0 ? (x->values[row] - x->facts.low) / range : 0.5;
    return (EbMark){(double)place + 1, base + (0.1 + 0.8 * share) * series->pair.height,
                    .row = eb_statistic_row_number(series->scene->statistic, row)};
}

static double progress_of(const Series *series, gsize place)
{
    return eb_flight_progress(series->scene->moment->phase, series->picks[place].block,
                              series->n_blocks);
}

static void add_sample(const Series *series)
{
    const EbScene *scene = series->scene;
    const EbColour colour = eb_theme_series(scene->figure->theme, 0);
    EbPanel *panel = series->pair.panel;
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE,
                                       (EbStyle){colour, scene->n <= MOST_DOTTED ? 1.5 : 1}, NULL);
    EbLayer *solid =
        eb_panel_add_layer(panel, EB_LAYER_POINTS, (EbStyle){colour, 4}, _("Observation"));
    EbLayer *hollow = eb_panel_add_layer(panel, EB_LAYER_POINTS,
                                         (EbStyle){colour, 4, .is_hollow = TRUE}, _("Left out"));
    const gboolean is_over = series->picks != NULL && scene->moment->phase >= EB_PICKING_ENDS;

    for (gsize row = 0; row < scene->n; row += series->stride) {
        const EbMark mark = mark_at(series, row, row, series->pair.sample_base);
        eb_layer_add(line, mark);
        if (scene->n <= MOST_DOTTED)
            eb_layer_add(is_over && scene->weights[row] == 0 ? hollow : solid, mark);
    }
    if (scene->n <= MOST_DOTTED)
        eb_figure_add_key(scene->figure, _("Not drawn"), EB_LAYER_POINTS, hollow->style);
}

/* A block that runs round the end of the series has two such stretches. */
static gboolean continues(const Series *series, gsize place)
{
    return place > 0 && series->picks[place].block == series->picks[place - 1].block &&
           series->picks[place].row > 0;
}

/* A box stays where the stretch was taken from, and another goes with it. */
static void add_boxes(const Series *series, EbLayer *boxes, gsize first, gsize length)
{
    const EbLanePair *pair = &series->pair;
    const double progress = progress_of(series, first);
    const EbMark from = {series->picks[first].row + 0.58, pair->sample_base};
    const EbMark now =
        eb_mark_between(from, (EbMark){(double)first + 0.58, pair->resample_base}, progress);
    const double width = (double)length - 0.16;
    /* The spaces keep the numbers of overlapping blocks from reading as one. */
    g_autofree char *number = g_strdup_printf(" %u ", series->picks[first].block + 1);
    if (progress == 0)
        return;

    for (guint i = 0; i < 2; i++) {
        const EbMark *at = i == 0 ? &from : &now;
        eb_layer_add(boxes, (EbMark){at->x, at->y + pair->height, at->x + width, at->y});
        if (series->n_blocks <= MOST_NUMBERED && (i == 0 || progress == 1))
            eb_panel_add_label(
                pair->panel, number, EB_LABEL_ON,
                (EbMark){at->x + width / 2, at->y + pair->height + 0.035, width + 1,
                         .colour = eb_resample_colour(series->scene->figure->theme)});
    }
}

static void add_blocks(const Series *series)
{
    const EbColour colour = eb_resample_colour(series->scene->figure->theme);
    EbLayer *boxes = eb_panel_add_layer(series->pair.panel, EB_LAYER_CELLS,
                                        (EbStyle){eb_colour_fade(colour, 0.13)}, NULL);
    for (gsize first = 0, end = 1; end <= series->scene->n; end++) {
        if (end < series->scene->n && continues(series, end))
            continue;
        add_boxes(series, boxes, first, end - first);
        first = end;
    }
    eb_figure_add_key(series->scene->figure, _("A block"), EB_LAYER_BARS,
                      (EbStyle){eb_colour_fade(colour, 0.2)});
}

static void add_resample(const Series *series)
{
    const EbScene *scene = series->scene;
    const EbColour colour = eb_resample_colour(scene->figure->theme);
    const gboolean shows_joints = series->stride == 1 && series->n_blocks <= MOST_BOXED;
    EbPanel *panel = series->pair.panel;
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE,
                                       (EbStyle){colour, scene->n <= MOST_DOTTED ? 1.5 : 1}, NULL);
    EbLayer *dots = eb_panel_add_layer(
        panel, EB_LAYER_POINTS, (EbStyle){colour, scene->n <= MOST_DOTTED ? 4 : 1.5}, _("Drawn"));

    for (gsize i = 0; i < scene->n; i += series->stride) {
        const gsize row = series->picks[i].row;
        const double progress = progress_of(series, i);
        EbMark mark =
            eb_mark_between(mark_at(series, row, row, series->pair.sample_base),
                            mark_at(series, row, i, series->pair.resample_base), progress);
        mark.is_break = shows_joints && !continues(series, i);
        if (progress == 1 || (progress > 0 && shows_joints))
            eb_layer_add(line, mark);
        if (progress > 0 && (scene->n <= MOST_DOTTED || (progress < 1 && !shows_joints)))
            eb_layer_add(dots, mark);
    }
}

EbPanel *eb_scene_draw_series(const EbScene *scene)
{
    g_autofree char *name = eb_excerpt(scene->x_title, 40);
    g_autofree char *title = g_strdup_printf(_("Place in the series of %s"), name);
    g_autofree EbPick *picks = scene->drawn != NULL ? eb_scene_list_picks(scene) : NULL;
    EbPanel *panel = eb_add_lane_panel(scene->figure, title, 1, (double)scene->n);
    const Series series = {scene,
                           {panel, 0.53, 0.02, 0.38},
                           (scene->n + MOST_POINTS - 1) / MOST_POINTS,
                           picks,
                           picks != NULL ? picks[scene->n - 1].block + 1 : 0};

    panel->x.kind = EB_SCALE_WHOLE;
    panel->x.low = 0.5;
    panel->x.high = (double)scene->n + 0.5;
    if (picks != NULL && series.n_blocks <= MOST_BOXED)
        add_blocks(&series);
    add_sample(&series);
    if (picks != NULL)
        add_resample(&series);
    eb_scene_add_headings(scene, &series.pair);
    return panel;
}
