#include "plots/figures/bootstrap/scene.h"

#include "core/analyses/bootstrap/options.h"
#include "core/base/typed-names.h"
#include "plots/figures/bootstrap/resample-range.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    MOST_CATEGORIES = 24
};

/* NULL past the last. */
static const EbColumn *nth_column(const EbStatistic *statistic, EbColumnKind kind, guint index)
{
    const GPtrArray *columns = statistic->program->columns;
    for (guint i = 0; i < columns->len; i++)
        if (((const EbColumn *)columns->pdata[i])->kind == kind && index-- == 0)
            return columns->pdata[i];
    return NULL;
}

/* What stands in the brackets of a formula such as mean(log(x)). */
static char *read_argument(const char *formula)
{
    const char *open = strchr(formula, '(');
    const char *close = strrchr(formula, ')');
    return open != NULL && close > open ? g_strndup(open + 1, (gsize)(close - open - 1))
                                        : g_strdup(formula);
}

/* A mean of differences or of logarithms is shown among those, rather than among its columns. */
static void find_location(EbScene *scene)
{
    static const char *const locations[] = {"mean", "median", "quantile", "trimmed_mean",
                                            "min",  "max",    NULL};
    const double *values = NULL;
    const EbAggregate *aggregate = eb_program_sole_aggregate(scene->statistic->program, &values);
    const EbSample *series = scene->statistic->series;
    if (aggregate == NULL || scene->x == NULL || !g_strv_contains(locations, aggregate->name))
        return;

    scene->is_location = values == scene->x->values;
    if (scene->is_location || series == NULL || scene->scheme == EB_SCHEME_PARAMETRIC ||
        series->column->facts.n_missing > 0 || series->column->facts.n_distinct <= 2)
        return;
    scene->is_location = TRUE;
    scene->x = series->column;
    scene->y = NULL;
    scene->x_title = read_argument(scene->statistic->program->formula->text);
}

static const EbColumn *pick_groups(const EbScene *scene)
{
    if (scene->scheme == EB_SCHEME_STRATIFIED) {
        g_autofree char *name =
            eb_unquote_name(eb_options_text(scene->moment->base.options, EB_BOOTSTRAP_STRATA));
        return eb_table_find(scene->statistic->table, name, NULL);
    }
    /* Numbers in square brackets are the codes of groups. */
    if (scene->y != NULL && scene->scheme != EB_SCHEME_PARAMETRIC &&
        strchr(scene->statistic->program->formula->text, '[') != NULL)
        return scene->y;
    return nth_column(scene->statistic, EB_COLUMN_TEXT, 0);
}

static void find_groups(EbScene *scene)
{
    const EbColumn *groups = pick_groups(scene);
    if (groups == NULL || groups == scene->x || groups->facts.n_missing > 0 ||
        groups->facts.n_distinct > EB_MOST_SCENE_GROUPS)
        return;

    scene->groups = groups;
    scene->y = scene->y != groups ? scene->y : NULL;
    scene->n_groups = 0;
    for (gsize row = 0; row < scene->n && scene->n_groups < groups->facts.n_distinct; row++)
        if (eb_scene_group_of(scene, row) == scene->n_groups)
            scene->group_values[scene->n_groups++] = groups->values[row];
}

static EbSceneKind choose_kind(const EbScene *scene)
{
    const EbColumn *x = scene->x;
    if (x == NULL || x->facts.n_missing > 0 || (scene->y != NULL && scene->y->facts.n_missing > 0))
        return EB_SCENE_NONE;
    if (x->kind == EB_COLUMN_TEXT)
        return x->levels->len <= MOST_CATEGORIES ? EB_SCENE_LANES : EB_SCENE_NONE;
    if (eb_scheme_is_for_series(scene->scheme))
        return EB_SCENE_SERIES;
    return scene->y != NULL ? EB_SCENE_SCATTER : EB_SCENE_LANES;
}

EbScene eb_scene_new(const EbIntervalMoment *moment, EbFigure *figure)
{
    const EbResampler *resampler = eb_bootstrap_of(moment)->resampler;
    const EbStatistic *statistic = resampler->statistic;
    EbScene scene = {moment,
                     figure,
                     statistic,
                     resampler->scheme.kind,
                     statistic->n,
                     .x = nth_column(statistic, EB_COLUMN_NUMBER, 0),
                     .y = nth_column(statistic, EB_COLUMN_NUMBER, 1),
                     .n_groups = 1,
                     .value = NAN};

    find_location(&scene);
    if (scene.x == NULL)
        scene.x = nth_column(statistic, EB_COLUMN_TEXT, 0);
    if (scene.x != NULL && scene.x_title == NULL)
        scene.x_title = g_strdup(scene.x->name);
    find_groups(&scene);
    scene.kind = choose_kind(&scene);
    if (scene.kind != EB_SCENE_NONE)
        scene.outline = eb_scene_outline(&scene, scene.x);
    scene.weights = g_new0(double, scene.n);
    if (moment->resample > 0)
        scene.drawn = eb_resampler_draw(resampler, moment->resample - 1, scene.weights);
    if (moment->resample > 0 && moment->phase >= EB_PICKING_ENDS)
        scene.value = moment->series.values[moment->resample - 1];
    return scene;
}

void eb_scene_clear(EbScene *scene)
{
    g_clear_pointer(&scene->drawn, eb_statistic_unref);
    g_clear_pointer(&scene->weights, g_free);
    g_clear_pointer(&scene->x_title, g_free);
}

const double *eb_scene_drawn_values(const EbScene *scene, const EbColumn *column)
{
    return scene->scheme == EB_SCHEME_PARAMETRIC
               ? eb_table_find(scene->drawn->table, column->name, NULL)->values
               : column->values;
}

guint eb_scene_group_of(const EbScene *scene, gsize row)
{
    guint group = 0;
    while (scene->groups != NULL && group < scene->n_groups &&
           scene->group_values[group] != scene->groups->values[row])
        group++;
    return group;
}

const char *eb_scene_group_name(const EbScene *scene, guint group, EbNumberText *buffer)
{
    const double value = scene->group_values[group];
    const char *label = scene->groups->kind == EB_COLUMN_TEXT
                            ? scene->groups->levels->pdata[(guint)value]
                            : eb_column_label(scene->groups, value);
    g_autofree char *name = label != NULL ? eb_excerpt(label, 14) : NULL;
    *buffer = eb_format_cell(value);
    if (name != NULL)
        g_strlcpy(buffer->text, name, sizeof buffer->text);
    return buffer->text;
}

const EbDistribution *eb_scene_distribution(const EbScene *scene)
{
    const EbDistribution *distribution =
        &eb_bootstrap_of(scene->moment)->resampler->model.distribution;
    return distribution->n_parts > 0 ? distribution : NULL;
}

EbPick *eb_scene_list_picks(const EbScene *scene)
{
    if (scene->scheme != EB_SCHEME_PARAMETRIC && scene->scheme != EB_SCHEME_BAYESIAN)
        return eb_scheme_list_picks(&eb_bootstrap_of(scene->moment)->resampler->scheme,
                                    scene->moment->resample - 1, scene->n);
    EbPick *picks = g_new0(EbPick, scene->n);
    for (guint32 row = 0; row < scene->n; row++)
        picks[row].row = row;
    return picks;
}

EbOutline eb_scene_outline(const EbScene *scene, const EbColumn *column)
{
    const EbSample *sample = scene->moment->base.record->sample;
    if (column->kind == EB_COLUMN_TEXT)
        return (EbOutline){scene->n, 0, column->levels->len - 1, .lattice = 1};
    if (scene->statistic->series != NULL && scene->statistic->series->column == column)
        sample = scene->statistic->series;
    return eb_outline_with_draws(
        scene->moment, column,
        sample != NULL && sample->column == column
            ? sample->outline
            : (EbOutline){scene->n, column->facts.low, column->facts.high});
}

void eb_scene_link_axis(const EbColumn *column, EbAxis *axis)
{
    if (column->kind == EB_COLUMN_NUMBER && *column->name != '\0')
        axis->column = g_strdup(column->name);
}

void eb_scene_add_headings(const EbScene *scene, const EbLanePair *pair)
{
    static const char *const notes[] = {
        [EB_SCHEME_ORDINARY] = N_("with replacement"),
        [EB_SCHEME_STRATIFIED] = N_("within each stratum"),
        [EB_SCHEME_BAYESIAN] = N_("each row, reweighted"),
        [EB_SCHEME_PARAMETRIC] = N_("new, from the curve"),
        [EB_SCHEME_BLOCK] = N_("blocks, end to end"),
        [EB_SCHEME_STATIONARY] = N_("blocks, end to end"),
    };
    const EbLane lane = {pair->panel, scene->figure->theme};
    const double rise =
        pair->height * (scene->n_groups > 1 || scene->kind == EB_SCENE_SERIES ? 0.5 : 0.3);
    g_autofree char *size =
        g_strdup_printf(ngettext("%s row", "%s rows", scene->n), eb_format_count(scene->n).text);
    eb_lane_add_heading(&lane, pair->sample_base + rise, _("Sample"), size);
    eb_lane_add_heading(&lane, pair->resample_base + rise, _("Resample"), _(notes[scene->scheme]));
}
