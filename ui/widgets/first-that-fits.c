#include "ui/widgets/first-that-fits.h"

#include "ui/widgets/helpers.h"

struct _EbFirstThatFits {
    GtkWidget parent;
};

G_DEFINE_FINAL_TYPE(EbFirstThatFits, eb_first_that_fits, GTK_TYPE_WIDGET)

static int natural_width(GtkWidget *child)
{
    int width = 0;
    gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &width, NULL, NULL);
    return width;
}

/* A negative `width` is no limit. */
static GtkWidget *child_for(GtkWidget *widget, int width)
{
    GtkWidget *child = gtk_widget_get_first_child(widget);
    while (width >= 0 && natural_width(child) > width && gtk_widget_get_next_sibling(child) != NULL)
        child = gtk_widget_get_next_sibling(child);
    return child;
}

static GtkSizeRequestMode get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *least,
                    int *natural, int *least_baseline, int *natural_baseline)
{
    if (orientation == GTK_ORIENTATION_VERTICAL) {
        gtk_widget_measure(child_for(widget, for_size), orientation, -1, least, natural, NULL,
                           NULL);
        return;
    }
    gtk_widget_measure(gtk_widget_get_last_child(widget), orientation, -1, least, NULL, NULL, NULL);
    *natural = MAX(*least, natural_width(gtk_widget_get_first_child(widget)));
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    GtkWidget *shown = child_for(widget, width);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        gtk_widget_set_child_visible(child, child == shown);
    gtk_widget_allocate(shown, width, height, -1, NULL);
}

static void dispose(GObject *object)
{
    eb_widget_remove_children(GTK_WIDGET(object));
    G_OBJECT_CLASS(eb_first_that_fits_parent_class)->dispose(object);
}

static void eb_first_that_fits_class_init(EbFirstThatFitsClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_WIDGET_CLASS(class)->get_request_mode = get_request_mode;
    GTK_WIDGET_CLASS(class)->measure = measure;
    GTK_WIDGET_CLASS(class)->size_allocate = size_allocate;
}

static void eb_first_that_fits_init(EbFirstThatFits *self)
{
}
