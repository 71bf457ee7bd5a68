/* The data of a test: each group's values with its mean, and the gap that is tested. */
#include "core/analyses/test/options.h"
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/shared/dot-lanes.h"
#include "plots/figures/test/figures.h"

#include <glib/gi18n.h>
#include <math.h>

/* Along the hidden y axis. The gap lies between two groups, or under one. */
static const double gap_heights[] = {0.1, 0.47};
static const struct {
    double base;
    double height;
} alone = {0.28, 0.6}, upper = {0.66, 0.3}, lower = {0.11, 0.3};

typedef struct {
    EbRows rows;
    const guint32 *origins;
    EbColour colour;
    const char *name; /* or NULL */
    EbLane lane;
    double rises[EB_MOST_PILED];
    EbHistogram bins;
} Group;

/* Returns the height of its tallest pile or bar; a bar's is a share of the group. */
static double measure(Group *group, const EbColumn *column, gboolean has_dots)
{
    const EbOutline outline = {column->n_rows, column->facts.low, column->facts.high,
                               1.35 * column->facts.sd};
    if (has_dots)
        return eb_lane_pile(&group->lane, group->rows.values, group->rows.n, group->rises);
    group->bins = eb_histogram_for(&outline, 0);
    eb_histogram_add(&group->bins, group->rows);
    return eb_histogram_tallest(&group->bins) / (double)group->rows.n;
}

static void add_values(Group *group, double tallest, gboolean has_dots)
{
    const char *name = group->name != NULL ? group->name : _("Observation");
    if (!has_dots) {
        eb_lane_add_bars(&group->lane, &group->bins, tallest * (double)group->rows.n,
                         eb_theme_tint(group->lane.theme, group->colour, 0.6), name);
        return;
    }

    group->lane.piles.tallest = tallest;
    EbLayer *dots = eb_lane_add_dots(&group->lane, group->colour, name);
    for (gsize i = 0; i < group->rows.n; i++)
        eb_layer_add(dots, (EbMark){group->rows.values[i], group->lane.base,
                                    .rise = group->rises[i], .row = group->origins[i] + 1});
}

/* A dotted line leads from it to the gap. */
static double mark_mean(const Group *group, double gap_height, double uncertainty)
{
    const double mean = eb_summarise(group->rows).mean;
    g_autofree char *label =
        g_strdup_printf(_("Mean %s"), eb_format_within(mean, uncertainty).text);
    g_autofree char *size = g_strdup_printf(ngettext("%s row", "%s rows", group->rows.n),
                                            eb_format_count(group->rows.n).text);
    eb_layer_add(eb_panel_add_layer(group->lane.panel, EB_LAYER_SEGMENTS,
                                    (EbStyle){group->colour, 1, EB_DASH_DOTTED}, NULL),
                 (EbMark){mean, group->lane.base, mean, gap_height});
    eb_lane_add_pointer(&group->lane, mean, group->colour, label);
    if (group->name != NULL)
        eb_lane_add_heading(&group->lane, group->lane.base + 0.06, group->name, size);
    return mean;
}

static void mark_gap(EbPanel *panel, EbMark arrow, double uncertainty)
{
    g_autofree char *label =
        g_strdup_printf(_("Difference %s"), eb_format_within(arrow.x2 - arrow.x, uncertainty).text);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_ARROWS, (EbStyle){arrow.colour, 1.6}, NULL),
                 arrow);
    eb_panel_add_label(panel, label, EB_LABEL_AFTER,
                       (EbMark){fmax(arrow.x, arrow.x2), arrow.y, .colour = arrow.colour});
}

static void mark_null(EbPanel *panel, const EbTheme *theme, double null)
{
    const EbMark top = {null, 0.92, .colour = theme->ink};
    g_autofree char *label = g_strdup_printf(_("Null mean %s"), eb_format_brief(null).text);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_RULE, eb_truth_style(theme), _("Null mean")),
                 top);
    eb_panel_add_label(panel, label, EB_LABEL_ABOVE, top);
}

/* A null mean far from the data would squeeze them flat, and is left out. */
static EbPanel *add_panel(const EbTestMoment *moment, EbFigure *figure, double null)
{
    const EbColumn *column = moment->data->column;
    const EbColumnFacts *facts = &column->facts;
    const double range = facts->high - facts->low;
    const gboolean is_near = null > facts->low - 2 * range && null < facts->high + 2 * range;
    EbPanel *panel =
        eb_add_lane_panel(figure, column->name, is_near ? fmin(facts->low, null) : facts->low,
                          is_near ? fmax(facts->high, null) : facts->high);

    if (eb_table_find(moment->base.record->table, column->name, NULL) != NULL)
        panel->x.column = g_strdup(column->name);
    if (is_near)
        mark_null(panel, figure->theme, null);
    return panel;
}

EbFigure *eb_figure_tested(const EbMoment *moment, const EbTheme *theme)
{
    const EbTestData *data = ((const EbTestMoment *)moment)->data;
    const EbRows rows = data->test.rows;
    const gboolean has_two = data->groups[0] != NULL;
    const gsize n_first = has_two ? data->test.n_first : rows.n;
    const gboolean has_dots = MAX(n_first, rows.n - n_first) <= EB_MOST_PILED;
    const double uncertainty = 10 * data->column->facts.sd / sqrt((double)rows.n);
    double means[] = {NAN, has_two ? NAN : eb_options_number(moment->options, EB_TEST_NULL)};
    EbFigure *figure = eb_figure_new(theme, _("Distribution of %s"), data->column->name);
    EbPanel *panel = add_panel((const EbTestMoment *)moment, figure, means[1]);
    Group groups[] = {
        {eb_rows_slice(rows, 0, n_first), data->origins, eb_theme_series(theme, 0),
         data->groups[0]},
        {eb_rows_slice(rows, n_first, rows.n), data->origins + n_first, eb_theme_series(theme, 2),
         data->groups[1]},
    };
    double tallest = 0;

    for (int i = 0; i <= has_two; i++) {
        groups[i].lane = eb_lane_new(panel, theme,
                                     (!has_two ? alone
                                      : i == 0 ? upper
                                               : lower)
                                         .base,
                                     (has_two ? upper : alone).height, n_first);
        tallest = fmax(tallest, measure(&groups[i], data->column, has_dots));
    }
    for (int i = 0; i <= has_two; i++) {
        add_values(&groups[i], tallest, has_dots);
        means[i] = mark_mean(&groups[i], gap_heights[has_two], uncertainty);
    }
    if (means[1] >= panel->x.low && means[1] <= panel->x.high)
        mark_gap(
            panel,
            (EbMark){means[1], gap_heights[has_two], means[0], gap_heights[has_two], theme->ink},
            uncertainty);
    return figure;
}
