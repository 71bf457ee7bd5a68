/* One column as a histogram and a rug, coloured by responsibility, under the weighted components
 * and their sum; or for k-means, with the centres and the borders between them. */
#include "core/analyses/em/balance.h"
#include "plots/figures/em/figures.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>

enum {
    MOST_RUG_VALUES = 400,
    PROBES_PER_BIN = 12,
    MOST_NAMED_OUTLIERS = 8
};

static const double bar_strength = 0.3;

/* Below this share of its peak a curve has met the baseline, where it would only hide the others.
 */
static const double least_height = 0.003;

typedef struct {
    const EbEmMoment *moment;
    const EbEmProblem *problem;
    EbFigure *figure;
    EbPanel *panel;
    EbHistogram histogram;
    double per_count;
    gboolean is_by_count; /* a bar for each whole number, so the curves have a point at each */
    gboolean has_bars;
} Scene;

static double place_of(const EbEmProblem *problem, const double *theta, guint k)
{
    const guint j = eb_em_centre_parameter(problem, k, 0);
    return j != G_MAXUINT ? theta[j] + eb_em_offset(problem, j) : NAN;
}

static double peak_of(const EbEmProblem *problem, const double *theta)
{
    double peak = 0;
    for (guint k = 0; k < problem->design.n_components && problem->model->curve != NULL; k++)
        peak = fmax(peak, eb_curve_sum(problem, theta, place_of(problem, theta, k)));
    return peak;
}

/* High enough for the bars and the whole run, so that the axis holds still; but a spike on its way
 * to collapse must not flatten the bars. */
static double find_top(const Scene *scene)
{
    const EbEmFit *fit = scene->moment->fit;
    const double tallest = eb_histogram_tallest(&scene->histogram) * scene->per_count;
    double top = CLAMP(peak_of(scene->problem, scene->moment->estimate),
                       scene->has_bars ? tallest : tallest / 10, 3 * tallest);
    for (guint t = 1; t < fit->n_iterations; t *= 2) {
        g_autofree double *theta = eb_em_fit_theta(fit, t);
        top = fmax(top, fmin(peak_of(scene->problem, theta), 1.5 * tallest));
    }
    return top;
}

/* Splits a bar by the mean responsibilities of a few of its values, evenly spaced by rank. */
static void add_split_bar(const Scene *scene, EbLayer *layer, EbMark bar, EbBlock rows)
{
    const EbTheme *theme = scene->figure->theme;
    const guint n_components = scene->problem->design.n_components;
    const gsize n_probes = MIN(rows.n, PROBES_PER_BIN);
    double probes[PROBES_PER_BIN];
    for (gsize i = 0; i < n_probes; i++)
        probes[i] = rows.cells[(2 * i + 1) * rows.n / (2 * n_probes)];

    g_autofree double *shares =
        eb_em_moment_impute(scene->moment, (EbBlock){probes, NULL, n_probes});
    const double height = bar.y;
    for (guint k = 0; k < n_components; k++) {
        double share = 0;
        for (gsize i = 0; i < n_probes; i++)
            share += shares[i * n_components + k] / (double)n_probes;
        const EbColour colour =
            eb_colour_mix(theme->neutral, eb_theme_series(theme, k), scene->moment->assigned);
        bar.y = bar.y2 + share * height;
        bar.colour = eb_theme_tint(theme, colour, bar_strength);
        if (share > 0.004)
            eb_layer_add(layer, bar);
        bar.y2 = bar.y;
    }
}

static void add_data(const Scene *scene)
{
    const EbTheme *theme = scene->figure->theme;
    const EbBlock rows = scene->problem->rows;
    const EbStyle style = {eb_theme_tint(theme, theme->neutral, bar_strength)};
    EbLayer *bars = eb_panel_add_layer(scene->panel, EB_LAYER_BARS, style, _("Data"));
    EbLayer *split = eb_panel_add_layer(scene->panel, EB_LAYER_BARS, style, NULL);

    eb_add_bars(bars, &scene->histogram, scene->per_count);
    for (guint i = 0; i < bars->marks->len; i++) {
        const EbMark bar = g_array_index(bars->marks, EbMark, i);
        const gsize first = MIN(eb_count_below(rows.cells, rows.n, bar.x), rows.n - 1);
        const gsize end =
            i + 1 < bars->marks->len ? eb_count_below(rows.cells, rows.n, bar.x2) : rows.n;
        add_split_bar(scene, split, bar, eb_block_slice(rows, first, MAX(end, first + 1) - first));
    }
}

static void mark_outliers(const Scene *scene, const GArray *rug, const double *shares)
{
    const EbStyle style = {eb_theme_series(scene->figure->theme, 1), 4.2,
                           .marker = EB_MARKER_DIAMOND};
    EbLayer *outliers = eb_panel_add_layer(scene->panel, EB_LAYER_RUG, style, _("Likely outlier"));
    for (gsize i = 0; i < rug->len && scene->moment->assigned == 1; i++)
        if (shares[2 * i + 1] > 0.5)
            eb_layer_add(outliers, (EbMark){g_array_index(rug, EbMark, i).x,
                                            .row = g_array_index(rug, EbMark, i).row});
    for (guint i = 0; outliers->marks->len <= MOST_NAMED_OUTLIERS && i < outliers->marks->len;
         i++) {
        const double x = g_array_index(outliers->marks, EbMark, i).x;
        eb_panel_add_label(scene->panel, eb_format_cell(x).text, EB_LABEL_ABOVE,
                           (EbMark){x, scene->per_count, .colour = style.colour});
    }
    eb_figure_add_key(scene->figure, _("Likely outlier"), EB_LAYER_POINTS, style);
}

/* Of very many rows it has a value from each stretch, which keeps the stray ones. */
static EbLayer *add_rug(const Scene *scene)
{
    const EbTheme *theme = scene->figure->theme;
    const EbEmInput *input = scene->moment->results->input;
    const gboolean has_all = input->n_used <= EB_MOST_SHOWN_ROWS;
    g_autoptr(GArray) thinned = has_all ? NULL : eb_sample_thin(input->sample, MOST_RUG_VALUES);
    const EbBlock rows =
        has_all ? input->shown.block : (EbBlock){(const double *)thinned->data, NULL, thinned->len};
    g_autofree double *shares = eb_em_moment_impute(scene->moment, rows);
    EbLayer *rug = eb_panel_add_layer(
        scene->panel, EB_LAYER_RUG, eb_rug_style(input->n_used, theme->neutral), _("Observation"));

    for (gsize i = 0; i < rows.n; i++) {
        const double *own = shares + i * scene->problem->design.n_components;
        eb_layer_add(rug,
                     (EbMark){rows.cells[i], .colour = eb_share_colour(scene->moment, theme, own),
                              .row = has_all ? input->shown.numbers[i] : 0});
    }
    if (scene->moment->descriptor->extra_figures & EB_EXTRA_OUTLIER_MARKS)
        mark_outliers(scene, rug->marks, shares);
    return rug;
}

static double height_of(const Scene *scene, guint k, double x)
{
    const EbEmProblem *problem = scene->problem;
    return problem->model->curve != NULL
               ? problem->model->curve(problem, scene->moment->theta, k, x)
               : scene->panel->y.high;
}

static void add_component(const Scene *scene, const GArray *grid, guint k)
{
    const double mean = place_of(scene->problem, scene->moment->theta, k);
    const double least = isnan(mean) ? 0 : least_height * height_of(scene, k, mean);
    const EbStyle style = eb_figure_series_style(scene->figure, k, scene->is_by_count ? 2 : 2.6);
    g_autofree char *name = eb_em_component_title(scene->moment, k);
    EbLayer *fill = eb_panel_add_layer(scene->panel, EB_LAYER_BAND,
                                       (EbStyle){eb_colour_fade(style.colour, 0.1)}, NULL);
    EbLayer *curve = eb_panel_add_layer(scene->panel, EB_LAYER_LINE, style, name);
    EbLayer *points = eb_panel_add_layer(scene->panel, EB_LAYER_POINTS,
                                         (EbStyle){style.colour, 3, .marker = style.marker}, NULL);

    curve->is_result = TRUE;
    for (guint i = 0; i < grid->len; i++) {
        const double x = g_array_index(grid, double, i);
        const EbMark mark = {x, height_of(scene, k, x)};
        if (mark.y > least)
            eb_layer_add(curve, mark);
        if (!scene->has_bars)
            eb_layer_add(fill, mark);
        if (mark.y > least && scene->is_by_count)
            eb_layer_add(points, mark);
    }
    if (scene->problem->model->has_like_components)
        eb_panel_add_label(scene->panel, eb_format_count(k + 1).text, EB_LABEL_ABOVE,
                           (EbMark){mean, height_of(scene, k, mean), .colour = style.colour});
    else
        eb_figure_add_key(scene->figure, k == 0 ? name : _("Uniform"), EB_LAYER_LINE, style);
}

static void add_curves(const Scene *scene)
{
    const EbEmProblem *problem = scene->problem;
    const EbStyle style = {scene->figure->theme->ink, 1.4, EB_DASH_LONG};
    g_autoptr(GArray) grid = eb_curve_grid(problem, scene->moment->theta, &scene->panel->x);
    if (scene->is_by_count) {
        g_array_set_size(grid, scene->histogram.n_bins);
        for (guint i = 0; i < grid->len; i++)
            g_array_index(grid, double, i) = round(eb_histogram_edge(&scene->histogram, i) + 0.4);
    }

    eb_add_curve_band(scene->moment, scene->figure, scene->panel, grid);
    for (guint k = 0; k < problem->design.n_components; k++)
        add_component(scene, grid, k);
    if (problem->design.n_components == 1)
        return;

    EbLayer *sum = eb_panel_add_layer(scene->panel, EB_LAYER_LINE, style, _("Mixture"));
    for (guint i = 0; i < grid->len; i++) {
        const double x = g_array_index(grid, double, i);
        eb_layer_add(sum, (EbMark){x, eb_curve_sum(problem, scene->moment->theta, x)});
    }
    eb_figure_add_key(scene->figure, _("Sum"), EB_LAYER_LINE, style);
}

static void add_centres(const Scene *scene)
{
    const guint n = scene->problem->design.n_components;
    const EbStyle style = {scene->figure->theme->ink, 1.2, EB_DASH_LONG};
    EbLayer *borders = eb_panel_add_layer(scene->panel, EB_LAYER_RULE, style, _("Border"));
    double centres[EB_MAX_COMPONENTS];

    for (guint k = 0; k < n; k++) {
        const EbStyle own = eb_figure_series_style(scene->figure, k, 2.6);
        const EbMark top = {place_of(scene->problem, scene->moment->theta, k), scene->panel->y.high,
                            .colour = own.colour};
        g_autofree char *name = eb_em_component_title(scene->moment, k);
        EbLayer *rule = eb_panel_add_layer(scene->panel, EB_LAYER_RULE, own, name);
        const double before = place_of(scene->problem, scene->moment->expected_before, k);
        rule->is_result = TRUE;
        eb_layer_add(rule, top);
        eb_panel_add_label(scene->panel, eb_format_count(k + 1).text, EB_LABEL_ABOVE, top);
        centres[k] = before + scene->moment->e_blend *
                                  (place_of(scene->problem, scene->moment->expected, k) - before);
    }
    gsl_sort(centres, 1, n);
    for (guint k = 1; k < n && scene->moment->step > 0; k++)
        eb_layer_add(borders, (EbMark){centres[k - 1] / 2 + centres[k] / 2, INFINITY});
    eb_figure_add_key(scene->figure, _("Border"), EB_LAYER_LINE, style);
}

static void add_handles(const Scene *scene, guint k)
{
    const double mean = place_of(scene->problem, scene->moment->theta, k);
    const guint spread = eb_em_parameter_at(scene->problem, EB_KIND_SPREAD, k, 0, 0);
    const EbColour colour = eb_theme_series(scene->figure->theme, k);
    g_autofree char *widen = g_strdup_printf(_("Drag to widen or narrow component %u"), k + 1);
    g_autofree char *move = g_strdup_printf(_("Drag to move component %u"), k + 1);

    if (spread != G_MAXUINT) {
        const double sd = scene->moment->theta[spread];
        EbLayer *sides =
            eb_panel_add_layer(scene->panel, EB_LAYER_HANDLES,
                               (EbStyle){colour, 4.6, .marker = EB_MARKER_DIAMOND}, widen);
        sides->grip = (EbGrip){spread, mean};
        eb_layer_add(sides, (EbMark){mean - sd, height_of(scene, k, mean + sd)});
        eb_layer_add(sides, (EbMark){mean + sd, height_of(scene, k, mean + sd)});
    }
    EbLayer *peak =
        eb_panel_add_layer(scene->panel, EB_LAYER_HANDLES, (EbStyle){colour, 6.5}, move);
    peak->grip = (EbGrip){eb_em_centre_parameter(scene->problem, k, 0), NAN};
    eb_layer_add(peak, (EbMark){mean, height_of(scene, k, mean)});
}

static Scene begin(const EbEmMoment *moment, EbFigure *figure, gboolean wants_bars)
{
    const EbEmProblem *problem = moment->problem;
    Scene scene = {moment, problem, figure, .histogram = eb_em_histogram(moment)};
    scene.per_count = 1 / problem->total / scene.histogram.width;
    scene.is_by_count = problem->model->is_for_counts && scene.histogram.width == 1;
    scene.has_bars = wants_bars || scene.is_by_count || problem->model->curve == NULL;
    scene.panel = eb_add_histogram_panel(figure, &scene.histogram, moment->subject,
                                         scene.is_by_count ? _("Probability") : _("Density"));
    eb_axis_include(&scene.panel->y, find_top(&scene));
    scene.panel->y.room_high = 20;
    scene.panel->x.column = g_strdup(moment->results->input->columns.names[0]);
    scene.panel->area = 1;
    if (scene.is_by_count) {
        scene.panel->x.kind = EB_SCALE_WHOLE;
        scene.panel->x.low = fmax(scene.panel->x.low, -0.7);
        scene.panel->y.room_low = 0;
    }
    return scene;
}

static EbLayer *add_layers(const Scene *scene)
{
    if (scene->has_bars)
        add_data(scene);
    EbLayer *rug = scene->is_by_count ? NULL : add_rug(scene);
    (scene->problem->model->curve != NULL ? add_curves : add_centres)(scene);
    eb_add_true_density(scene->moment, scene->figure, scene->panel);
    eb_add_collapse(scene->moment, scene->figure, scene->panel);
    return rug;
}

EbLayer *eb_add_density(const EbEmMoment *moment, EbFigure *figure)
{
    const Scene scene = begin(moment, figure, FALSE);
    return add_layers(&scene);
}

void eb_draw_density(const EbEmMoment *moment, EbFigure *figure)
{
    const Scene scene = begin(moment, figure, TRUE);
    add_layers(&scene);
    for (guint k = 0; k < moment->problem->design.n_components && eb_em_is_steerable(moment); k++)
        add_handles(&scene, k);
}
