#include "core/analyses/select/report.h"
#include "core/analyses/em/report.h"
#include "core/analyses/em/report/model-comparison.h"

gboolean eb_select_report(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    eb_em_report_model_comparison((EbEmMoment *)moment, TRUE);
    eb_em_report_rows((EbEmMoment *)moment);
    return TRUE;
}
