/* Small helpers for widgets that are made in code. Each new widget is floating. */
#pragma once

#include <adwaita.h>

#define EB_RESOURCE(path) "/org/emboot/Emboot/" path

/* Sets the name that a screen reader announces. */
void eb_widget_set_spoken_name(GtkWidget *widget, const char *name);

/* A label set flush left. `style` is a CSS class, or NULL. */
GtkWidget *eb_label_new(const char *text, const char *style);

/* The same, wrapped to whatever width it is given. */
GtkWidget *eb_paragraph_new(const char *text, const char *style);

/* Spares a new layout when the text is unchanged, as it mostly is from frame to frame. */
void eb_label_update(GtkLabel *label, const char *text);

/* Likewise, and it leaves the cursor where it is. */
void eb_editable_update(GtkEditable *editable, const char *text);

/* An empty drop-down whose long items are cut short rather than widening it. */
GtkWidget *eb_drop_down_new(const char *spoken_name);

/* The same treatment for one from a template. */
void eb_drop_down_prepare(GtkDropDown *drop_down, const char *spoken_name);

/* `items` ends with NULL. */
void eb_drop_down_set_items(GtkDropDown *drop_down, const char *const *items);

/* A flat button of a row in which one is down. `first` is NULL for the first, which is then down.
 */
GtkToggleButton *eb_tab_new(const char *label, GtkToggleButton *first);

/* Unparents all children, as a widget's dispose() must. */
void eb_widget_remove_children(GtkWidget *widget);

/* Declares a signal of `class` with one argument of that type, or with none for G_TYPE_NONE. */
guint eb_signal_new(gpointer class, const char *name, GType argument);

/* Adds or removes a CSS class. */
void eb_widget_set_style(GtkWidget *widget, const char *style, gboolean is_on);

/* Gives each button within `root` that shows only an icon its tooltip as its spoken name. */
void eb_widget_name_icon_buttons(GtkWidget *root);

/* The style class of a window in presentation mode. */
#define EB_STYLE_PRESENTING "presenting"

gboolean eb_widget_is_presented(GtkWidget *widget);
