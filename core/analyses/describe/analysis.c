#include "core/analyses/describe/analysis.h"
#include "core/analyses/describe/options.h"
#include "core/analyses/describe/report.h"
#include "core/analyses/describe/run.h"

#include <glib/gi18n.h>

static const EbExplanation explanations[] = {
    {N_("The data"),
     N_("Every page works on this table. Check that each column has the type and the missing "
        "values that you expect. You can edit a cell, exclude a row, filter, or add a column by "
        "formula, and every result follows. Your file is never changed.")},
    {NULL},
};

const EbAnalysis eb_analysis_describe = {
    .name = "describe",
    .summary = N_("Show how a file is read, and summarise its columns"),
    .explanations = explanations,
    .options = eb_describe_options,
    .complete = eb_describe_complete,
    .run = eb_describe_run,
    .record_size = sizeof(EbDescribeRecord),
    .clear_record = eb_describe_clear_record,
    .look = eb_describe_look,
    .report = eb_describe_report,
    .moment_size = sizeof(EbMoment),
};
