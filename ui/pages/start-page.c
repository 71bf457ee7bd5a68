#include "ui/pages/start-page.h"

#include "ui/pages/example-gallery.h"
#include "ui/state/lessons.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

struct _EbStartPage {
    GtkBox parent;
    GtkStack *galleries;
};

G_DEFINE_FINAL_TYPE(EbStartPage, eb_start_page, GTK_TYPE_BOX)

static void eb_start_page_class_init(EbStartPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/start-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbStartPage, galleries);
}

static void eb_start_page_init(EbStartPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_stack_add_titled(self->galleries, eb_example_gallery_new(NULL), NULL, _("Examples"));
    gtk_stack_add_titled(self->galleries, eb_example_gallery_new(EB_COURSE_EM), NULL,
                         _("Lessons on EM"));
    gtk_stack_add_titled(self->galleries, eb_example_gallery_new(EB_COURSE_BOOTSTRAP), NULL,
                         _("Lessons on the Bootstrap"));
}
