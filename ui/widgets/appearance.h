/* How the user wants things to look and move: the style, the contrast, the size of text, and
 * whether to animate. All of it is the whole program's, and follows the system until it is changed
 * here. */
#pragma once

#include "plots/engine/theme.h"

#include <gtk/gtk.h>

const EbTheme *eb_theme_of_window(void);

/* 1 for text of the usual size. */
double eb_text_scale(void);

/* So many steps larger, or with a negative number smaller; 0 goes back to the system's size. */
void eb_text_scale_step(int n_steps);

gboolean eb_motion_is_reduced(void);

/* Calls `changed` with `object`, for as long as that lives, when the theme or the text scale has.
 */
void eb_appearance_watch(gpointer object, GCallback changed);

/* From now on, the width that the widget asks for follows the size of text. */
void eb_widget_scale_width(GtkWidget *widget);

/* Makes all text within `widget` so many times as large, in steps of a tenth, up to fourfold. */
void eb_widget_magnify(GtkWidget *widget, double factor);

/* Sets a boolean or integer property of each widget within `root` that has that style class. */
void eb_set_in_style_class(GtkWidget *root, const char *style, const char *property, int value);
