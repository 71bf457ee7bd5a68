#include "ui/widgets/banner.h"

#include "ui/widgets/helpers.h"

struct _EbBanner {
    GtkBox parent;
    GtkWidget *icon;
    GtkLabel *message;
    GtkWidget *offer;
    GtkWidget *refusal;
};

G_DEFINE_FINAL_TYPE(EbBanner, eb_banner, GTK_TYPE_BOX)

void eb_banner_offer(EbBanner *self, const char *message, const char *label, const char *action)
{
    if (message != NULL)
        eb_label_update(self->message, message);
    if (action != NULL)
        g_object_set(self->offer, "label", label, "action-name", action, NULL);
    gtk_widget_set_visible(self->offer, action != NULL);
    gtk_widget_set_visible(self->refusal, FALSE);
    gtk_widget_set_visible(self->icon, action == NULL);
    eb_widget_set_style(GTK_WIDGET(self), "offer", action != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self), message != NULL);
}

void eb_banner_add_refusal(EbBanner *self, const char *label, const char *action)
{
    g_object_set(self->refusal, "label", label, "action-name", action, "visible", TRUE, NULL);
}

void eb_banner_show(EbBanner *self, const char *message)
{
    eb_banner_offer(self, message, NULL, NULL);
}

static void on_dismissed(EbBanner *self)
{
    eb_banner_show(self, NULL);
}

static void eb_banner_class_init(EbBannerClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/banner.ui"));
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_ALERT);
    gtk_widget_class_bind_template_child(widget_class, EbBanner, message);
    gtk_widget_class_bind_template_child(widget_class, EbBanner, icon);
    gtk_widget_class_bind_template_child(widget_class, EbBanner, offer);
    gtk_widget_class_bind_template_child(widget_class, EbBanner, refusal);
    gtk_widget_class_bind_template_callback(widget_class, on_dismissed);
}

static void eb_banner_init(EbBanner *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
