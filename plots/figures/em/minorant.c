/* Why EM climbs. The E step lifts a lower bound until it touches ℓ, and the M step goes to its top,
 * where ℓ has gained what the bound has, and more. */
#include "core/analyses/em/steering.h"
#include "plots/engine/math/notation.h"
#include "plots/figures/em/climb-curves.h"
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <math.h>

/* The most work for one E step, as eb_em_cost() counts it, since a picture takes so many. */
static const double most_cost = 1e6;

/* Of the reach: how far apart earlier bounds must touch to be drawn. */
static const double least_ghost_gap = 0.07;

/* Of the heights on show. */
static const double least_visible_gain = 0.003;

enum {
    MOST_GHOSTS = 12,
    BOUND_SERIES = 0,
    NEW_SERIES = 1,
    MORE_SERIES = 2
};

typedef struct {
    const EbEmMoment *moment;
    const EbEmProblem *sketch;
    const EbClimbCurve *curve;
    EbFigure *figure;
    EbPanel *panel;
} Scene;

/* An M step, or the part of it that has been gone. */
typedef struct {
    guint iteration;
    EbMark from; /* on the objective, like the next */
    EbMark to;
    double bound; /* its height under `to` */
} Step;

static const EbClimbPoint *point_at(const Scene *scene, guint i)
{
    return &g_array_index(scene->curve->points, EbClimbPoint, i);
}

static EbColour colour_of(const Scene *scene, guint series)
{
    return eb_theme_series(scene->figure->theme, series);
}

static Step measure_step(const Scene *scene, guint basis, double share)
{
    const EbEmFit *fit = scene->moment->fit;
    const EbClimbPath *path = &scene->curve->path;
    const double from = eb_climb_path_place(path, basis);
    const double to = from + share * (eb_climb_path_place(path, basis + 1) - from);
    g_autofree double *old = eb_em_fit_theta(fit, basis);
    g_autofree double *theta = share > 0 && share < 1
                                   ? eb_climb_path_theta(path, to)
                                   : eb_em_fit_theta(fit, share > 0 ? basis + 1 : basis);
    g_autofree double *statistics = eb_em_new_statistics(scene->sketch);
    g_auto(EbBound) bound = eb_bound_at(scene->sketch, old);
    return (Step){basis + 1,
                  {from, bound.touch},
                  {to, eb_em_objective(scene->sketch, theta, statistics, NULL)},
                  eb_bound_height(&bound, theta)};
}

/* Returns the iteration before the step that gained the most among them. */
static guint add_ghosts(const Scene *scene)
{
    const EbEmFit *fit = scene->moment->fit;
    const EbStyle style = {eb_colour_fade(colour_of(scene, BOUND_SERIES), 0.3), 1.2};
    EbLayer *ghosts = eb_panel_add_layer(scene->panel, EB_LAYER_LINE, style, NULL);
    EbLayer *touches =
        eb_panel_add_layer(scene->panel, EB_LAYER_POINTS, (EbStyle){scene->figure->theme->muted, 3},
                           _("An earlier iteration"));
    double last = INFINITY;
    double most = -INFINITY;
    guint greatest = 0;

    for (guint t = 0; t < eb_em_moment_basis(scene->moment) && touches->marks->len < MOST_GHOSTS;
         t = eb_trace_next(fit, t)) {
        const double place = eb_climb_path_place(&scene->curve->path, t);
        const double gain =
            eb_em_fit_state(fit, t + 1).objective - eb_em_fit_state(fit, t).objective;
        if (fabs(place - last) < least_ghost_gap * scene->curve->reach)
            continue;
        g_autofree double *theta = eb_em_fit_theta(fit, t);
        g_auto(EbBound) bound = eb_bound_at(scene->sketch, theta);
        for (guint i = 0; i < scene->curve->points->len; i++)
            eb_layer_add(ghosts, (EbMark){point_at(scene, i)->place,
                                          eb_bound_height(&bound, point_at(scene, i)->theta),
                                          .is_break = i == 0});
        eb_layer_add(touches, (EbMark){place, bound.touch});
        greatest = gain > most ? t : greatest;
        most = fmax(most, gain);
        last = place;
    }
    if (touches->marks->len > 0)
        eb_figure_add_key(scene->figure, _("Earlier bounds"), EB_LAYER_LINE, style);
    return greatest;
}

/* In an E step the last bound turns into the new one; the first rises from the floor. */
static void add_bound(const Scene *scene)
{
    const EbEmMoment *moment = scene->moment;
    const EbSpan heights = scene->curve->heights;
    const EbColour colour = colour_of(scene, BOUND_SERIES);
    g_auto(EbBound) now = eb_bound_at(scene->sketch, moment->expected);
    g_auto(EbBound) before = eb_bound_at(scene->sketch, moment->expected_before);
    EbLayer *fill = eb_panel_add_layer(scene->panel, EB_LAYER_BAND,
                                       (EbStyle){eb_colour_fade(colour, 0.11)}, NULL);
    EbLayer *line =
        eb_panel_add_layer(scene->panel, EB_LAYER_LINE, (EbStyle){colour, 2.4}, _("Lower bound"));
    EbMark top = {NAN, -INFINITY};

    for (guint i = 0; i < scene->curve->points->len; i++) {
        const EbClimbPoint *point = point_at(scene, i);
        const double height = eb_bound_height(&now, point->theta);
        const double lag =
            (1 - moment->e_blend) * (eb_bound_height(&before, point->theta) - height) -
            (1 - moment->assigned) * (heights.high - heights.low);
        const EbMark mark = {point->place, height + lag, .y2 = fmin(heights.low, height + lag)};
        eb_layer_add(fill, mark);
        eb_layer_add(line, mark);
        top = mark.y > top.y ? mark : top;
    }
    if (top.y > heights.low)
        eb_panel_add_formula(scene->panel, "G(θ \\mid θ^{(t)})", EB_LABEL_NEAR,
                             (EbMark){top.x, 0.35 * top.y + 0.65 * heights.low, .colour = colour});
}

/* Its label goes between the start and the end, where there is room above it. */
static void add_objective(const Scene *scene)
{
    const EbClimbPath *path = &scene->curve->path;
    const EbStyle style = {scene->figure->theme->ink, 2.4};
    const double wanted = 0.35 * eb_climb_path_place(path, 0) +
                          0.65 * eb_climb_path_place(path, scene->moment->fit->n_iterations);
    EbLayer *line =
        eb_panel_add_layer(scene->panel, EB_LAYER_LINE, style, eb_objective_title(scene->sketch));
    EbMark label = {INFINITY, NAN};

    for (guint i = 0; i < scene->curve->points->len; i++) {
        const EbMark mark = {point_at(scene, i)->place, point_at(scene, i)->objective,
                             .colour = style.colour};
        eb_axis_include(&scene->panel->x, mark.x);
        eb_layer_add(line, mark);
        label = fabs(mark.x - wanted) < fabs(label.x - wanted) ? mark : label;
    }
    eb_panel_add_formula(scene->panel,
                         scene->sketch->design.prior.is_on ? "ℓ(θ) + \\log p(θ)" : "ℓ(θ)",
                         EB_LABEL_NEAR, label);
}

/* With its sign. What is lost in the rounding of the objective is 0. */
static EbNumberText write_gain(double from, double to)
{
    const double gain = fabs(to - from) > 1e-11 * fabs(to) ? to - from : 0;
    EbNumberText text;
    g_strlcpy(text.text, gain > 0 ? "+" : "", sizeof text.text);
    g_strlcat(text.text, gain != 0 ? eb_format_within(gain, fabs(gain)).text : "0",
              sizeof text.text);
    return text;
}

static void add_part(const Scene *scene, EbMark part, guint series, const char *word)
{
    const EbStyle style = {colour_of(scene, series), 5};
    g_autofree char *label = g_strdup_printf("%s %s", word, write_gain(part.y, part.y2).text);
    eb_layer_add(eb_panel_add_layer(scene->panel, EB_LAYER_SEGMENTS, style, label), part);
    eb_panel_add_label(scene->panel, label, EB_LABEL_NEAR,
                       (EbMark){part.x, part.y / 2 + part.y2 / 2, .colour = style.colour});
}

static void add_gain(const Scene *scene, const Step *step)
{
    const double x = step->to.x;
    eb_layer_add(eb_panel_add_layer(scene->panel, EB_LAYER_SEGMENTS,
                                    (EbStyle){scene->figure->theme->muted, 1.3, EB_DASH_DOTTED},
                                    NULL),
                 (EbMark){step->from.x, step->from.y, x, step->from.y});
    /* Translators: the two parts of a gain: that of the lower bound, and what comes on top. */
    add_part(scene, (EbMark){x, step->from.y, x, step->bound}, BOUND_SERIES, _("bound"));
    add_part(scene, (EbMark){x, step->bound, x, step->to.y}, MORE_SERIES, _("more"));
}

static void add_point(const Scene *scene, EbMark at, EbStyle style, const char *name,
                      const char *symbol)
{
    g_autofree char *word = eb_notation_quote(name);
    g_autofree char *notation = g_strdup_printf("%s, \\; %s", word, symbol);
    eb_layer_add(eb_panel_add_layer(scene->panel, EB_LAYER_POINTS, style, name), at);
    at.colour = style.colour;
    eb_panel_add_formula(scene->panel, notation, EB_LABEL_NEAR, at);
}

static void add_start_handle(const Scene *scene)
{
    EbLayer *handle =
        eb_panel_add_layer(scene->panel, EB_LAYER_HANDLES, (EbStyle){scene->figure->theme->ink, 8},
                           _("Drag to start somewhere else"));
    handle->grip = (EbGrip){EB_STEER_CLIMB, NAN};
    eb_layer_add(handle, measure_step(scene, 0, 0).from);
}

static void tell(const Scene *scene, const Step *step)
{
    const EbEmMoment *moment = scene->moment;
    EbFigure *figure = scene->figure;
    if (moment->step == 0) {
        figure->sentence = g_strdup(_("EM starts here, and cannot see the top"));
        figure->support =
            g_strdup(_("It will climb a simpler curve instead, one that lies under this one."));
    } else if (moment->step % 2 == 1) {
        figure->sentence = g_strdup_printf(_("E step %s lifts a lower bound until it touches"),
                                           eb_format_count(step->iteration).text);
        figure->support =
            g_strdup_printf(_("The bound is Q plus a constant. Each E step makes a new Q, so "
                              "Q may fall from one iteration to the next, while %s cannot."),
                            eb_objective_symbol(scene->sketch));
    } else {
        const gboolean is_plain = moment->fit->algorithm == EB_ALGORITHM_EM;
        figure->sentence = g_strdup_printf(
            is_plain ? _("M step %s climbs to the top of the bound, for a gain of %s")
                     : _("Iteration %s takes this algorithm’s own step, for a gain of %s"),
            eb_format_count(step->iteration).text, write_gain(step->from.y, step->to.y).text);
        figure->support = g_strdup_printf(
            _("%s lies above the bound, so it gains all that the bound does, and more."),
            eb_objective_symbol(scene->sketch));
    }
}

static void add_step(const Scene *scene)
{
    const EbEmMoment *moment = scene->moment;
    const gboolean has_moved = moment->step > 0 && moment->step % 2 == 0;
    const guint basis = eb_em_moment_basis(moment);
    const Step step = measure_step(scene, basis, has_moved ? moment->blend : 0);
    const Step whole = measure_step(scene, basis, 1);

    if (has_moved) {
        add_gain(scene, &step);
        add_point(scene, step.to, (EbStyle){colour_of(scene, NEW_SERIES), 5.5}, _("new"),
                  "θ^{(t+1)}");
    }
    add_point(scene, step.from, (EbStyle){scene->figure->theme->ink, 5, .is_hollow = TRUE},
              basis == 0  ? _("start")
              : has_moved ? _("old")
                          : _("now"),
              "θ^{(t)}");
    if (!eb_em_is_at_end(moment))
        tell(scene, &whole);
}

/* Of one more EM step from the run's end. */
static double measure_gain_ahead(const Scene *scene)
{
    g_autofree double *statistics = eb_em_new_statistics(scene->sketch);
    g_autofree double *next = eb_em_new_theta(scene->sketch);
    const double *end = scene->moment->estimate;
    if (eb_em_map(scene->sketch, end, next, statistics, NULL).kind != EB_FAULT_NONE)
        return 0;
    return eb_em_objective(scene->sketch, next, statistics, NULL) -
           eb_em_objective(scene->sketch, end, statistics, NULL);
}

/* The last step is too small to see, so the greatest stands for them all. */
static void add_whole_climb(const Scene *scene, guint greatest)
{
    const guint n = scene->moment->fit->n_iterations;
    const Step step = measure_step(scene, greatest, 1);
    const EbMark start = measure_step(scene, 0, 0).from;
    const EbMark end = measure_step(scene, n, 0).from;

    add_gain(scene, &step);
    add_point(scene, end, (EbStyle){colour_of(scene, NEW_SERIES), 5.5}, _("end"), "\\hat θ");
    add_point(scene, start, (EbStyle){scene->figure->theme->ink, 5, .is_hollow = TRUE}, _("start"),
              "θ^{(0)}");
    /* A loose rule ends the run while another step would still gain what the picture can show. */
    const gboolean is_at_top =
        measure_gain_ahead(scene) <
        least_visible_gain * (scene->curve->heights.high - scene->curve->heights.low);
    scene->figure->sentence = g_strdup_printf(
        is_at_top
            ? ngettext("After %s iteration and a gain of %s, the bound peaks where it touches",
                       "After %s iterations and a gain of %s, the bound peaks where it touches", n)
            : ngettext("After %s iteration and a gain of %s, the run stops short of the top",
                       "After %s iterations and a gain of %s, the run stops short of the top", n),
        eb_format_count(n).text, write_gain(start.y, end.y).text);
    scene->figure->support = g_strdup_printf(
        _("Each bound touches %s from below, so that cannot fall, though Q, which is new each "
          "time, may. The bracket is the gain of iteration %s."),
        eb_objective_symbol(scene->sketch), eb_format_count(step.iteration).text);
}

static EbPanel *add_panel(const EbEmMoment *moment, const EbClimbCurve *curve, EbFigure *figure)
{
    const guint parameter = curve->path.parameter;
    const gboolean is_alone = moment->problem->n_free == 1 || curve->path.knots->len == 1;
    g_autofree char *across =
        parameter != G_MAXUINT ? eb_em_parameter_title(moment, parameter) : NULL;
    g_autofree char *title = across == NULL ? g_strdup(_("Along EM’s path through all parameters"))
                             : is_alone     ? g_strdup(across)
                                            : g_strdup_printf(_("%s, along EM’s path"), across);
    EbPanel *panel = eb_figure_add_panel(figure, title, eb_objective_title(moment->problem));
    panel->x.is_hidden = across == NULL;
    eb_axis_include(&panel->y, curve->heights.low);
    eb_axis_include(&panel->y, curve->heights.high);
    return panel;
}

EbFigure *eb_figure_minorant(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const EbEmProblem *sketch = &self->results->sketch;
    EbFigure *figure = eb_figure_new(theme, "%s", _("The lower bound that EM climbs"));
    if (eb_em_cost(sketch) > most_cost) {
        figure->notice =
            g_strdup(_("This model is too large to draw its likelihood at every step."));
        return figure;
    }

    g_auto(EbClimbCurve) curve = eb_climb_curve_of(self);
    if (curve.points->len < 2)
        return eb_em_lacking(self, figure, _("The likelihood cannot be drawn along this run."));

    const Scene scene = {self, sketch, &curve, figure, add_panel(self, &curve, figure)};
    if (self->step > 0)
        add_bound(&scene);
    add_objective(&scene);

    const guint greatest = add_ghosts(&scene);
    if (eb_em_is_at_end(self) && self->fit->outcome == EB_OUTCOME_CONVERGED)
        add_whole_climb(&scene, greatest);
    else
        add_step(&scene);
    add_start_handle(&scene);
    eb_note_sketch(self, figure);
    return figure;
}
