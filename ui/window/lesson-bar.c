#include "ui/window/lesson-bar.h"

#include "core/base/typed-names.h"
#include "ui/widgets/appearance.h"
#include "ui/widgets/caption-label.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

enum {
    MOST_TITLE_CHARACTERS = 80
};

struct _EbLessonBar {
    GtkBox parent;
    GtkLabel *title;
    GtkWidget *stepper;
    GtkWidget *next;
    GtkWidget *reveal;
    GtkLabel *count;
    EbCaptionLabel *text;
    EbCaptionLabel *task;
    EbCaptionLabel *numbers;
};

G_DEFINE_FINAL_TYPE(EbLessonBar, eb_lesson_bar, GTK_TYPE_BOX)

void eb_lesson_bar_show(EbLessonBar *self, const EbDocument *document)
{
    const guint n_steps = document != NULL ? document->steps->len : 0;
    gtk_widget_set_visible(GTK_WIDGET(self),
                           n_steps > 0 || (document != NULL && *document->notes != '\0'));
    if (document == NULL)
        return;

    const char *untitled = n_steps > 0 ? _("Lesson") : _("Notes");
    g_autofree char *count = g_strdup_printf(_("Step %u of %u"), document->step + 1, n_steps);
    g_autofree char *title =
        eb_excerpt(*document->title != '\0' ? eb_document_words(document->title) : untitled,
                   MOST_TITLE_CHARACTERS);
    eb_label_update(self->title, title);
    eb_label_update(self->count, count);
    gtk_widget_set_visible(self->stepper, n_steps > 0);
    if (n_steps > 0)
        return;

    g_autofree char *notes = eb_caption_quote(eb_document_words(document->notes));
    eb_caption_label_show(self->text, NULL, notes, NULL);
    eb_caption_label_show(self->task, NULL, "", NULL);
    eb_caption_label_show(self->numbers, NULL, "", NULL);
}

void eb_lesson_bar_tell(EbLessonBar *self, const EbStep *step, gboolean is_asking,
                        const EbMoment *own, const EbMoment *shown)
{
    eb_caption_label_show(self->text, is_asking ? _("Predict:") : NULL,
                          eb_step_words(step, is_asking ? EB_STEP_QUESTION : EB_STEP_TEXT), own);
    eb_caption_label_show(self->task, _("Try:"), is_asking ? "" : eb_step_words(step, EB_STEP_TASK),
                          own);
    eb_caption_label_show(self->numbers, NULL,
                          is_asking ? "" : eb_step_words(step, EB_STEP_NUMBERS), shown);
    gtk_widget_set_visible(self->next, !is_asking);
    gtk_widget_set_visible(self->reveal, is_asking);
}

static void eb_lesson_bar_class_init(EbLessonBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(EB_TYPE_CAPTION_LABEL);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/lesson-bar.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbLessonBar, title);
    gtk_widget_class_bind_template_child(widget_class, EbLessonBar, stepper);
    gtk_widget_class_bind_template_child(widget_class, EbLessonBar, next);
    gtk_widget_class_bind_template_child(widget_class, EbLessonBar, reveal);
    gtk_widget_class_bind_template_child(widget_class, EbLessonBar, count);
    gtk_widget_class_bind_template_child(widget_class, EbLessonBar, numbers);
    gtk_widget_class_bind_template_child(widget_class, EbLessonBar, text);
    gtk_widget_class_bind_template_child(widget_class, EbLessonBar, task);
}

static void eb_lesson_bar_init(EbLessonBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    eb_widget_scale_width(gtk_widget_get_first_child(GTK_WIDGET(self)));
}
