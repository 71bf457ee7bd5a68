#include "core/analyses/select/moment.h"
#include "core/analyses/em/moment.h"

gboolean eb_select_look(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    if (!eb_em_look(moment, cancellable, error))
        return FALSE;
    g_free(moment->caption);
    moment->caption = g_strdup("");
    return TRUE;
}
