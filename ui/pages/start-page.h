/* What a window shows while it has no data: a first thing to watch, ways to bring data in, the
 * recent files, and a card for each example and lesson. */
#pragma once

#include <gtk/gtk.h>

#define EB_TYPE_START_PAGE (eb_start_page_get_type())
G_DECLARE_FINAL_TYPE(EbStartPage, eb_start_page, EB, START_PAGE, GtkBox)
