#include "ui/window/presenter-bar.h"

#include "ui/pages/page-list.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

struct _EbPresenterBar {
    GtkBox parent;
    GMenu *places;
    GtkWidget *edit_points;
    GtkWidget *controls;
    GtkWidget *stepper;
    GtkLabel *count;
    GtkWidget *next;
    GtkWidget *reveal;
};

G_DEFINE_FINAL_TYPE(EbPresenterBar, eb_presenter_bar, GTK_TYPE_BOX)

void eb_presenter_bar_show(EbPresenterBar *self, const EbDocument *document, gboolean is_asking)
{
    const guint n_steps = document != NULL ? document->steps->len : 0;
    g_autofree char *count =
        g_strdup_printf("%u/%u", n_steps > 0 ? document->step + 1 : 0, n_steps);
    eb_label_update(self->count, count);
    gtk_widget_set_visible(self->stepper, n_steps > 0);
    /* Without a lesson it stands among the views, and a step's controls need its room. */
    gtk_widget_set_visible(self->edit_points,
                           n_steps > 0 && gtk_widget_get_first_child(self->controls) == NULL);
    gtk_widget_set_visible(self->next, !is_asking);
    gtk_widget_set_visible(self->reveal, is_asking);
}

void eb_presenter_bar_offer(EbPresenterBar *self, EbOptionForm *form, const char *const *names)
{
    eb_widget_remove_children(self->controls);
    for (; form != NULL && *names != NULL; names++) {
        GtkWidget *control = eb_option_form_new_control(form, *names);
        if (control != NULL)
            gtk_box_append(GTK_BOX(self->controls), control);
    }
}

static void add_page(GMenu *menu, const char *title, const char *name)
{
    g_autofree char *action = g_strconcat("win.page::", name, NULL);
    g_menu_append(menu, title, action);
}

/* Each place leads to its first page. */
static void list_places(GMenu *menu)
{
    add_page(menu, eb_place_title(EB_PLACE_DATA), "data");
    for (EbPagePlace place = EB_PLACE_DATA + 1; place < EB_N_PLACES; place++) {
        const EbPageKind *kind = eb_page_kinds;
        while (kind->place != place)
            kind++;
        add_page(menu, eb_place_title(place), kind->analysis->name);
    }
}

static void eb_presenter_bar_class_init(EbPresenterBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/presenter-bar.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbPresenterBar, places);
    gtk_widget_class_bind_template_child(widget_class, EbPresenterBar, edit_points);
    gtk_widget_class_bind_template_child(widget_class, EbPresenterBar, controls);
    gtk_widget_class_bind_template_child(widget_class, EbPresenterBar, stepper);
    gtk_widget_class_bind_template_child(widget_class, EbPresenterBar, count);
    gtk_widget_class_bind_template_child(widget_class, EbPresenterBar, next);
    gtk_widget_class_bind_template_child(widget_class, EbPresenterBar, reveal);
}

static void eb_presenter_bar_init(EbPresenterBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    list_places(self->places);
}
