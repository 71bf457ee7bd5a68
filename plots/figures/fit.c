/* The data as a histogram and a rug, coloured by responsibility, under the weighted components and
 * their sum. */
#include "core/em/models/normal-mixture.h"
#include "plots/figures/figures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_RUG_VALUES = 400,
    PROBES_PER_BIN = 12
};

static const double bar_strength = 0.3;

/* So many sds out a curve has met the baseline, where it would only hide the others. */
static const double curve_reach = 3.4;

static double mixture_density(const EbEmProblem *problem, const double *theta, double x)
{
    double density = 0;
    for (guint k = 0; k < problem->n_components; k++)
        density += eb_normal_density(problem, eb_normal_get(problem, theta, k), x);
    return density;
}

/* High enough for the bars and the finished fit, so that the axis holds still; but a spike on its
 * way to collapse must not flatten the bars. */
static double find_top(const EbEmMoment *moment, double per_count)
{
    const EbEmProblem *problem = &moment->fit->problem;
    const EbEmState last = eb_em_fit_state(moment->fit, moment->fit->n_iterations);
    const double tallest = eb_histogram_tallest(&moment->histogram) * per_count;
    double peak = 0;
    for (guint k = 0; k < problem->n_components; k++) {
        const double mean = problem->origin + eb_normal_get(problem, last.theta, k).mean;
        peak = fmax(peak, mixture_density(problem, last.theta, mean));
    }
    return CLAMP(peak, tallest, 3 * tallest);
}

/* Splits a bar by the mean responsibilities of a few of its values, evenly spaced by rank. */
static void add_split_bar(const EbEmMoment *moment, const EbTheme *theme, EbLayer *layer,
                          EbMark bar, EbRows rows)
{
    const guint n_components = moment->fit->problem.n_components;
    const gsize n_probes = MIN(rows.n, PROBES_PER_BIN);
    double probes[PROBES_PER_BIN];
    for (gsize i = 0; i < n_probes; i++)
        probes[i] = rows.values[(2 * i + 1) * rows.n / (2 * n_probes)];

    g_autofree double *shares = eb_em_moment_shares(moment, probes, n_probes);
    const double height = bar.y;
    for (guint k = 0; k < n_components; k++) {
        double share = 0;
        for (gsize i = 0; i < n_probes; i++)
            share += shares[i * n_components + k] / (double)n_probes;
        const EbColour colour =
            eb_colour_mix(theme->neutral, eb_theme_series(theme, k), moment->assigned);
        bar.y = bar.y2 + share * height;
        bar.colour = eb_theme_tint(theme, colour, bar_strength);
        if (share > 0.004)
            eb_layer_add(layer, bar);
        bar.y2 = bar.y;
    }
}

static void add_data(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel, double per_count)
{
    const EbTheme *theme = figure->theme;
    const EbHistogram *histogram = &moment->histogram;
    const EbStyle style = {eb_theme_tint(theme, theme->neutral, bar_strength)};
    EbLayer *bars = eb_panel_add_layer(panel, EB_LAYER_BARS, style, _("Data"));
    EbLayer *split = eb_panel_add_layer(panel, EB_LAYER_BARS, style, NULL);
    gsize first = 0;

    eb_add_bars(bars, histogram, per_count);
    for (guint bin = 0, bar = 0; bin < histogram->n_bins; bin++) {
        const EbRows rows =
            eb_rows_slice(moment->fit->problem.rows, first, (gsize)histogram->counts[bin]);
        if (rows.n > 0)
            add_split_bar(moment, theme, split, g_array_index(bars->marks, EbMark, bar++), rows);
        first += rows.n;
    }
}

static void add_rug(const EbEmMoment *moment, const EbTheme *theme, EbPanel *panel)
{
    const EbSample *sample = moment->base.record->sample;
    g_autoptr(GArray) thinned = eb_sample_thin(sample, MOST_RUG_VALUES);
    const double *values = (const double *)thinned->data;
    g_autofree double *shares = eb_em_moment_shares(moment, values, thinned->len);
    EbLayer *rug = eb_panel_add_layer(
        panel, EB_LAYER_RUG, eb_rug_style(sample->rows.n, theme->neutral), _("Observation"));

    for (gsize i = 0; i < thinned->len; i++) {
        const double *own = shares + i * moment->fit->problem.n_components;
        eb_layer_add(rug, (EbMark){values[i], .colour = eb_share_colour(moment, theme, own)});
    }
}

static void add_component(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel,
                          const GArray *grid, guint k)
{
    const EbEmProblem *problem = &moment->fit->problem;
    const EbNormal normal = eb_normal_get(problem, moment->theta, k);
    const double mean = problem->origin + normal.mean;
    const EbStyle style = eb_figure_series_style(figure, k, 2.6);
    g_autofree char *name = eb_component_name(k);
    EbLayer *curve = eb_panel_add_layer(panel, EB_LAYER_LINE, style, name);

    for (guint i = 0; i < grid->len; i++) {
        const double x = g_array_index(grid, double, i);
        if (fabs(x - mean) < curve_reach * normal.sd)
            eb_layer_add(curve, (EbMark){x, eb_normal_density(problem, normal, x)});
    }
    eb_panel_add_label(
        panel, eb_format_count(k + 1).text, EB_LABEL_ABOVE,
        (EbMark){mean, eb_normal_density(problem, normal, mean), .colour = style.colour});
}

static void add_sum(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel, const GArray *grid)
{
    const EbStyle style = {figure->theme->ink, 1.4, EB_DASH_LONG};
    EbLayer *sum = eb_panel_add_layer(panel, EB_LAYER_LINE, style, _("Mixture"));
    for (guint i = 0; i < grid->len; i++) {
        const double x = g_array_index(grid, double, i);
        eb_layer_add(sum, (EbMark){x, mixture_density(&moment->fit->problem, moment->theta, x)});
    }
    eb_figure_add_key(figure, _("Sum of the components"), EB_LAYER_LINE, style);
}

static void add_handles(const EbEmMoment *moment, const EbTheme *theme, EbPanel *panel, guint k)
{
    const EbEmProblem *problem = &moment->fit->problem;
    const EbNormal normal = eb_normal_get(problem, moment->theta, k);
    const double mean = problem->origin + normal.mean;
    const double shoulder = eb_normal_density(problem, normal, mean + normal.sd);
    const EbColour colour = eb_theme_series(theme, k);
    g_autofree char *widen = g_strdup_printf(_("Drag to widen or narrow component %u"), k + 1);
    g_autofree char *move = g_strdup_printf(_("Drag to move component %u"), k + 1);

    EbLayer *sides = eb_panel_add_layer(panel, EB_LAYER_HANDLES,
                                        (EbStyle){colour, 4.6, .marker = EB_MARKER_DIAMOND}, widen);
    sides->grip = (EbGrip){EB_NORMAL_SD * problem->n_components + k, mean};
    eb_layer_add(sides, (EbMark){mean - normal.sd, shoulder});
    eb_layer_add(sides, (EbMark){mean + normal.sd, shoulder});

    EbLayer *peak = eb_panel_add_layer(panel, EB_LAYER_HANDLES, (EbStyle){colour, 6.5}, move);
    peak->grip = (EbGrip){EB_NORMAL_MEAN * problem->n_components + k, NAN};
    eb_layer_add(peak, (EbMark){mean, eb_normal_density(problem, normal, mean)});
}

EbFigure *eb_figure_fit(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const EbEmProblem *problem = &self->fit->problem;
    const char *column = moment->record->sample->column->name;
    const double per_count = 1 / problem->summary.total / self->histogram.width;

    EbFigure *figure = eb_figure_new(theme, _("Normal mixture fitted to %s"), column);
    EbPanel *panel = eb_add_histogram_panel(figure, &self->histogram, column, _("Density"));
    eb_axis_include(&panel->y, find_top(self, per_count));
    panel->y.room_high = 20;

    g_autoptr(GArray) grid = eb_curve_grid(problem, self->theta, &panel->x);
    add_data(self, figure, panel, per_count);
    add_rug(self, theme, panel);
    for (guint k = 0; k < problem->n_components; k++)
        add_component(self, figure, panel, grid, k);
    if (problem->n_components > 1)
        add_sum(self, figure, panel, grid);
    for (guint k = 0; k < problem->n_components; k++)
        add_handles(self, theme, panel, k);
    return figure;
}
