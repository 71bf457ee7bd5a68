/* Why EM climbs. Along one parameter through the θ on show, G(θ | θₜ) = Q(θ | θₜ) + ℓ(θₜ) − Q(θₜ |
 * θₜ) lies under ℓ. The E step lifts G until it touches, and the M step goes to its top. */
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    N_STEPS = 80
};

/* The most work for one E step, as eb_em_cost() counts it, since a picture takes so many of them.
 */
static const double most_cost = 1e6;

typedef struct {
    const EbEmProblem *sketch;
    double *statistics;
    double lift; /* ℓ(θₜ) − Q(θₜ | θₜ) */
} Minorant;

static Minorant minorant_at(const EbEmProblem *sketch, const double *theta)
{
    Minorant minorant = {sketch, eb_em_new_statistics(sketch)};
    minorant.lift = sketch->model->e_step(sketch, theta, minorant.statistics, NULL);
    minorant.lift -= sketch->model->q(sketch, minorant.statistics, theta);
    return minorant;
}

static void clear_minorant(Minorant *minorant)
{
    g_free(minorant->statistics);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Minorant, clear_minorant)

static double height_of(const Minorant *minorant, const double *theta)
{
    const EbEmProblem *sketch = minorant->sketch;
    return sketch->model->q(sketch, minorant->statistics, theta) + minorant->lift +
           eb_em_log_prior(sketch, theta);
}

/* From the start up to the maximum, with room above for a label, and below for the curves to fall
 * away. */
static void fit_height_axis(const EbEmMoment *moment, EbAxis *y)
{
    g_autofree double *start = eb_em_fit_theta(moment->fit, 0);
    g_auto(Minorant) first = minorant_at(&moment->results->sketch, start);
    g_auto(Minorant) last = minorant_at(&moment->results->sketch, moment->estimate);
    const double top = height_of(&last, moment->estimate);
    const double depth = fmax(top - height_of(&first, start), 1.5);
    eb_axis_include(y, top + 0.25 * depth);
    eb_axis_include(y, top - 1.5 * depth);
}

static void add_curves(const EbEmMoment *moment, EbSpan span, EbLayer *objective, EbLayer *bound)
{
    const EbEmProblem *sketch = &moment->results->sketch;
    const guint j = moment->parameters[0];
    const double offset = eb_em_offset(sketch, j);
    g_auto(Minorant) now = minorant_at(sketch, moment->expected);
    g_auto(Minorant) before = minorant_at(sketch, moment->expected_before);
    g_autofree double *statistics = eb_em_new_statistics(sketch);

    for (guint i = 0; i <= N_STEPS; i++) {
        const double x = eb_span_at(span, (double)i / N_STEPS);
        g_autofree double *theta = eb_em_copy_theta(sketch, moment->theta);
        eb_em_set(sketch, theta, &(EbSetting){j, x}, 1);
        const double height = eb_em_objective(sketch, theta, statistics, NULL);
        if (isnan(height))
            continue;
        const double lower = height_of(&now, theta);
        eb_layer_add(objective, (EbMark){offset + x, height});
        eb_layer_add(bound, (EbMark){offset + x, lower + (1 - moment->e_blend) *
                                                             (height_of(&before, theta) - lower)});
    }
}

static void add_markers(const EbEmMoment *moment, EbPanel *panel, EbStyle objective, EbStyle bound)
{
    const EbEmProblem *sketch = &moment->results->sketch;
    const double x =
        eb_em_offset(sketch, moment->parameters[0]) + moment->theta[moment->parameters[0]];
    g_auto(Minorant) here = minorant_at(sketch, moment->theta);
    g_auto(Minorant) now = minorant_at(sketch, moment->expected);
    g_auto(Minorant) before = minorant_at(sketch, moment->expected_before);
    const double lower = height_of(&now, moment->theta);
    const EbMark top = {x, height_of(&here, moment->theta)};

    eb_layer_add(eb_panel_add_layer(
                     panel, EB_LAYER_RULE,
                     (EbStyle){eb_colour_fade(objective.colour, 0.5), 1, EB_DASH_DOTTED}, NULL),
                 top);
    if (moment->step > 0)
        eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_POINTS,
                                        (EbStyle){bound.colour, 4.6, .marker = EB_MARKER_DIAMOND},
                                        _("Minorant")),
                     (EbMark){x, lower + (1 - moment->e_blend) *
                                             (height_of(&before, moment->theta) - lower)});
    eb_layer_add(
        eb_panel_add_layer(panel, EB_LAYER_POINTS, (EbStyle){objective.colour, 3.6}, _("Now")),
        top);

    const gboolean has_moved = moment->step > 0 && moment->step % 2 == 0;
    eb_panel_add_formula(panel, has_moved ? "θ^{(t+1)}" : "θ^{(t)}", EB_LABEL_ABOVE,
                         (EbMark){top.x, top.y, .colour = objective.colour});
}

EbFigure *eb_figure_minorant(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const EbEmProblem *sketch = &self->results->sketch;
    EbFigure *figure = eb_figure_new(theme, "%s", _("The minorant that EM climbs"));
    if (eb_em_cost(sketch) > most_cost) {
        figure->notice =
            g_strdup(_("This model is too large to draw its likelihood at every step."));
        return figure;
    }

    const EbStyle objective = {theme->ink, 2};
    const EbStyle bound = {eb_theme_series(theme, 1), 2, EB_DASH_LONG};
    const EbSpan span = eb_span_of_path(self->fit, sketch, self->parameters[0]);
    g_autofree char *across = eb_em_parameter_title(self, self->parameters[0]);
    g_autofree char *title = sketch->n_free > 1
                                 ? g_strdup_printf(_("%s; the others as they stand"), across)
                                 : g_strdup(across);
    EbPanel *panel = eb_figure_add_panel(figure, title, eb_objective_title(sketch));
    EbLayer *upper =
        eb_panel_add_layer(panel, EB_LAYER_LINE, objective, eb_objective_title(sketch));
    EbLayer *lower =
        eb_panel_add_layer(panel, EB_LAYER_LINE, bound, self->step > 0 ? _("Minorant") : NULL);

    lower->style.colour = eb_colour_fade(bound.colour, self->assigned);
    eb_axis_include(&panel->x, eb_em_offset(sketch, self->parameters[0]) + span.low);
    eb_axis_include(&panel->x, eb_em_offset(sketch, self->parameters[0]) + span.high);
    fit_height_axis(self, &panel->y);
    add_curves(self, span, upper, lower);
    add_markers(self, panel, objective, bound);
    eb_figure_add_formula_key(figure, "ℓ(θ)", EB_LAYER_LINE, objective);
    eb_figure_add_formula_key(figure, "G(θ \\mid θ^{(t)})", EB_LAYER_LINE, bound);
    eb_note_sketch(self, figure);
    return figure;
}
