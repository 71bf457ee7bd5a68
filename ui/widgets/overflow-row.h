/* A row of buttons that needs little width: those that have no room go into a menu at its end. A
 * button that is down always stays in view. */
#pragma once

#include <gtk/gtk.h>

#define EB_TYPE_OVERFLOW_ROW (eb_overflow_row_get_type())
G_DECLARE_FINAL_TYPE(EbOverflowRow, eb_overflow_row, EB, OVERFLOW_ROW, GtkWidget)

/* The button needs a label. */
void eb_overflow_row_append(EbOverflowRow *self, GtkButton *button);
