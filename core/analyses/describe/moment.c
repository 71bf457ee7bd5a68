#include "core/analyses/describe/moment.h"

gboolean eb_describe_look(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    moment->caption = g_strdup("");
    return TRUE;
}
