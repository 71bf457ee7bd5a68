/* A grid of cards on the start page: the examples, or some of the lessons. Each card's thumbnail is
 * its real plot. They are made one by one on a worker, and only while the gallery is in view. */
#pragma once

#include <gtk/gtk.h>

#define EB_TYPE_EXAMPLE_GALLERY (eb_example_gallery_get_type())
G_DECLARE_FINAL_TYPE(EbExampleGallery, eb_example_gallery, EB, EXAMPLE_GALLERY, GtkGrid)

/* `lessons` is a course of lessons.h, or NULL for the examples. */
GtkWidget *eb_example_gallery_new(const char *lessons);
