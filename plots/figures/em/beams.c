/* The M step of the means as a balance. Each component has a beam, on which the rows weigh as much
 * as it is responsible for them. An E step tips the beam, and the M step moves the fulcrum, which
 * is the mean, until it is level. */
#include "core/analyses/em/balance.h"
#include "core/base/typed-names.h"
#include "plots/figures/em/steps.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    N_BEADS = 32,
    MOST_TITLE_LENGTH = 32,
    MOST_BEAMS = 6,
    MOST_ROOMY_BEAMS = 3
};

/* In lanes: how far the end of a beam can sink, and how far under it the fulcrum stands. */
static const double most_tilt = 0.42;
static const double fulcrum_drop = 0.25;

/* The rows of one value, or among many those of a short stretch at their mean. */
typedef struct {
    double place;
    double count;
    double weights[EB_MAX_COMPONENTS];
    guint row; /* if it is only one */
} Bead;

typedef struct {
    const EbEmMoment *moment;
    EbFigure *figure;
    EbPanel *panel;
    Bead beads[N_BEADS];
    double heaviest; /* count */
    guint n_lanes;
} Scene;

static gsize first_with(EbBlock rows, double value)
{
    gsize i = 0;
    while (i + 1 < rows.n && rows.cells[i] != value)
        i++;
    return i;
}

static void gather_beads(Scene *scene)
{
    const EbEmProblem *problem = scene->moment->problem;
    const EbEmRows *rows = &scene->moment->results->input->shown;
    const gsize n = problem->design.n_components;
    const double low = problem->summary->lows[0];
    const double range = fmax(problem->summary->highs[0] - low, DBL_MIN);
    g_autofree double *shares = eb_em_moment_impute(scene->moment, rows->block);

    for (gsize i = 0; i < rows->block.n; i++) {
        const double x = rows->block.cells[i];
        const double count = eb_block_weight(rows->block, i);
        Bead *bead = &scene->beads[rows->block.n <= N_BEADS
                                       ? first_with(rows->block, x)
                                       : (gsize)CLAMP((x - low) / range * N_BEADS, 0, N_BEADS - 1)];
        bead->row = bead->count == 0 ? rows->numbers[i] : 0;
        bead->count += count;
        bead->place += (x - bead->place) * count / bead->count;
        for (gsize k = 0; k < n; k++)
            bead->weights[k] += count * shares[i * n + k];
        scene->heaviest = fmax(scene->heaviest, bead->count);
    }
}

/* The height of a beam is `lane` at `pivot`. */
typedef struct {
    double lane;
    double pivot;
    double slope;
} Beam;

static EbMark on_beam(Beam beam, double x)
{
    return (EbMark){x, beam.lane + beam.slope * (x - beam.pivot)};
}

static void add_beads(const Scene *scene, Beam beam, guint k)
{
    const EbTheme *theme = scene->figure->theme;
    const double assigned = scene->moment->assigned;
    const EbColour colour = eb_colour_mix(theme->neutral, eb_theme_series(theme, k), assigned);
    EbLayer *beads = eb_panel_add_layer(
        scene->panel, EB_LAYER_POINTS,
        (EbStyle){eb_colour_fade(colour, 0.8), scene->n_lanes <= MOST_ROOMY_BEAMS ? 9 : 6},
        _("Weighted rows"));

    for (guint i = 0; i < N_BEADS; i++) {
        const Bead *bead = &scene->beads[i];
        const double even = bead->count / scene->moment->problem->design.n_components;
        EbMark mark = on_beam(beam, bead->place);
        mark.size = sqrt((even + assigned * (bead->weights[k] - even)) / scene->heaviest);
        mark.row = bead->row;
        if (mark.size > 0.06)
            eb_layer_add(beads, mark);
    }
}

static void add_fulcrum(const Scene *scene, Beam beam, guint k, guint parameter)
{
    const EbEmMoment *moment = scene->moment;
    const EbColour colour = eb_theme_series(scene->figure->theme, k);
    const EbMark foot = {beam.pivot, beam.lane - fulcrum_drop, .colour = colour};
    const EbStyle style = {scene->figure->theme->ink, 6, .marker = EB_MARKER_TRIANGLE};
    g_autofree char *name = eb_em_parameter_title(moment, parameter);
    g_autofree char *label = g_strdup_printf(
        "%s = %s", eb_em_parameter_symbol(moment->problem, parameter).text,
        eb_format_within(beam.pivot,
                         3 * eb_em_rough_error(moment->problem, moment->estimate, parameter))
            .text);

    eb_layer_add(eb_panel_add_layer(scene->panel, EB_LAYER_POINTS, style, name),
                 (EbMark){foot.x, foot.y});
    if (scene->n_lanes <= MOST_ROOMY_BEAMS)
        eb_panel_add_label(scene->panel, label, EB_LABEL_ON,
                           (EbMark){foot.x, beam.lane - 0.55, .colour = colour});
}

static void add_beam(const Scene *scene, guint k, double lane, double balance)
{
    const EbEmMoment *moment = scene->moment;
    const EbEmDataSummary *summary = moment->problem->summary;
    const guint j = eb_em_centre_parameter(moment->problem, k, 0);
    const double mean = moment->theta[j] + eb_em_offset(moment->problem, j);
    const double range = fmax(summary->highs[0] - summary->lows[0], summary->units[0]);
    const double pull =
        moment->step > 0 && isfinite(balance) ? (balance - mean) * moment->e_blend : 0;
    const Beam beam = {lane, mean, -most_tilt * tanh(25 * pull / range) / range};
    EbLayer *line = eb_panel_add_layer(scene->panel, EB_LAYER_LINE,
                                       (EbStyle){scene->figure->theme->muted, 1.6}, NULL);

    eb_layer_add(line, on_beam(beam, fmin(summary->lows[0], mean)));
    eb_layer_add(line, on_beam(beam, fmax(summary->highs[0], mean)));
    add_beads(scene, beam, k);
    add_fulcrum(scene, beam, k, j);
    if (fabs(pull) > range / 60)
        eb_layer_add(eb_panel_add_layer(scene->panel, EB_LAYER_ARROWS,
                                        (EbStyle){scene->figure->theme->ink, 1.5}, NULL),
                     (EbMark){mean, lane - fulcrum_drop, mean + pull, lane - fulcrum_drop});
}

void eb_add_beams(const EbEmMoment *moment, EbFigure *figure)
{
    const EbEmProblem *problem = moment->problem;
    EbPanel *above = figure->panels->pdata[0];
    g_autofree Scene *scene = g_new0(Scene, 1);
    EbBalance balances[EB_MAX_COMPONENTS];
    guint n = 0;
    while (n < MIN(problem->design.n_components, MOST_BEAMS) &&
           eb_em_centre_parameter(problem, n, 0) != G_MAXUINT)
        n++;

    g_autofree char *title = eb_excerpt(above->x.title, MOST_TITLE_LENGTH);
    EbPanel *panel = eb_figure_add_panel(
        figure, title,
        problem->model->is_clustering ? _("The rows of each cluster, on its centre")
                                      : _("The rows weighted by responsibility, on each mean"));
    panel->x.kind = above->x.kind;
    panel->x.low = above->x.low;
    panel->x.high = above->x.high;
    panel->y = (EbAxis){panel->y.title, EB_SCALE_LINEAR, 0.25, n + 0.4, .is_hidden = TRUE};
    panel->weight = fmin(0.15 + 0.3 * n, 1.1);
    *scene = (Scene){moment, figure, panel, .n_lanes = n};
    gather_beads(scene);
    eb_em_find_balances(moment, 0, balances);
    for (guint k = 0; k < n; k++)
        add_beam(scene, k, n - k, balances[k].point);
    if (problem->design.n_components > MOST_BEAMS)
        eb_figure_add_key(figure, _("Only the first six have beams"), EB_LAYER_POINTS,
                          (EbStyle){0});
}
