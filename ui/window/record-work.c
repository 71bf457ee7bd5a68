/* Captures the window's work as a document after each change, and puts it in the history. */
#include "core/analyses/describe/analysis.h"
#include "ui/pages/data-page.h"
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

EbWorkspace *eb_window_capture(EbWindow *self)
{
    const GtkWidget *in_view = adw_view_stack_get_visible_child(self->pages);
    EbDataPage *data = EB_DATA_PAGE(adw_view_stack_get_child_by_name(self->pages, "data"));
    EbWorkspace *workspace =
        eb_workspace_new(self->loaded->read, self->loaded->shaping, &eb_analysis_describe);

    eb_workspace_set_pins(workspace, self->pins);
    eb_live_plots_capture(eb_data_page_plots(data), workspace);
    for (const EbPageKind *kind = eb_page_kinds; kind->analysis != NULL; kind++) {
        EbAnalysisPage *page = eb_window_page(self, kind->analysis);
        eb_analysis_page_capture(page, workspace);
        workspace->page = GTK_WIDGET(page) == in_view ? kind->analysis : workspace->page;
    }
    return workspace;
}

/* The caller frees it. */
static char *name_work(EbWindow *self)
{
    GFile *file = eb_history_file(self->history);
    g_autofree char *base = file != NULL ? g_file_get_basename(file) : NULL;
    if (base != NULL)
        return g_filename_display_name(base);
    return g_strdup(eb_dataset_table(self->dataset)->name);
}

void eb_window_show_work(EbWindow *self)
{
    const gboolean is_unsaved = eb_history_is_unsaved(self->history);
    const EbHistoryEntry *unsaved = eb_history_find_unsaved(self->history);
    g_autofree char *name = name_work(self);
    g_autofree char *marked = g_strconcat(is_unsaved ? "• " : "", name, NULL);
    g_autofree char *title = g_strdup_printf(_("%s – Emboot"), marked);

    gtk_window_set_title(GTK_WINDOW(self), title);
    gtk_label_set_label(self->file_name, marked);
    eb_dataset_set_unsaved(self->dataset, is_unsaved);
    eb_recovery_keep(self->recovery, unsaved != NULL ? unsaved->document : NULL);
    eb_lesson_bar_show(self->lesson_bar,
                       eb_window_plots(self) != NULL ? eb_window_document(self) : NULL);
    eb_window_update_actions(self);
}

EbDocument *eb_window_draft(EbWindow *self)
{
    g_autoptr(EbWorkspace) workspace = eb_window_capture(self);
    return eb_document_new(workspace, eb_window_document(self));
}

/* The draft is of the data on show, so any that Undo or a step has sent for are no longer wanted.
 */
void eb_window_commit(EbWindow *self, EbDocument *draft, EbChange change)
{
    if (self->awaits_data)
        eb_dataset_cancel(self->dataset);
    eb_history_record(self->history, (EbHistoryEntry){self->loaded, draft}, change);
    eb_window_show_work(self);
}

void eb_window_record(EbWindow *self, EbChange change)
{
    if (self->dataset == NULL || self->is_restoring || self->awaits_data ||
        eb_window_document(self) == NULL)
        return;
    g_autoptr(EbDocument) draft = eb_window_draft(self);
    eb_window_commit(self, draft, change);
}
