/* A grid of cards on the start page: the examples, or some of the lessons. Each card's thumbnail is
 * its real plot. They are made one by one on a worker, and only while the shelf is in view. */
#pragma once

#include <gtk/gtk.h>

#define EB_TYPE_SHELF (eb_shelf_get_type())
G_DECLARE_FINAL_TYPE(EbShelf, eb_shelf, EB, SHELF, GtkGrid)

/* `lessons` is a shelf of lessons.h, or NULL for the examples. */
GtkWidget *eb_shelf_new(const char *lessons);
