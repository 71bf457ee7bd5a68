#include "core/analyses/kmeans/analysis.h"
#include "core/analyses/em/long-tables.h"
#include "core/analyses/em/report.h"
#include "core/analyses/em/run.h"
#include "core/analyses/kmeans/options.h"
#include "core/analyses/kmeans/run.h"

#include <glib/gi18n.h>

const EbAnalysis eb_analysis_kmeans = {
    .name = "kmeans",
    .summary = N_("Cluster the rows by k-means"),
    .options = eb_kmeans_options,
    .complete = eb_kmeans_complete,
    .run = eb_kmeans_run,
    .record_size = sizeof(EbEmRecord),
    .clear_record = eb_em_clear_record,
    .look = eb_em_look,
    .report = eb_em_report,
    .moment_size = sizeof(EbEmMoment),
    .tabulations = eb_em_tabulations,
    .clear_moment = eb_em_clear_moment,
};
