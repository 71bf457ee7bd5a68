/* The window's pages: making them, going between them, and what one passes on to the others. */
#include "core/analyses/em/analysis.h"
#include "core/analyses/list.h"
#include "core/analyses/prediction/analysis.h"
#include "core/analyses/regression/analysis.h"
#include "core/em/fitted-distribution.h"
#include "core/formula/distribution-syntax.h"
#include "ui/pages/data-page.h"
#include "ui/widgets/helpers.h"
#include "ui/window/window-private.h"

static void on_page_changed(EbWindow *self)
{
    if (self->dataset == NULL)
        return;
    const char *name = g_intern_string(adw_view_stack_get_visible_child_name(self->pages));
    self->last_pages[eb_place_of(name)] = name;
    gtk_toggle_button_set_active(self->places[eb_place_of(name)], TRUE);
    eb_window_focus_page(self);
    eb_window_update_actions(self);
    eb_window_record(self, EB_CHANGE_ADJUSTMENT);
}

static void on_options_changed(EbWindow *self, gboolean is_by_user)
{
    eb_window_record(self, is_by_user ? EB_CHANGE_EDIT : EB_CHANGE_ADJUSTMENT);
}

static void on_data_plotted(EbWindow *self)
{
    eb_window_record(self, EB_CHANGE_ADJUSTMENT);
}

static void share_mixture(EbWindow *self, const EbEmMoment *moment)
{
    const EbDistribution distribution = eb_em_distribution(moment->fit);
    g_autofree char *text =
        distribution.n_parts > 0 ? eb_distribution_write(&distribution, 5) : NULL;
    for (const EbPageKind *kind = eb_page_kinds; kind->analysis != NULL; kind++)
        eb_analysis_page_offer_distribution(eb_window_page(self, kind->analysis), text);
}

static void share_model(EbWindow *self, const EbMoment *moment)
{
    const EbAnalysis *analysis = moment->record->analysis;
    if (analysis == &eb_analysis_em)
        share_mixture(self, (const EbEmMoment *)moment);
    if (moment->record->table != eb_dataset_table(self->dataset))
        return;
    if (analysis == &eb_analysis_regression)
        eb_analysis_page_suggest_roles(eb_window_page(self, &eb_analysis_prediction),
                                       moment->options);
    if (analysis == &eb_analysis_prediction)
        eb_analysis_page_suggest_roles(eb_window_page(self, &eb_analysis_regression),
                                       moment->options);
}

/* The other pages take up the column in view, so that the pages tell one story. */
static void on_moment_shown(EbWindow *self, EbLivePlots *plots)
{
    const EbMoment *moment = eb_live_plots_moment(plots);
    const EbSample *sample = moment != NULL ? moment->record->sample : NULL;
    eb_window_update_actions(self);
    if (moment != NULL)
        share_model(self, moment);
    if (sample == NULL || moment->record->table != eb_dataset_table(self->dataset) ||
        g_strcmp0(sample->column->name, self->followed_column) == 0)
        return;

    g_free(self->followed_column);
    self->followed_column = g_strdup(sample->column->name);
    const EbColumn *column = eb_table_find(moment->record->table, sample->column->name, NULL);
    for (const EbPageKind *kind = eb_page_kinds; kind->analysis != NULL; kind++)
        if (kind->analysis != moment->record->analysis && column != NULL)
            eb_analysis_page_suggest_column(eb_window_page(self, kind->analysis), column);
}

void eb_window_show_page(EbWindow *self, const char *name)
{
    name = g_str_equal(name, "compare") ? self->last_pages[EB_PLACE_COMPARE] : name;
    const gboolean is_start = g_str_equal(name, "start");
    const EbAnalysis *analysis = eb_analysis_find(name, NULL);
    if (!is_start)
        eb_window_finish_pages(self);
    if (!is_start && adw_view_stack_get_child_by_name(self->pages, name) == NULL)
        return;
    if (!is_start && eb_dataset_table(self->dataset) == NULL) {
        if (analysis == NULL || analysis->needs_no_data == NULL)
            return;
        gtk_widget_activate_action(GTK_WIDGET(self), "win.new-table", NULL);
        self->awaited_page = analysis;
        return;
    }

    if (!is_start)
        adw_view_stack_set_visible_child_name(self->pages, name);
    gtk_stack_set_visible_child_name(self->views, is_start ? "start" : "pages");
    gtk_widget_set_visible(self->resume, is_start && eb_dataset_table(self->dataset) != NULL);
    gtk_widget_set_visible(self->switcher, !is_start);
    gtk_widget_set_visible(self->export, !is_start);
    on_page_changed(self);
}

static void on_resumed(EbWindow *self)
{
    eb_window_show_page(self, adw_view_stack_get_visible_child_name(self->pages));
}

static void on_place_pressed(EbWindow *self, GtkToggleButton *button)
{
    for (EbPagePlace place = 0; place < EB_N_PLACES; place++)
        if (self->places[place] == button)
            eb_window_show_page(self, self->last_pages[place]);
}

static void add_places(EbWindow *self)
{
    self->last_pages[EB_PLACE_DATA] = "data";
    for (const EbPageKind *kind = eb_page_kinds; kind->analysis != NULL; kind++)
        if (self->last_pages[kind->place] == NULL)
            self->last_pages[kind->place] = kind->analysis->name;
    for (EbPagePlace place = 0; place < EB_N_PLACES; place++) {
        self->places[place] = eb_tab_new(eb_place_title(place), self->places[0]);
        g_signal_connect_swapped(self->places[place], "clicked", G_CALLBACK(on_place_pressed),
                                 self);
        gtk_box_append(GTK_BOX(self->switcher), GTK_WIDGET(self->places[place]));
    }
}

static void add_next_page(EbWindow *self)
{
    const EbPageKind *kind = self->unmade_page++;
    EbAnalysisPage *page = eb_analysis_page_new(kind);
    eb_live_plots_link(eb_analysis_page_plots(page), self->row_focus, self->point_editor);
    adw_view_stack_add_named(self->pages, GTK_WIDGET(page), kind->analysis->name);
    eb_widget_name_icon_buttons(GTK_WIDGET(page));
    g_signal_connect_swapped(eb_analysis_page_plots(page), "shown", G_CALLBACK(on_moment_shown),
                             self);
    g_signal_connect_swapped(page, "changed", G_CALLBACK(on_options_changed), self);
}

static gboolean make_more(gpointer data)
{
    EbWindow *self = data;
    if (self->unmade_page->analysis != NULL) {
        add_next_page(self);
        return G_SOURCE_CONTINUE;
    }
    eb_window_make_export_dialog(self);
    self->page_maker = 0;
    return G_SOURCE_REMOVE;
}

void eb_window_finish_pages(EbWindow *self)
{
    while (self->unmade_page->analysis != NULL)
        add_next_page(self);
}

static gboolean on_first_frame(GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
    EbWindow *self = EB_WINDOW(widget);
    self->page_maker = g_idle_add(make_more, self);
    return G_SOURCE_REMOVE;
}

void eb_window_add_pages(EbWindow *self)
{
    EbDataPage *data = eb_data_page_new(self->dataset, self->row_focus);
    eb_live_plots_link(eb_data_page_plots(data), self->row_focus, self->point_editor);
    adw_view_stack_add_named(self->pages, GTK_WIDGET(data), "data");
    add_places(self);
    g_signal_connect_swapped(eb_data_page_plots(data), "shown", G_CALLBACK(on_moment_shown), self);
    g_signal_connect_swapped(data, "plotted", G_CALLBACK(on_data_plotted), self);
    g_signal_connect_swapped(self->pages, "notify::visible-child", G_CALLBACK(on_page_changed),
                             self);
    g_signal_connect_swapped(self->resume, "clicked", G_CALLBACK(on_resumed), self);
    /* The others take half the time of a launch, so they wait until the window is on screen. */
    self->unmade_page = eb_page_kinds;
    gtk_widget_add_tick_callback(GTK_WIDGET(self), on_first_frame, NULL, NULL);
}
