/* The schemes that keep the predictors and give each row new noise: residuals that are lifted off
 * the fit, shuffled and put back; residuals that flip; and normal noise. */
#include "plots/figures/regression/resampled-rows.h"
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/shared/dot-lanes.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    N_BELLS = 3,
    BELL_POINTS = 40
};

/* As shares of the time in which rows move. */
static const double first_act_ends = 0.3;
static const double second_act_ends = 0.7;

/* Points on stalks. */
typedef struct {
    EbLayer *stalks;
    EbLayer *points;
} Pins;

typedef struct {
    const EbScatter *scatter;
    const EbRegression *regression;
    guint64 replicate;
    const double *responses; /* on the scale of the observations' `y` */
    double time;             /* from 0 to 1 */
    gboolean is_told;
} Scene;

static double residual_at(const Scene *scene, gsize row)
{
    return scene->scatter->observations->unit * scene->regression->model->residuals[row];
}

static double fit_at(const Scene *scene, gsize row)
{
    return scene->scatter->y[row] - residual_at(scene, row);
}

static double noise_at(const Scene *scene, gsize row)
{
    const EbObservations *observations = scene->scatter->observations;
    return residual_at(scene, row) +
           observations->unit * (scene->responses[row] - observations->y[row]);
}

static double sd_at(const Scene *scene, gsize row)
{
    return scene->scatter->observations->unit * scene->regression->sds[row];
}

/* The motion of one act sweeps from left to right. */
static double progress_at(const Scene *scene, gsize row, double begins, double ends)
{
    const EbAxis *x = &scene->scatter->panel->x;
    const double lag = 0.45 * (ends - begins);
    const double delay = lag * (scene->scatter->x[row] - x->low) / (x->high - x->low);
    return eb_ease(scene->time, begins + delay, ends - lag + delay);
}

static Pins add_pins(const Scene *scene, EbColour colour, const char *name)
{
    EbPanel *panel = scene->scatter->panel;
    EbLayer *stalks = eb_panel_add_layer(panel, EB_LAYER_SEGMENTS,
                                         (EbStyle){eb_colour_fade(colour, 0.5), 1.2}, NULL);
    return (Pins){stalks,
                  eb_panel_add_layer(panel, EB_LAYER_POINTS,
                                     (EbStyle){colour, eb_moving_radius(scene->scatter)}, name)};
}

static void stick(Pins pins, EbMark foot, double length)
{
    const EbMark mark = {foot.x, foot.y + length, foot.x, foot.y, .row = foot.row};
    eb_layer_add(pins.stalks, mark);
    eb_layer_add(pins.points, mark);
}

static EbMark foot_at(const Scene *scene, gsize row, double y)
{
    EbMark foot = eb_scatter_mark(scene->scatter, row);
    foot.y = y;
    return foot;
}

static EbColour sample_colour(const Scene *scene, double fading)
{
    return eb_colour_fade(eb_theme_series(scene->scatter->figure->theme, 0), 1 - fading);
}

static Pins add_new_pins(const Scene *scene)
{
    return add_pins(scene, eb_resample_colour(scene->scatter->figure->theme), _("New response"));
}

/* Room for noise between so many sds. */
static void make_room(const Scene *scene, double least, double most)
{
    EbAxis *y = &scene->scatter->panel->y;
    for (gsize row = 0; row < scene->scatter->observations->n;
         row += eb_moving_stride(scene->scatter)) {
        eb_axis_include(y, fit_at(scene, row) + 1.1 * least * sd_at(scene, row));
        eb_axis_include(y, fit_at(scene, row) + 1.1 * most * sd_at(scene, row));
    }
}

/* A level line above all the responses, where the axis has no ticks. Returns its height. */
static double add_shelf(const Scene *scene)
{
    EbPanel *panel = scene->scatter->panel;
    const EbTheme *theme = scene->scatter->figure->theme;
    EbAxis shocks = {.low = 0};
    EbAxis residuals = {.low = 0};
    for (gsize row = 0; row < scene->scatter->observations->n; row++) {
        eb_axis_include(&shocks, scene->regression->shocks[row]);
        eb_axis_include(&residuals, residual_at(scene, row));
    }
    make_room(scene, fmax(shocks.low, -4), fmin(shocks.high, 4));

    const double gap = (panel->y.high - panel->y.low) / 25;
    const double shelf = panel->y.high + gap - residuals.low;
    panel->y.last_tick = panel->y.high;
    eb_axis_include(&panel->y, shelf + residuals.high + gap);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_SEGMENTS, (EbStyle){theme->neutral, 1}, NULL),
                 (EbMark){panel->x.low, shelf, panel->x.high, shelf});
    eb_panel_add_label(panel, _("Residuals"), EB_LABEL_EDGE,
                       (EbMark){.y = shelf, .colour = sample_colour(scene, 0)});
    return shelf;
}

/* Without a shelf, the residuals slide along the fit. */
static const char *shuffle_residuals(const Scene *scene)
{
    const gsize n = scene->scatter->observations->n;
    const double shelf = scene->is_told ? add_shelf(scene) : NAN;
    const double fading = eb_ease(scene->time, first_act_ends, second_act_ends) -
                          eb_ease(scene->time, 0.85, 1) * scene->is_told;
    const Pins old =
        add_pins(scene, sample_colour(scene, (scene->is_told ? 0.8 : 1) * fading), _("Residual"));
    const Pins new = add_new_pins(scene);
    g_autofree guint32 *donors = g_new(guint32, n);

    eb_regression_find_donors(scene->regression, scene->replicate, donors);
    for (gsize row = 0; row < n; row += eb_moving_stride(scene->scatter)) {
        const EbMark home = foot_at(scene, row, fit_at(scene, row));
        const EbMark lifted = isnan(shelf) ? home : foot_at(scene, row, shelf);
        const EbMark given =
            foot_at(scene, donors[row], isnan(shelf) ? fit_at(scene, donors[row]) : shelf);
        const double slide = progress_at(scene, row, first_act_ends, second_act_ends);
        const double descent = progress_at(scene, row, second_act_ends, 1);
        const double length = residual_at(scene, donors[row]);

        stick(old, eb_mark_between(home, lifted, progress_at(scene, row, 0.04, first_act_ends)),
              residual_at(scene, row));
        if (slide > 0)
            stick(new, eb_mark_between(eb_mark_between(given, lifted, slide), home, descent),
                  length + descent * (noise_at(scene, row) - length));
    }
    return scene->time < first_act_ends ? _("The residuals are lifted off the fit.")
           : scene->time < second_act_ends
               ? _("Each row draws one of the residuals, with replacement.")
               : _("Each new response is the fit plus a residual drawn at random.");
}

static const char *flip_residuals(const Scene *scene)
{
    const EbStyle hollow = {sample_colour(scene, 0.3), eb_moving_radius(scene->scatter),
                            .is_hollow = TRUE};
    EbLayer *left =
        eb_panel_add_layer(scene->scatter->panel, EB_LAYER_POINTS, hollow, _("Before its flip"));
    const Pins old = add_pins(scene, sample_colour(scene, 0), _("Observation"));
    const Pins new = add_new_pins(scene);

    for (gsize row = 0; row < scene->scatter->observations->n;
         row += eb_moving_stride(scene->scatter)) {
        const double turn = progress_at(scene, row, 0.15, 1);
        const double length = residual_at(scene, row);
        stick(turn > 0 ? new : old, foot_at(scene, row, fit_at(scene, row)),
              length + turn * (noise_at(scene, row) - length));
        if (turn > 0 && length * noise_at(scene, row) < 0)
            eb_layer_add(left, eb_scatter_mark(scene->scatter, row));
    }
    if (scene->is_told)
        eb_figure_add_key(scene->scatter->figure, left->name, EB_LAYER_POINTS,
                          (EbStyle){hollow.colour, 4, .is_hollow = TRUE});
    return _("Each residual stays at its row, and a coin decides whether it flips.");
}

/* The density of the noise, on its side, at the row that is nearest to `x`. */
static void add_bell(const Scene *scene, double x, double growth)
{
    const EbScatter *scatter = scene->scatter;
    const EbColour colour = eb_theme_series(scatter->figure->theme, 2);
    const double width = 0.1 * growth * (scatter->panel->x.high - scatter->panel->x.low);
    EbLayer *area = eb_panel_add_layer(scatter->panel, EB_LAYER_AREA,
                                       (EbStyle){eb_colour_fade(colour, 0.16)}, NULL);
    EbLayer *line = eb_panel_add_layer(scatter->panel, EB_LAYER_LINE,
                                       (EbStyle){eb_colour_fade(colour, growth), 1.4}, NULL);
    gsize nearest = 0;

    for (gsize row = 0; row < scatter->observations->n; row += eb_moving_stride(scatter))
        nearest = fabs(scatter->x[row] - x) < fabs(scatter->x[nearest] - x) ? row : nearest;
    for (int i = 0; i <= BELL_POINTS; i++) {
        const double z = 6.0 * i / BELL_POINTS - 3;
        const EbMark mark = {scatter->x[nearest] + width * exp(-z * z / 2),
                             fit_at(scene, nearest) + z * sd_at(scene, nearest)};
        eb_layer_add(area, mark);
        eb_layer_add(line, mark);
    }
}

static const char *draw_noise(const Scene *scene)
{
    const EbAxis *x = &scene->scatter->panel->x;
    const double growth = eb_ease(scene->time, first_act_ends, 0.5);
    if (scene->is_told) {
        make_room(scene, -3, 3);
        for (guint i = 0; i < N_BELLS; i++)
            add_bell(scene, x->low + (i + 0.35) / N_BELLS * (x->high - x->low), growth);
        eb_figure_add_key(scene->scatter->figure, _("Normal noise"), EB_LAYER_LINE,
                          (EbStyle){eb_theme_series(scene->scatter->figure->theme, 2), 1.4});
    }

    const Pins old = add_pins(scene, sample_colour(scene, 0), _("Observation"));
    const Pins new = add_new_pins(scene);
    for (gsize row = 0; row < scene->scatter->observations->n;
         row += eb_moving_stride(scene->scatter)) {
        const double rise = progress_at(scene, row, 0.5, 1);
        const double sinking = progress_at(scene, row, 0.04, first_act_ends);
        stick(rise > 0 ? new : old, foot_at(scene, row, fit_at(scene, row)),
              rise * noise_at(scene, row) + (1 - sinking) * residual_at(scene, row));
    }
    return scene->time < first_act_ends
               ? _("The residuals are taken away; only their spread is kept.")
               : _("Each new response is the fit plus normal noise.");
}

char *eb_add_new_responses(const EbRegressionMoment *moment, const EbScatter *scatter,
                           gboolean is_told)
{
    static const char *(*const acts[])(const Scene *) = {
        [EB_REGRESSION_RESIDUAL] = shuffle_residuals,
        [EB_REGRESSION_PARAMETRIC] = draw_noise,
        [EB_REGRESSION_WILD] = flip_residuals,
    };
    const EbIntervalMoment *resampled = &moment->resampled;
    g_autofree double *responses = g_new(double, scatter->observations->n);
    const Scene scene = {scatter,
                         moment->regression,
                         MAX(resampled->resample, 1) - 1,
                         responses,
                         resampled->resample > 0 ? fmin(resampled->phase / EB_PICKING_ENDS, 1) : 0,
                         is_told};

    eb_regression_draw(moment->regression, scene.replicate, responses);
    const char *going_on = acts[moment->regression->settings.scheme](&scene);
    if (is_told)
        eb_figure_add_key(scatter->figure, _("New response"), EB_LAYER_POINTS,
                          (EbStyle){eb_resample_colour(scatter->figure->theme), 4});
    return is_told ? g_strdup(going_on) : NULL;
}
