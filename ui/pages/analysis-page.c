#include "ui/pages/analysis-page.h"
#include "ui/options/form.h"
#include "ui/pages/answer.h"
#include "ui/pages/details.h"
#include "ui/pages/page-options.h"
#include "ui/pages/playback-bar.h"
#include "ui/pages/replicate-buttons.h"
#include "ui/pages/view-switch.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/helpers.h"
#include "ui/widgets/progress-card.h"

#include <glib/gi18n.h>

struct _EbAnalysisPage {
    GtkBox parent;
    const EbPageKind *kind;
    EbTable *table;
    EbPageOptions chosen;
    char *refusal; /* the player's, as last shown */

    EbOptionForm *form;

    GtkWidget *sidebar;
    GtkBox *view_bar;
    EbViewSwitch *views;
    GtkLabel *hint;
    EbProgressCard *progress;
    GtkWidget *run_again;
    EbBanner *banner;
    EbLivePlots *plots;
    EbAnswer *answer;
    GtkToggleButton *shows_details;
    EbDetails *details;
    EbPlaybackBar *playback_bar;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE(EbAnalysisPage, eb_analysis_page, GTK_TYPE_BOX)

static EbOptions *options_of(const EbAnalysisPage *self)
{
    return eb_option_form_options(self->form);
}

static void announce(EbAnalysisPage *self, gboolean is_by_user)
{
    g_signal_emit(self, changed_signal, 0, is_by_user);
}

static void offer_plots(EbAnalysisPage *self, gboolean keeps_choices)
{
    const EbView *view = eb_view_switch_offer(self->views, options_of(self));
    eb_plot_grid_offer(eb_live_plots_grid(self->plots), view, options_of(self), keeps_choices);

    const gboolean has_tip = view->has_tip != NULL && view->has_tip(options_of(self));
    g_autofree char *hint = g_strjoin(" ", _(view->hint), has_tip ? _(view->tip) : NULL, NULL);
    eb_label_update(self->hint, hint);
}

static void run(EbAnalysisPage *self, EbCue cue)
{
    eb_page_options_complete(&self->chosen, self->table);
    eb_option_form_refresh(self->form);
    offer_plots(self, TRUE);
    eb_live_plots_run(self->plots, self->table, cue);
}

static void on_view_chosen(EbAnalysisPage *self, const EbView *view)
{
    offer_plots(self, FALSE);
    eb_option_form_open_group(self->form, view->group);
    if (eb_page_options_enter_view(&self->chosen, view) && self->table != NULL)
        run(self, EB_CUE_STAY);
    announce(self, FALSE);
}

void eb_analysis_page_show_view(EbAnalysisPage *self, const char *name)
{
    eb_view_switch_choose(self->views, name);
}

/* Of a run that has shown nothing yet there is no telling. */
static gboolean may_outgrow_run(EbAnalysisPage *self)
{
    const EbAnalysis *analysis = self->kind->analysis;
    const EbPlayerState state = eb_live_plots_state(self->plots);
    return analysis->outgrows != NULL &&
           (state.is_waiting ||
            (state.record != NULL && analysis->outgrows(state.record, options_of(self))));
}

static void on_option_changed(EbAnalysisPage *self, guint index)
{
    eb_banner_show(self->banner, self->refusal);
    const EbOption *option = &self->kind->analysis->options()->options[index];
    eb_page_options_note_choice(&self->chosen, index);

    const gboolean is_display = option->is_display;
    if (is_display && !may_outgrow_run(self))
        eb_live_plots_repaint(self->plots);
    else if (self->table != NULL)
        run(self, is_display ? EB_CUE_STAY : EB_CUE_END);
    announce(self, !eb_option_form_continues_slide(self->form));
}

static void on_remedied(EbAnalysisPage *self, const char *option, const char *value)
{
    guint index = 0;
    if (!eb_options_find(options_of(self), option, &index) ||
        !eb_options_set(options_of(self), index, value, NULL))
        return;
    eb_option_form_refresh(self->form);
    on_option_changed(self, index);
}

static void on_option_refused(EbAnalysisPage *self, const char *message)
{
    eb_banner_show(self->banner, message);
}

static void show_progress(EbAnalysisPage *self, const EbPlayerState *state)
{
    gtk_widget_set_visible(self->run_again, state->job == NULL && state->was_stopped);
    if (state->job == NULL) {
        eb_progress_card_hide(self->progress);
        return;
    }
    const EbJobStatus status = eb_job_status(state->job);
    g_autofree char *text = eb_job_describe(&status);
    eb_progress_card_show(self->progress, text, status.share, status.seconds);
}

static void on_ticked(EbAnalysisPage *self)
{
    const EbPlayerState state = eb_live_plots_state(self->plots);
    eb_playback_bar_show(self->playback_bar, &state);
    show_progress(self, &state);
    const char *refusal = eb_live_plots_shows_bare_points(self->plots) ? NULL : state.refusal;
    if (g_strcmp0(refusal, self->refusal) == 0)
        return;

    g_free(self->refusal);
    self->refusal = g_strdup(refusal);
    eb_banner_show(self->banner, self->refusal);
    gtk_widget_set_sensitive(GTK_WIDGET(self->answer), self->refusal == NULL);
}

static void on_shown(EbAnalysisPage *self)
{
    const EbMoment *moment = eb_live_plots_moment(self->plots);
    eb_playback_bar_set_caption(self->playback_bar, moment != NULL ? moment->caption : "");
    eb_answer_show(self->answer, moment,
                   eb_plot_grid_leading_figure(eb_live_plots_grid(self->plots)),
                   eb_live_plots_is_editing(self->plots));
    if (moment == NULL && eb_live_plots_shows_bare_points(self->plots))
        eb_answer_ask_for_points(self->answer, self->table->n_rows > 0
                                                   ? eb_live_plots_state(self->plots).refusal
                                                   : NULL);
    if (gtk_toggle_button_get_active(self->shows_details))
        eb_details_show(self->details, moment);
}

static void on_details_toggled(EbAnalysisPage *self)
{
    const gboolean shows = gtk_toggle_button_get_active(self->shows_details);
    gtk_widget_set_visible(GTK_WIDGET(self->details), shows);
    eb_answer_show_minor_warnings(self->answer, shows);
    eb_details_show(self->details, shows ? eb_live_plots_moment(self->plots) : NULL);
}

static void on_plots_pressed(EbAnalysisPage *self)
{
    eb_playback_bar_focus(self->playback_bar);
}

static void on_steered(EbAnalysisPage *self, gboolean is_final)
{
    self->chosen.has_own_column = TRUE;
    eb_option_form_refresh(self->form);
    offer_plots(self, TRUE);
    if (is_final)
        announce(self, TRUE);
}

static void on_run_again(EbAnalysisPage *self)
{
    eb_playback_bar_focus(self->playback_bar);
    run(self, EB_CUE_END);
}

static void on_sought(EbAnalysisPage *self, double position)
{
    eb_player_seek(eb_live_plots_wake_player(self->plots), position);
}

static void on_speed_chosen(EbAnalysisPage *self, double speed)
{
    eb_player_set_speed(eb_live_plots_wake_player(self->plots), speed);
}

static void on_extended(EbAnalysisPage *self)
{
    run(self, EB_CUE_END);
    announce(self, TRUE);
}

static void on_new_sample(EbAnalysisPage *self)
{
    guint index = 0;
    eb_options_find(options_of(self), self->kind->redrawn, &index);
    eb_options_set(options_of(self), index,
                   eb_format_exact(eb_options_number(options_of(self), index) + 1).text, NULL);
    eb_option_form_refresh(self->form);
    eb_live_plots_repaint(self->plots);
    announce(self, TRUE);
}

void eb_analysis_page_offer_distribution(EbAnalysisPage *self, const char *distribution)
{
    eb_option_form_offer_distribution(self->form, distribution);
}

static void add_counting_buttons(EbAnalysisPage *self)
{
    EbReplicateButtons *buttons =
        eb_replicate_buttons_new(self->plots, self->form, self->kind->counted);
    g_signal_connect_swapped(buttons, "extended", G_CALLBACK(on_extended), self);
    eb_playback_bar_add(self->playback_bar, GTK_WIDGET(buttons));
    if (self->kind->redrawn == NULL)
        return;

    GtkWidget *new_sample =
        g_object_new(GTK_TYPE_BUTTON, "label", _("New Sample"), "focus-on-click", FALSE,
                     "tooltip-text", _("Bootstrap another sample from the population"), NULL);
    g_signal_connect_swapped(new_sample, "clicked", G_CALLBACK(on_new_sample), self);
    eb_playback_bar_add(self->playback_bar, new_sample);
}

static gboolean is_waiting(gpointer plots)
{
    return eb_live_plots_state(plots).is_waiting;
}

EbAnalysisPage *eb_analysis_page_new(const EbPageKind *kind)
{
    EbAnalysisPage *self = g_object_new(EB_TYPE_ANALYSIS_PAGE, NULL);
    self->kind = kind;
    eb_option_form_stack_labels(self->form);
    eb_option_form_build(self->form, kind->analysis->options());
    self->chosen = (EbPageOptions){kind, options_of(self)};
    eb_live_plots_set_analysis(self->plots, kind->analysis, options_of(self));
    eb_option_form_wait_for(self->form, is_waiting, self->plots);
    self->views = eb_view_switch_new(kind);
    g_signal_connect_swapped(self->views, "chosen", G_CALLBACK(on_view_chosen), self);
    gtk_box_prepend(self->view_bar, GTK_WIDGET(self->views));
    if (kind->counted != NULL)
        add_counting_buttons(self);
    return self;
}

void eb_analysis_page_reset(EbAnalysisPage *self)
{
    eb_page_options_reset(&self->chosen);
    eb_analysis_page_show_view(self, NULL);
    gtk_toggle_button_set_active(self->shows_details, FALSE);
    eb_option_form_offer_distribution(self->form, NULL);
    eb_live_plots_clear(self->plots);
    eb_banner_show(self->banner, NULL);
    g_clear_pointer(&self->refusal, g_free);
    gtk_widget_set_sensitive(GTK_WIDGET(self->answer), TRUE);
}

void eb_analysis_page_set_table(EbAnalysisPage *self, const EbTable *table)
{
    g_autoptr(EbTable) before = self->table;
    self->table = eb_table_ref(table);
    eb_option_form_set_table(self->form, table);

    for (guint i = 0; i < self->kind->analysis->options()->n_options; i++) {
        if (eb_option_form_names_lost_column(self->form, i)) {
            eb_options_reset(options_of(self), i);
            eb_page_options_adapt(&self->chosen, i);
        }
    }
    run(self, EB_CUE_END);
}

void eb_analysis_page_demonstrate(EbAnalysisPage *self, const char *const *settings,
                                  const char *view)
{
    g_autoptr(GError) error = NULL;
    if (!eb_options_set_all(options_of(self), settings, &error))
        eb_banner_show(self->banner, error->message);
    self->chosen.has_own_column = TRUE;
    for (const char *const *name = settings; *name != NULL; name += 2)
        self->chosen.has_own_intervals |= g_str_equal(*name, "intervals");
    run(self, EB_CUE_PLAY);
    eb_analysis_page_show_view(self, view);
}

static void start_afresh(EbAnalysisPage *self)
{
    eb_live_plots_clear(self->plots);
    run(self, EB_CUE_END);
    announce(self, FALSE);
}

void eb_analysis_page_suggest_column(EbAnalysisPage *self, const EbColumn *column)
{
    if (eb_page_options_suggest_column(&self->chosen, column))
        start_afresh(self);
}

void eb_analysis_page_suggest_roles(EbAnalysisPage *self, const EbOptions *options)
{
    if (self->table != NULL && eb_page_options_suggest_roles(&self->chosen, options))
        start_afresh(self);
}

void eb_analysis_page_capture(EbAnalysisPage *self, EbWorkspace *workspace)
{
    EbPageState *page = eb_live_plots_capture(self->plots, workspace);
    page->view = g_strdup(eb_view_switch_view(self->views)->name);
    page->shows_details = gtk_toggle_button_get_active(self->shows_details);
}

static void restore_whole(EbAnalysisPage *self, const EbPageState *page)
{
    const EbView *view = eb_view_find(page->analysis, page->view);
    self->chosen.has_own_column = TRUE;
    self->chosen.setter = NULL;
    page->analysis->complete(options_of(self), self->table, NULL);
    eb_view_switch_show(self->views, view);
    gtk_toggle_button_set_active(self->shows_details, page->shows_details);
    offer_plots(self, FALSE);
    eb_option_form_refresh(self->form);
    eb_option_form_open_group(self->form, view->group);
    eb_live_plots_restore(self->plots, self->table, page);
}

void eb_analysis_page_restore(EbAnalysisPage *self, const EbPageState *page, gboolean is_whole)
{
    if (page == NULL) {
        eb_analysis_page_reset(self);
        run(self, EB_CUE_END);
        return;
    }

    const gboolean differs = eb_options_differences(options_of(self), page->options) != 0;
    eb_page_options_restore(&self->chosen, page->options);
    eb_banner_show(self->banner, self->refusal);
    if (is_whole)
        restore_whole(self, page);
    else if (differs)
        run(self, EB_CUE_END);
}

EbLivePlots *eb_analysis_page_plots(EbAnalysisPage *self)
{
    return self->plots;
}

EbOptionForm *eb_analysis_page_form(EbAnalysisPage *self)
{
    return self->form;
}

static gboolean grab_focus(GtkWidget *widget)
{
    eb_playback_bar_focus(EB_ANALYSIS_PAGE(widget)->playback_bar);
    return TRUE;
}

static void finalize(GObject *object)
{
    EbAnalysisPage *self = EB_ANALYSIS_PAGE(object);
    g_clear_pointer(&self->table, eb_table_unref);
    g_free(self->refusal);
    G_OBJECT_CLASS(eb_analysis_page_parent_class)->finalize(object);
}

static void eb_analysis_page_class_init(EbAnalysisPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget_class->grab_focus = grab_focus;

    g_type_ensure(EB_TYPE_BANNER);
    g_type_ensure(EB_TYPE_OPTION_FORM);
    g_type_ensure(EB_TYPE_PROGRESS_CARD);
    g_type_ensure(EB_TYPE_ANSWER);
    g_type_ensure(EB_TYPE_DETAILS);
    g_type_ensure(EB_TYPE_LIVE_PLOTS);
    g_type_ensure(EB_TYPE_PLAYBACK_BAR);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/analysis-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbAnalysisPage, form);
    gtk_widget_class_bind_template_child(widget_class, EbAnalysisPage, sidebar);
    gtk_widget_class_bind_template_child(widget_class, EbAnalysisPage, view_bar);
    gtk_widget_class_bind_template_child(widget_class, EbAnalysisPage, shows_details);
    gtk_widget_class_bind_template_callback(widget_class, on_details_toggled);
    gtk_widget_class_bind_template_child(widget_class, EbAnalysisPage, hint);
    gtk_widget_class_bind_template_child(widget_class, EbAnalysisPage, progress);
    gtk_widget_class_bind_template_child(widget_class, EbAnalysisPage, run_again);
    gtk_widget_class_bind_template_callback(widget_class, on_run_again);
    gtk_widget_class_bind_template_child(widget_class, EbAnalysisPage, banner);
    gtk_widget_class_bind_template_child(widget_class, EbAnalysisPage, plots);
    gtk_widget_class_bind_template_child(widget_class, EbAnalysisPage, answer);
    gtk_widget_class_bind_template_child(widget_class, EbAnalysisPage, details);
    gtk_widget_class_bind_template_child(widget_class, EbAnalysisPage, playback_bar);
    gtk_widget_class_bind_template_callback(widget_class, on_option_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_option_refused);
    gtk_widget_class_bind_template_callback(widget_class, on_remedied);
    gtk_widget_class_bind_template_callback(widget_class, on_ticked);
    gtk_widget_class_bind_template_callback(widget_class, on_shown);
    gtk_widget_class_bind_template_callback(widget_class, on_plots_pressed);
    gtk_widget_class_bind_template_callback(widget_class, on_steered);
    gtk_widget_class_bind_template_callback(widget_class, on_sought);
    gtk_widget_class_bind_template_callback(widget_class, on_speed_chosen);
    changed_signal = eb_signal_new(class, "changed", G_TYPE_BOOLEAN);
}

static void eb_analysis_page_init(EbAnalysisPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    eb_widget_scale_width(self->sidebar);
}
