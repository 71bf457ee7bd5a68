#include "core/analyses/prediction/run.h"
#include "core/analyses/prediction/options.h"

enum {
    /* Fine enough for the steps of a tree to look upright. */
    GRID_POINTS = 241,
    /* With more, only the complexity that is asked for is assessed. */
    MOST_ROWS_FOR_LADDER = 100000
};

static EbLearner *set_up(const EbRun *run, GError **error)
{
    const EbOptions *options = run->options;
    const EbLearnerSettings settings = {
        .kind = eb_learning_kind(options),
        .complexity = (guint)eb_options_integer(options, eb_prediction_complexity_option(options)),
        .is_tuned = eb_prediction_is_tuned(options),
        .wants_ladder = run->table->n_rows <= MOST_ROWS_FOR_LADDER,
        .loss = eb_options_choice(options, EB_PREDICTION_LOSS),
        .leaf_size = (guint)eb_options_integer(options, EB_PREDICTION_LEAF_SIZE),
        .seed = eb_options_integer(options, EB_PREDICTION_SEED),
    };
    const EbRoles roles = {
        .n_grid = GRID_POINTS,
        .wants_classes = settings.loss == EB_LOSS_ZERO_ONE ||
                         eb_prediction_has_text_response(options, run->table),
    };
    return eb_learning_start(run, roles, &settings, error);
}

static EbRecord *make_record(const EbRun *run, gconstpointer assessor)
{
    EbPredictionRecord *record = (EbPredictionRecord *)eb_run_new_record(run, NULL);
    record->assessor = eb_assessor_ref(assessor);
    record->n_checkpoints = record->assessor->n_checkpoints;
    return &record->replicated.base;
}

static void absorb(gpointer assessor, const EbReplicates *replicates, gsize n_done,
                   gboolean is_last)
{
    eb_assessor_absorb(assessor, replicates, n_done, is_last);
}

gboolean eb_prediction_run(EbRun *run, GError **error)
{
    const gsize n_wanted = eb_options_integer(run->options, EB_PREDICTION_REPLICATES);
    EbLearner *learner = set_up(run, error);
    g_autoptr(EbAssessor) assessor =
        learner != NULL ? eb_assessor_new(learner, n_wanted, run->pool, error) : NULL;
    if (assessor == NULL)
        return FALSE;

    const EbReplicateRun replicated = {
        eb_assessor_replicator(assessor),
        n_wanted,
        EB_N_ASSESSMENT_SERIES,
        0,
        make_record,
        absorb,
        assessor,
    };
    return eb_run_replicates_to_end(run, &replicated, error);
}

void eb_prediction_clear_record(EbRecord *record)
{
    eb_assessor_unref(((EbPredictionRecord *)record)->assessor);
    eb_replicate_record_clear(record);
}
