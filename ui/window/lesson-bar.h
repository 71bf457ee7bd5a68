/* A strip with the text of a lesson's step, or else a document's notes. */
#pragma once

#include "core/document/document.h"

#include <gtk/gtk.h>

#define EB_TYPE_LESSON_BAR (eb_lesson_bar_get_type())
G_DECLARE_FINAL_TYPE(EbLessonBar, eb_lesson_bar, EB, LESSON_BAR, GtkBox)

/* It hides for NULL, and for a document that has nothing to say. */
void eb_lesson_bar_show(EbLessonBar *self, const EbDocument *document);
