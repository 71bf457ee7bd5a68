/* A bootstrap at one position on its timeline: the first so many replicates. */
#include "core/analysis/bootstrap.h"
#include "core/analysis/patterns.h"
#include "core/base/error.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    /* The first few resamples are always drawn before the eye. */
    MOST_ALWAYS_ANIMATED = 10
};

static double drag_level(guint index)
{
    return index < 50 ? (50 + index) / 100.0 : index == 50 ? 0.995 : 0.999;
}

gboolean eb_bootstrap_shows(const EbBootstrapMoment *moment, EbIntervalKind kind)
{
    const EbOptions *options = moment->base.options;
    const EbOption *option = &eb_analysis_bootstrap.options.options[EB_BOOTSTRAP_INTERVALS];
    const gboolean is_default =
        g_str_equal(eb_options_text(options, EB_BOOTSTRAP_INTERVALS), option->fallback);
    return eb_options_includes(options, EB_BOOTSTRAP_INTERVALS, kind) &&
           !(is_default && eb_interval_mismatch(kind, moment->bootstrap->basis.scheme) != NULL);
}

gboolean eb_bootstrap_leading_interval(const EbBootstrapMoment *moment, EbIntervalKind *kind)
{
    static const EbIntervalKind by_merit[] = {EB_INTERVAL_BCA,        EB_INTERVAL_STUDENTIZED,
                                              EB_INTERVAL_PERCENTILE, EB_INTERVAL_BASIC,
                                              EB_INTERVAL_NORMAL,     EB_INTERVAL_T};
    /* Weighted replicates are a posterior, whose own quantiles are the interval to quote. */
    const gboolean is_posterior = moment->bootstrap->basis.scheme == EB_SCHEME_BAYESIAN &&
                                  eb_bootstrap_shows(moment, EB_INTERVAL_PERCENTILE);
    for (gsize i = is_posterior ? 2 : 0; i < G_N_ELEMENTS(by_merit); i++) {
        *kind = by_merit[i];
        if (eb_bootstrap_shows(moment, *kind) && moment->intervals[*kind].absence == NULL)
            return TRUE;
    }
    return FALSE;
}

/* Gives `distribution` new arrays in `sorted` and `pivots`. */
static gboolean distribute(const EbBootstrapMoment *moment, gsize n, EbDistribution *distribution,
                           double **sorted, double **pivots, GCancellable *cancellable,
                           GError **error)
{
    const EbReplicates *replicates = ((const EbCountingRecord *)moment->base.record)->replicates;
    const EbBasis *basis = &moment->bootstrap->basis;
    gsize n_defined = 0;
    *sorted = eb_sorted_defined(moment->values, n, &n_defined, cancellable, error);
    if (*sorted == NULL)
        return FALSE;
    *distribution = eb_distribution_of(basis, *sorted, n_defined);
    if (replicates->n_series < 2)
        return TRUE;

    g_autofree double *unsorted = eb_try_new_doubles(n, error);
    for (gsize b = 0; unsorted != NULL && b < n; b++)
        unsorted[b] =
            eb_pivot_of((EbReplicate){moment->values[b], eb_replicates_series(replicates, 1)[b]},
                        basis->estimate);
    distribution->pivots = *pivots =
        unsorted != NULL
            ? eb_sorted_defined(unsorted, n, &distribution->n_pivots, cancellable, error)
            : NULL;
    return *pivots != NULL;
}

static void find_intervals(const EbBootstrapMoment *moment, const EbDistribution *distribution,
                           EbInterval *intervals)
{
    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++)
        intervals[kind] = eb_interval(distribution, kind,
                                      eb_options_number(moment->base.options, EB_BOOTSTRAP_LEVEL));
}

double eb_bootstrap_recount(const EbBootstrapMoment *moment, gsize n_replicates,
                            EbInterval *intervals)
{
    g_autofree double *sorted = NULL;
    g_autofree double *pivots = NULL;
    EbDistribution distribution;
    if (!distribute(moment, n_replicates, &distribution, &sorted, &pivots, NULL, NULL))
        distribution = eb_distribution_of(&moment->bootstrap->basis, NULL, 0);
    find_intervals(moment, &distribution, intervals);
    return distribution.se;
}

/* An interval may reach past every replicate. The axis makes room for the intervals at a high
 * level, so that it holds still while the level is dragged. */
static void forecast_reach(EbBootstrapMoment *moment)
{
    const EbHistogram *bins = &moment->tally.final;
    const gsize n = MIN(((const EbCountingRecord *)moment->base.record)->n_done, 10000);
    const double level = eb_options_number(moment->base.options, EB_BOOTSTRAP_LEVEL);
    g_autofree double *sorted = NULL;
    g_autofree double *pivots = NULL;
    EbDistribution distribution;

    moment->final_low = bins->low;
    moment->final_high = eb_histogram_edge(bins, bins->n_bins);
    if (!distribute(moment, n, &distribution, &sorted, &pivots, NULL, NULL))
        return;
    for (guint i = 0; i < 2 * EB_N_INTERVALS; i++) {
        const EbInterval interval = eb_interval(&distribution, i / 2, i % 2 == 0 ? level : 0.99);
        if (eb_bootstrap_shows(moment, i / 2)) {
            moment->final_low = fmin(moment->final_low, interval.lower);
            moment->final_high = fmax(moment->final_high, interval.upper);
        }
    }
}

static void tabulate_levels(EbBootstrapMoment *moment)
{
    for (gsize kind = 0; kind < EB_N_INTERVALS; kind++) {
        for (guint i = 0; i < EB_N_DRAG_LEVELS && eb_bootstrap_shows(moment, kind); i++) {
            const EbInterval interval = eb_interval(&moment->distribution, kind, drag_level(i));
            moment->ends_by_level[2 * kind][i] = interval.lower;
            moment->ends_by_level[2 * kind + 1][i] = interval.upper;
        }
    }
}

/* Returns how many replicates are on show. */
static gsize choose_resample(EbBootstrapMoment *moment)
{
    const double count = eb_count_at(moment->base.record, moment->base.position);
    const gsize reached = (gsize)ceil(count);
    const gsize chosen = eb_options_integer(moment->base.options, EB_BOOTSTRAP_RESAMPLE);
    const gboolean is_drawing =
        count < (double)reached && (reached <= MOST_ALWAYS_ANIMATED || chosen == reached);

    moment->resample = chosen > 0 && chosen <= reached && !is_drawing ? chosen : reached;
    moment->phase = is_drawing ? count - floor(count) : 1;
    return reached - (is_drawing ? 1 : 0);
}

gboolean eb_bootstrap_look(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    EbBootstrapMoment *self = (EbBootstrapMoment *)moment;
    const EbBootstrapRecord *record = (const EbBootstrapRecord *)moment->record;
    const gsize n_shown = choose_resample(self);

    self->bootstrap = &record->bootstrap;
    self->values = record->counting.replicates->values;
    self->subject = eb_formula_noun(eb_statistic_patterns,
                                    record->bootstrap.plan->statistic->program->formula->text);
    self->tally = eb_tally_of(moment->record, n_shown,
                              (guint)eb_options_integer(moment->options, EB_BOOTSTRAP_BINS));
    if (!distribute(self, n_shown, &self->distribution, &self->sorted, &self->pivots, cancellable,
                    error))
        return FALSE;

    find_intervals(self, &self->distribution, self->intervals);
    forecast_reach(self);
    tabulate_levels(self);
    eb_counting_report(moment, n_shown, _("replicates"));
    eb_bootstrap_report(self);
    eb_bootstrap_warn(self);
    return TRUE;
}

void eb_bootstrap_clear_moment(EbMoment *moment)
{
    const EbBootstrapMoment *self = (const EbBootstrapMoment *)moment;
    g_free(self->subject);
    g_free(self->sorted);
    g_free(self->pivots);
}

gboolean eb_bootstrap_steer(const EbMoment *moment, const EbSteering *steering, EbOptions *options)
{
    const guint parameter = steering->parameters[0];
    const double value = steering->values[0];
    if (parameter == EB_STEER_RESAMPLE) {
        eb_options_set(options, EB_BOOTSTRAP_RESAMPLE, eb_format_exact(value).text, NULL);
        return FALSE;
    }

    const double *ends = ((const EbBootstrapMoment *)moment)->ends_by_level[parameter];
    guint nearest = 0;
    for (guint i = 1; i < EB_N_DRAG_LEVELS; i++)
        nearest = fabs(ends[i] - value) <= fabs(ends[nearest] - value) ? i : nearest;
    eb_options_set(options, EB_BOOTSTRAP_LEVEL, eb_format_digits(drag_level(nearest), 3).text,
                   NULL);
    return FALSE;
}
