/* Keeps a copy of a window's unsaved work, for after a crash. The copy lies in the user's data
 * folder, beside a lock that goes when the process does. All its files are handled in turn on one
 * worker.
 *
 * Signals: "found" (GFile *, or NULL), after a search; and "failed" (const char *message). */
#pragma once

#include "core/document/document.h"

#define EB_TYPE_RECOVERY (eb_recovery_get_type())
G_DECLARE_FINAL_TYPE(EbRecovery, eb_recovery, EB, RECOVERY, GObject)

EbRecovery *eb_recovery_new(void);

/* Writes a copy within a second or so; for a large table, later. NULL removes the copy. */
void eb_recovery_keep(EbRecovery *self, const EbDocument *document);

/* Looks for the latest copy whose window is gone. */
void eb_recovery_search(EbRecovery *self);

/* Removes such a copy: at once, or when its work has first been kept or saved by this window. */
void eb_recovery_discard(EbRecovery *self, GFile *orphan);
void eb_recovery_adopt(EbRecovery *self, GFile *orphan);
