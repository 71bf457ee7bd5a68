#include "ui/start-page.h"

#include "core/analysis/job.h"
#include "core/table/reader.h"
#include "ui/examples.h"
#include "ui/painter.h"
#include "ui/widgets.h"

#include <glib/gi18n.h>

enum {
    THUMBNAIL_WIDTH = 288,
    THUMBNAIL_HEIGHT = 170,
    CARDS_ABREAST = 3
};

/* A thumbnail is the real plot at this share of its usual scale. */
static const double thumbnail_zoom = 0.75;

struct _EbStartPage {
    GtkBox parent;
    GtkGrid *cards;
    GPtrArray *thumbnails; /* of GtkPicture *, borrowed: one for each example */
    const EbTheme *theme;  /* that they were last ordered in */
    GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE(EbStartPage, eb_start_page, GTK_TYPE_BOX)

typedef struct {
    const EbExample *example;
    const EbTheme *theme;
    int scale;
} Order;

static EbMoment *run_example(const EbExample *example, GError **error)
{
    g_autoptr(GBytes) bytes = eb_example_bytes(example);
    g_autoptr(EbSource) source = eb_source_new_for_bytes(bytes, example->name);
    g_autoptr(EbTable) table = eb_table_read(source, NULL, NULL, error);
    g_autoptr(EbOptions) options = eb_options_new(&example->analysis->options);
    if (table == NULL || !eb_options_set_all(options, example->settings, error))
        return NULL;

    g_autoptr(EbRecord) record = eb_job_run(&(EbOrder){example->analysis, table, options}, error);
    return record != NULL ? eb_moment_new(record, NULL, record->last_step, NULL, error) : NULL;
}

static void paint_thumbnail(GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
    const Order *order = data;
    GError *error = NULL;
    g_autoptr(EbMoment) moment = run_example(order->example, &error);
    if (moment == NULL) {
        g_task_return_error(task, error);
        return;
    }

    EbLayout *layout = eb_layout_new(order->theme, THUMBNAIL_WIDTH / thumbnail_zoom,
                                     THUMBNAIL_HEIGHT / thumbnail_zoom);
    const EbExample *example = order->example;
    eb_layout_plot(layout, moment,
                   example->thumbnail != NULL
                       ? eb_plot_find(example->analysis, example->thumbnail, NULL)
                       : eb_plot_nth(example->analysis, 0),
                   FALSE);
    g_task_return_pointer(task, eb_picture_new(layout, thumbnail_zoom * order->scale, FALSE),
                          (GDestroyNotify)eb_picture_unref);
}

/* A cancelled call may outlive its thumbnail, but then it has no picture. */
static void on_painted(GObject *unused, GAsyncResult *result, gpointer thumbnail)
{
    g_autoptr(EbPicture) picture = g_task_propagate_pointer(G_TASK(result), NULL);
    if (picture != NULL)
        gtk_picture_set_paintable(thumbnail, GDK_PAINTABLE(picture->texture));
}

static void cancel_thumbnails(EbStartPage *self)
{
    g_cancellable_cancel(self->cancellable);
    g_clear_object(&self->cancellable);
}

static void order_thumbnails(EbStartPage *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)) || self->theme == eb_theme_of_window())
        return;

    cancel_thumbnails(self);
    self->cancellable = g_cancellable_new();
    self->theme = eb_theme_of_window();
    for (guint i = 0; i < self->thumbnails->len; i++) {
        const Order order = {&eb_examples[i], self->theme,
                             gtk_widget_get_scale_factor(GTK_WIDGET(self))};
        g_autoptr(GTask) task =
            g_task_new(NULL, self->cancellable, on_painted, self->thumbnails->pdata[i]);
        g_task_set_task_data(task, g_memdup2(&order, sizeof order), g_free);
        g_task_run_in_thread(task, paint_thumbnail);
    }
}

static void add_card(EbStartPage *self, const EbExample *example)
{
    GtkWidget *thumbnail = gtk_picture_new();
    GtkWidget *frame = g_object_new(GTK_TYPE_OVERLAY, "width-request", THUMBNAIL_WIDTH,
                                    "height-request", THUMBNAIL_HEIGHT, NULL);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    GtkWidget *card = g_object_new(GTK_TYPE_BUTTON, "child", box, NULL);

    gtk_overlay_add_overlay(GTK_OVERLAY(frame), thumbnail);
    gtk_box_append(GTK_BOX(box), frame);
    gtk_box_append(GTK_BOX(box), eb_label_new(_(example->title), "heading"));
    gtk_box_append(GTK_BOX(box), eb_paragraph_new(_(example->blurb), "dim-label"));
    gtk_widget_add_css_class(card, "example");
    eb_widget_set_spoken_name(card, _(example->title));
    gtk_actionable_set_action_target(GTK_ACTIONABLE(card), "s", example->name);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(card), "win.open-example");
    const int place = (int)self->thumbnails->len;
    gtk_grid_attach(self->cards, card, place % CARDS_ABREAST, place / CARDS_ABREAST, 1, 1);
    g_ptr_array_add(self->thumbnails, thumbnail);
}

static void dispose(GObject *object)
{
    EbStartPage *self = EB_START_PAGE(object);
    cancel_thumbnails(self);
    g_clear_pointer(&self->thumbnails, g_ptr_array_unref);
    G_OBJECT_CLASS(eb_start_page_parent_class)->dispose(object);
}

static void eb_start_page_class_init(EbStartPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/start-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbStartPage, cards);
}

static void eb_start_page_init(EbStartPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->thumbnails = g_ptr_array_new();
    for (const EbExample *example = eb_examples; example->name != NULL; example++)
        add_card(self, example);

    g_signal_connect_after(self, "map", G_CALLBACK(order_thumbnails), NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(order_thumbnails), self, G_CONNECT_SWAPPED);
}
