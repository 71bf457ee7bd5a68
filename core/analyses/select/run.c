#include "core/analyses/select/run.h"
#include "core/analyses/em/results.h"
#include "core/analyses/em/run.h"
#include "core/analyses/select/options.h"

gboolean eb_select_run(EbRun *run, GError **error)
{
    g_autoptr(EbOptions) settings = eb_select_settings(run->options);
    return eb_em_run_as(run, settings, EB_NEED_SELECTION, error);
}
