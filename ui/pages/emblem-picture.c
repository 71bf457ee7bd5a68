#include "ui/pages/emblem-picture.h"

#include "plots/export/emblem.h"
#include "ui/plot/paint-thread.h"

#include <math.h>

/* So that one slow lesson does not hold up all the cards after it. */
enum {
    N_PAINTERS = 2
};

/* Marks keep their usual size up to this height, and grow with a picture that is higher. */
static const double usual_height = 130;

struct _EbEmblemPicture {
    GtkWidget parent;
    EbDocument *document;
    GdkTexture *texture;
    const EbTheme *theme; /* of the texture, or of the one that is being painted */
    GCancellable *painting;
};

G_DEFINE_FINAL_TYPE(EbEmblemPicture, eb_emblem_picture, GTK_TYPE_WIDGET)

typedef struct {
    EbDocument *document;
    const EbTheme *theme;
    int width;
    int height;
    int scale;
} Order;

static void free_order(gpointer data)
{
    eb_document_unref(((Order *)data)->document);
    g_free(data);
}

/* At the end of the run, wherever the workspace itself stands. NULL if it has no marks to show. */
static EbFigure *build_figure(const EbWorkspace *workspace, const EbTheme *theme)
{
    const EbPageState *page = eb_workspace_find_page(workspace, workspace->page);
    const EbPlot *plot = page != NULL ? eb_page_arrangement(page, page->options).plots[0] : NULL;
    g_autoptr(EbMoment) saved =
        plot != NULL ? eb_workspace_run(workspace, plot->needs, NULL) : NULL;
    g_autoptr(EbMoment) end =
        saved != NULL ? eb_moment_new(saved->record, NULL, INFINITY, NULL, NULL) : NULL;
    g_autoptr(EbFigure) figure = end != NULL ? eb_plot_build(plot, end, theme) : NULL;
    return figure != NULL && figure->panels->len > 0 ? g_steal_pointer(&figure) : NULL;
}

/* A lesson's first step often shows only the problem, so it is the last to be tried. */
static EbFigure *choose_figure(const EbDocument *document, const EbTheme *theme)
{
    const guint n_steps = document->steps->len;
    EbFigure *figure = n_steps == 0 ? build_figure(document->workspace, theme) : NULL;
    for (guint i = 1; i <= n_steps && figure == NULL; i++)
        figure = build_figure(eb_document_step(document, i % n_steps)->workspace, theme);
    return figure;
}

static void paint(gpointer data, gpointer unused)
{
    g_autoptr(GTask) task = data;
    const Order *order = g_task_get_task_data(task);
    if (g_task_return_error_if_cancelled(task))
        return;

    const double zoom = fmax(order->height / usual_height, 1);
    EbLayout *layout = eb_layout_new(order->theme, order->width / zoom, order->height / zoom);
    EbFigure *figure = choose_figure(order->document, order->theme);
    if (figure != NULL)
        eb_layout_add_emblem(layout, figure);
    g_task_return_pointer(task, eb_picture_new(layout, zoom * order->scale, EB_RENDER_TRANSPARENT),
                          (GDestroyNotify)eb_picture_unref);
}

/* A cancelled call may outlive its widget, and so must not touch it. */
static void on_painted(GObject *unused, GAsyncResult *result, gpointer data)
{
    EbEmblemPicture *self = data;
    g_autoptr(EbPicture) picture = g_task_propagate_pointer(G_TASK(result), NULL);
    if (picture == NULL)
        return;

    g_clear_object(&self->painting);
    g_set_object(&self->texture, picture->texture);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void cancel_painting(EbEmblemPicture *self)
{
    self->theme = self->painting != NULL ? NULL : self->theme;
    g_cancellable_cancel(self->painting);
    g_clear_object(&self->painting);
}

static void order_painting(EbEmblemPicture *self)
{
    static GThreadPool *painter;
    GtkWidget *widget = GTK_WIDGET(self);
    if (self->theme == eb_theme_of_window() || !gtk_widget_get_mapped(widget))
        return;

    cancel_painting(self);
    self->theme = eb_theme_of_window();
    self->painting = g_cancellable_new();
    Order *order = g_new(Order, 1);
    *order = (Order){eb_document_ref(self->document), self->theme,
                     .scale = gtk_widget_get_scale_factor(widget)};
    gtk_widget_get_size_request(widget, &order->width, &order->height);

    GTask *task = g_task_new(NULL, self->painting, on_painted, self);
    g_task_set_task_data(task, order, free_order);
    painter = painter != NULL ? painter : g_thread_pool_new(paint, NULL, N_PAINTERS, FALSE, NULL);
    g_thread_pool_push(painter, task, NULL);
}

static void on_scale_changed(EbEmblemPicture *self)
{
    self->theme = NULL;
    order_painting(self);
}

GtkWidget *eb_emblem_picture_new(const EbDocument *document, int width, int height)
{
    EbEmblemPicture *self =
        g_object_new(EB_TYPE_EMBLEM_PICTURE, "width-request", width, "height-request", height,
                     "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);
    self->document = eb_document_ref(document);
    return GTK_WIDGET(self);
}

gboolean eb_emblem_picture_is_painted(EbEmblemPicture *self)
{
    return self->texture != NULL;
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    const EbEmblemPicture *self = EB_EMBLEM_PICTURE(widget);
    if (self->texture != NULL)
        gdk_paintable_snapshot(GDK_PAINTABLE(self->texture), snapshot, gtk_widget_get_width(widget),
                               gtk_widget_get_height(widget));
}

static void finalize(GObject *object)
{
    EbEmblemPicture *self = EB_EMBLEM_PICTURE(object);
    eb_document_unref(self->document);
    g_clear_object(&self->texture);
    G_OBJECT_CLASS(eb_emblem_picture_parent_class)->finalize(object);
}

static void eb_emblem_picture_class_init(EbEmblemPictureClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->snapshot = snapshot;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void eb_emblem_picture_init(EbEmblemPicture *self)
{
    g_signal_connect_after(self, "map", G_CALLBACK(order_painting), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(cancel_painting), NULL);
    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(on_scale_changed), NULL);
    eb_appearance_watch(self, G_CALLBACK(order_painting));
}
