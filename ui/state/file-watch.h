/* Notices that a file has changed on disk, or gone. It looks on a worker.
 *
 * Signal: "changed", when the file has left the state in which it was last seen. */
#pragma once

#include <gio/gio.h>

#define EB_TYPE_FILE_WATCH (eb_file_watch_get_type())
G_DECLARE_FINAL_TYPE(EbFileWatch, eb_file_watch, EB, FILE_WATCH, GObject)

typedef enum {
    EB_FILE_AS_KNOWN,
    EB_FILE_CHANGED,
    EB_FILE_GONE,
} EbFileState;

EbFileWatch *eb_file_watch_new(void);

/* `stamp` is what eb_file_stamp() gave when the file was read or written. With NULL for either,
 * nothing is watched. */
void eb_file_watch_set(EbFileWatch *self, GFile *file, const char *stamp);

/* Looks now, since no news comes from a network drive or from a folder that is moved. */
void eb_file_watch_check(EbFileWatch *self);

EbFileState eb_file_watch_state(EbFileWatch *self);
