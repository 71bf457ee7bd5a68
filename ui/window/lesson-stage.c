#include "ui/window/lesson-stage.h"

#include "ui/state/step-moment.h"
#include "ui/widgets/appearance.h"
#include "ui/widgets/helpers.h"
#include "ui/window/presenter-bar.h"
#include "ui/window/window-private.h"

#include <math.h>

static const double revealing_seconds = 1.6;
static const char stage_key[] = "eb-stage";

typedef struct {
    EbPresenterBar *bar;
    EbStepMoment *moment;
    EbDocument *keeper;   /* of `step`; or NULL */
    const EbStep *step;   /* on show; or NULL */
    GHashTable *answered; /* those steps of `keeper` whose questions have been */

    /* As they were last set up. Those plots are NULL unless the step's page is in view. */
    EbLivePlots *plots;
    gboolean is_asking;
} Stage;

static Stage *stage_of(EbWindow *self)
{
    return g_object_get_data(G_OBJECT(self), stage_key);
}

static gboolean has_text(const EbStep *step, EbStepText text)
{
    return step != NULL && *step->script.texts[text] != '\0';
}

/* The picture stays where the step before left the same run, or else at its start. A step that
 * stands there itself has nothing that may be seen. */
static double find_hold(const EbDocument *document, const EbStep *step)
{
    const EbPageState *page = eb_step_page(step);
    const EbPageState *before =
        document->step > 0 ? eb_step_page(eb_document_step(document, document->step - 1)) : NULL;
    if (page->analysis->pace == NULL || page->position == 0)
        return NAN;
    return before != NULL && before->analysis == page->analysis &&
                   before->position < page->position &&
                   eb_options_differences(before->options, page->options) == 0
               ? before->position
               : 0;
}

static EbOptionForm *form_of(EbLivePlots *plots)
{
    GtkWidget *page =
        plots != NULL ? gtk_widget_get_ancestor(GTK_WIDGET(plots), EB_TYPE_ANALYSIS_PAGE) : NULL;
    return page != NULL ? eb_analysis_page_form(EB_ANALYSIS_PAGE(page)) : NULL;
}

static void strike(Stage *stage)
{
    if (stage->plots != NULL)
        eb_live_plots_stage(stage->plots, (EbStaging){0});
    if (form_of(stage->plots) != NULL)
        eb_option_form_point_out(form_of(stage->plots), (const char *const[]){NULL});
    eb_presenter_bar_offer(stage->bar, NULL, NULL);
}

static void set_up(const Stage *stage)
{
    const EbStep *step = stage->step;
    EbOptionForm *form = form_of(stage->plots);
    const char *highlight = g_intern_string(eb_step_words(step, EB_STEP_HIGHLIGHT));
    eb_live_plots_stage(stage->plots,
                        (EbStaging){stage->is_asking ? NULL : highlight, stage->is_asking,
                                    find_hold(stage->keeper, step)});
    if (form == NULL || stage->is_asking)
        return;
    eb_option_form_point_out(form, step->script.controls);
    eb_presenter_bar_offer(stage->bar, form, step->script.controls);
}

static void dress(EbWindow *self, const Stage *stage)
{
    const gboolean is_staged = stage->plots != NULL;
    eb_set_in_style_class(GTK_WIDGET(self), "not-with-own-numbers", "visible",
                          !is_staged ||
                              !(stage->is_asking || has_text(stage->step, EB_STEP_NUMBERS)));
    /* The answer holds its height in playback, also that of lines which are now gone. */
    eb_set_in_style_class(GTK_WIDGET(self), "answer", "height-request", -1);
    eb_set_in_style_class(GTK_WIDGET(self), "transport", "sensitive",
                          !is_staged || !stage->is_asking);
    eb_widget_set_style(GTK_WIDGET(self), "asking", is_staged && stage->is_asking);
}

static EbLivePlots *find_plots(EbWindow *self, const EbStep *step)
{
    EbLivePlots *plots = step != NULL ? eb_window_plots(self) : NULL;
    return plots != NULL && eb_live_plots_analysis(plots) == step->workspace->page ? plots : NULL;
}

static gboolean is_gone(gpointer step, gpointer unused, gpointer document)
{
    return document == NULL || !g_ptr_array_find(((const EbDocument *)document)->steps, step, NULL);
}

static void take_step(Stage *stage, const EbDocument *document, const EbStep *step)
{
    g_hash_table_foreach_remove(stage->answered, is_gone, (gpointer)document);
    g_clear_pointer(&stage->keeper, eb_document_unref);
    stage->keeper = step != NULL ? eb_document_ref(document) : NULL;
    stage->step = step;

    eb_step_moment_clear(stage->moment);
}

static void tell(EbWindow *self, const Stage *stage)
{
    const EbMoment *shown = stage->plots != NULL ? eb_live_plots_moment(stage->plots) : NULL;
    const EbPlayerState state =
        stage->plots != NULL ? eb_live_plots_state(stage->plots) : (EbPlayerState){0};
    const EbPageState *page =
        eb_workspace_find_page(eb_window_document(self)->workspace, stage->step->workspace->page);

    if (state.refusal != NULL)
        eb_step_moment_clear(stage->moment);
    else if (state.record != NULL && !state.is_waiting && page != NULL)
        eb_step_moment_follow(stage->moment, state.record,
                              shown != NULL && shown->record == state.record ? shown->options
                                                                             : page->options,
                              eb_step_page(stage->step)->position, shown);

    const EbMoment *own = eb_step_moment_get(stage->moment);
    eb_lesson_bar_tell(self->lesson_bar, stage->step, stage->is_asking, own,
                       own != NULL && shown != NULL ? shown : own);
}

static void update(EbWindow *self)
{
    Stage *stage = stage_of(self);
    if (self->dataset == NULL || self->is_restoring || self->awaits_data)
        return;

    const EbDocument *document = eb_window_plots(self) != NULL ? eb_window_document(self) : NULL;
    const EbStep *step = document != NULL && document->steps->len > 0
                             ? eb_document_step(document, document->step)
                             : NULL;
    const gboolean is_new = step != stage->step;
    if (is_new)
        take_step(stage, document, step);

    const gboolean is_asking =
        has_text(step, EB_STEP_QUESTION) && !g_hash_table_contains(stage->answered, step);
    if (is_new || is_asking != stage->is_asking || find_plots(self, step) != stage->plots) {
        strike(stage);
        stage->plots = find_plots(self, step);
        stage->is_asking = is_asking;
        if (stage->plots != NULL)
            set_up(stage);
        dress(self, stage);
    }
    eb_presenter_bar_show(stage->bar, document, is_asking);
    if (step != NULL)
        tell(self, stage);
}

static void on_moment_arrived(gpointer window)
{
    update(window);
}

static void run_on(EbLivePlots *plots, const EbPageState *page, double from)
{
    const EbPlayerState state = eb_live_plots_state(plots);
    EbPlayer *player = eb_live_plots_wake_player(plots);
    if (page->plays) {
        eb_player_cue(player, EB_CUE_PLAY);
    } else if (state.record != NULL && state.job == NULL && !isnan(from)) {
        eb_player_seek(player, from);
        eb_player_glide(player, fmin(page->position, state.record->last_step), revealing_seconds);
    }
}

void eb_window_reveal(EbWindow *self)
{
    Stage *stage = stage_of(self);
    if (stage->is_asking && stage->plots != NULL)
        run_on(stage->plots, eb_step_page(stage->step),
               eb_live_plots_staging(stage->plots).held_at);
    if (stage->step != NULL)
        g_hash_table_add(stage->answered, (gpointer)stage->step);
    eb_window_update_actions(self);
    eb_window_focus_page(self);
}

void eb_window_visit_step(EbWindow *self, guint index, gboolean asks_again)
{
    if (asks_again)
        g_hash_table_remove(stage_of(self)->answered,
                            eb_document_step(eb_window_document(self), index));
    eb_window_show_step(self, index);
}

gboolean eb_window_is_asking(EbWindow *self)
{
    return stage_of(self)->is_asking;
}

const EbMoment *eb_window_step_moment(EbWindow *self)
{
    return eb_step_moment_get(stage_of(self)->moment);
}

static void free_stage(gpointer data)
{
    Stage *stage = data;
    eb_step_moment_free(stage->moment);
    g_clear_pointer(&stage->keeper, eb_document_unref);
    g_hash_table_unref(stage->answered);
    g_free(stage);
}

void eb_window_add_stage(EbWindow *self)
{
    Stage *stage = g_new(Stage, 1);
    *stage = (Stage){g_object_new(EB_TYPE_PRESENTER_BAR, NULL),
                     eb_step_moment_new(on_moment_arrived, self),
                     .answered = g_hash_table_new(NULL, NULL)};
    gtk_box_append(GTK_BOX(gtk_widget_get_parent(GTK_WIDGET(self->lesson_bar))),
                   GTK_WIDGET(stage->bar));
    g_object_set_data_full(G_OBJECT(self), stage_key, stage, free_stage);
    g_signal_connect(self, "state-changed", G_CALLBACK(update), NULL);
}
