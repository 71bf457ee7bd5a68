/* For each value, the probability that it came from each component, with the observations on the
 * curves. In the first E step the observations rise from the floor onto them. */
#include "core/base/typed-names.h"
#include "plots/figures/em/figures.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_POINTS = 300,
    MOST_TITLE_LENGTH = 60, /* one line, since the plot is often low */
    /* With more components, the points at 0 would only hide one another. */
    MOST_WITH_ALL_POINTS = 3
};

/* Values, and a row of responsibilities for each. */
typedef struct {
    GArray *values;
    double *shares;
    guint n_components;
} Shares;

static Shares find_shares(const EbEmMoment *moment, GArray *values)
{
    return (Shares){
        values,
        eb_em_moment_impute(moment, (EbBlock){(const double *)values->data, NULL, values->len}),
        moment->problem->design.n_components};
}

static void clear_shares(Shares *shares)
{
    g_array_unref(shares->values);
    g_free(shares->shares);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Shares, clear_shares)

static EbMark mark_at(const Shares *shares, gsize i, guint k)
{
    return (EbMark){g_array_index(shares->values, double, i),
                    shares->shares[i * shares->n_components + k]};
}

/* The label goes over the middle of the component's territory, weighted toward its highest part. */
static EbMark find_summit(const Shares *curves, guint k)
{
    const guint n = curves->values->len;
    double highest = 0;
    for (guint i = 0; i < n; i++)
        highest = fmax(highest, mark_at(curves, i, k).y);

    EbMark summit = {NAN, highest};
    double widest = -1;
    for (guint first = 0, end = 0; first < n; first = end + 1) {
        for (end = first; end < n && mark_at(curves, end, k).y >= 0.9 * highest;)
            end++;
        const double low = mark_at(curves, first, k).x;
        const double width = end > first ? mark_at(curves, end - 1, k).x - low : -1;
        summit.x = width > widest ? low + width / 2 : summit.x;
        widest = fmax(widest, width);
    }
    return summit;
}

static void add_curve(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel,
                      const Shares *curves, guint k)
{
    g_autofree char *name = eb_em_component_title(moment, k);
    g_autofree char *label = eb_em_component_label(moment, k);
    EbStyle style = eb_figure_series_style(figure, k, 2);
    EbMark summit = find_summit(curves, k);
    summit.colour = style.colour;
    style.colour = eb_theme_tint(figure->theme, style.colour, 0.35 + 0.5 * moment->assigned);

    EbLayer *curve = eb_panel_add_layer(panel, EB_LAYER_LINE, style, name);
    curve->is_result = TRUE;
    for (guint i = 0; i < curves->values->len; i++)
        eb_layer_add(curve, mark_at(curves, i, k));
    eb_panel_add_label(panel, label, EB_LABEL_ABOVE, summit);
}

static void add_points(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel,
                       const Shares *points, const guint *rows, guint k)
{
    g_autofree char *name = g_strdup_printf(_("An observation's share in component %u"), k + 1);
    EbStyle style = eb_figure_series_style(figure, k, points->values->len <= 30 ? 4 : 2.7);
    style.colour = eb_colour_mix(figure->theme->neutral, style.colour, moment->assigned);

    EbLayer *layer =
        eb_panel_add_layer(panel, EB_LAYER_POINTS, style, moment->assigned == 1 ? name : NULL);
    for (guint i = 0; i < points->values->len; i++) {
        EbMark mark = mark_at(points, i, k);
        const gboolean shows = points->n_components <= MOST_WITH_ALL_POINTS || mark.y > 0.02;
        mark.y *= moment->assigned;
        mark.row = rows[i];
        if (moment->assigned > 0 ? shows : k == 0)
            eb_layer_add(layer, mark);
    }
}

void eb_draw_responsibilities(const EbEmMoment *moment, EbFigure *figure)
{
    const EbEmProblem *problem = moment->problem;
    const EbHistogram histogram = eb_em_histogram(moment);
    g_autofree char *title = eb_excerpt(moment->subject, MOST_TITLE_LENGTH);
    EbPanel *panel = eb_add_histogram_panel(figure, &histogram, title,
                                            problem->model->is_clustering
                                                ? _("Membership of each cluster")
                                                : _("Responsibility of each component"));
    eb_axis_include(&panel->y, 1);
    panel->x.column = g_strdup(moment->results->input->columns.names[0]);
    panel->y.room_low = 8;
    panel->y.room_high = 20;
    if (problem->model->is_for_counts) {
        panel->x.kind = EB_SCALE_WHOLE;
        panel->x.low = fmax(panel->x.low, -0.7);
    }

    g_auto(Shares) curves =
        find_shares(moment, eb_curve_grid(problem, moment->expected, &panel->x));
    g_auto(EbEmRows) rows = eb_em_input_thin(moment->results->input, MOST_POINTS);
    g_auto(Shares) points =
        find_shares(moment, g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(double)),
                                                rows.block.cells, (guint)rows.block.n));
    for (guint k = 0; k < problem->design.n_components; k++)
        add_curve(moment, figure, panel, &curves, k);
    for (guint k = 0; k < problem->design.n_components; k++)
        add_points(moment, figure, panel, &points, rows.numbers, k);
}
