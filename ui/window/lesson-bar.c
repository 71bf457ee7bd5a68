#include "ui/window/lesson-bar.h"

#include "core/base/typed-names.h"
#include "ui/widgets/appearance.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

enum {
    /* More would take the room of the plots. The dialog that edits the text has all of it. */
    MOST_CHARACTERS = 600,
    MOST_TITLE_CHARACTERS = 80
};

struct _EbLessonBar {
    GtkBox parent;
    GtkLabel *title;
    GtkWidget *stepper;
    GtkWidget *presenter_stepper;
    GtkLabel *count;
    GtkLabel *brief_count;
    GtkLabel *text;
    GtkLabel *task;
};

G_DEFINE_FINAL_TYPE(EbLessonBar, eb_lesson_bar, GTK_TYPE_BOX)

void eb_lesson_bar_show(EbLessonBar *self, const EbDocument *document)
{
    const guint n_steps = document != NULL ? document->steps->len : 0;
    gtk_widget_set_visible(GTK_WIDGET(self),
                           n_steps > 0 || (document != NULL && *document->notes != '\0'));
    if (document == NULL)
        return;

    const EbStep *step = n_steps > 0 ? eb_document_step(document, document->step) : NULL;
    const char *untitled = step != NULL ? _("Lesson") : _("Notes");
    g_autofree char *count = g_strdup_printf(_("Step %u of %u"), document->step + 1, n_steps);
    g_autofree char *brief_count = g_strdup_printf("%u/%u", document->step + 1, n_steps);
    g_autofree char *title =
        eb_excerpt(*document->title != '\0' ? eb_document_words(document->title) : untitled,
                   MOST_TITLE_CHARACTERS);
    g_autofree char *text =
        eb_excerpt(eb_document_words(step != NULL ? step->text : document->notes), MOST_CHARACTERS);
    g_autofree char *task =
        eb_excerpt(step != NULL ? eb_document_words(step->task) : "", MOST_CHARACTERS);
    g_autofree char *markup = g_markup_printf_escaped("<b>%s</b> %s", _("Try:"), task);

    eb_label_update(self->title, title);
    eb_label_update(self->count, count);
    eb_label_update(self->brief_count, brief_count);
    eb_label_update(self->text, text);
    eb_label_update(self->task, markup);
    gtk_widget_set_visible(self->stepper, step != NULL);
    gtk_widget_set_visible(self->presenter_stepper, step != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->task), step != NULL && *step->task != '\0');
}

static void eb_lesson_bar_class_init(EbLessonBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/lesson-bar.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbLessonBar, title);
    gtk_widget_class_bind_template_child(widget_class, EbLessonBar, stepper);
    gtk_widget_class_bind_template_child(widget_class, EbLessonBar, presenter_stepper);
    gtk_widget_class_bind_template_child(widget_class, EbLessonBar, count);
    gtk_widget_class_bind_template_child(widget_class, EbLessonBar, brief_count);
    gtk_widget_class_bind_template_child(widget_class, EbLessonBar, text);
    gtk_widget_class_bind_template_child(widget_class, EbLessonBar, task);
}

static void eb_lesson_bar_init(EbLessonBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    eb_widget_scale_width(gtk_widget_get_first_child(GTK_WIDGET(self)));
}
