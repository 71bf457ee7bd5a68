/* Whether the bootstrap is consistent: Hₙ under H*ₙ, at one sample size and at a ladder of them,
 * and their distance as n grows. */
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/simulate/figures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_STEPS = 400
};

/* The rungs of the ladder that are drawn: n = 10, 20, 50, 100, 500 and 2000. */
static const guint rungs[] = {0, 1, 2, 3, 5, 7};

/* The error of a minimum or a maximum shrinks as 1/n, and others as 1/√n. */
static gboolean is_extreme(const EbSimulateMoment *moment)
{
    return moment->record->population->statistic->program->roughness == EB_EXTREME;
}

static double magnify(const EbSimulateMoment *moment, gsize n)
{
    return is_extreme(moment) ? (double)n : sqrt((double)n);
}

static EbPanel *add_error_panel(const EbSimulateMoment *moment, EbFigure *figure, const char *title)
{
    EbPanel *panel =
        eb_figure_add_panel(figure, is_extreme(moment) ? _("n × error") : _("√n × error"), title);
    eb_axis_include(&panel->y, 0);
    eb_axis_include(&panel->y, 1);
    panel->y.room_low = panel->y.room_high = 6;
    return panel;
}

static gboolean awaits_ladder(const EbSimulateMoment *moment, EbFigure *figure)
{
    if (moment->record->ladder == NULL)
        figure->notice = g_strdup(_("This is measured once all the samples are in."));
    return figure->notice != NULL;
}

/* The distribution function of factor·(value − centre). Infinite values keep it from 0 or from 1.
 */
static void add_steps(EbPanel *panel, EbLayer *line, EbRows sorted, double centre, double factor)
{
    const gsize stride = sorted.n / MOST_STEPS + 1;
    if (sorted.n == 0)
        return;

    const gsize first = eb_count_below(sorted.values, sorted.n, -DBL_MAX);
    const gsize end = eb_count_below(sorted.values, sorted.n, INFINITY);
    eb_layer_add(line, (EbMark){panel->x.low, (double)first / (double)sorted.n});
    for (gsize rank = first; rank < end; rank += stride) {
        const double x = factor * (sorted.values[rank] - centre);
        eb_layer_add(line, (EbMark){x, (double)rank / (double)sorted.n});
        eb_layer_add(line, (EbMark){x, (double)MIN(rank + stride, end) / (double)sorted.n});
    }
    eb_layer_add(line, (EbMark){panel->x.high, (double)end / (double)sorted.n});
}

static double share_below(EbRows sorted, double x)
{
    return (double)eb_count_below(sorted.values, sorted.n, x) / (double)sorted.n;
}

/* Where the two are farthest apart. */
static void mark_distance(const EbSimulateMoment *moment, EbPanel *panel, EbColour colour)
{
    const EbBootstrapDistribution *bootstrap = &moment->trial.distribution;
    const double factor = magnify(moment, moment->record->design.n);
    g_autofree char *label =
        g_strdup_printf(_("Distance %s"), eb_format_at(moment->distance, -2, 1).text);
    EbMark widest = {0};

    for (guint i = 0; i <= MOST_STEPS; i++) {
        const double x = panel->x.low + (panel->x.high - panel->x.low) * i / MOST_STEPS;
        const EbMark gap = {
            x, share_below(moment->estimates, moment->record->population->truth + x / factor), x,
            share_below((EbRows){bootstrap->sorted, NULL, bootstrap->n},
                        bootstrap->basis.estimate + x / factor)};
        widest = fabs(gap.y - gap.y2) > fabs(widest.y - widest.y2) ? gap : widest;
    }
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_SEGMENTS, (EbStyle){colour, 2.4}, NULL),
                 widest);
    eb_panel_add_label(panel, label, EB_LABEL_NEAR,
                       (EbMark){widest.x, (widest.y + widest.y2) / 2, .colour = colour});
}

EbFigure *eb_figure_consistency(const EbMoment *moment, const EbTheme *theme)
{
    const EbSimulateMoment *self = (const EbSimulateMoment *)moment;
    const EbBootstrapDistribution *bootstrap = &self->trial.distribution;
    const EbRows replicates = {bootstrap->sorted, NULL, bootstrap->n};
    const EbOutline bulk = eb_outline_of_bulk(replicates);
    const double truth = self->record->population->truth;
    const double factor = magnify(self, self->record->design.n);
    EbFigure *figure = eb_figure_new(
        theme, _("The error of the %s, in the real world and the bootstrap’s"), self->subject);
    EbPanel *panel = add_error_panel(self, figure, _("Share at or below"));
    EbLayer *real = eb_panel_add_layer(panel, EB_LAYER_LINE,
                                       (EbStyle){eb_theme_series(theme, 0), 2.4}, _("Real world"));
    EbLayer *resampled = eb_panel_add_layer(
        panel, EB_LAYER_LINE, (EbStyle){eb_resample_colour(theme), 1.6}, _("Bootstrap world"));

    eb_axis_include(&panel->x, factor * (self->frame.low - truth));
    eb_axis_include(&panel->x, factor * (self->frame.high - truth));
    eb_axis_include(&panel->x, factor * (bulk.low - bootstrap->basis.estimate));
    eb_axis_include(&panel->x, factor * (bulk.high - bootstrap->basis.estimate));
    eb_axis_pad(&panel->x, 0.04);
    add_steps(panel, real, self->estimates, truth, factor);
    add_steps(panel, resampled, replicates, bootstrap->basis.estimate, factor);
    real->is_result = TRUE;
    if (self->distance > 0)
        mark_distance(self, panel, theme->ink);
    eb_figure_add_key(figure, _("Hₙ, real"), EB_LAYER_LINE, real->style);
    eb_figure_add_key(figure, _("H*ₙ, bootstrap"), EB_LAYER_LINE, resampled->style);
    return figure;
}

static void add_quantiles(EbPanel *panel, const double *errors, double factor, EbStyle style,
                          const char *name)
{
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, style, name);
    if (isnan(errors[0]))
        return;
    eb_layer_add(line, (EbMark){panel->x.low, 0});
    for (guint i = 0; i < EB_N_ERROR_QUANTILES; i++) {
        const double reach = panel->x.high - panel->x.low;
        const double x = CLAMP(factor * errors[i], panel->x.low - reach, panel->x.high + reach);
        eb_layer_add(line, (EbMark){x, (double)i / EB_N_ERROR_QUANTILES});
        eb_layer_add(line, (EbMark){x, (i + 1.0) / EB_N_ERROR_QUANTILES});
    }
    eb_layer_add(line, (EbMark){panel->x.high, 1});
}

/* One range for every rung, which holds nearly all of each real distribution. */
static void fit_rungs(const EbSimulateMoment *moment, EbAxis *x)
{
    for (gsize i = 0; i < G_N_ELEMENTS(rungs); i++) {
        const double *real = moment->record->ladder[rungs[i]].real;
        if (real == NULL)
            continue;
        eb_axis_include(x, magnify(moment, eb_distance_sizes[rungs[i]]) * real[1]);
        eb_axis_include(x, magnify(moment, eb_distance_sizes[rungs[i]]) *
                               real[EB_N_ERROR_QUANTILES - 2]);
    }
    eb_axis_include(x, 0);
    eb_axis_pad(x, 0.15);
}

static void tell_of_ladder(const EbSimulateMoment *moment, EbFigure *figure)
{
    const EbWorlds *ladder = moment->record->ladder;
    if (isnan(ladder[0].distance + ladder[EB_N_DISTANCE_SIZES - 1].distance))
        return;
    figure->sentence = g_strdup_printf(
        _("The bootstrap is off by %s at n = %s, and by %s at n = %s"),
        eb_format_at(ladder[0].distance, -2, 1).text, eb_format_count(eb_distance_sizes[0]).text,
        eb_format_at(ladder[EB_N_DISTANCE_SIZES - 1].distance, -2, 1).text,
        eb_format_count(eb_distance_sizes[EB_N_DISTANCE_SIZES - 1]).text);
    figure->support = g_strdup_printf(
        _("That is the mean of the widest gaps between the curves. Where "
          "the bootstrap works, they close to the simulation’s own noise of about %s."),
        eb_format_at(eb_worlds_noise(), -2, 1).text);
}

EbFigure *eb_figure_ladder(const EbMoment *moment, const EbTheme *theme)
{
    const EbSimulateMoment *self = (const EbSimulateMoment *)moment;
    const EbStyle real = {eb_theme_series(theme, 0), 2.4};
    const EbStyle resampled = {eb_colour_fade(eb_resample_colour(theme), 0.5), 1};
    g_autofree char *name =
        g_strdup_printf(_("H*ₙ, the bootstraps of %d samples"), EB_N_COMPARED_SAMPLES);
    EbFigure *figure = eb_figure_new(
        theme, _("Distribution functions of the error of the %s, as n grows"), self->subject);
    if (awaits_ladder(self, figure))
        return figure;

    figure->is_grid = TRUE;
    for (gsize i = 0; i < G_N_ELEMENTS(rungs); i++) {
        const EbWorlds *worlds = &self->record->ladder[rungs[i]];
        const guint n = eb_distance_sizes[rungs[i]];
        g_autofree char *title = g_strdup_printf("n = %s", eb_format_count(n).text);
        EbPanel *panel = add_error_panel(self, figure, title);
        fit_rungs(self, &panel->x);
        for (guint sample = 0; sample < EB_N_COMPARED_SAMPLES; sample++)
            add_quantiles(panel, worlds->bootstrap[sample], magnify(self, n), resampled,
                          _("Bootstrap world"));
        add_quantiles(panel, worlds->real, magnify(self, n), real, _("Real world"));
    }
    eb_figure_add_key(figure, _("Hₙ, real"), EB_LAYER_LINE, real);
    eb_figure_add_key(figure, name, EB_LAYER_LINE, resampled);
    tell_of_ladder(self, figure);
    return figure;
}

static void add_noise(EbFigure *figure, EbPanel *panel)
{
    const EbStyle style = {figure->theme->muted, 1.3, EB_DASH_LONG};
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_SEGMENTS, style, _("Noise alone")),
                 (EbMark){panel->x.low, eb_worlds_noise(), panel->x.high, eb_worlds_noise()});
    eb_figure_add_key(figure, _("Noise alone"), EB_LAYER_LINE, style);
}

EbFigure *eb_figure_distance(const EbMoment *moment, const EbTheme *theme)
{
    const EbSimulateMoment *self = (const EbSimulateMoment *)moment;
    const EbColour colour = eb_resample_colour(theme);
    EbFigure *figure = eb_figure_new(
        theme, _("Distance between the two worlds for the %s, as n grows"), self->subject);
    if (awaits_ladder(self, figure))
        return figure;

    EbPanel *panel = eb_figure_add_panel(figure, _("Sample size n"), _("Mean Kolmogorov distance"));
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, (EbStyle){colour, 2}, NULL);
    EbLayer *points =
        eb_panel_add_layer(panel, EB_LAYER_POINTS, (EbStyle){colour, 3.6}, _("Distance"));
    line->is_result = TRUE;
    panel->x.kind = EB_SCALE_LOG1P;
    panel->x.room_low = panel->x.room_high = 12;
    panel->y.room_high = 24;
    eb_axis_include(&panel->y, 0);
    eb_axis_include(&panel->y, 0.3);
    for (guint i = 0; i < EB_N_DISTANCE_SIZES; i++) {
        const EbMark mark = {eb_distance_sizes[i], self->record->ladder[i].distance,
                             .colour = colour};
        eb_axis_include(&panel->x, mark.x);
        eb_axis_include(&panel->y, mark.y);
        eb_layer_add(line, mark);
        eb_layer_add(points, mark);
        if ((i == 0 || i + 1 == EB_N_DISTANCE_SIZES) && !isnan(mark.y))
            eb_panel_add_label(panel, eb_format_at(mark.y, -2, 1).text, EB_LABEL_NEAR, mark);
    }
    add_noise(figure, panel);
    return figure;
}
