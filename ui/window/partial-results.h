/* Keeps a result that is not finished from leaving the window unnoticed. */
#pragma once

#include "ui/window/window.h"

typedef enum {
    EB_SHARE_MOMENT, /* it differs along the timeline */
    EB_SHARE_RUN,    /* it depends only on how far the work has come */
} EbShareScope;

/* Takes something of the moment on screen elsewhere. `subject` is borrowed, and may be NULL. */
typedef void (*EbShareFunc)(EbWindow *window, const char *subject);

/* Calls `share` at once if the result on screen is finished. Otherwise it asks, and then calls it
 * with the page as it stands, or once the page has come to its end, or not at all. */
void eb_window_share(EbWindow *self, EbShareScope scope, EbShareFunc share, const char *subject);

/* A name to suggest for a file of the moment on screen. The caller frees it. */
char *eb_window_name_file(EbWindow *self, EbShareScope scope, const char *part,
                          const char *extension);

gboolean eb_share_is_partial(const EbMoment *moment, EbShareScope scope);
