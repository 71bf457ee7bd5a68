/* Cards on the start page, as many abreast as there is room for: the examples, or some of the
 * lessons. They are read on a worker when the gallery first comes into view. */
#pragma once

#include <adwaita.h>

#define EB_TYPE_EXAMPLE_GALLERY (eb_example_gallery_get_type())
G_DECLARE_FINAL_TYPE(EbExampleGallery, eb_example_gallery, EB, EXAMPLE_GALLERY, AdwBin)

/* `lessons` is a course of lessons.h, or NULL for the examples. */
GtkWidget *eb_example_gallery_new(const char *lessons);
