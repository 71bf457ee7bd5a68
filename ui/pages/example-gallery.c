#include "ui/pages/example-gallery.h"

#include "ui/pages/emblem-picture.h"
#include "ui/state/examples.h"
#include "ui/state/lessons.h"
#include "ui/widgets/helpers.h"

enum {
    EMBLEM_WIDTH = 200,
    EMBLEM_HEIGHT = 120,
    MOST_ABREAST = 6,
    CARD_GAP = 14
};

struct _EbExampleGallery {
    AdwBin parent;
    GtkFlowBox *cards;
    gboolean has_lessons;
    char **names;
    GCancellable *reading; /* NULL until it first comes into view */
};

G_DEFINE_FINAL_TYPE(EbExampleGallery, eb_example_gallery, ADW_TYPE_BIN)

static EbDocument *read_lesson(const char *name)
{
    g_autoptr(GBytes) bytes = eb_lesson_bytes(name);
    g_autoptr(EbSource) source = eb_source_new_for_bytes(bytes, name);
    return eb_document_read(source, NULL, NULL);
}

static EbDocument *read_example(const char *name)
{
    return eb_example_document(eb_example_find(name));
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

/* Lessons are numbered, since each builds on those before it. */
static void add_card(EbExampleGallery *self, const EbDocument *document, guint place)
{
    const char *title = eb_document_words(document->title);
    g_autofree char *numbered = g_strdup_printf("%u. %s", place + 1, title);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 3);
    GtkWidget *card = g_object_new(GTK_TYPE_BUTTON, "child", box, NULL);

    gtk_box_append(GTK_BOX(box), eb_emblem_picture_new(document, EMBLEM_WIDTH, EMBLEM_HEIGHT));
    gtk_box_append(GTK_BOX(box), eb_paragraph_new(self->has_lessons ? numbered : title, "heading"));
    gtk_box_append(GTK_BOX(box), eb_paragraph_new(eb_document_words(document->notes), "blurb"));
    gtk_widget_add_css_class(card, "example");
    eb_widget_set_spoken_name(card, title);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(card), "s", self->names[place]);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(card),
                                   self->has_lessons ? "win.open-lesson" : "win.open-example");
    gtk_flow_box_append(self->cards, card);
    gtk_widget_set_focusable(gtk_widget_get_parent(card), FALSE);
}

/* A cancelled call may outlive its gallery, and so must not touch it. */
static void on_read(GObject *unused, GAsyncResult *result, gpointer self)
{
    g_autoptr(GPtrArray) documents = g_task_propagate_pointer(G_TASK(result), NULL);
    for (guint i = 0; documents != NULL && i < documents->len; i++)
        add_card(self, documents->pdata[i], i);
}

static void read_once(EbExampleGallery *self)
{
    if (self->reading != NULL)
        return;

    self->reading = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(NULL, self->reading, on_read, self);
    g_task_set_task_data(task, g_strdupv(self->names), (GDestroyNotify)g_strfreev);
    g_task_run_in_thread(task, self->has_lessons ? read_lessons : read_examples);
}

GtkWidget *eb_example_gallery_new(const char *lessons)
{
    EbExampleGallery *self = g_object_new(EB_TYPE_EXAMPLE_GALLERY, NULL);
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
    g_cancellable_cancel(self->reading);
    g_clear_object(&self->reading);
    g_strfreev(self->names);
    G_OBJECT_CLASS(eb_example_gallery_parent_class)->finalize(object);
}

static void eb_example_gallery_class_init(EbExampleGalleryClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void eb_example_gallery_init(EbExampleGallery *self)
{
    self->cards =
        g_object_new(GTK_TYPE_FLOW_BOX, "homogeneous", TRUE, "selection-mode", GTK_SELECTION_NONE,
                     "max-children-per-line", MOST_ABREAST, "row-spacing", CARD_GAP,
                     "column-spacing", CARD_GAP, "valign", GTK_ALIGN_START, NULL);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->cards));
    g_signal_connect_after(self, "map", G_CALLBACK(read_once), NULL);
}
