#include "core/analyses/prediction/moment.h"
#include "core/analyses/prediction/options.h"
#include "core/analyses/prediction/run.h"

#include <math.h>

gboolean eb_prediction_look(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    EbPredictionMoment *self = (EbPredictionMoment *)moment;
    const EbPredictionRecord *record = (const EbPredictionRecord *)moment->record;
    const double count = ceil(eb_count_at(moment->record, moment->position));

    self->assessor = record->assessor;
    self->now = self->last = &record->assessor->checkpoints[record->n_checkpoints - 1];
    while ((double)self->now->n_replicates > count)
        self->now--;

    return TRUE;
}

gboolean eb_prediction_steer(const EbMoment *moment, const EbSteering *steering, EbOptions *options)
{
    return eb_options_set(options, eb_prediction_complexity_option(options),
                          eb_format_exact(steering->values[0]).text, NULL);
}
