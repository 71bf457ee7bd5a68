/* A strip with the text of a lesson's step, or else a document's notes. */
#pragma once

#include "core/document/document.h"

#include <gtk/gtk.h>

#define EB_TYPE_LESSON_BAR (eb_lesson_bar_get_type())
G_DECLARE_FINAL_TYPE(EbLessonBar, eb_lesson_bar, EB, LESSON_BAR, GtkBox)

/* All but a step's words. It hides for NULL, and for a document that has nothing to say. */
void eb_lesson_bar_show(EbLessonBar *self, const EbDocument *document);

/* The step's question, or else the rest of its words. Those take their numbers from `own`, and its
 * line of numbers from `shown`. Either may be NULL. */
void eb_lesson_bar_tell(EbLessonBar *self, const EbStep *step, gboolean is_asking,
                        const EbMoment *own, const EbMoment *shown);
