#include "ui/pages/view-switch.h"
#include "ui/widgets/helpers.h"
#include "ui/widgets/overflow-row.h"

#include <glib/gi18n.h>

enum {
    MOST_VIEWS = 6
};

struct _EbViewSwitch {
    GtkBox parent;
    const EbAnalysis *analysis;
    EbOverflowRow *row;
    GtkToggleButton *buttons[MOST_VIEWS];
    guint n_views;
};

static guint chosen_signal;

G_DEFINE_FINAL_TYPE(EbViewSwitch, eb_view_switch, GTK_TYPE_BOX)

static const EbView *view_on_show(const EbViewSwitch *self)
{
    guint index = self->n_views - 1;
    while (index > 0 && !gtk_toggle_button_get_active(self->buttons[index]))
        index--;
    return eb_view_nth(self->analysis, index);
}

static void choose(EbViewSwitch *self, GtkToggleButton *button)
{
    gtk_toggle_button_set_active(button, TRUE);
    g_signal_emit(self, chosen_signal, 0, view_on_show(self));
}

static void add_own(EbViewSwitch *self, const EbView *view)
{
    GtkToggleButton *button = eb_tab_new(_(view->title), self->buttons[0]);

    g_signal_connect_swapped(button, "clicked", G_CALLBACK(choose), self);
    eb_overflow_row_append(self->row, GTK_BUTTON(button));
    self->buttons[self->n_views++] = button;
}

static void go_to_other_page(GtkWidget *button, const EbView *view)
{
    GtkWidget *window = GTK_WIDGET(gtk_widget_get_root(button));
    gtk_widget_activate_action(window, "win.page", "s", view->analysis->name);
    gtk_widget_activate_action(window, "win.view", "s", view->name);
}

static void add_other(EbViewSwitch *self, const EbView *view)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", _(view->title), "has-frame", FALSE,
                                     "focus-on-click", FALSE, NULL);
    g_signal_connect(button, "clicked", G_CALLBACK(go_to_other_page), (gpointer)view);
    eb_overflow_row_append(self->row, GTK_BUTTON(button));
}

EbViewSwitch *eb_view_switch_new(const EbPageKind *page)
{
    EbViewSwitch *self = g_object_new(EB_TYPE_VIEW_SWITCH, NULL);
    const EbView *view = NULL;
    self->analysis = page->analysis;
    for (const EbPageKind *kind = eb_page_kinds; kind->analysis != NULL; kind++)
        for (guint i = 0; kind->place == page->place && i < MOST_VIEWS &&
                          (view = eb_view_nth(kind->analysis, i)) != NULL;
             i++)
            (kind == page ? add_own : add_other)(self, view);
    return self;
}

const EbView *eb_view_switch_offer(EbViewSwitch *self, const EbOptions *options)
{
    for (guint i = 0; i < self->n_views; i++)
        gtk_widget_set_sensitive(GTK_WIDGET(self->buttons[i]),
                                 eb_view_applies(eb_view_nth(self->analysis, i), options));
    if (!eb_view_applies(view_on_show(self), options))
        gtk_toggle_button_set_active(self->buttons[0], TRUE);
    return view_on_show(self);
}

void eb_view_switch_choose(EbViewSwitch *self, const char *name)
{
    for (guint i = 0; i < self->n_views; i++)
        if (name != NULL ? g_str_equal(eb_view_nth(self->analysis, i)->name, name) &&
                               gtk_widget_get_sensitive(GTK_WIDGET(self->buttons[i]))
                         : i == 0)
            choose(self, self->buttons[i]);
}

const EbView *eb_view_switch_view(EbViewSwitch *self)
{
    return view_on_show(self);
}

void eb_view_switch_show(EbViewSwitch *self, const EbView *view)
{
    for (guint i = 0; i < self->n_views; i++)
        if (eb_view_nth(self->analysis, i) == view)
            gtk_toggle_button_set_active(self->buttons[i], TRUE);
}

static void eb_view_switch_class_init(EbViewSwitchClass *class)
{
    chosen_signal = eb_signal_new(class, "chosen", G_TYPE_POINTER);
}

static void eb_view_switch_init(EbViewSwitch *self)
{
    self->row = g_object_new(EB_TYPE_OVERFLOW_ROW, NULL);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->row));
}
