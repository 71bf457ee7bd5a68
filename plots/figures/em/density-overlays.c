/* What may lie over the density of one column: the truth, and a collapse. */
#include "core/analyses/em/balance.h"
#include "core/analyses/em/options/topics.h"
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    N_STEPS = 160
};

EbStyle eb_em_truth_style(const EbTheme *theme)
{
    return (EbStyle){eb_theme_series(theme, 2), 2.4, EB_DASH_DOTTED};
}

/* A density is the slope of the distribution function, or for counts its step. */
void eb_add_true_density(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel)
{
    const gboolean counts = moment->problem->model->is_for_counts;
    const double step = (panel->x.high - panel->x.low) / N_STEPS;
    const double width = counts ? 1 : step;
    const EbStyle style = eb_em_truth_style(figure->theme);
    EbDistribution truth;
    if (!eb_em_truth(moment->settings, &truth, NULL) || truth.n_parts == 0)
        return;

    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, style, _("Truth"));
    const double most = 2 * panel->y.high;
    for (guint i = 0; i <= N_STEPS; i++) {
        const double x = counts ? round(fmax(panel->x.low + i * step, 0)) : panel->x.low + i * step;
        const double height = (eb_distribution_cdf(&truth, x + width / 2) -
                               eb_distribution_cdf(&truth, x - width / 2)) /
                              width;
        eb_axis_include(&panel->y, fmin(height, most));
        eb_layer_add(line, (EbMark){x, height});
    }
    eb_figure_add_key(figure, _("Truth"), EB_LAYER_LINE, style);
}

/* The component on the value that it shrinks onto, narrowed until it peaks at `peak`. */
static void add_narrowed(const EbEmMoment *moment, EbPanel *panel, guint k, double peak,
                         EbColour colour)
{
    const EbEmProblem *problem = moment->problem;
    const guint mean = eb_em_centre_parameter(problem, k, 0);
    const guint sd = eb_em_parameter_at(problem, EB_KIND_SPREAD, k, 0, 0);
    const double place = moment->fit->fault.place;
    g_autofree double *theta = eb_em_copy_theta(problem, moment->theta);
    theta[mean] = place - eb_em_offset(problem, mean);

    const double now = problem->model->curve(problem, theta, k, place);
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, (EbStyle){colour, 1.3}, NULL);
    theta[sd] *= now / peak;
    for (guint i = 0; i <= N_STEPS / 4 && now < peak; i++) {
        const double x = place + theta[sd] * (28.0 * i / N_STEPS - 3.5);
        eb_layer_add(line, (EbMark){x, problem->model->curve(problem, theta, k, x)});
    }
}

void eb_add_collapse(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel)
{
    const EbEmProblem *problem = moment->problem;
    const guint k = eb_em_fit_faulty_component(moment->fit);
    const guint sd = eb_em_parameter_at(problem, EB_KIND_SPREAD, k, 0, 0);
    if (!eb_em_shows_collapse(moment) || sd == G_MAXUINT)
        return;

    const EbMark top = {moment->fit->fault.place, panel->y.high,
                        .colour = eb_theme_series(figure->theme, k)};
    g_autofree char *notation =
        g_strdup_printf("%s → 0, \\; ℓ → ∞", eb_em_parameter_symbol(problem, sd).text);
    for (guint i = 0; i < 3; i++)
        add_narrowed(moment, panel, k, 0.1 * pow(2.3, i) * top.y,
                     eb_colour_fade(top.colour, 0.35 + 0.15 * i));
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_ARROWS, (EbStyle){top.colour, 2.4}, NULL),
                 (EbMark){top.x, 0, top.x, top.y});
    eb_panel_add_formula(panel, notation, EB_LABEL_NEAR, top);
}
