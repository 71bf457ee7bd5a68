/* Both half steps of a mixture in one picture: how one row is shared, and where the weighted rows
 * balance. */
#include "plots/figures/em/steps.h"
#include "core/analyses/em/balance.h"
#include "core/analyses/em/options/design.h"
#include "core/numeric/sort.h"
#include "plots/figures/em/scatter.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_WEIGHTED_POINTS = 500,
    MOST_MEASURED = 4
};

/* Of the y axis. */
static const double least_visible = 0.09;

/* That of the plotted parameter, unless it has next to no part in the row; then the likeliest. */
static guint focus_of(const EbEmMoment *moment, const EbPickedRow *row)
{
    guint focus = moment->problem->parameters[moment->parameters[0]].component;
    if (row->shares[focus] >= 0.05)
        return focus;
    for (guint k = 0; k < moment->problem->design.n_components; k++)
        focus = row->shares[k] > row->shares[focus] ? k : focus;
    return focus;
}

/* Among many components, only those that have a part in the row. */
static gboolean is_measured(const EbEmMoment *moment, const EbPickedRow *row, guint k)
{
    return moment->problem->design.n_components <= MOST_MEASURED || row->shares[k] >= 0.01;
}

static void tell_of_row(const EbEmMoment *moment, EbFigure *figure, const EbPickedRow *row)
{
    const guint k = focus_of(moment, row);
    const EbNumberText number = eb_format_count(row->number);
    g_autofree char *component = eb_em_component_title(moment, k);
    if (moment->problem->model->is_clustering) {
        figure->sentence = g_strdup_printf(_("%s is nearest to row %s, and takes all of it"),
                                           component, number.text);
        figure->support =
            g_strdup(_("Each centre stands at the balance point of its rows after an update."));
        return;
    }
    figure->sentence = g_strdup_printf(_("%s takes %s of row %s"), component,
                                       eb_format_percent(row->shares[k], 0).text, number.text);
    figure->support = g_strdup(_("The E step shares a row in proportion to the heights of the "
                                 "components there. The M step balances the weighted rows."));
}

static void tell_of_means(const EbEmMoment *moment, EbFigure *figure)
{
    const gboolean is_clustering = moment->problem->model->is_clustering;
    figure->sentence = g_strdup_printf(
        is_clustering ? _("Update %s moves each centre to the balance point of its rows")
        : eb_em_steps_plainly(moment->fit)
            ? _("M step %s moves each mean to the balance point of its weighted rows")
            : _("Iteration %s moves the means, but need not stop at the balance points"),
        eb_format_count(moment->step / 2).text);
    figure->support =
        g_strdup(is_clustering ? _("Each row counts wholly, and for its own centre only.")
                               : _("A row weighs as much as the component is responsible for it."));
}

/* A run that ends badly is left to the report. */
static void tell(const EbEmMoment *moment, EbFigure *figure, const EbPickedRow *row)
{
    const guint64 wanted = eb_options_integer(moment->settings, EB_EM_ROW);
    const gboolean is_at_end = eb_em_is_at_end(moment);
    if (moment->step == 0 || (is_at_end && moment->fit->outcome != EB_OUTCOME_CONVERGED))
        return;
    if (moment->step % 2 == 0 && !is_at_end)
        tell_of_means(moment, figure);
    else
        tell_of_row(moment, figure, row);
    if (wanted == 0 || wanted == row->number)
        return;
    g_autofree char *note =
        g_strdup_printf(_("Row %s is not among those fitted"), eb_format_count(wanted).text);
    eb_figure_add_key(figure, note, EB_LAYER_POINTS, (EbStyle){0});
}

static void label_height(const EbEmMoment *moment, EbFigure *figure, const EbPickedRow *row,
                         guint k, EbMark at)
{
    at.colour = eb_theme_series(figure->theme, k);
    if (moment->assigned > 0.5)
        eb_panel_add_label(figure->panels->pdata[0], eb_format_height(row, k).text, EB_LABEL_NEAR,
                           at);
}

static void add_ratio(const EbEmMoment *moment, EbFigure *figure, const EbPickedRow *row)
{
    EbPanel *panel = figure->panels->pdata[0];
    g_autofree char *notation =
        eb_work_responsibility(row, focus_of(moment, row), moment->problem->design.n_components);
    if (moment->assigned > 0.5 && !moment->problem->model->is_clustering)
        eb_panel_add_formula(panel, notation, EB_LABEL_DISPLAY,
                             (EbMark){panel->x.low, panel->y.high, .colour = figure->theme->ink});
}

/* After an M step the curves have left the heights that the row was shared by. */
static void add_old_curve(const EbEmMoment *moment, EbFigure *figure, guint k)
{
    const EbEmProblem *problem = moment->problem;
    EbPanel *panel = figure->panels->pdata[0];
    const EbStyle style = {eb_colour_fade(eb_theme_series(figure->theme, k), 0.7), 1.2,
                           EB_DASH_DOTTED};
    g_autoptr(GArray) grid = eb_curve_grid(problem, moment->expected, &panel->x);
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, style, NULL);
    for (guint i = 0; i < grid->len; i++) {
        const double x = g_array_index(grid, double, i);
        eb_layer_add(line, (EbMark){x, problem->model->curve(problem, moment->expected, k, x)});
    }
    if (k == 0)
        eb_figure_add_key(figure, _("Before the M step"), EB_LAYER_LINE,
                          (EbStyle){figure->theme->muted, 1.2, EB_DASH_DOTTED});
}

/* In the tails the heights are too low to compare, so they are drawn larger by a round factor. */
static double magnify(EbFigure *figure, double tallest)
{
    const double top = ((const EbPanel *)figure->panels->pdata[0])->y.high;
    if (!(tallest < least_visible * top && tallest > 1e-12 * top))
        return 1;

    const double factor = eb_round_step(3 * least_visible * top / tallest);
    g_autofree char *note = g_strdup_printf(_("Heights × %s"), eb_format_brief(factor).text);
    eb_figure_add_key(figure, note, EB_LAYER_LINE, (EbStyle){figure->theme->muted, 4});
    return factor;
}

/* From the tallest down, so that each bar shows. */
static void add_heights(const EbEmMoment *moment, EbFigure *figure, const EbPickedRow *row)
{
    EbPanel *panel = figure->panels->pdata[0];
    const guint n = moment->problem->design.n_components;
    const double x = row->cells[0];
    g_autofree guint32 *order = eb_order_of(row->heights, n);
    const double factor = magnify(figure, row->heights[order[n - 1]]) * moment->assigned;

    for (guint k = 0; k < n && moment->step % 2 == 0 && !eb_em_is_at_end(moment); k++)
        add_old_curve(moment, figure, k);
    for (guint i = n; i-- > 0;) {
        const guint k = order[i];
        const EbStyle style = eb_figure_series_style(figure, k, 5);
        const EbMark top = {x, row->heights[k] * factor};
        if (!is_measured(moment, row, k))
            continue;
        eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_SEGMENTS, (EbStyle){style.colour, 4}, NULL),
                     (EbMark){x, 0, x, top.y});
        eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_POINTS, style,
                                        factor == 1 ? _("Height at this row") : NULL),
                     top);
        label_height(moment, figure, row, k, top);
    }
}

static void add_distances(const EbEmMoment *moment, EbFigure *figure, const EbPickedRow *row)
{
    EbPanel *panel = figure->panels->pdata[0];
    const guint n = moment->problem->design.n_components;
    const double x = row->cells[0];
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_RULE, (EbStyle){figure->theme->ink, 1.4}, NULL),
                 (EbMark){x, 0.9 * panel->y.high});
    for (guint k = 0; k < n; k++) {
        const guint j = eb_em_centre_parameter(moment->problem, k, 0);
        const double way = moment->expected[j] + eb_em_offset(moment->problem, j) - x;
        const double y = panel->y.high * (0.85 - 0.4 * k / n);
        if (!is_measured(moment, row, k))
            continue;
        eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_ARROWS,
                                        eb_figure_series_style(figure, k, 1.4 + row->shares[k]),
                                        NULL),
                     (EbMark){x, y, x + way * moment->assigned, y});
        label_height(moment, figure, row, k, (EbMark){x + way / 2, y});
    }
}

void eb_draw_steps_on_a_line(const EbEmMoment *moment, EbFigure *figure)
{
    const EbPickedRow row = eb_em_picked_row(moment);
    EbLayer *rug = eb_add_density(moment, figure);
    EbPanel *panel = figure->panels->pdata[0];

    if (rug != NULL && rug->marks->len > 0 && g_array_index(rug->marks, EbMark, 0).row > 0)
        eb_let_rows_be_picked(rug);
    if (moment->step > 0)
        (moment->problem->model->curve != NULL ? add_heights : add_distances)(moment, figure, &row);
    panel->y.high *= moment->problem->model->curve != NULL ? 1.15 : 1;
    panel->y.room_low = fmax(panel->y.room_low, 8);
    add_ratio(moment, figure, &row);
    eb_add_row_grip(figure, panel, (EbMark){row.cells[0], 0, .row = row.place}, row.number, FALSE);
    eb_add_beams(moment, figure);
    tell(moment, figure, &row);
}

/* A row is drawn once for each component, with the area of its share. */
static void add_weighted_rows(const EbScatter *scatter)
{
    const EbTheme *theme = scatter->figure->theme;
    const gsize n = scatter->moment->problem->design.n_components;
    const gsize n_rows = scatter->rows->block.n;
    const double assigned = scatter->moment->assigned;

    for (guint k = 0; k < n; k++) {
        const EbColour colour = eb_colour_mix(theme->neutral, eb_theme_series(theme, k), assigned);
        EbLayer *layer = eb_panel_add_layer(
            scatter->panel, EB_LAYER_POINTS,
            (EbStyle){eb_colour_fade(colour, 0.55), n_rows <= 60 ? 6.5 : 3.4}, _("Observation"));
        for (gsize row = 0; row < n_rows; row++) {
            EbMark mark = eb_scatter_row(scatter, row);
            mark.size = sqrt(assigned * scatter->imputed[row * n + k] + (1 - assigned) / (double)n);
            if (mark.size > 0.15)
                eb_layer_add(layer, mark);
        }
        eb_let_rows_be_picked(layer);
    }
}

static void add_balance_points(const EbScatter *scatter)
{
    const EbEmMoment *moment = scatter->moment;
    const EbStyle style = {scatter->figure->theme->ink, 5.5, .marker = EB_MARKER_TRIANGLE,
                           .is_hollow = TRUE};
    EbLayer *points =
        eb_panel_add_layer(scatter->panel, EB_LAYER_POINTS, style, _("Balance point"));
    EbLayer *moves =
        eb_panel_add_layer(scatter->panel, EB_LAYER_ARROWS, (EbStyle){style.colour, 1.6}, NULL);
    EbBalance balances[2][EB_MAX_COMPONENTS];

    for (guint i = 0; i < 2; i++)
        eb_em_find_balances(moment, scatter->columns[i], balances[i]);
    for (guint k = 0; k < moment->problem->design.n_components; k++) {
        const EbMark from = eb_scatter_centre(scatter, moment->expected, k);
        const EbMark to = {from.x + moment->e_blend * (balances[0][k].point - from.x),
                           from.y + moment->e_blend * (balances[1][k].point - from.y)};
        eb_layer_add(points, to);
        eb_layer_add(moves, (EbMark){from.x, from.y, to.x, to.y});
    }
    eb_figure_add_key(scatter->figure, _("Balance point"), EB_LAYER_POINTS, style);
}

/* A line to each centre, as thick as the share that goes there. */
static void add_ties(const EbScatter *scatter, const EbPickedRow *row, EbMark at)
{
    const EbEmMoment *moment = scatter->moment;
    for (guint k = 0; k < moment->problem->design.n_components; k++) {
        const EbMark centre = eb_scatter_centre(scatter, moment->expected, k);
        const EbMark way = {(centre.x - at.x) * moment->assigned,
                            (centre.y - at.y) * moment->assigned};
        const EbStyle style = {eb_theme_series(scatter->figure->theme, k),
                               1 + 3.5 * row->shares[k]};
        if (!is_measured(moment, row, k))
            continue;
        eb_layer_add(eb_panel_add_layer(scatter->panel, EB_LAYER_SEGMENTS, style, NULL),
                     (EbMark){at.x, at.y, at.x + way.x, at.y + way.y});
        label_height(moment, scatter->figure, row, k, (EbMark){at.x + way.x / 2, at.y + way.y / 2});
    }
}

void eb_draw_steps_in_a_plane(const EbEmMoment *moment, EbFigure *figure)
{
    const EbPickedRow row = eb_em_picked_row(moment);
    const EbMark at = {row.cells[moment->columns[0]], row.cells[moment->columns[1]],
                       .row = row.place};
    g_auto(EbEmRows) rows = eb_em_input_thin(moment->results->input, MOST_WEIGHTED_POINTS);
    g_autofree double *shares = eb_em_moment_impute(moment, rows.block);
    EbScatter scatter = {moment, figure, NULL, {moment->columns[0], moment->columns[1]},
                         &rows,  shares};

    eb_scatter_begin(&scatter);
    (moment->problem->model->is_clustering ? eb_scatter_add_cells
                                           : eb_scatter_add_ellipses)(&scatter);
    add_weighted_rows(&scatter);
    if (moment->step > 0) {
        add_ties(&scatter, &row, at);
        add_balance_points(&scatter);
    }
    for (guint k = 0; k < moment->problem->design.n_components; k++)
        eb_scatter_add_centre(&scatter, k);
    add_ratio(moment, figure, &row);
    eb_add_row_grip(figure, scatter.panel, at, row.number, TRUE);
    eb_scatter_note_thinning(&scatter);
    tell(moment, figure, &row);
}
