/* The bootstrap's refits of one parameter, with the estimate and a lane for each interval. */
#include "core/analyses/em/options/topics.h"
#include "core/analyses/em/report/standard-errors.h"
#include "core/numeric/sort.h"
#include "plots/figures/em/figures.h"
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/shared/interval-bars.h"

#include <glib/gi18n.h>
#include <math.h>

static char *title_counts(const EbRefits *refits, gsize n_sound)
{
    const EbNumberText n_done = eb_format_count(refits->n_done);
    return n_sound < refits->n_done
               ? g_strdup_printf(_("%s refits, of which %s failed"), n_done.text,
                                 eb_format_count(refits->n_done - n_sound).text)
               : g_strdup_printf(ngettext("%s refit", "%s refits", refits->n_done), n_done.text);
}

/* NaN unless the truth is a mixture like the model, whose parts are then matched to the components
 * by their means. */
static double find_truth(const EbEmMoment *moment, guint parameter)
{
    const EbEmProblem *problem = moment->problem;
    const guint n = problem->design.n_components;
    EbDistribution truth;
    double means[EB_MAX_COMPONENTS];
    if (n == 0 || !eb_em_truth(moment->settings, &truth, NULL) || truth.n_parts != n)
        return NAN;
    for (guint k = 0; k < n; k++) {
        if (g_strcmp0(truth.parts[k].family->name, problem->model->family) != 0)
            return NAN;
        means[k] = truth.parts[k].parameters[0];
    }

    guint rank = 0;
    for (guint k = 0; k < n; k++)
        rank += moment->estimate[n + k] < moment->estimate[n + parameter % n] ? 1 : 0;
    g_autofree guint32 *order = eb_order_of(means, n);
    const EbDistributionPart *part = &truth.parts[order[rank]];
    return parameter < n ? part->weight : part->parameters[parameter / n - 1];
}

static void add_truth(EbFigure *figure, EbPanel *panel, double truth)
{
    const EbStyle style = eb_em_truth_style(figure->theme);
    if (isnan(truth))
        return;
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_RULE, style, _("Truth")),
                 (EbMark){truth, panel->y.high});
    eb_figure_add_key(figure, _("Truth"), EB_LAYER_LINE, style);
}

static void make_room_for_intervals(EbIntervalBars *bars)
{
    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++) {
        if ((bars->shown >> kind & 1) == 0)
            continue;
        bars->low = fmin(bars->low, bars->intervals[kind].lower);
        bars->high = fmax(bars->high, bars->intervals[kind].upper);
    }
}

EbFigure *eb_figure_refits(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const EbSeMethod method = eb_em_results_bootstrap(self->results);
    const EbRefits *refits = &self->results->refits[method];
    g_autofree char *subject = eb_em_parameter_title(self, self->parameters[0]);
    g_auto(EbEmBootstrap) bootstrap = eb_em_bootstrap_of(self, method, self->parameters[0]);
    const EbBootstrapDistribution *distribution = &bootstrap.distribution;
    EbFigure *figure = eb_figure_new(
        theme, method == EB_SE_PARAMETRIC ? _("Parametric bootstrap: %s") : _("Bootstrap: %s"),
        subject);
    if (distribution->n == 0)
        return eb_em_lacking(self, figure,
                             refits->n_done > 0
                                 ? _("Every refit collapsed or did not converge.")
                                 : _("The bootstrap needs a fit that has converged."));

    const EbOutline outline = eb_outline_of_sorted(distribution->sorted, distribution->n);
    EbHistogram bins = eb_histogram_for(&outline, 0);
    eb_histogram_add_sorted(&bins, distribution->sorted, distribution->n);

    EbIntervalBars bars = {
        subject,
        bootstrap.intervals,
        bootstrap.shown,
        eb_options_number(self->settings, EB_EM_LEVEL),
        distribution->basis.estimate,
        distribution->se,
        fmin(bins.low, distribution->basis.estimate),
        fmax(eb_histogram_edge(&bins, bins.n_bins), distribution->basis.estimate)};
    const double truth = find_truth(self, self->parameters[0]);
    bars.low = fmin(bars.low, truth);
    bars.high = fmax(bars.high, truth);
    make_room_for_intervals(&bars);

    g_autofree char *counts = title_counts(refits, distribution->n);
    EbPanel *panel = eb_add_histogram_panel(figure, &bins, subject, counts);
    panel->y.room_low = 0;
    eb_axis_include(&panel->y, eb_histogram_tallest(&bins));
    EbLayer *layer = eb_panel_add_layer(
        panel, EB_LAYER_BARS, (EbStyle){eb_theme_tint(theme, eb_resample_colour(theme), 0.6)},
        _("Refits"));
    layer->is_result = TRUE;
    panel->area = (double)distribution->n * bins.width;
    eb_add_bars(layer, &bins, 1);
    add_truth(figure, panel, truth);
    eb_add_interval_bars_under(&bars, figure, panel);
    return figure;
}
