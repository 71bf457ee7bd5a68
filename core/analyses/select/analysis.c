#include "core/analyses/select/analysis.h"
#include "core/analyses/em/moment.h"
#include "core/analyses/em/run.h"
#include "core/analyses/select/moment.h"
#include "core/analyses/select/options.h"
#include "core/analyses/select/report.h"
#include "core/analyses/select/run.h"

#include <glib/gi18n.h>

const EbAnalysis eb_analysis_select = {
    .name = "select",
    .summary = N_("Compare numbers of components by BIC, AIC, ICL and a test"),
    .options = eb_select_options,
    .complete = eb_select_complete,
    .run = eb_select_run,
    .record_size = sizeof(EbEmRecord),
    .clear_record = eb_em_clear_record,
    .look = eb_select_look,
    .report = eb_select_report,
    .moment_size = sizeof(EbEmMoment),
    .clear_moment = eb_em_clear_moment,
};
