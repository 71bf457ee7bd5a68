#include "core/analyses/kmeans/run.h"
#include "core/analyses/em/run.h"
#include "core/analyses/kmeans/options.h"

gboolean eb_kmeans_run(EbRun *run, GError **error)
{
    g_autoptr(EbOptions) settings = eb_kmeans_settings(run->options);
    return eb_em_run_as(run, settings, 0, error);
}
