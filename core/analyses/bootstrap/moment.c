#include "core/analyses/bootstrap/moment.h"
#include "core/run/formula-templates.h"

gboolean eb_bootstrap_look(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    EbIntervalMoment *self = (EbIntervalMoment *)moment;
    const EbReplicateRecord *record = (const EbReplicateRecord *)moment->record;
    const EbReplicates *replicates = record->replicates;
    const EbBootstrap *bootstrap = eb_bootstrap_of(self);

    self->subject = eb_formula_noun(eb_statistic_templates,
                                    bootstrap->resampler->statistic->program->formula->text);
    self->series = (EbSeries){replicates->values,
                              replicates->n_series > 1 ? eb_replicates_series(replicates, 1) : NULL,
                              bootstrap->basis};
    self->outline = record->outline;
    self->is_bound = bootstrap->resampler->scheme.kind == EB_SCHEME_PARAMETRIC &&
                     bootstrap->resampler->statistic->program->roughness == EB_EXTREME;
    return eb_interval_moment_look(self, cancellable, error);
}
