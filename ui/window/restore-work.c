/* Brings the window to a document: for Undo, a step of a lesson or a file that is opened. */
#include "core/analyses/describe/analysis.h"
#include "ui/pages/analysis-page.h"
#include "ui/pages/data-page.h"
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

static void restore_figures_of(EbLivePlots *plots, const EbWorkspace *workspace)
{
    const EbPageState *page =
        workspace != NULL ? eb_workspace_find_page(workspace, eb_live_plots_analysis(plots)) : NULL;
    eb_live_plots_set_figures(plots, page != NULL ? page->figures : NULL);
}

/* NULL clears their settings. */
static void restore_figures(EbWindow *self, const EbWorkspace *workspace)
{
    GtkWidget *data = adw_view_stack_get_child_by_name(self->pages, "data");
    restore_figures_of(eb_data_page_plots(EB_DATA_PAGE(data)), workspace);
    for (const EbPageKind *kind = eb_page_kinds; kind->analysis != NULL; kind++)
        restore_figures_of(eb_analysis_page_plots(eb_window_page(self, kind->analysis)), workspace);
}

/* With a `changed_page`, only the options are restored, and that page is shown. */
static void apply_workspace(EbWindow *self, const EbWorkspace *saved,
                            const EbAnalysis *changed_page)
{
    g_autoptr(EbWorkspace) workspace = eb_workspace_for_window(saved);
    const EbAnalysis *page = changed_page != NULL ? changed_page : workspace->page;
    const gboolean was_restoring = self->is_restoring;

    self->is_restoring = TRUE;
    eb_data_page_restore(EB_DATA_PAGE(adw_view_stack_get_child_by_name(self->pages, "data")),
                         eb_workspace_find_page(workspace, &eb_analysis_describe),
                         changed_page == NULL);
    for (const EbPageKind *kind = eb_page_kinds; kind->analysis != NULL; kind++)
        eb_analysis_page_restore(eb_window_page(self, kind->analysis),
                                 eb_workspace_find_page(workspace, kind->analysis),
                                 changed_page == NULL);
    restore_figures(self, workspace);
    eb_window_set_pins(self, workspace->pins);
    eb_window_show_page(self, page == &eb_analysis_describe ? "data" : page->name);
    self->is_restoring = was_restoring;
}

/* Brings the window to the history's present, by way of the worker if the data differ. */
static void restore(EbWindow *self, const EbAnalysis *changed_page)
{
    const EbHistoryEntry *present = eb_history_present(self->history);
    if (present->data != self->loaded) {
        eb_dataset_restore(self->dataset, present->data);
        self->awaits_data = TRUE;
        self->changed_page = changed_page;
        eb_window_update_actions(self);
        return;
    }
    eb_dataset_cancel(self->dataset);
    self->awaits_data = FALSE;
    apply_workspace(self, present->document->workspace, changed_page);
    eb_window_record(self, EB_CHANGE_ADJUSTMENT);
}

void eb_window_move_in_history(EbWindow *self, EbDirection direction)
{
    eb_window_record(self, EB_CHANGE_ADJUSTMENT);
    eb_banner_show(self->banner, NULL);
    restore(self, eb_history_move(self->history, direction));
}

void eb_window_return_to_unsaved(EbWindow *self)
{
    eb_history_return_to_unsaved(self->history);
    eb_banner_show(self->banner, NULL);
    restore(self, NULL);
}

/* Whether the data have changes that the step on show does not keep. */
static gboolean has_stray_edits(const EbDocument *document)
{
    const EbWorkspace *own = eb_document_step(document, document->step)->workspace;
    return eb_options_differences(document->workspace->shaping, own->shaping) != 0;
}

void eb_window_show_step(EbWindow *self, guint index)
{
    const EbDocument *present = eb_window_document(self);
    if (present == NULL || index >= present->steps->len)
        return;

    const EbWorkspace *workspace = eb_document_step(present, index)->workspace;
    g_autoptr(EbDocument) visited = eb_document_new(workspace, present);
    g_autoptr(EbDataVersion) data = eb_data_state_for_workspace(self->loaded, workspace);
    visited->step = index;
    const gboolean drops_edits = index != present->step && has_stray_edits(present);
    eb_window_record(self, EB_CHANGE_ADJUSTMENT);
    eb_history_record(self->history, (EbHistoryEntry){data, visited}, EB_CHANGE_VISIT);
    eb_banner_show(self->banner, NULL);
    restore(self, NULL);
    if (drops_edits)
        eb_banner_offer(self->banner,
                        _("Each step has its own data, so your changes to them were set aside."),
                        _("Undo"), "win.undo");
}

static void begin_work(EbWindow *self, const EbDataVersion *state, gboolean is_shipped)
{
    const gboolean is_recovered = state->document_file != NULL && self->orphan != NULL &&
                                  g_file_equal(state->document_file, self->orphan);
    restore_figures(self, NULL);
    eb_window_set_pins(self, NULL);
    if (state->document != NULL)
        apply_workspace(self, state->document->workspace, NULL);
    if (is_recovered) {
        eb_recovery_adopt(self->recovery, self->orphan);
        eb_banner_show(self->recovery_banner, NULL);
    }

    g_autoptr(EbWorkspace) workspace = eb_window_capture(self);
    g_autoptr(EbDocument) document = eb_document_new(workspace, state->document);
    eb_history_begin(self->history, (EbHistoryEntry){self->loaded, document},
                     (EbBeginning){is_recovered ? NULL : state->document_file,
                                   is_recovered || (!is_shipped && state->shaped->n_all_rows > 0),
                                   is_recovered || (state->document == NULL &&
                                                    eb_data_version_has_changes(state)),
                                   state->stamp});
}

void eb_window_take_data(EbWindow *self, gboolean is_shipped)
{
    const EbDataVersion *state = eb_dataset_state(self->dataset);
    const EbArrival arrival = eb_dataset_arrival(self->dataset);
    const EbHistoryEntry *present = eb_history_present(self->history);
    const gboolean is_other_table = self->loaded == NULL || self->loaded->read != state->read;

    g_clear_pointer(&self->loaded, eb_data_version_unref);
    self->loaded = arrival == EB_ARRIVAL_RESTORATION ? eb_data_version_ref(present->data)
                                                     : eb_data_version_follow(state, FALSE);
    self->awaits_data = FALSE;
    if (arrival == EB_ARRIVAL_RESTORATION)
        apply_workspace(self, present->document->workspace,
                        is_other_table ? NULL : self->changed_page);
    else if (arrival != EB_ARRIVAL_CHANGE)
        begin_work(self, state, is_shipped);

    self->is_restoring = FALSE;
    eb_window_record(self, arrival != EB_ARRIVAL_CHANGE         ? EB_CHANGE_ADJUSTMENT
                           : eb_data_version_has_changes(state) ? EB_CHANGE_CREATION
                                                                : EB_CHANGE_EDIT);
}
