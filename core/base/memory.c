#include "core/base/memory.h"

#include "core/base/error.h"

#include <glib/gi18n.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

/* Faulting in a large array by 4 KiB pages takes longer than filling it. */
static void ask_for_huge_pages(void *block, gsize size)
{
#ifdef MADV_HUGEPAGE
    const gsize page = 2 << 20;
    const gsize skipped = -(guintptr)block % page;
    if (size >= skipped + page)
        madvise((char *)block + skipped, (size - skipped) / page * page, MADV_HUGEPAGE);
#endif
}

static gboolean refuse(gsize size, GError **error)
{
    g_autofree char *text = g_format_size(size);
    return eb_fail(error, EB_ERROR_LIMIT, _("There is not enough memory: %s more is needed."),
                   text);
}

double *eb_try_renew_doubles(double *array, gsize count, GError **error)
{
    double *grown = g_try_renew(double, array, MAX(count, 1));
    if (grown == NULL) {
        refuse(count * sizeof *grown, error);
        return NULL;
    }
    ask_for_huge_pages(grown, count * sizeof *grown);
    return grown;
}

double *eb_try_new_doubles(gsize count, GError **error)
{
    return eb_try_renew_doubles(NULL, count, error);
}

gboolean eb_check_room(gsize size, GError **error)
{
    g_autofree void *block = g_try_malloc(size + 1);
    return block != NULL || refuse(size, error);
}
