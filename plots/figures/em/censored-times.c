/* The exponential model: its survival curve over the data's, and the times as the E step completes
 * them. */
#include "core/numeric/sort.h"
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_STEPS = 600,
    MOST_LIVES = 48
};

/* Far enough for the longest time and what the finished fit adds to it, so that the axis holds
 * still. */
static void fit_time_axis(const EbEmMoment *moment, EbAxis *x)
{
    eb_axis_include(x, 0);
    eb_axis_include(x, moment->problem->summary->highs[0] + 1.1 / moment->estimate[0]);
    x->room_low = 6;
}

/* Kaplan and Meier's estimate. The rows are sorted, and at a tie those seen count before those
 * censored. */
static void add_steps(const EbEmProblem *problem, EbLayer *steps, EbLayer *censored)
{
    const EbBlock rows = problem->rows;
    double n_at_risk = problem->total;
    double survival = 1;
    eb_layer_add(steps, (EbMark){0, 1});

    for (gsize first = 0, end = 0; first < rows.n; first = end) {
        const double time = rows.cells[first];
        double counts[2] = {0};
        for (; end < rows.n && rows.cells[end] == time; end++)
            counts[eb_block_cell(rows, end, 1) != 0 ? 1 : 0] += eb_block_weight(rows, end);
        n_at_risk -= time == 0 ? counts[0] : 0;
        eb_layer_add(steps, (EbMark){time, survival});
        survival *= 1 - eb_share_of(counts[1], n_at_risk);
        eb_layer_add(steps, (EbMark){time, survival});
        n_at_risk -= counts[1] + (time > 0 ? counts[0] : 0);
        if (counts[0] > 0 && time > 0)
            eb_layer_add(censored, (EbMark){time, survival});
    }
}

void eb_draw_survival(const EbEmMoment *moment, EbFigure *figure)
{
    const EbStyle data = {figure->theme->ink, 1.4};
    const EbStyle tick = {figure->theme->ink, 1.4, .marker = EB_MARKER_TICK};
    const EbStyle fitted = eb_figure_series_style(figure, 0, 2.6);
    g_auto(EbEmProblem) thin = eb_em_problem_thin(moment->problem, MOST_STEPS);
    EbPanel *panel = eb_figure_add_panel(figure, moment->subject, _("Share that lasts longer"));
    fit_time_axis(moment, &panel->x);
    panel->y = (EbAxis){panel->y.title, EB_SCALE_LINEAR, 0, 1, 0, 6};

    g_autoptr(GArray) grid = eb_curve_grid(moment->problem, moment->theta, &panel->x);
    eb_add_curve_band(moment, figure, panel, grid);
    EbLayer *steps = eb_panel_add_layer(panel, EB_LAYER_LINE, data, _("Kaplan–Meier"));
    EbLayer *censored = eb_panel_add_layer(panel, EB_LAYER_POINTS, tick, _("Censored"));
    EbLayer *curve = eb_panel_add_layer(panel, EB_LAYER_LINE, fitted, _("Exponential"));
    curve->is_result = TRUE;
    add_steps(&thin, steps, censored);
    for (guint i = 0; i < grid->len; i++)
        eb_layer_add(curve, (EbMark){g_array_index(grid, double, i),
                                     eb_curve_sum(moment->problem, moment->theta,
                                                  g_array_index(grid, double, i))});

    eb_figure_add_key(figure, _("Kaplan–Meier"), EB_LAYER_LINE, data);
    if (censored->marks->len > 0)
        eb_figure_add_key(figure, _("Censored"), EB_LAYER_POINTS, tick);
    eb_figure_add_key(figure, _("Exponential"), EB_LAYER_LINE, fitted);
}

void eb_draw_times(const EbEmMoment *moment, EbFigure *figure)
{
    g_auto(EbEmRows) thin = eb_em_input_thin(moment->results->input, MOST_LIVES);
    g_autofree double *times = eb_em_moment_impute(moment, thin.block);
    g_autofree guint32 *order = eb_order_of(thin.block.cells, thin.block.n);
    const double width = thin.block.n <= 10 ? 3 : 1.6;
    const EbStyle known = {eb_theme_series(figure->theme, 0), width};
    const EbStyle expected = {eb_theme_series(figure->theme, 1), width, EB_DASH_LONG};
    EbPanel *panel =
        eb_figure_add_panel(figure, moment->subject,
                            thin.block.n < moment->problem->rows.n ? _("Some of the rows, by time")
                                                                   : _("Rows, by time"));
    EbLayer *lives = eb_panel_add_layer(panel, EB_LAYER_SEGMENTS, known, _("Known"));
    EbLayer *rests = eb_panel_add_layer(panel, EB_LAYER_SEGMENTS, expected, NULL);
    EbLayer *ends[] = {
        eb_panel_add_layer(panel, EB_LAYER_POINTS,
                           (EbStyle){expected.colour, 1.2 + width, .marker = EB_MARKER_DIAMOND},
                           _("Expected")),
        eb_panel_add_layer(panel, EB_LAYER_POINTS, (EbStyle){known.colour, 1 + width}, _("Seen")),
    };

    fit_time_axis(moment, &panel->x);
    panel->y = (EbAxis){panel->y.title, EB_SCALE_WHOLE, 0.4, (double)thin.block.n + 0.6};
    panel->y.is_hidden = TRUE;
    for (gsize rank = 0; rank < thin.block.n; rank++) {
        const gsize i = order[rank];
        const double y = (double)rank + 1;
        const double time = thin.block.cells[i];
        const double end = time + (times[i] - time) * moment->assigned;
        eb_layer_add(lives, (EbMark){0, y, time, y});
        eb_layer_add(rests, (EbMark){time, y, fmin(end, 2 * panel->x.high), y});
        eb_layer_add(ends[eb_block_cell(thin.block, i, 1) != 0 ? 1 : 0],
                     (EbMark){end, y, .row = thin.numbers[i]});
    }
    eb_figure_add_key(figure, _("Known"), EB_LAYER_LINE, (EbStyle){known.colour, 1.6});
    eb_figure_add_key(figure, _("Expected rest, 1/λ"), EB_LAYER_LINE,
                      (EbStyle){expected.colour, 1.6, EB_DASH_LONG});
}
