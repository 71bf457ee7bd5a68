#include "ui/pages/view-switch.h"

#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

enum {
    MOST_VIEWS = 6
};

struct _EbViewSwitch {
    GtkBox parent;
    const EbAnalysis *analysis;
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

EbViewSwitch *eb_view_switch_new(const EbAnalysis *analysis)
{
    EbViewSwitch *self = g_object_new(EB_TYPE_VIEW_SWITCH, NULL);
    const EbView *view = NULL;
    self->analysis = analysis;
    while (self->n_views < MOST_VIEWS && (view = eb_view_nth(analysis, self->n_views)) != NULL) {
        GtkWidget *button =
            g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _(view->title), "hexpand", TRUE,
                         "focus-on-click", FALSE, "tooltip-text", _(view->hint), "group",
                         self->buttons[0], "active", self->n_views == 0, NULL);
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(choose), self);
        gtk_box_append(GTK_BOX(self), button);
        self->buttons[self->n_views++] = GTK_TOGGLE_BUTTON(button);
    }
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
    gtk_widget_add_css_class(GTK_WIDGET(self), "linked");
    gtk_widget_add_css_class(GTK_WIDGET(self), "button-row");
}
