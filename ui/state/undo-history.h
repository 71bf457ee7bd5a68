/* A window's work through time, for Undo and Redo, and whether it is saved. It has no widget. */
#pragma once

#include "ui/state/data-version.h"

typedef struct EbHistory EbHistory;

typedef enum {
    EB_CHANGE_ADJUSTMENT, /* of what is in view, or by the program: there is nothing to undo */
    EB_CHANGE_VISIT,    /* to a step of a lesson, which can be undone but leaves nothing to save */
    EB_CHANGE_EDIT,     /* of an option or a filter; not worth saving on an example */
    EB_CHANGE_CREATION, /* of data, notes or steps */
} EbChange;

/* One state of the work. The history holds the references. */
typedef struct {
    EbDataVersion *data; /* not prepared; the same for as long as the data are */
    EbDocument *document;
} EbHistoryEntry;

/* Where a piece of work begins. It borrows the file. */
typedef struct {
    GFile *file;     /* of its document; or NULL */
    gboolean is_own; /* the user's data, rather than an example */
    gboolean is_unsaved;
    const char *stamp; /* of the file, as it was read */
} EbBeginning;

EbHistory *eb_history_new(void);
void eb_history_free(EbHistory *history);

/* Both take references. What was there before a beginning can still be brought back. */
void eb_history_begin(EbHistory *history, EbHistoryEntry work, EbBeginning beginning);
void eb_history_record(EbHistory *history, EbHistoryEntry work, EbChange change);

/* NULL before the first beginning. */
const EbHistoryEntry *eb_history_present(const EbHistory *history);

typedef enum {
    EB_UNDO,
    EB_REDO,
} EbDirection;

gboolean eb_history_can_move(const EbHistory *history, EbDirection direction);

/* Returns the page on which the options or the data were changed, or NULL if all that is in view
 * must be restored. */
const EbAnalysis *eb_history_move(EbHistory *history, EbDirection direction);

/* The document's file, and its stamp when it was last read or written; borrowed, or NULL. */
GFile *eb_history_file(const EbHistory *history);
const char *eb_history_stamp(const EbHistory *history);

/* For when the file that held the present work no longer does. */
void eb_history_mark_unsaved(EbHistory *history);
gboolean eb_history_is_unsaved(const EbHistory *history);

/* The present work if it is unsaved, or else the latest such that was set aside; or NULL. The
 * second makes it the present. */
const EbHistoryEntry *eb_history_find_unsaved(const EbHistory *history);
void eb_history_return_to_unsaved(EbHistory *history);

/* The work that is present when saving begins counts as saved once it has ended well, which is
 * when the file has a new `stamp`. */
void eb_history_begin_saving(EbHistory *history, GFile *file);
void eb_history_end_saving(EbHistory *history, const char *stamp);
gboolean eb_history_is_saving(const EbHistory *history);
