/* The window's actions that follow a lesson, and that make one. Their names are public. */
#include "core/analyses/describe/analysis.h"
#include "plots/engine/highlight.h"
#include "ui/dialogs/step-fields.h"
#include "ui/dialogs/text-dialog.h"
#include "ui/state/lessons.h"
#include "ui/window/lesson-stage.h"
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

static void open_lesson(GSimpleAction *action, GVariant *name, gpointer window)
{
    EbWindow *self = window;
    g_autoptr(GBytes) bytes = eb_lesson_bytes(g_variant_get_string(name, NULL));
    if (bytes == NULL)
        return;
    eb_dataset_open_bytes(self->dataset, bytes, g_variant_get_string(name, NULL));
    self->opens_lesson = TRUE;
}

static void reveal(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    eb_window_reveal(window);
}

/* A clicker has only the one key. */
static void next_step(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    if (eb_window_is_asking(window))
        eb_window_reveal(window);
    else
        eb_window_visit_step(window, eb_window_document(window)->step + 1, TRUE);
}

static void previous_step(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    eb_window_visit_step(window, eb_window_document(window)->step - 1, FALSE);
}

static void restart_step(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    eb_window_visit_step(window, eb_window_document(window)->step, TRUE);
}

static const EbStep *step_on_show(EbWindow *self)
{
    return eb_document_step(eb_window_document(self), eb_window_document(self)->step);
}

/* A step keeps only the page in view. */
static EbStep *make_step(const EbWorkspace *workspace, const EbStepScript *script, gboolean plays)
{
    g_autoptr(EbWorkspace) own =
        eb_workspace_new(workspace->table, workspace->shaping, workspace->page);
    eb_workspace_copy_page(own, eb_workspace_find_page(workspace, workspace->page))->plays = plays;
    eb_workspace_set_pins(own, workspace->pins);
    return eb_step_new(script, own);
}

static EbStep *read_step(const EbWorkspace *workspace, const EbTexts *words)
{
    EbStepScript script = eb_step_fields_script(EB_STEP_FIELDS(words->more));
    script.texts[EB_STEP_TEXT] = words->paragraph;
    script.texts[EB_STEP_TASK] = words->line;
    return make_step(workspace, &script, eb_step_fields_plays(EB_STEP_FIELDS(words->more)));
}

static void on_step_added(GtkWindow *window, const EbTexts *words)
{
    g_autoptr(EbDocument) draft = eb_window_draft(EB_WINDOW(window));
    draft->step = MIN(draft->step + 1, draft->steps->len);
    g_ptr_array_insert(draft->steps, (int)draft->step, read_step(draft->workspace, words));
    eb_window_commit(EB_WINDOW(window), draft, EB_CHANGE_CREATION);
}

/* Takes `step`. */
static void replace_step(EbWindow *self, EbStep *step)
{
    g_autoptr(EbDocument) draft = eb_window_draft(self);
    g_ptr_array_insert(draft->steps, (int)draft->step, step);
    g_ptr_array_remove_index(draft->steps, draft->step + 1);
    eb_window_commit(self, draft, EB_CHANGE_CREATION);
}

static void on_step_edited(GtkWindow *window, const EbTexts *words)
{
    replace_step(EB_WINDOW(window), read_step(step_on_show(EB_WINDOW(window))->workspace, words));
}

static GPtrArray *list_highlights(EbLivePlots *plots)
{
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    EbPlotView *view = NULL;
    for (guint i = 0; (view = eb_plot_grid_view(eb_live_plots_grid(plots), i)) != NULL; i++)
        if (eb_plot_view_picture(view) != NULL)
            eb_layout_list_highlights(eb_plot_view_picture(view)->layout, names);
    return names;
}

/* With NULL for `step`, for a new one. A view that is playing makes a step that plays. */
static void ask_for_step(EbWindow *self, const EbStep *step)
{
    EbLivePlots *plots = eb_window_plots(self);
    g_autoptr(EbWorkspace) present = eb_window_capture(self);
    g_autoptr(GPtrArray) highlights = list_highlights(plots);
    const EbStepScript script = step != NULL ? step->script : (EbStepScript){{"", ""}};
    const EbPageState *page =
        step != NULL ? eb_step_page(step) : eb_workspace_find_page(present, present->page);
    const EbStepChoices choices = {
        page->analysis != &eb_analysis_describe ? page->options : NULL,
        step != NULL ? eb_window_step_moment(self) : eb_live_plots_moment(plots), highlights};
    EbStepFields *fields = eb_step_fields_new(
        &script, step != NULL ? page->plays : eb_live_plots_state(plots).is_playing, &choices);

    eb_ask_for_texts(
        GTK_WINDOW(self),
        &(EbTextForm){step != NULL ? _("Edit the Step") : _("Add This View as a Step"),
                      _("Something to try"), _("What to say"), FALSE,
                      step != NULL ? on_step_edited : on_step_added},
        &(EbTexts){script.texts[EB_STEP_TASK], script.texts[EB_STEP_TEXT], GTK_WIDGET(fields)});
}

static void add_step(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    ask_for_step(window, NULL);
}

static void edit_step(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    ask_for_step(window, step_on_show(window));
}

/* Controls are options of one page, so they do not go along to another. */
static void recapture_step(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    const EbStep *step = step_on_show(window);
    g_autoptr(EbWorkspace) present = eb_window_capture(window);
    EbStepScript script = step->script;
    if (present->page != step->workspace->page)
        script.controls[0] = script.controls[1] = NULL;
    replace_step(window, make_step(present, &script, eb_step_page(step)->plays));
    eb_window_toast(window, _("The step now shows this view."));
}

static void move_step(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    const gboolean goes_later = g_str_equal(g_action_get_name(G_ACTION(action)), "move-step-later");
    g_autoptr(EbDocument) draft = eb_window_draft(window);
    EbStep *step = g_ptr_array_steal_index(draft->steps, draft->step);
    draft->step = goes_later ? draft->step + 1 : draft->step - 1;
    g_ptr_array_insert(draft->steps, (int)draft->step, step);
    eb_window_commit(window, draft, EB_CHANGE_CREATION);
}

static void delete_step(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    g_autoptr(EbDocument) draft = eb_window_draft(window);
    g_ptr_array_remove_index(draft->steps, draft->step);
    draft->step -= draft->step > 0 ? 1 : 0;
    eb_window_commit(window, draft, EB_CHANGE_CREATION);
    eb_banner_offer(EB_WINDOW(window)->banner, _("The step was deleted."), _("Undo"), "win.undo");
}

static void on_notes_edited(GtkWindow *window, const EbTexts *words)
{
    g_autoptr(EbDocument) draft = eb_window_draft(EB_WINDOW(window));
    g_free(draft->title);
    g_free(draft->notes);
    draft->title = g_strdup(words->line);
    draft->notes = g_strdup(words->paragraph);
    eb_window_commit(EB_WINDOW(window), draft, EB_CHANGE_CREATION);
}

static void edit_notes(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    const EbDocument *document = eb_window_document(window);
    eb_ask_for_texts(
        window, &(EbTextForm){_("Title and Notes"), _("Title"), _("Notes"), TRUE, on_notes_edited},
        &(EbTexts){document->title, document->notes});
}

static void update(EbWindow *self)
{
    static const char *const for_any_step[] = {"restart-step", "edit-step", "recapture-step",
                                               "delete-step"};
    const EbDocument *document = eb_window_plots(self) != NULL ? eb_window_document(self) : NULL;
    const guint n_steps = document != NULL ? document->steps->len : 0;
    const gboolean has_earlier = n_steps > 0 && document->step > 0;
    const gboolean has_later = n_steps > 0 && document->step + 1 < n_steps;

    eb_window_enable(self, "edit-notes", document != NULL);
    eb_window_enable(self, "add-step", document != NULL);
    eb_window_enable(self, "previous-step", has_earlier);
    eb_window_enable(self, "move-step-earlier", has_earlier);
    eb_window_enable(self, "next-step", has_later || eb_window_is_asking(self));
    eb_window_enable(self, "reveal", eb_window_is_asking(self));
    eb_window_enable(self, "move-step-later", has_later);
    for (gsize i = 0; i < G_N_ELEMENTS(for_any_step); i++)
        eb_window_enable(self, for_any_step[i], n_steps > 0);
}

void eb_window_add_lesson_actions(EbWindow *self)
{
    static const GActionEntry entries[] = {
        {"open-lesson", open_lesson, "s"}, {"reveal", reveal},
        {"next-step", next_step},          {"previous-step", previous_step},
        {"restart-step", restart_step},    {"add-step", add_step},
        {"edit-step", edit_step},          {"recapture-step", recapture_step},
        {"move-step-earlier", move_step},  {"move-step-later", move_step},
        {"delete-step", delete_step},      {"edit-notes", edit_notes},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    eb_window_add_stage(self);
    g_signal_connect(self, "state-changed", G_CALLBACK(update), NULL);
}
