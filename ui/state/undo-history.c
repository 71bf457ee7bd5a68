#include "ui/state/undo-history.h"

enum {
    MOST_UNDONE = 200,
    /* Each may take much memory. */
    MOST_TABLES = 3
};

/* What the entries since one beginning share. Reference-counted. */
typedef struct {
    GFile *file;
    guint saved_revision;
    char *stamp;
} Origin;

typedef struct {
    EbHistoryEntry work;
    Origin *origin;
    guint revision;
    gboolean is_worth_saving;
    const EbAnalysis *changed_page; /* on the way to this entry; NULL if it came whole */
} Entry;

struct EbHistory {
    GArray *entries; /* of Entry, the oldest first */
    guint present;
    guint n_revisions;

    Origin *saving; /* or NULL */
    Origin saved;   /* what that becomes */
};

static void clear_origin(gpointer data)
{
    g_clear_object(&((Origin *)data)->file);
    g_free(((Origin *)data)->stamp);
}

static void clear_entry(gpointer data)
{
    Entry *entry = data;
    eb_data_version_unref(entry->work.data);
    eb_document_unref(entry->work.document);
    g_rc_box_release_full(entry->origin, clear_origin);
}

EbHistory *eb_history_new(void)
{
    EbHistory *history = g_new0(EbHistory, 1);
    history->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_array_set_clear_func(history->entries, clear_entry);
    return history;
}

void eb_history_free(EbHistory *history)
{
    eb_history_end_saving(history, NULL);
    g_array_unref(history->entries);
    g_free(history);
}

static Entry *entry_at(const EbHistory *history, guint index)
{
    return index < history->entries->len ? &g_array_index(history->entries, Entry, index) : NULL;
}

static guint count_tables(const EbHistory *history)
{
    g_autoptr(GHashTable) tables = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < history->entries->len; i++)
        g_hash_table_add(tables, entry_at(history, i)->work.data->read);
    return g_hash_table_size(tables);
}

static EbHistoryEntry hold(EbHistoryEntry work)
{
    return (EbHistoryEntry){eb_data_version_ref(work.data), eb_document_ref(work.document)};
}

static void push(EbHistory *history, const Entry *entry)
{
    g_array_set_size(history->entries, MIN(history->present + 1, history->entries->len));
    g_array_append_vals(history->entries, entry, 1);
    while (history->entries->len > MOST_UNDONE || count_tables(history) > MOST_TABLES)
        g_array_remove_index(history->entries, 0);
    history->present = history->entries->len - 1;
}

void eb_history_begin(EbHistory *history, EbHistoryEntry work, EbBeginning beginning)
{
    Origin *origin = g_rc_box_new0(Origin);
    const guint revision = ++history->n_revisions;
    g_set_object(&origin->file, beginning.file);
    origin->stamp = beginning.file != NULL ? g_strdup(beginning.stamp) : NULL;
    origin->saved_revision = beginning.is_unsaved ? 0 : revision;
    push(history, &(Entry){hold(work), origin, revision, beginning.is_own});
}

static gboolean is_same(EbHistoryEntry work, EbHistoryEntry other)
{
    return work.data == other.data &&
           eb_workspace_has_same_options(work.document->workspace, other.document->workspace);
}

void eb_history_record(EbHistory *history, EbHistoryEntry work, EbChange change)
{
    Entry *present = entry_at(history, history->present);
    Entry next = *present;
    next.work = hold(work);
    g_rc_box_acquire(next.origin);
    if (change == EB_CHANGE_ADJUSTMENT ||
        (change == EB_CHANGE_EDIT && is_same(work, present->work))) {
        clear_entry(present);
        *present = next;
        return;
    }

    next.revision = change == EB_CHANGE_VISIT ? next.revision : ++history->n_revisions;
    next.changed_page = change == EB_CHANGE_VISIT ? NULL : work.document->workspace->page;
    next.is_worth_saving |= change == EB_CHANGE_CREATION;
    push(history, &next);
}

const EbHistoryEntry *eb_history_present(const EbHistory *history)
{
    const Entry *present = entry_at(history, history->present);
    return present != NULL ? &present->work : NULL;
}

gboolean eb_history_can_move(const EbHistory *history, EbDirection direction)
{
    return direction == EB_UNDO ? history->present > 0
                                : history->present + 1 < history->entries->len;
}

const EbAnalysis *eb_history_move(EbHistory *history, EbDirection direction)
{
    g_return_val_if_fail(eb_history_can_move(history, direction), NULL);
    const guint later = direction == EB_UNDO ? history->present-- : ++history->present;
    return entry_at(history, later)->changed_page;
}

GFile *eb_history_file(const EbHistory *history)
{
    const Entry *present = entry_at(history, history->present);
    return present != NULL ? present->origin->file : NULL;
}

const char *eb_history_stamp(const EbHistory *history)
{
    const Entry *present = entry_at(history, history->present);
    return present != NULL ? present->origin->stamp : NULL;
}

void eb_history_mark_unsaved(EbHistory *history)
{
    const Entry *present = entry_at(history, history->present);
    if (present != NULL)
        present->origin->saved_revision = 0;
}

static gboolean is_unsaved(const Entry *entry)
{
    return entry != NULL && (entry->is_worth_saving || entry->origin->file != NULL) &&
           entry->revision != entry->origin->saved_revision;
}

gboolean eb_history_is_unsaved(const EbHistory *history)
{
    return is_unsaved(entry_at(history, history->present));
}

/* Earlier work stands as it was when it was set aside. Past the end if there is none. */
static guint find_unsaved(const EbHistory *history)
{
    if (eb_history_is_unsaved(history))
        return history->present;
    for (guint i = history->present; i-- > 0;)
        if (entry_at(history, i)->origin != entry_at(history, i + 1)->origin &&
            is_unsaved(entry_at(history, i)))
            return i;
    return history->entries->len;
}

const EbHistoryEntry *eb_history_find_unsaved(const EbHistory *history)
{
    const Entry *entry = entry_at(history, find_unsaved(history));
    return entry != NULL ? &entry->work : NULL;
}

void eb_history_return_to_unsaved(EbHistory *history)
{
    if (eb_history_find_unsaved(history) != NULL)
        history->present = find_unsaved(history);
}

void eb_history_begin_saving(EbHistory *history, GFile *file)
{
    const Entry *present = entry_at(history, history->present);
    g_return_if_fail(present != NULL && history->saving == NULL);
    history->saving = g_rc_box_acquire(present->origin);
    history->saved = (Origin){g_object_ref(file), present->revision};
}

void eb_history_end_saving(EbHistory *history, const char *stamp)
{
    if (history->saving == NULL)
        return;
    if (stamp != NULL) {
        g_free(history->saving->stamp);
        history->saving->stamp = g_strdup(stamp);
        g_set_object(&history->saving->file, history->saved.file);
        history->saving->saved_revision = history->saved.saved_revision;
    }
    clear_origin(&history->saved);
    g_rc_box_release_full(g_steal_pointer(&history->saving), clear_origin);
}

gboolean eb_history_is_saving(const EbHistory *history)
{
    return history->saving != NULL;
}
