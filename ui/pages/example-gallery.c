#include "ui/pages/example-gallery.h"

#include "core/document/document.h"
#include "core/import/read-table.h"
#include "ui/plot/paint-thread.h"
#include "ui/state/examples.h"
#include "ui/state/lessons.h"
#include "ui/widgets/appearance.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    THUMBNAIL_WIDTH = 288,
    THUMBNAIL_HEIGHT = 170,
    CARDS_ABREAST = 3
};

/* A thumbnail is the real plot at this share of its usual scale. */
static const double thumbnail_zoom = 0.75;

struct _EbExampleGallery {
    GtkGrid parent;
    gboolean has_lessons;
    char **names;
    GPtrArray *documents;  /* of EbDocument *, one for each name; NULL until they are read */
    GPtrArray *thumbnails; /* of GtkPicture *, borrowed */
    const EbTheme *theme;  /* that they are being painted in */
    guint n_painted;
    GCancellable *working;
};

G_DEFINE_FINAL_TYPE(EbExampleGallery, eb_example_gallery, GTK_TYPE_GRID)

typedef struct {
    EbWorkspace *workspace;
    const EbTheme *theme;
    int scale;
} Order;

static void go_on(EbExampleGallery *self);

static EbDocument *read_lesson(const char *name)
{
    g_autoptr(GBytes) bytes = eb_lesson_bytes(name);
    g_autoptr(EbSource) source = eb_source_new_for_bytes(bytes, name);
    return eb_document_read(source, NULL, NULL);
}

static EbDocument *read_example(const char *name)
{
    const EbExample *example = eb_example_find(name);
    g_autoptr(GBytes) bytes = eb_example_bytes(example);
    g_autoptr(EbSource) source = eb_source_new_for_bytes(bytes, name);
    g_autoptr(EbTable) table = eb_table_read(source, NULL, NULL, NULL);
    g_autoptr(EbWorkspace) workspace = eb_workspace_new(table, NULL, example->analysis);
    g_autoptr(GPtrArray) no_steps = g_ptr_array_new();
    EbPageState *page = eb_workspace_add_page(workspace, example->analysis, NULL);

    eb_options_set_all(page->options, example->settings, NULL);
    page->plots = g_strdupv((char *[]){(char *)example->thumbnail, NULL});
    return eb_document_new(workspace,
                           &(EbDocument){_(example->title), _(example->blurb), .steps = no_steps});
}

static void read_all(GTask *task, char **names, EbDocument *(*read)(const char *name))
{
    GPtrArray *documents = g_ptr_array_new_with_free_func((GDestroyNotify)eb_document_unref);
    for (; *names != NULL; names++)
        g_ptr_array_add(documents, read(*names));
    g_task_return_pointer(task, documents, (GDestroyNotify)g_ptr_array_unref);
}

static void read_lessons(GTask *task, gpointer unused, gpointer names, GCancellable *cancellable)
{
    read_all(task, names, read_lesson);
}

static void read_examples(GTask *task, gpointer unused, gpointer names, GCancellable *cancellable)
{
    read_all(task, names, read_example);
}

static void add_card(EbExampleGallery *self, const EbDocument *document)
{
    const int place = (int)self->thumbnails->len;
    GtkWidget *thumbnail = gtk_picture_new();
    GtkWidget *frame = g_object_new(GTK_TYPE_OVERLAY, "width-request", THUMBNAIL_WIDTH,
                                    "height-request", THUMBNAIL_HEIGHT, NULL);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    GtkWidget *card = g_object_new(GTK_TYPE_BUTTON, "child", box, NULL);

    gtk_overlay_add_overlay(GTK_OVERLAY(frame), thumbnail);
    gtk_box_append(GTK_BOX(box), frame);
    gtk_box_append(GTK_BOX(box), eb_paragraph_new(eb_document_words(document->title), "heading"));
    gtk_box_append(GTK_BOX(box), eb_paragraph_new(eb_document_words(document->notes), "dim-label"));
    gtk_widget_add_css_class(card, "example");
    eb_widget_set_spoken_name(card, eb_document_words(document->title));
    gtk_actionable_set_action_target(GTK_ACTIONABLE(card), "s", self->names[place]);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(card),
                                   self->has_lessons ? "win.open-lesson" : "win.open-example");
    gtk_grid_attach(GTK_GRID(self), card, place % CARDS_ABREAST, place / CARDS_ABREAST, 1, 1);
    g_ptr_array_add(self->thumbnails, thumbnail);
}

/* A cancelled call may outlive its gallery, and so must not touch it. */
static void on_read(GObject *unused, GAsyncResult *result, gpointer data)
{
    EbExampleGallery *self = data;
    GPtrArray *documents = g_task_propagate_pointer(G_TASK(result), NULL);
    if (documents == NULL)
        return;

    g_clear_object(&self->working);
    self->documents = documents;
    for (guint i = 0; i < documents->len; i++)
        add_card(self, documents->pdata[i]);
    go_on(self);
}

static void free_order(gpointer data)
{
    eb_workspace_unref(((Order *)data)->workspace);
    g_free(data);
}

/* It shows the end of the run, wherever the workspace itself stands. */
static void paint(GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
    const Order *order = data;
    const EbPageState *page = eb_workspace_find_page(order->workspace, order->workspace->page);
    const EbPlot *plot = eb_page_arrangement(page, page->options).plots[0];
    g_autoptr(EbMoment) saved = eb_workspace_run(order->workspace, plot->needs, NULL);
    g_autoptr(EbMoment) end =
        saved != NULL ? eb_moment_new(saved->record, NULL, INFINITY, NULL, NULL) : NULL;
    EbLayout *layout = eb_layout_new(order->theme, THUMBNAIL_WIDTH / thumbnail_zoom,
                                     THUMBNAIL_HEIGHT / thumbnail_zoom);

    if (end != NULL)
        eb_layout_plot(layout, end, plot, FALSE, NULL);
    g_task_return_pointer(task, eb_picture_new(layout, thumbnail_zoom * order->scale, 0),
                          (GDestroyNotify)eb_picture_unref);
}

static void on_painted(GObject *unused, GAsyncResult *result, gpointer data)
{
    EbExampleGallery *self = data;
    g_autoptr(EbPicture) picture = g_task_propagate_pointer(G_TASK(result), NULL);
    if (picture == NULL)
        return;

    g_clear_object(&self->working);
    gtk_picture_set_paintable(self->thumbnails->pdata[self->n_painted++],
                              GDK_PAINTABLE(picture->texture));
    go_on(self);
}

static void cancel_work(EbExampleGallery *self)
{
    g_cancellable_cancel(self->working);
    g_clear_object(&self->working);
}

static void go_on(EbExampleGallery *self)
{
    if (self->theme != eb_theme_of_window()) {
        cancel_work(self);
        self->theme = eb_theme_of_window();
        self->n_painted = 0;
    }
    if (self->working != NULL || !gtk_widget_get_mapped(GTK_WIDGET(self)) ||
        self->names[self->n_painted] == NULL)
        return;

    self->working = g_cancellable_new();
    g_autoptr(GTask) task =
        g_task_new(NULL, self->working, self->documents == NULL ? on_read : on_painted, self);
    if (self->documents == NULL) {
        g_task_set_task_data(task, g_strdupv(self->names), (GDestroyNotify)g_strfreev);
        g_task_run_in_thread(task, self->has_lessons ? read_lessons : read_examples);
        return;
    }
    /* A lesson's first step often shows only the problem. */
    const EbDocument *document = self->documents->pdata[self->n_painted];
    const Order order = {eb_workspace_ref(document->steps->len > 1
                                              ? eb_document_step(document, 1)->workspace
                                              : document->workspace),
                         self->theme, gtk_widget_get_scale_factor(GTK_WIDGET(self))};
    g_task_set_task_data(task, g_memdup2(&order, sizeof order), free_order);
    g_task_run_in_thread(task, paint);
}

GtkWidget *eb_example_gallery_new(const char *lessons)
{
    EbExampleGallery *self =
        g_object_new(EB_TYPE_EXAMPLE_GALLERY, "row-spacing", 18, "column-spacing", 18,
                     "column-homogeneous", TRUE, "valign", GTK_ALIGN_START, NULL);
    g_autoptr(GStrvBuilder) examples = g_strv_builder_new();
    for (const EbExample *example = eb_examples; example->name != NULL; example++)
        g_strv_builder_add(examples, example->name);
    self->has_lessons = lessons != NULL;
    self->names = lessons != NULL ? eb_lessons_in(lessons) : g_strv_builder_end(examples);
    return GTK_WIDGET(self);
}

static void finalize(GObject *object)
{
    EbExampleGallery *self = EB_EXAMPLE_GALLERY(object);
    g_strfreev(self->names);
    g_clear_pointer(&self->documents, g_ptr_array_unref);
    g_ptr_array_unref(self->thumbnails);
    G_OBJECT_CLASS(eb_example_gallery_parent_class)->finalize(object);
}

static void eb_example_gallery_class_init(EbExampleGalleryClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void eb_example_gallery_init(EbExampleGallery *self)
{
    self->thumbnails = g_ptr_array_new();
    g_signal_connect_after(self, "map", G_CALLBACK(go_on), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(cancel_work), NULL);
    eb_appearance_watch(self, G_CALLBACK(go_on));
}
