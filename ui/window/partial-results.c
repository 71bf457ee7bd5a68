#include "ui/window/partial-results.h"

#include "core/base/files.h"
#include "ui/dialogs/stock-dialogs.h"
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

/* The window owns the latest request under this key, until it is met or dropped. */
static const char key[] = "eb-share-request";

typedef struct {
    EbLivePlots *plots; /* borrowed */
    EbShareScope scope;
    EbShareFunc share;
    char *subject;
    gboolean is_answered;
} Request;

static void free_request(Request *request)
{
    g_free(request->subject);
    g_free(request);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Request, free_request)

gboolean eb_share_is_partial(const EbMoment *moment, EbShareScope scope)
{
    return moment->record->state != EB_RECORD_DONE ||
           (scope == EB_SHARE_MOMENT && eb_moment_is_partial(moment));
}

/* Until a new run has something to show, the screen has the result of the options before. */
static gboolean is_finished(EbLivePlots *plots, EbShareScope scope)
{
    const EbMoment *moment = eb_live_plots_moment(plots);
    return moment != NULL && !eb_live_plots_state(plots).is_waiting &&
           !eb_share_is_partial(moment, scope);
}

static gboolean await_end(GtkWidget *window, GdkFrameClock *clock, gpointer unused)
{
    EbWindow *self = EB_WINDOW(window);
    const Request *waiting = g_object_get_data(G_OBJECT(self), key);
    if (waiting == NULL || !waiting->is_answered)
        return G_SOURCE_REMOVE;

    const gboolean is_in_view = eb_window_plots(self) == waiting->plots;
    if (is_in_view && !eb_live_plots_is_settled(waiting->plots))
        return G_SOURCE_CONTINUE;

    g_autoptr(Request) request = g_object_steal_data(G_OBJECT(self), key);
    if (is_in_view && is_finished(request->plots, request->scope))
        request->share(self, request->subject);
    else
        eb_window_toast(self, _("The result was not finished, so nothing was copied or saved."));
    return G_SOURCE_REMOVE;
}

static void finish(EbWindow *self, Request *request)
{
    const EbPlayerState state = eb_live_plots_state(request->plots);
    if (state.job == NULL && state.record != NULL && state.record->state != EB_RECORD_DONE)
        eb_live_plots_run(request->plots, eb_dataset_table(self->dataset), EB_CUE_END);
    else
        eb_player_cue(eb_live_plots_wake_player(request->plots), EB_CUE_END);
    request->is_answered = TRUE;
    gtk_widget_add_tick_callback(GTK_WIDGET(self), await_end, NULL, NULL);
}

static void on_answered(GtkWindow *window, const char *answer)
{
    EbWindow *self = EB_WINDOW(window);
    Request *asked = g_object_get_data(G_OBJECT(self), key);
    if (asked == NULL || self->dataset == NULL || eb_window_plots(self) != asked->plots)
        return;
    if (g_str_equal(answer, "finished")) {
        finish(self, asked);
        return;
    }

    g_autoptr(Request) request = g_object_steal_data(G_OBJECT(self), key);
    if (g_str_equal(answer, "screen") && eb_live_plots_moment(request->plots) != NULL)
        request->share(self, request->subject);
}

static char *describe_choice(EbLivePlots *plots)
{
    const EbMoment *moment = eb_live_plots_moment(plots);
    if (eb_live_plots_state(plots).job != NULL)
        return g_strdup(_("The work is still running. Wait for the finished result, or take what "
                          "is on screen, marked as partial."));
    if (moment->record->state != EB_RECORD_DONE)
        return g_strdup(_("The work was stopped. Run it again for the finished result, or take "
                          "what is on screen, marked as partial."));
    return g_strdup_printf(_("The page stands at “%s”. Go to the end for the finished result, or "
                             "take what is on screen, marked as partial."),
                           moment->caption);
}

void eb_window_share(EbWindow *self, EbShareScope scope, EbShareFunc share, const char *subject)
{
    EbLivePlots *plots = eb_window_plots(self);
    const EbMoment *moment = eb_live_plots_moment(plots);
    if (is_finished(plots, scope)) {
        g_object_set_data(G_OBJECT(self), key, NULL);
        share(self, subject);
        return;
    }

    /* Playback would run on behind the question, away from the moment that it is about. */
    if (eb_live_plots_state(plots).job == NULL)
        eb_player_seek(eb_live_plots_wake_player(plots), moment->position);

    g_autofree char *body = describe_choice(plots);
    Request *request = g_new(Request, 1);
    *request = (Request){plots, scope, share, g_strdup(subject)};
    g_object_set_data_full(G_OBJECT(self), key, request, (GDestroyNotify)free_request);
    eb_ask(GTK_WINDOW(self),
           &(EbQuestion){_("This Result Is Not Finished"),
                         body,
                         {"finished", _("_Finished Result")},
                         {"screen", _("As on _Screen")},
                         .is_other_harmless = TRUE},
           on_answered);
}

char *eb_window_name_file(EbWindow *self, EbShareScope scope, const char *part,
                          const char *extension)
{
    const EbMoment *moment = eb_live_plots_moment(eb_window_plots(self));
    g_autofree char *stem = eb_file_stem(eb_dataset_table(self->dataset)->name);
    return g_strdup_printf("%s-%s%s.%s", stem, part,
                           eb_share_is_partial(moment, scope) ? "-partial" : "", extension);
}
