/* A bootstrap at one position on its timeline: the first so many replicates. */
#include "core/analysis/bootstrap.h"
#include "core/base/error.h"
#include "core/numeric/sort.h"
#include "core/resample/scheme.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
#include <math.h>
#include <string.h>

enum {
    STEPS_PER_DECADE = 9,
    /* So many replicates are enough to forecast the finished histogram. */
    MOST_FORECAST = 200000
};

static double count_at_step(guint step)
{
    if (step == 0)
        return 0;
    const guint decade = (step - 1) / STEPS_PER_DECADE;
    return ((step - 1) % STEPS_PER_DECADE + 1) * pow(10, decade);
}

guint eb_bootstrap_step_of(gsize n_replicates)
{
    guint step = 0;
    while (count_at_step(step) < (double)n_replicates)
        step++;
    return step;
}

static gsize count_at(const EbBootstrap *bootstrap, double position)
{
    const guint step = (guint)position;
    const double from = fmin(count_at_step(step), (double)bootstrap->n_done);
    const double to = fmin(count_at_step(step + 1), (double)bootstrap->n_done);
    return (gsize)ceil(from + (position - step) * (to - from));
}

/* The first edge that has at least `share` of the counts below it. */
static double edge_past(const EbHistogram *histogram, double total, double share)
{
    guint edge = 0;
    for (double below = 0; edge < histogram->n_bins && below < share * total; edge++)
        below += histogram->counts[edge];
    return eb_histogram_edge(histogram, edge);
}

/* The normal and basic intervals may reach past every replicate. */
static void forecast_reach(EbBootstrapMoment *moment, const EbHistogram *histogram, double total)
{
    const double t = moment->bootstrap->estimate;
    const double tail = (1 - eb_options_number(moment->base.options, EB_BOOTSTRAP_LEVEL)) / 2;
    const double normal = gsl_cdf_ugaussian_Qinv(tail) * moment->final_se;
    const double below = fmax(normal, edge_past(histogram, total, 1 - tail) - t);
    const double above = fmax(normal, t - edge_past(histogram, total, tail) + histogram->width);

    moment->final_low = fmin(histogram->low, t - below);
    moment->final_high = fmax(eb_histogram_edge(histogram, histogram->n_bins), t + above);
}

static void forecast_end(EbBootstrapMoment *moment)
{
    const EbBootstrap *bootstrap = moment->bootstrap;
    const gboolean is_running = moment->base.record->state == EB_RECORD_RUNNING;
    const EbRows known = {bootstrap->replicates->values, NULL,
                          MIN(bootstrap->n_done, MOST_FORECAST)};
    const EbSummary summary = eb_summarise(known);
    EbHistogram histogram = moment->histogram;

    /* While the work is slower than the eye, the axis grows by tenfolds rather than all the time.
     */
    const double decade = pow(10, ceil(log10(fmax((double)bootstrap->n_done, 10))));
    const double n_final = is_running ? fmin(decade, (double)bootstrap->replicates->capacity)
                                      : (double)bootstrap->n_done;

    eb_histogram_add(&histogram, known);
    moment->final_tallest = eb_histogram_tallest(&histogram) * n_final / (double)MAX(known.n, 1);
    moment->final_se = eb_summary_sd(&summary);
    forecast_reach(moment, &histogram, (double)known.n);
}

static gboolean summarise_shown(EbBootstrapMoment *moment, GCancellable *cancellable,
                                GError **error)
{
    const EbBootstrap *bootstrap = moment->bootstrap;
    const gsize n = moment->n_shown;
    g_autofree double *sorted = eb_try_new_doubles(n, error);
    if (sorted == NULL)
        return FALSE;
    memcpy(sorted, bootstrap->replicates->values, n * sizeof *sorted);
    if (!eb_sort(sorted, NULL, n, cancellable, error))
        return FALSE;

    const double level = eb_options_number(moment->base.options, EB_BOOTSTRAP_LEVEL);
    moment->distribution =
        eb_distribution_of(bootstrap->estimate, sorted, n, bootstrap->jackknife.acceleration);
    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++)
        moment->intervals[kind] = eb_interval(&moment->distribution, kind, level);
    moment->distribution.sorted = NULL;
    eb_histogram_add_sorted(&moment->histogram, sorted, n);
    return TRUE;
}

gboolean eb_bootstrap_look(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    EbBootstrapMoment *self = (EbBootstrapMoment *)moment;
    const EbBootstrap *bootstrap = &((const EbBootstrapRecord *)moment->record)->bootstrap;
    const guint n_bins = (guint)eb_options_integer(moment->options, EB_BOOTSTRAP_BINS);
    const gsize n_wanted = bootstrap->replicates->capacity;

    self->bootstrap = bootstrap;
    self->n_shown = count_at(bootstrap, moment->position);
    self->histogram = eb_histogram_for(&bootstrap->outline, n_bins);
    forecast_end(self);
    if (!summarise_shown(self, cancellable, error))
        return FALSE;

    moment->caption =
        g_strdup_printf(ngettext("%s of %s replicate", "%s of %s replicates", n_wanted),
                        eb_format_count(self->n_shown).text, eb_format_count(n_wanted).text);
    eb_bootstrap_report(self);
    return TRUE;
}

EbHistogram eb_bootstrap_latest_resample(const EbBootstrapMoment *moment, EbHistogram histogram)
{
    const EbSample *sample = moment->base.record->sample;
    const guint64 seed = eb_options_integer(moment->base.options, EB_BOOTSTRAP_SEED);
    g_autofree double *weights = g_try_new(double, sample->rows.n);

    memset(histogram.counts, 0, sizeof histogram.counts);
    if (weights != NULL && moment->n_shown > 0) {
        eb_scheme_draw_ordinary(seed, moment->n_shown - 1, weights, sample->rows.n);
        eb_histogram_add(&histogram, (EbRows){sample->rows.values, weights, sample->rows.n});
    }
    return histogram;
}
