/* The fit on two columns, with the rows coloured by what the E step says of them, and each
 * component's centre with its ellipse or its cell. */
#include "plots/figures/em/scatter.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_PAIRED_POINTS = 400,
    MOST_SPOKES = 400,
    MOST_PAIRED_COLUMNS = 4
};

static double radius_of(const EbScatter *scatter)
{
    const gsize n = scatter->rows->block.n;
    return (n <= 60 ? 4 : n <= 500 ? 2.8 : 2) * (scatter->is_small ? 0.6 : 1);
}

/* Each row has the marker of its likeliest component. */
static void add_classed_points(const EbScatter *scatter)
{
    const EbTheme *theme = scatter->figure->theme;
    const gsize n = scatter->moment->problem->design.n_components;
    EbLayer *layers[EB_MARKER_TICK];
    for (EbMarker marker = 0; marker < EB_MARKER_TICK; marker++)
        layers[marker] = eb_panel_add_layer(
            scatter->panel, EB_LAYER_POINTS,
            (EbStyle){theme->neutral, radius_of(scatter), .marker = marker}, _("Observation"));

    for (gsize row = 0; row < scatter->rows->block.n; row++) {
        const double *shares = scatter->imputed + row * n;
        EbMark mark = eb_scatter_row(scatter, row);
        gsize likeliest = 0;
        for (gsize k = 0; k < n && scatter->moment->assigned > 0.5; k++)
            likeliest = shares[k] > shares[likeliest] ? k : likeliest;
        mark.colour = eb_colour_fade(eb_share_colour(scatter->moment, theme, shares), 0.7);
        eb_layer_add(layers[likeliest % EB_MARKER_TICK], mark);
    }
}

static void add_filled_points(const EbScatter *scatter)
{
    const EbTheme *theme = scatter->figure->theme;
    const gsize width = eb_em_count_imputed(scatter->moment->problem);
    const EbStyle seen = {eb_colour_fade(eb_theme_series(theme, 0), 0.6), radius_of(scatter)};
    const EbStyle filled = {eb_theme_series(theme, 1), 1.1 * radius_of(scatter),
                            .marker = EB_MARKER_DIAMOND};
    EbLayer *layers[] = {
        eb_panel_add_layer(scatter->panel, EB_LAYER_POINTS, seen, _("Observation")),
        eb_panel_add_layer(scatter->panel, EB_LAYER_POINTS, filled, _("Filled in"))};

    layers[1]->style.colour = eb_colour_fade(filled.colour, scatter->moment->assigned);
    for (gsize row = 0; row < scatter->rows->block.n; row++) {
        const double *own = scatter->imputed + row * width;
        const EbMark known = eb_scatter_row(scatter, row);
        const gboolean is_filled = isnan(known.x + known.y);
        if (!is_filled || scatter->moment->assigned > 0)
            eb_layer_add(
                layers[is_filled ? 1 : 0],
                (EbMark){own[scatter->columns[0]], own[scatter->columns[1]], .row = known.row});
    }
    if (scatter->figure->panels->len == 1)
        eb_figure_add_key(scatter->figure, _("Filled in"), EB_LAYER_POINTS,
                          (EbStyle){filled.colour, 3.4, .marker = filled.marker});
}

static void mark_collapse(const EbScatter *scatter)
{
    const EbEmMoment *moment = scatter->moment;
    const guint k = eb_em_fit_faulty_component(moment->fit);
    EbMark centre = eb_scatter_centre(scatter, moment->theta, k);
    g_autofree char *notation = g_strdup_printf("|Σ_{%u}| → 0, \\; ℓ → ∞", k + 1);
    centre.colour = eb_theme_series(scatter->figure->theme, k);
    eb_panel_add_formula(scatter->panel, notation, EB_LABEL_NEAR, centre);
}

static void add_fit(EbScatter *scatter)
{
    const EbEmProblem *problem = scatter->moment->problem;
    const gboolean is_clustering = problem->model->is_clustering;
    const gboolean has_grips =
        !is_clustering && !scatter->is_small && eb_em_is_steerable(scatter->moment);

    eb_scatter_begin(scatter);
    if (is_clustering)
        eb_scatter_add_cells(scatter);
    (problem->model->has_classes ? add_classed_points : add_filled_points)(scatter);
    if (!is_clustering)
        eb_scatter_add_ellipses(scatter);
    else if (scatter->panel->has_equal_scales)
        eb_scatter_add_circles(scatter);
    for (guint k = 0; k < problem->design.n_components && has_grips; k++)
        eb_scatter_add_ellipse_handles(scatter, k);
    for (guint k = 0; k < problem->design.n_components; k++)
        eb_scatter_add_centre(scatter, k);
    if (eb_em_shows_collapse(scatter->moment) && !scatter->is_small)
        mark_collapse(scatter);
}

void eb_draw_plane(const EbEmMoment *moment, EbFigure *figure)
{
    const EbEmRows *rows = &moment->results->input->shown;
    g_autofree double *imputed = eb_em_moment_impute(moment, rows->block);
    EbScatter scatter = {moment, figure, NULL, {moment->columns[0], moment->columns[1]},
                         rows,   imputed};
    add_fit(&scatter);
    eb_scatter_note_thinning(&scatter);
}

/* The first few columns, beginning with the two of the scatter. */
EbFigure *eb_figure_pairs(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    EbFigure *figure = eb_figure_new(theme,
                                     self->problem->design.n_columns > MOST_PAIRED_COLUMNS
                                         ? _("%s fitted to %s, of which four are shown")
                                         : _("%s fitted to %s"),
                                     _(self->problem->model->title), self->subject);
    guint columns[MOST_PAIRED_COLUMNS] = {self->columns[0], self->columns[1]};
    guint n = 2;
    if (self->problem->design.n_columns < 2) {
        figure->notice = g_strdup(_("This plot needs several columns."));
        return figure;
    }

    g_auto(EbEmRows) rows = eb_em_input_thin(self->results->input, MOST_PAIRED_POINTS);
    g_autofree double *imputed = eb_em_moment_impute(self, rows.block);
    for (guint j = 0; j < self->problem->design.n_columns && n < MOST_PAIRED_COLUMNS; j++)
        if (j != columns[0] && j != columns[1])
            columns[n++] = j;
    for (guint a = 0; a < n; a++)
        for (guint b = a + 1; b < n; b++)
            add_fit(
                &(EbScatter){self, figure, NULL, {columns[a], columns[b]}, &rows, imputed, TRUE});
    figure->is_grid = TRUE;
    return figure;
}

/* A line from each row to its centre; the sum of their squares is what k-means makes least. */
void eb_draw_spokes(const EbEmMoment *moment, EbFigure *figure)
{
    const gsize n = moment->problem->design.n_components;
    g_auto(EbEmRows) rows = eb_em_input_thin(moment->results->input, MOST_SPOKES);
    g_autofree double *shares = eb_em_moment_impute(moment, rows.block);
    EbScatter scatter = {moment, figure, NULL, {moment->columns[0], moment->columns[1]},
                         &rows,  shares, TRUE};

    eb_scatter_begin(&scatter);
    for (guint k = 0; k < n; k++) {
        const EbMark centre = eb_scatter_centre(&scatter, moment->theta, k);
        EbLayer *spokes = eb_panel_add_layer(
            scatter.panel, EB_LAYER_SEGMENTS,
            (EbStyle){eb_colour_fade(eb_theme_series(figure->theme, k), 0.4), 1}, NULL);
        for (gsize row = 0; row < rows.block.n; row++) {
            const double reach = shares[row * n + k] * moment->assigned;
            const EbMark at = eb_scatter_row(&scatter, row);
            if (reach > 0)
                eb_layer_add(spokes, (EbMark){at.x, at.y, at.x + reach * (centre.x - at.x),
                                              at.y + reach * (centre.y - at.y)});
        }
    }
    add_classed_points(&scatter);
    scatter.is_small = FALSE;
    for (guint k = 0; k < n; k++)
        eb_scatter_add_centre(&scatter, k);
    eb_scatter_note_thinning(&scatter);
}
