#include "core/analyses/simulate/moment.h"
#include "core/analyses/simulate/options.h"
#include "core/run/formula-templates.h"
#include "core/run/interval-moment.h"

#include <math.h>

enum {
    /* The first few samples are always drawn before the eye. */
    MOST_ALWAYS_ANIMATED = 10,
    MOST_FRAMED = 4000
};

/* In interquartile ranges from the median. */
static const double farthest_framed = 6;

static EbCoverage count_coverage(const EbSimulateMoment *moment, EbIntervalKind kind)
{
    const double *lower = eb_simulated_ends(moment->record, kind, FALSE);
    const double *upper = eb_simulated_ends(moment->record, kind, TRUE);
    EbCoverage sums = {0};
    for (gsize sample = 0; sample < moment->tally.n_shown; sample++) {
        if (isnan(lower[sample]))
            continue;
        const int miss = eb_simulated_miss(moment->record, kind, sample);
        sums.n++;
        sums.below += miss < 0;
        sums.above += miss > 0;
        if (isinf(lower[sample]) || isinf(upper[sample]))
            sums.n_unbounded++;
        else
            sums.width += (upper[sample] - lower[sample] - sums.width) / (double)sums.n;
    }

    /* A sample that has an estimate but no interval is not covered. */
    const double n = sums.n > 0 ? (double)moment->estimates.n : NAN;
    const double coverage = ((double)sums.n - sums.below - sums.above) / n;
    return (EbCoverage){sums.n,
                        coverage,
                        sqrt(coverage * (1 - coverage) / n),
                        sums.below / n,
                        sums.above / n,
                        sums.n_unbounded > 0 ? INFINITY : sums.n > 0 ? sums.width : NAN,
                        sums.n_unbounded};
}

static EbIntervalKind choose_stacked(const EbSimulateMoment *moment)
{
    EbIntervalKind kind = eb_options_choice(moment->base.options, EB_SIMULATE_STACKED);
    if (eb_simulate_counts(moment->base.options, kind))
        return kind;
    for (kind = 0; kind < EB_N_INTERVALS && !eb_simulate_counts(moment->base.options, kind);)
        kind++;
    return kind;
}

EbOutline eb_outline_of_bulk(EbRows sorted)
{
    const EbRows finite = eb_finite_part(sorted);
    if (finite.n == 0)
        return (EbOutline){0, NAN, NAN};

    EbOutline outline = eb_outline_of_sorted(finite.values, finite.n);
    const double median = eb_quantile_sorted(finite.values, finite.n, 0.5);
    const double reach = outline.iqr > 0 ? farthest_framed * outline.iqr : INFINITY;
    const gsize end = eb_count_below(finite.values, finite.n, nextafter(median + reach, INFINITY));
    outline.low = finite.values[eb_count_below(finite.values, finite.n, median - reach)];
    outline.high = finite.values[MAX(end, 1) - 1];
    return outline;
}

static EbOutline frame_estimates(const EbSimulateRecord *record)
{
    const EbReplicateRecord *replicated = &record->replicated;
    EbRows first = {0};
    g_autofree double *sorted = eb_sorted_defined(
        replicated->replicates->values, MIN(replicated->n_done, MOST_FRAMED), &first.n, NULL, NULL);
    first.values = sorted;

    const EbOutline bulk = eb_outline_of_bulk(sorted != NULL ? first : (EbRows){0});
    EbOutline frame = replicated->outline;
    frame.low = fmin(bulk.low, record->population->truth);
    frame.high = fmax(bulk.high, record->population->truth);
    /* On a lattice the bins are counted from a possible value. */
    if (frame.lattice > 0 && bulk.n > 0)
        frame.low = bulk.low - frame.lattice * ceil((bulk.low - frame.low) / frame.lattice);
    return frame;
}

/* Returns how many samples are on show. */
static gsize choose_drawn(EbSimulateMoment *moment)
{
    const double count = eb_count_at(moment->base.record, moment->base.position);
    const gsize reached = (gsize)ceil(count);
    const gsize chosen = eb_options_integer(moment->base.options, EB_SIMULATE_DRAWN);
    const gboolean is_drawing =
        count < (double)reached && (reached <= MOST_ALWAYS_ANIMATED || chosen == reached);

    moment->drawn = chosen > 0 && chosen <= reached && !is_drawing ? chosen : reached;
    moment->phase = is_drawing ? count - floor(count) : 1;
    return reached - (is_drawing ? 1 : 0);
}

gboolean eb_simulate_look(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    EbSimulateMoment *self = (EbSimulateMoment *)moment;
    const EbSimulateRecord *record = self->record = (const EbSimulateRecord *)moment->record;
    const gsize n_shown = choose_drawn(self);
    g_autoptr(EbPool) pool = eb_pool_new(1, cancellable);

    self->subject = eb_formula_noun(eb_population_templates,
                                    record->population->statistic->program->formula->text);
    self->tally = eb_replicate_histogram_of(
        moment->record, n_shown, (guint)eb_options_integer(moment->options, EB_SIMULATE_BINS));
    self->frame = frame_estimates(record);
    self->sample = eb_options_integer(moment->options, EB_SIMULATE_SAMPLE);
    self->trial =
        eb_population_try(record->population, self->sample - 1,
                          &(EbTrialDesign){record->design.n, record->design.n_replicates}, pool);
    self->estimates.values = self->sorted = eb_sorted_defined(
        record->replicated.replicates->values, n_shown, &self->estimates.n, cancellable, error);
    if (self->sorted == NULL)
        return FALSE;

    const EbBootstrapDistribution *bootstrap = &self->trial.distribution;
    self->distance = eb_kolmogorov_distance(self->estimates, record->population->truth,
                                            (EbRows){bootstrap->sorted, NULL, bootstrap->n},
                                            bootstrap->basis.estimate);
    self->stacked = choose_stacked(self);
    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++)
        self->coverages[kind] = count_coverage(self, kind);

    return TRUE;
}

void eb_simulate_clear_moment(EbMoment *moment)
{
    EbSimulateMoment *self = (EbSimulateMoment *)moment;
    g_free(self->subject);
    g_free(self->sorted);
    eb_trial_clear(&self->trial);
}

gboolean eb_simulate_steer(const EbMoment *moment, const EbSteering *steering, EbOptions *options)
{
    const double value = steering->values[0];
    if (steering->parameters[0] == EB_STEER_STACKED)
        eb_options_set(options, EB_SIMULATE_STACKED, eb_interval_choices[(guint)value].name, NULL);
    else
        eb_options_set(options,
                       steering->parameters[0] == EB_STEER_DRAWN ? EB_SIMULATE_DRAWN
                                                                 : EB_SIMULATE_SAMPLE,
                       eb_format_exact(value).text, NULL);
    return FALSE;
}
