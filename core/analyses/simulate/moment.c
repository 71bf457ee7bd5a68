#include "core/analyses/simulate/moment.h"
#include "core/analyses/simulate/options.h"
#include "core/run/formula-templates.h"

#include <math.h>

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

gboolean eb_simulate_look(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    EbSimulateMoment *self = (EbSimulateMoment *)moment;
    const EbSimulateRecord *record = self->record = (const EbSimulateRecord *)moment->record;
    const gsize n_shown = (gsize)ceil(eb_count_at(moment->record, moment->position));
    g_autoptr(EbPool) pool = eb_pool_new(1, cancellable);

    self->subject = eb_formula_noun(eb_population_templates,
                                    record->population->statistic->program->formula->text);
    self->tally = eb_replicate_histogram_of(
        moment->record, n_shown, (guint)eb_options_integer(moment->options, EB_SIMULATE_BINS));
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

/* A click on an interval shows the bootstrap of its sample. */
gboolean eb_simulate_steer(const EbMoment *moment, const EbSteering *steering, EbOptions *options)
{
    eb_options_set(options, EB_SIMULATE_SAMPLE, eb_format_exact(steering->values[0]).text, NULL);
    return FALSE;
}
