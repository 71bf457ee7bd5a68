/* One column in the order of the table, with each missing cell at its expected value, and one
 * conditional standard deviation to either side. */
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_ROWS = 600
};

/* The first of the scatter's columns that has missing cells, or else any that has. */
static guint choose_column(const EbEmMoment *moment)
{
    const GPtrArray *columns = moment->results->input->columns.fitted;
    for (guint i = 0; i < 2 + columns->len; i++) {
        const guint j = i < 2 ? moment->columns[i] : i - 2;
        if (((const EbColumn *)columns->pdata[j])->facts.n_missing > 0)
            return j;
    }
    return moment->columns[0];
}

/* For the start and the end, so that the axis holds still. */
static void fit_axis(const EbEmMoment *moment, EbBlock rows, gsize column, EbAxis *axis)
{
    const EbEmProblem *problem = moment->problem;
    const gsize d = problem->design.n_columns;
    g_autofree double *start = eb_em_fit_theta(moment->fit, 0);
    g_autofree double *imputed = g_new0(double, rows.n * 2 * d);
    for (guint end = 0; end < 2; end++) {
        problem->model->impute(problem, end == 0 ? start : moment->estimate, rows, imputed);
        for (const double *own = imputed + column; own < imputed + rows.n * 2 * d; own += 2 * d) {
            eb_axis_include(axis, own[0] - own[d]);
            eb_axis_include(axis, own[0] + own[d]);
        }
    }
    eb_axis_pad(axis, 0.05);
}

void eb_draw_filled(const EbEmMoment *moment, EbFigure *figure)
{
    const EbEmProblem *problem = moment->problem;
    const gsize d = problem->design.n_columns;
    const gsize n_all = moment->base.record->table->n_rows;
    const gsize n = MIN(n_all, MOST_ROWS);
    const gsize j = choose_column(moment);
    g_autofree double *cells = g_new0(double, n *d);
    for (gsize i = 0; i < n; i++)
        eb_em_input_row(moment->results->input, i * n_all / n, cells + i, n);

    g_autofree double *imputed = eb_em_moment_impute(moment, (EbBlock){cells, NULL, n, n});
    const EbStyle style = {eb_theme_series(figure->theme, 1), 3, .marker = EB_MARKER_DIAMOND};
    EbPanel *panel =
        eb_figure_add_panel(figure, _("Row"), moment->results->input->columns.names[j]);
    EbLayer *seen = eb_panel_add_layer(
        panel, EB_LAYER_POINTS,
        (EbStyle){eb_colour_fade(eb_theme_series(figure->theme, 0), 0.6), n <= 60 ? 4 : 2.4},
        _("Observation"));
    EbLayer *reach = eb_panel_add_layer(panel, EB_LAYER_SEGMENTS,
                                        (EbStyle){eb_colour_fade(style.colour, 0.45), 1.2}, NULL);
    EbLayer *filled = eb_panel_add_layer(panel, EB_LAYER_POINTS, style, _("Filled in"));

    panel->x = (EbAxis){panel->x.title, EB_SCALE_WHOLE, 1, (double)n_all, 8, 8};
    panel->y.column = g_strdup(panel->y.title);
    fit_axis(moment, (EbBlock){cells, NULL, n, n}, j, &panel->y);
    for (gsize i = 0; i < n; i++) {
        const gsize row = i * n_all / n;
        const EbMark mark = {(double)row + 1, imputed[2 * d * i + j], .row = (guint)row + 1};
        const double sd = imputed[2 * d * i + d + j] * moment->assigned;
        if (!isnan(cells[j * n + i])) {
            eb_layer_add(seen, mark);
        } else if (moment->assigned > 0) {
            eb_layer_add(reach, (EbMark){mark.x, mark.y - sd, mark.x, mark.y + sd});
            eb_layer_add(filled, mark);
        }
    }
    eb_figure_add_key(figure, _("Filled in, ± 1 standard deviation"), EB_LAYER_POINTS, style);
}
