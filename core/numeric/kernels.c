#include "core/numeric/kernels.h"

#include "config.h"

const EbKernels *const *eb_kernels_available(void)
{
    static const EbKernels *available[5];
    static gsize is_listed = 0;

    if (g_once_init_enter(&is_listed)) {
        gsize n = 0;
#if EB_HAVE_X86_KERNELS
        const gboolean has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
        if (has_avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
            available[n++] = &eb_kernels_avx512;
        if (has_avx2)
            available[n++] = &eb_kernels_avx2;
#endif
        available[n++] = &eb_kernels_portable;
        available[n] = &eb_kernels_plain;
        g_once_init_leave(&is_listed, 1);
    }
    return available;
}

const EbKernels *eb_kernels(void)
{
    return eb_kernels_available()[0];
}
