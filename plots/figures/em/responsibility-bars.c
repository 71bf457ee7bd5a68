/* A bar for each row, split by its responsibilities. The rows stand in the order of the finished
 * fit, so the colours sort themselves as EM goes on. */
#include "core/numeric/sort.h"
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>

enum {
    MOST_BARS = 280,
    MOST_IN_KEY = 7
};

/* By the mean number of their components. The caller frees the order. */
static guint32 *order_rows(const EbEmMoment *moment, EbBlock rows)
{
    const gsize n = moment->problem->design.n_components;
    g_autofree double *shares = g_new0(double, rows.n *n);
    g_autofree double *keys = g_new0(double, rows.n);
    moment->problem->model->impute(moment->problem, moment->estimate, rows, shares);
    for (gsize i = 0; i < rows.n * n; i++)
        keys[i / n] += shares[i] * (double)(i % n);
    return eb_order_of(keys, rows.n);
}

void eb_draw_share_bars(const EbEmMoment *moment, EbFigure *figure)
{
    const EbTheme *theme = figure->theme;
    const gsize n = moment->problem->design.n_components;
    g_auto(EbEmProblem) thin = eb_em_problem_thin(moment->problem, MOST_BARS);
    g_autofree guint32 *order = order_rows(moment, thin.rows);
    g_autofree double *shares = eb_em_moment_impute(moment, thin.rows);
    double heights[MOST_BARS] = {0};
    EbPanel *panel = eb_figure_add_panel(figure,
                                         thin.rows.n < moment->problem->rows.n
                                             ? _("Some of the rows, sorted by their final class")
                                             : _("Rows, sorted by their final class"),
                                         _("Responsibilities"));

    panel->x.kind = EB_SCALE_WHOLE;
    panel->x.low = panel->y.low = 0;
    panel->x.high = (double)thin.rows.n;
    panel->y.high = 1;
    panel->y.room_high = 4;
    for (guint k = 0; k < n; k++) {
        const EbColour colour = eb_theme_series(theme, k);
        g_autofree char *name = eb_em_component_title(moment, k);
        EbLayer *bars = eb_panel_add_layer(
            panel, EB_LAYER_BAND,
            (EbStyle){eb_theme_tint(theme, eb_colour_mix(theme->neutral, colour, moment->assigned),
                                    0.3 + 0.45 * moment->assigned)},
            name);
        for (gsize i = 0; i < thin.rows.n; i++) {
            const double share = shares[order[i] * n + k];
            eb_layer_add(bars, (EbMark){(double)i, heights[i] + share, .y2 = heights[i]});
            eb_layer_add(bars, (EbMark){(double)i + 1, heights[i] + share, .y2 = heights[i]});
            heights[i] += share;
        }
        if (n <= MOST_IN_KEY)
            eb_figure_add_key(figure, eb_format_count(k + 1).text, EB_LAYER_BARS,
                              (EbStyle){eb_theme_tint(theme, colour, 0.75)});
    }
}
