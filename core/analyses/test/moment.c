#include "core/analyses/test/moment.h"
#include "core/analyses/test/options.h"
#include "core/analyses/test/run.h"

#include <math.h>
#include <string.h>

static void count_extreme(EbTestMoment *moment)
{
    const double *values = ((const EbReplicateRecord *)moment->base.record)->replicates->values;

    moment->extreme = moment->tally.histogram;
    memset(moment->extreme.counts, 0, sizeof moment->extreme.counts);

    for (gsize b = 0; b < moment->tally.n_shown; b++) {
        moment->n_defined += isnan(values[b]) ? 0 : 1;
        if (eb_null_test_is_extreme(&moment->data->test, moment->alternative, values[b])) {
            moment->extreme.counts[eb_replicate_histogram_bin(&moment->tally, values[b])] +=
                isfinite(values[b]) ? 1 : 0;
            moment->n_extreme++;
            moment->n_infinite += isinf(values[b]) ? 1 : 0;
        }
    }
}

gboolean eb_test_look(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    EbTestMoment *self = (EbTestMoment *)moment;
    const gsize n_shown = (gsize)ceil(eb_count_at(moment->record, moment->position));
    self->data = ((const EbTestRecord *)moment->record)->data;
    self->alternative = eb_options_choice(moment->options, EB_TEST_ALTERNATIVE);
    self->tally = eb_replicate_histogram_of(
        moment->record, n_shown, (guint)eb_options_integer(moment->options, EB_TEST_BINS));

    count_extreme(self);
    const gsize n_wanted = ((const EbReplicateRecord *)moment->record)->replicates->capacity;
    self->p = self->n_defined > 0 && n_shown >= MIN(n_wanted, EB_FEWEST_FOR_P)
                  ? (double)(1 + self->n_extreme) / (double)(1 + self->n_defined)
                  : NAN;

    return TRUE;
}
