/* The emblem of an example or a lesson: its own result, stripped to the marks. Emblems are made
 * in turn on workers, and only while they are in view. */
#pragma once

#include "core/document/document.h"

#include <gtk/gtk.h>

#define EB_TYPE_EMBLEM_PICTURE (eb_emblem_picture_get_type())
G_DECLARE_FINAL_TYPE(EbEmblemPicture, eb_emblem_picture, EB, EMBLEM_PICTURE, GtkWidget)

/* It takes a reference. The size is in the window's units. */
GtkWidget *eb_emblem_picture_new(const EbDocument *document, int width, int height);

/* Whether it has its picture yet. */
gboolean eb_emblem_picture_is_painted(EbEmblemPicture *self);
