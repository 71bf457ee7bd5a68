#include "app/cli/progress.h"

#include <stdio.h>

static const double seconds_between_lines = 0.25;

EbRecord *eb_wait_with_progress(EbJob *job, GError **error)
{
    static const char erase_line[] = "\r\033[K";
    const gboolean is_terminal = g_log_writer_supports_color(fileno(stderr));
    gboolean has_line = FALSE;

    while (!eb_job_wait(job, seconds_between_lines)) {
        const EbJobStatus status = eb_job_status(job);
        g_autofree char *line = eb_job_describe(&status);
        has_line = is_terminal;
        if (is_terminal)
            g_printerr("%s%s", erase_line, line);
    }
    if (has_line)
        g_printerr("%s", erase_line);

    const GError *failure = eb_job_status(job).error;
    if (failure == NULL)
        return eb_job_take(job);
    g_propagate_error(error, g_error_copy(failure));
    return NULL;
}
