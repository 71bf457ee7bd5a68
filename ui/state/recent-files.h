/* The documents and data files that were last opened or saved, the latest first. One list serves
 * all windows, and other launches by way of a file. Only workers touch the disk.
 *
 * Signal: "changed". */
#pragma once

#include <gio/gio.h>

#define EB_MOST_RECENT_FILES 8

#define EB_TYPE_RECENT_FILES (eb_recent_files_get_type())
G_DECLARE_FINAL_TYPE(EbRecentFiles, eb_recent_files, EB, RECENT_FILES, GObject)

typedef struct {
    char *uri;
    char *name; /* to show, like `folder` */
    char *folder;
    gboolean is_gone;
} EbRecentFile;

/* Borrowed. */
EbRecentFiles *eb_recent_files_get(void);

/* Borrowed until the next "changed"; NULL past the last. */
const EbRecentFile *eb_recent_files_nth(EbRecentFiles *self, guint index);

void eb_recent_files_add(EbRecentFiles *self, GFile *file);
void eb_recent_files_clear(EbRecentFiles *self);

/* Reads the list again, and looks whether its files are still there. */
void eb_recent_files_refresh(EbRecentFiles *self);
