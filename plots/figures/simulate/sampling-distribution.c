/* The true sampling distribution of a statistic, and over it the bootstrap distribution of one
 * sample. */
#include "core/analyses/simulate/options.h"
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/simulate/figures.h"
#include "plots/figures/simulate/population-lanes.h"

#include <glib/gi18n.h>
#include <math.h>

/* A spike of the bootstrap's is cut off at this multiple of the true peak. */
static const double tallest_spike = 2.5;

/* Sorted values in bins, and how many lie to either side of those. */
typedef struct {
    EbHistogram bins;
    gsize n_below;
    gsize n_above;
} Tally;

static Tally tally_into(EbHistogram bins, EbRows sorted)
{
    const double slack = 1e-9 * bins.width;
    const gsize first = eb_count_below(sorted.values, sorted.n, bins.low - slack);
    const gsize end =
        eb_count_below(sorted.values, sorted.n,
                       nextafter(eb_histogram_edge(&bins, bins.n_bins) + slack, INFINITY));
    if (end > first)
        eb_histogram_add_sorted(&bins, sorted.values + first, end - first);
    return (Tally){bins, first, sorted.n - end};
}

/* In bins about as wide as those of the real world. */
static Tally tally_replicates(const EbSimulateMoment *moment, const EbHistogram *real)
{
    const EbRows sorted = {moment->trial.distribution.sorted, NULL, moment->trial.distribution.n};
    const EbOutline outline = eb_outline_of_bulk(sorted);
    if (outline.n == 0)
        return (Tally){{.low = real->low, .width = real->width, .n_bins = 1}};
    if (outline.high == outline.low)
        return tally_into(
            (EbHistogram){.low = outline.low - real->width / 2, .width = real->width, .n_bins = 1},
            sorted);

    const double n_bins = round((outline.high - outline.low) / real->width);
    return tally_into(eb_histogram_for(&outline, (guint)CLAMP(n_bins, 1, EB_MAX_BINS)), sorted);
}

/* The density that the tallest bar will have once all samples are in. */
static double forecast_peak(const EbSimulateMoment *moment, EbHistogram bins)
{
    const EbReplicateRecord *record = &moment->record->replicated;
    for (gsize i = 0; i < record->n_done; i++) {
        const double place = (record->replicates->values[i] - bins.low) / bins.width;
        if (place >= 0 && place <= bins.n_bins)
            bins.counts[MIN((guint)place, bins.n_bins - 1)]++;
    }
    return fmax(eb_histogram_tallest(&bins), 1) / bins.width / (double)MAX(record->n_done, 1);
}

/* At the shoulder that faces away from the other distribution. */
static void name_world(EbPanel *panel, const EbHistogram *bins, double per_count, gboolean is_left,
                       const char *text, EbColour colour)
{
    const double least = fmin(eb_histogram_tallest(bins), panel->y.high / per_count) / 2;
    for (guint i = 0; i < bins->n_bins && least > 0; i++) {
        const guint bin = is_left ? i : bins->n_bins - 1 - i;
        if (bins->counts[bin] >= least) {
            eb_panel_add_label(panel, text, EB_LABEL_NEAR,
                               (EbMark){eb_histogram_edge(bins, is_left ? bin : bin + 1),
                                        1.5 * least * per_count, .colour = colour});
            return;
        }
    }
}

static gboolean is_bootstrap_left(const EbSimulateMoment *moment)
{
    return moment->trial.distribution.basis.estimate < moment->record->population->truth;
}

static void add_real(const EbSimulateMoment *moment, EbFigure *figure, EbPanel *panel,
                     const Tally *real)
{
    const double n_final = (double)MAX(moment->record->replicated.n_done, 1);
    const double per_count = 1 / real->bins.width / n_final;
    const EbColour colour = eb_theme_series(figure->theme, 0);
    const EbSummary summary = eb_summarise(moment->estimates);
    const double se = eb_summary_sd(&summary);
    g_autofree char *label =
        moment->estimates.n >= 10 && isfinite(se)
            ? g_strdup_printf(_("True SE %s"), eb_simulate_format(moment, se).text)
            : g_strdup(_("Real world"));
    EbLayer *bars = eb_panel_add_layer(
        panel, EB_LAYER_BARS, (EbStyle){eb_theme_tint(figure->theme, colour, 0.5)}, _("Samples"));

    bars->is_result = TRUE;
    panel->area = (double)moment->estimates.n / n_final;
    eb_add_bars(bars, &real->bins, per_count);
    eb_figure_add_key(figure, bars->name, EB_LAYER_BARS, bars->style);
    name_world(panel, &real->bins, per_count, !is_bootstrap_left(moment), label, colour);
    eb_point_beyond(panel, real->n_below, real->n_above,
                    (EbMark){.y = panel->y.high / 12, .colour = colour});
}

static void add_bootstrap(const EbSimulateMoment *moment, EbFigure *figure, EbPanel *panel,
                          const Tally *tally)
{
    const EbHistogram *bins = &tally->bins;
    const EbBootstrapDistribution *bootstrap = &moment->trial.distribution;
    const double per_count = 1 / bins->width / (double)bootstrap->n;
    const EbColour colour = eb_resample_colour(figure->theme);
    g_autofree char *name =
        g_strdup_printf(_("Resamples of sample %s"), eb_format_count(moment->sample).text);
    g_autofree char *label =
        g_strdup_printf(_("Bootstrap SE %s"), eb_simulate_format(moment, bootstrap->se).text);
    EbLayer *fill =
        eb_panel_add_layer(panel, EB_LAYER_AREA, (EbStyle){eb_colour_fade(colour, 0.16)}, NULL);
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, (EbStyle){colour, 2}, name);

    eb_layer_add(line, (EbMark){bins->low, 0});
    for (guint bin = 0; bin < bins->n_bins; bin++) {
        const double height = fmin(bins->counts[bin] * per_count, panel->y.high);
        g_autofree char *share = g_strdup_printf(
            "↑ %s", eb_format_percent(bins->counts[bin] / (double)bootstrap->n, 0).text);
        eb_layer_add(line, (EbMark){eb_histogram_edge(bins, bin), height});
        eb_layer_add(line, (EbMark){eb_histogram_edge(bins, bin + 1), height});
        if (bins->counts[bin] * per_count > panel->y.high)
            eb_panel_add_label(
                panel, share, EB_LABEL_NEAR,
                (EbMark){eb_histogram_edge(bins, bin), 0.95 * height, .colour = colour});
    }
    eb_layer_add(line, (EbMark){eb_histogram_edge(bins, bins->n_bins), 0});
    g_array_append_vals(fill->marks, line->marks->data, line->marks->len);
    /* The fill goes behind the bars, which it would muddy. */
    g_ptr_array_insert(panel->layers, 0,
                       g_ptr_array_steal_index(panel->layers, panel->layers->len - 2));
    eb_figure_add_key(figure, name, EB_LAYER_LINE, line->style);
    name_world(panel, bins, per_count, is_bootstrap_left(moment), label, colour);
    eb_point_beyond(panel, tally->n_below, tally->n_above,
                    (EbMark){.y = panel->y.high / 5, .colour = colour});
}

static void mark_estimate(const EbSimulateMoment *moment, EbFigure *figure, EbPanel *panel)
{
    const EbStyle style = {eb_resample_colour(figure->theme), 4.4, .marker = EB_MARKER_TRIANGLE};
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_RUG, style, _("Its estimate")),
                 (EbMark){moment->trial.distribution.basis.estimate});
    eb_figure_add_key(figure, _("Its estimate"), EB_LAYER_POINTS, style);
}

EbFigure *eb_figure_sampling_distribution(const EbMoment *moment, const EbTheme *theme)
{
    const EbSimulateMoment *self = (const EbSimulateMoment *)moment;
    const EbHistogram empty = eb_histogram_for(
        &self->frame, (guint)eb_options_integer(moment->options, EB_SIMULATE_BINS));
    const Tally real = tally_into(empty, self->estimates);
    const Tally replicates = tally_replicates(self, &empty);
    const double n_replicates = (double)self->trial.distribution.n;
    const double peak = forecast_peak(self, empty);
    EbFigure *figure = eb_figure_new(
        theme, _("Sampling distribution and bootstrap distribution of the %s"), self->subject);
    EbPanel *panel = eb_add_histogram_panel(figure, &empty, self->subject, _("Density"));

    panel->x.is_statistic = TRUE;
    eb_axis_include(&panel->x, replicates.bins.low - empty.width);
    eb_axis_include(&panel->x,
                    eb_histogram_edge(&replicates.bins, replicates.bins.n_bins) + empty.width);
    eb_axis_include(&panel->y, peak);
    eb_axis_include(&panel->y, fmin(eb_histogram_tallest(&replicates.bins) / replicates.bins.width /
                                        fmax(n_replicates, 1),
                                    tallest_spike * peak));
    add_real(self, figure, panel, &real);
    if (n_replicates > 0) {
        add_bootstrap(self, figure, panel, &replicates);
        mark_estimate(self, figure, panel);
    }
    eb_mark_truth(self, panel, theme);
    return figure;
}
