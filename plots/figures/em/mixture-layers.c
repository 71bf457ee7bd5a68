/* Pieces that the figures of several models share. */
#include "core/analyses/em/balance.h"
#include "core/analyses/em/options/design.h"
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>

enum {
    EVEN_POINTS = 160,
    COMPONENT_POINTS = 240, /* shared among the components */
    MOST_SINGLE_COUNTS = 80,
    LEAST_BAND_REFITS = 20,
    MOST_BAND_CURVES = 800
};

EbFigure *eb_em_lacking(const EbEmMoment *moment, EbFigure *figure, const char *reason)
{
    const EbRecordState state = moment->base.record->state;
    figure->notice =
        g_strdup(state == EB_RECORD_RUNNING   ? _("Working…")
                 : state == EB_RECORD_STOPPED ? _("The work was stopped before it came to this.")
                                              : reason);
    return figure;
}

const char *eb_objective_symbol(const EbEmProblem *problem)
{
    return problem->design.prior.is_on ? "ℓ + log p" : "ℓ";
}

const char *eb_objective_title(const EbEmProblem *problem)
{
    return problem->design.prior.is_on ? _("Log-posterior") : _("Log-likelihood");
}

void eb_note_sketch(const EbEmMoment *moment, EbFigure *figure)
{
    const gsize n = moment->results->sketch.rows.n;
    g_autofree char *note = g_strdup_printf(_("Of %s random rows"), eb_format_count(n).text);
    if (n < moment->problem->rows.n)
        eb_figure_add_key(figure, note, EB_LAYER_POINTS, (EbStyle){0});
}

EbColour eb_share_colour(const EbEmMoment *moment, const EbTheme *theme, const double *shares)
{
    EbColour mixed = theme->neutral;
    double total = 0;
    for (guint k = 0; k < moment->problem->design.n_components; k++) {
        total += shares[k];
        if (shares[k] > 0)
            mixed = eb_colour_mix(mixed, eb_theme_series(theme, k), shares[k] / total);
    }
    return eb_colour_mix(theme->neutral, mixed, moment->assigned);
}

EbHistogram eb_em_histogram(const EbEmMoment *moment)
{
    const EbEmProblem *problem = moment->problem;
    const EbSample *sample = moment->results->input->sample;
    const double range = problem->summary->highs[0] - problem->summary->lows[0];
    guint n_bins = (guint)eb_options_integer(moment->settings, EB_EM_BINS);
    if (problem->rows.weights == NULL)
        return eb_sample_histogram(sample, n_bins);

    EbOutline outline = sample->outline;
    outline.n = (gsize)problem->total;
    if (problem->model->order == EB_ORDER_TALLIED && n_bins == 0 && range < MOST_SINGLE_COUNTS) {
        outline.lattice = 1;
        n_bins = (guint)(outline.high - outline.low) + 1;
    }
    EbHistogram histogram = eb_histogram_for(&outline, n_bins);
    eb_histogram_add(&histogram, eb_block_column(problem->rows, 0));
    return histogram;
}

static void add_even_points(GArray *grid, double low, double high, guint n_steps)
{
    for (guint i = 0; i <= n_steps && low < high; i++) {
        const double x = low + (high - low) / n_steps * i;
        g_array_append_vals(grid, &x, 1);
    }
}

/* A mixture's means follow its weights. */
GArray *eb_curve_grid(const EbEmProblem *problem, const double *theta, const EbAxis *axis)
{
    GArray *grid = g_array_new(FALSE, FALSE, sizeof(double));
    const guint n = problem->design.n_components;
    const double even_step = (axis->high - axis->low) / EVEN_POINTS;
    const guint n_steps = 2 * CLAMP(COMPONENT_POINTS / 2 / n, 8, 24);

    add_even_points(grid, axis->low, axis->high, EVEN_POINTS);
    for (guint j = n;
         j < problem->n_parameters && problem->parameters[j].kind == problem->parameters[n].kind;
         j++) {
        const double mean = eb_em_offset(problem, j) + theta[j];
        const double sd = eb_em_scale(problem, theta, j);
        if (sd < 6 * even_step)
            add_even_points(grid, fmax(mean - 4.5 * sd, axis->low),
                            fmin(mean + 4.5 * sd, axis->high), n_steps);
    }
    gsl_sort((double *)grid->data, 1, grid->len);
    return grid;
}

double eb_curve_sum(const EbEmProblem *problem, const double *theta, double x)
{
    double sum = 0;
    for (guint k = 0; k < problem->design.n_components; k++)
        sum += problem->model->curve(problem, theta, k, x);
    return sum;
}

GArray *eb_refit_thetas(const EbEmMoment *moment, guint most)
{
    const EbEmProblem *problem = moment->problem;
    const EbSeMethod method = eb_em_results_bootstrap(moment->results);
    const EbRefits *refits = &moment->results->refits[method];
    GArray *thetas = g_array_new(FALSE, FALSE, sizeof(double));
    if (!eb_em_results_asks(moment->results, method) || !eb_em_is_steerable(moment))
        return thetas;

    for (gsize b = 0; b < MIN(refits->n_done, most); b++) {
        for (guint j = 0; j < problem->n_parameters && !isnan(refits->replicates->values[b]); j++) {
            const double value =
                eb_replicates_series(refits->replicates, j)[b] - eb_em_offset(problem, j);
            g_array_append_vals(thetas, &value, 1);
        }
    }
    return thetas;
}

static EbMark band_at(const EbEmMoment *moment, const GArray *thetas, double x)
{
    const EbEmProblem *problem = moment->problem;
    const double level = eb_options_number(moment->settings, EB_EM_LEVEL);
    const gsize n = thetas->len / problem->n_parameters;
    g_autofree double *heights = g_new(double, n);
    for (gsize b = 0; b < n; b++)
        heights[b] =
            eb_curve_sum(problem, (const double *)thetas->data + b * problem->n_parameters, x);
    gsl_sort(heights, 1, n);
    return (EbMark){x, eb_quantile_sorted(heights, n, (1 + level) / 2),
                    .y2 = eb_quantile_sorted(heights, n, (1 - level) / 2)};
}

/* It is highest about the components' peaks. */
static void include_band(const EbEmMoment *moment, const GArray *thetas, EbAxis *y)
{
    const EbEmProblem *problem = moment->problem;
    const double most = 3 * y->high;
    for (guint k = 0; k < problem->design.n_components && problem->model->has_classes; k++) {
        const guint j = eb_em_centre_parameter(problem, k, 0);
        for (int side = -2; side <= 2 && j != G_MAXUINT; side++) {
            const double x = moment->estimate[j] + eb_em_offset(problem, j) +
                             0.3 * side * eb_em_scale(problem, moment->estimate, j);
            eb_axis_include(y, fmin(band_at(moment, thetas, x).y, most));
        }
    }
}

void eb_add_curve_band(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel,
                       const GArray *grid)
{
    const EbEmProblem *problem = moment->problem;
    const EbStyle style = {eb_colour_fade(figure->theme->ink, 0.18)};
    g_autoptr(GArray) thetas =
        eb_refit_thetas(moment, MAX(MOST_BAND_CURVES / problem->design.n_components, 100));
    if (thetas->len / problem->n_parameters < LEAST_BAND_REFITS)
        return;
    include_band(moment, thetas, &panel->y);
    if (!eb_em_is_at_end(moment))
        return;

    g_autofree char *name = g_strdup_printf(
        _("%s bootstrap band"),
        eb_format_percent(eb_options_number(moment->settings, EB_EM_LEVEL), -1).text);
    EbLayer *band = eb_panel_add_layer(panel, EB_LAYER_BAND, style, NULL);
    band->is_result = TRUE;
    for (guint i = 0; i < grid->len; i++)
        eb_layer_add(band, band_at(moment, thetas, g_array_index(grid, double, i)));
    eb_figure_add_key(figure, name, EB_LAYER_BARS, style);
}
