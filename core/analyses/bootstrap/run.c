#include "core/analyses/bootstrap/run.h"
#include "core/analyses/bootstrap/input.h"
#include "core/analyses/bootstrap/options.h"

/* The sample that the plots show goes with the bootstrap through the run. */
typedef struct {
    EbBootstrap bootstrap;
    EbSample *sample;
} Work;

static void make_replicate(gconstpointer context, guint64 number, double *scratch,
                           const EbPool *pool, double *values)
{
    const EbReplicate replicate =
        eb_resampler_replicate(((const Work *)context)->bootstrap.resampler, number, scratch, pool);
    values[0] = replicate.value;
    values[1] = replicate.se;
}

static EbRecord *make_record(const EbRun *run, gconstpointer context)
{
    const Work *work = context;
    EbBootstrapRecord *record = (EbBootstrapRecord *)eb_run_new_record(run, work->sample);
    record->bootstrap = work->bootstrap;
    eb_resampler_ref(record->bootstrap.resampler);
    g_bytes_ref(record->bootstrap.jackknife.changes);
    return &record->replicated.base;
}

static EbSample *sample_to_show(const EbStatistic *statistic, GCancellable *cancellable)
{
    const GPtrArray *columns = statistic->program->columns;
    for (guint i = 0; i < columns->len; i++) {
        const EbColumn *column = columns->pdata[i];
        if (statistic->series != NULL && statistic->series->column == column)
            return eb_sample_ref(statistic->series);
        if (column->kind == EB_COLUMN_NUMBER && column->facts.n_missing == 0)
            return eb_sample_new(column, cancellable, NULL);
    }
    return NULL;
}

static EbRecord *resample(EbRun *run, GError **error)
{
    gboolean is_distribution_typed = FALSE;
    g_autoptr(EbResampler) resampler = eb_bootstrap_set_up(run, &is_distribution_typed, error);
    g_auto(EbJackknife) jackknife = {0};
    if (resampler == NULL)
        return NULL;

    const EbDesign design = eb_resampler_design(resampler);
    if (!eb_jackknife(&design, TRUE, run->pool, &jackknife, error))
        return NULL;
    if (eb_bootstrap_is_studentized(run->options))
        eb_resampler_studentize(resampler,
                                (guint)eb_options_integer(run->options, EB_BOOTSTRAP_INNER));

    g_autoptr(EbSample) sample = sample_to_show(resampler->statistic, run->cancellable);
    const Work work = {{resampler, jackknife, eb_basis_of(resampler, &jackknife, run->pool),
                        is_distribution_typed},
                       sample};
    const EbReplicateRun replicated = {
        {make_replicate, &work, resampler->statistic->n, eb_resampler_cost(resampler)},
        eb_options_integer(run->options, EB_BOOTSTRAP_REPLICATES),
        resampler->inner != EB_INNER_NONE ? 2 : 1,
        resampler->statistic->estimate,
        make_record,
    };
    return eb_run_replicates(run, &replicated, error);
}

/* Whether the run differs from the last only in what its plots need. */
static gboolean repeats_previous(const EbRun *run)
{
    const EbRecord *previous = run->previous;
    if (previous == NULL || previous->state != EB_RECORD_DONE || previous->table != run->table ||
        previous->needs == run->needs || eb_bootstrap_outgrows(previous, run->options))
        return FALSE;

    const guint64 differences = eb_options_differences(previous->options, run->options);
    for (guint i = 0; i < EB_BOOTSTRAP_N_OPTIONS; i++)
        if ((differences >> i & 1) && !eb_bootstrap_options()->options[i].is_display)
            return FALSE;
    return TRUE;
}

static EbRecord *copy_previous(const EbRun *run)
{
    const EbBootstrapRecord *previous = (const EbBootstrapRecord *)run->previous;
    EbRecord *record = make_record(run, &(Work){previous->bootstrap, run->previous->sample});
    EbReplicateRecord copy = previous->replicated;
    copy.base = *record;
    copy.base.last_step = run->previous->last_step;
    eb_replicates_ref(copy.replicates);
    *(EbReplicateRecord *)record = copy;
    return record;
}

gboolean eb_bootstrap_run(EbRun *run, GError **error)
{
    EbRecord *record = repeats_previous(run) ? copy_previous(run) : resample(run, error);
    EbBootstrapRecord *self = (EbBootstrapRecord *)record;
    if (record == NULL)
        return FALSE;

    if ((run->needs & EB_BOOTSTRAP_NEEDS_OMISSIONS) && eb_bootstrap_draws_single_rows(run->options))
        self->omissions = eb_omissions_new(
            self->bootstrap.resampler,
            (EbRows){self->replicated.replicates->values, NULL, self->replicated.n_done},
            run->pool);
    eb_run_finish(run, record, eb_replicate_record_is_complete(record));
    return TRUE;
}

void eb_bootstrap_clear_record(EbRecord *record)
{
    EbBootstrap *bootstrap = &((EbBootstrapRecord *)record)->bootstrap;
    eb_resampler_unref(bootstrap->resampler);
    eb_jackknife_clear(&bootstrap->jackknife);
    g_clear_pointer(&((EbBootstrapRecord *)record)->omissions, eb_omissions_free);
    eb_replicate_record_clear(record);
}

gboolean eb_bootstrap_outgrows(const EbRecord *record, const EbOptions *options)
{
    return eb_bootstrap_is_studentized(options) &&
           ((const EbBootstrapRecord *)record)->bootstrap.resampler->inner == EB_INNER_NONE;
}
