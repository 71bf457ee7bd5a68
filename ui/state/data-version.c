#include "ui/state/data-version.h"

#include "core/base/files.h"
#include "core/import/read-table.h"
#include "core/run/reading-options.h"
#include "core/run/shaping-options.h"

EbDataVersion *eb_data_version_new(const char *name, GFile *file, GBytes *bytes)
{
    EbDataVersion *state = g_atomic_rc_box_new0(EbDataVersion);
    g_set_object(&state->file, file);
    state->bytes = bytes != NULL ? g_bytes_ref(bytes) : NULL;
    state->reading = eb_options_new(&eb_reading_options);
    state->asked = eb_options_new(&eb_shaping_options);
    state->shaping = eb_options_new(&eb_shaping_options);
    if (file != NULL || bytes != NULL)
        state->source =
            file != NULL ? eb_source_new_for_file(file) : eb_source_new_for_bytes(bytes, name);
    state->name = g_strdup(state->source != NULL ? eb_source_name(state->source) : name);
    return state;
}

EbDataVersion *eb_data_version_follow(const EbDataVersion *state, gboolean reads_anew)
{
    EbDataVersion *next = eb_data_version_new(state->name, state->file, state->bytes);
    eb_options_assign(next->reading, state->reading);
    eb_options_assign(next->asked, state->shaping);
    eb_options_assign(next->shaping, state->shaping);
    next->n_rows_before = state->read->n_rows;
    if (!reads_anew || next->source == NULL) {
        g_clear_pointer(&next->source, eb_source_unref);
        next->is_extended = state->is_extended;
        next->stamp = g_strdup(state->stamp);
        next->read = eb_table_ref(state->read);
    }
    return next;
}

EbDataVersion *eb_data_state_for_workspace(EbDataVersion *state, const EbWorkspace *workspace)
{
    const gboolean has_table = state->read == workspace->table;
    if (has_table && eb_options_differences(state->shaping, workspace->shaping) == 0)
        return eb_data_version_ref(state);

    EbDataVersion *next = has_table ? eb_data_version_follow(state, FALSE)
                                    : eb_data_version_new(workspace->table->name, NULL, NULL);
    if (!has_table)
        next->read = eb_table_ref(workspace->table);
    eb_options_assign(next->asked, workspace->shaping);
    eb_options_assign(next->shaping, workspace->shaping);
    return next;
}

static EbTable *read_document(EbDataVersion *state, GCancellable *cancellable, GError **error)
{
    state->document = eb_document_read(state->source, cancellable, error);
    state->document_file = g_steal_pointer(&state->file);
    g_clear_pointer(&state->bytes, g_bytes_unref);
    return state->document != NULL ? eb_table_ref(state->document->workspace->table) : NULL;
}

gboolean eb_data_version_prepare(EbDataVersion *state, GCancellable *cancellable, GError **error)
{
    const EbReadSettings settings = eb_reading_settings(state->reading);
    if (state->source != NULL && state->file != NULL)
        state->stamp = eb_file_stamp(state->file);
    if (state->source != NULL && state->n_rows_before == 0 &&
        eb_document_recognise(state->source, cancellable))
        state->read = read_document(state, cancellable, error);
    else if (state->source != NULL)
        state->read = eb_table_read(state->source, &settings, cancellable, error);
    else if (state->read == NULL)
        state->read = eb_table_new(state->name, 0);
    if (state->read == NULL)
        return FALSE;

    eb_options_assign(state->shaping,
                      state->document != NULL ? state->document->workspace->shaping : state->asked);
    if (state->n_rows_before > 0 && state->n_rows_before != state->read->n_rows)
        state->n_dropped =
            eb_shaping_fit_rows(state->shaping, state->n_rows_before, state->read->n_rows);
    const EbRecipe recipe = eb_shaping_recipe(state->shaping);
    state->shaped = eb_recipe_apply(&recipe, state->read, cancellable, error);
    return state->shaped != NULL;
}

gboolean eb_data_version_has_changes(const EbDataVersion *state)
{
    for (guint i = 0; state->shaped->n_all_rows > 0 && i < EB_SHAPING_N_OPTIONS; i++)
        if (eb_shaping_options.options[i].type == EB_OPTION_LIST &&
            *eb_options_text(state->shaping, i) != '\0')
            return TRUE;
    return state->is_extended;
}

EbDataVersion *eb_data_version_ref(EbDataVersion *state)
{
    return g_atomic_rc_box_acquire(state);
}

static void clear_state(gpointer data)
{
    EbDataVersion *state = data;
    g_free(state->name);
    g_free(state->stamp);
    g_clear_object(&state->file);
    g_clear_pointer(&state->bytes, g_bytes_unref);
    eb_options_free(state->reading);
    eb_options_free(state->asked);
    eb_options_free(state->shaping);
    g_clear_pointer(&state->source, eb_source_unref);
    g_clear_pointer(&state->read, eb_table_unref);
    g_clear_pointer(&state->shaped, eb_shaped_unref);
    g_clear_pointer(&state->document, eb_document_unref);
    g_clear_object(&state->document_file);
}

void eb_data_version_unref(EbDataVersion *state)
{
    g_atomic_rc_box_release_full(state, clear_state);
}
