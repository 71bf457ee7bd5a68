#include "core/analyses/em/analysis.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean run_em(EbRun *run, GError **error)
{
    return eb_em_run(run, &eb_analysis_em, run->options, error);
}

/* The first iterations change the most, so they get time; a long tail passes ever faster. */
static double pace(const EbRecord *record, double position)
{
    return 2 + fmax(position - 12, 0) * 0.8;
}

static gboolean outgrows(const EbRecord *record, const EbOptions *options)
{
    const guint64 plane = (guint64)1 << EB_EM_PARAMETER | (guint64)1 << EB_EM_AGAINST;
    return (record->needs & EB_NEED_SURFACE) != 0 &&
           (eb_options_differences(record->options, options) & plane) != 0;
}

static gboolean needs_no_data(const EbOptions *options)
{
    return eb_em_model_choice(options) == EB_MODEL_ALLELES ||
           (eb_options_is_set(options, EB_EM_COUNTS) && !eb_options_is_set(options, EB_EM_MODEL));
}

const EbAnalysis eb_analysis_em = {
    .name = "em",
    .summary = N_("Fit a mixture, or another model with missing data, by the EM algorithm"),
    .options = {eb_em_declarations, EB_EM_N_OPTIONS},
    .complete = eb_em_complete,
    .run = run_em,
    .record_size = sizeof(EbEmRecord),
    .clear_record = eb_em_clear_record,
    .look = eb_em_look,
    .moment_size = sizeof(EbEmMoment),
    .pace = pace,
    .adapt = eb_em_adapt,
    .steer = eb_em_steer,
    .outgrows = outgrows,
    .tabulations = eb_em_tabulations,
    .clear_moment = eb_em_clear_moment,
    .needs_no_data = needs_no_data,
};
