/* What the pictures of a draw show: the values that stand for the rows, and the resample on show.
 */
#pragma once

#include "core/analyses/bootstrap/moment.h"
#include "plots/figures/shared/dot-lanes.h"

#define EB_MOST_SCENE_GROUPS 5

typedef enum {
    EB_SCENE_NONE,    /* the columns cannot be drawn */
    EB_SCENE_LANES,   /* one value for each row, or a category */
    EB_SCENE_SERIES,  /* the same in the order of the rows, for blocks */
    EB_SCENE_SCATTER, /* two values */
} EbSceneKind;

/* It borrows the moment and the figure, and owns the rest. */
typedef struct {
    const EbIntervalMoment *moment;
    EbFigure *figure;
    const EbStatistic *statistic;
    EbSchemeKind scheme;
    gsize n;

    gboolean is_narrow; /* it is for a plot beside another, so its piles are fewer */
    EbSceneKind kind;
    const EbColumn *x; /* a column of the statistic, or the series that it works on */
    const EbColumn *y; /* or NULL */
    char *x_title;
    EbOutline outline;    /* of `x`, and of any new values that are drawn for it */
    gboolean is_location; /* the statistic lies among the values of `x` */

    const EbColumn *groups; /* that get a lane each; or NULL */
    guint n_groups;         /* 1 without them */
    double group_values[EB_MOST_SCENE_GROUPS];

    EbStatistic *drawn; /* the resample's values; NULL if there is none */
    double *weights;
    double value; /* of its statistic; NaN until that has been taken */
} EbScene;

/* Where a picture's two lanes lie in their panel. */
typedef struct {
    EbPanel *panel;
    double sample_base;
    double resample_base;
    double height; /* of each */
} EbLanePair;

/* The lanes of one group. */
typedef struct {
    const EbScene *scene;
    guint group;
    EbLane sample;
    EbLane resample;
    double peak; /* of the density that is drawn from, if there is one */
} EbGroupLanes;

EbScene eb_scene_new(const EbIntervalMoment *moment, EbFigure *figure);
void eb_scene_clear(EbScene *scene);

/* The resample's values for `x` or `y`, which go with `weights`. */
const double *eb_scene_drawn_values(const EbScene *scene, const EbColumn *column);
guint eb_scene_group_of(const EbScene *scene, gsize row);
const char *eb_scene_group_name(const EbScene *scene, guint group, EbNumberText *buffer);

static inline gboolean eb_lanes_hold(const EbGroupLanes *lanes, gsize row)
{
    return eb_scene_group_of(lanes->scene, row) == lanes->group;
}

/* That one column is drawn from; or NULL. */
const EbDistribution *eb_scene_distribution(const EbScene *scene);

/* The rows of the resample in the order of drawing, which the caller frees. */
EbPick *eb_scene_list_picks(const EbScene *scene);

/* As `outline`, for any column. */
EbOutline eb_scene_outline(const EbScene *scene, const EbColumn *column);

/* Lets the rows be dragged along an axis that shows a column of the table. */
void eb_scene_link_axis(const EbColumn *column, EbAxis *axis);

/* In the margin: what the sample is, and how the resample is made of it. */
void eb_scene_add_headings(const EbScene *scene, const EbLanePair *pair);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbScene, eb_scene_clear)
