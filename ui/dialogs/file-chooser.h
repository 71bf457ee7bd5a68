/* The system's file chooser. GTK replaces its class after 4.8, so only this module names it. */
#pragma once

#include <gtk/gtk.h>

/* Called only if a file is chosen while `parent` is still open. The file is borrowed. */
typedef void (*EbChosenFunc)(GtkWindow *parent, GFile *file);

void eb_choose_file_to_open(GtkWindow *parent, EbChosenFunc chosen);

/* `name` is the one to suggest. */
void eb_choose_file_to_save(GtkWindow *parent, const char *title, const char *name,
                            EbChosenFunc chosen);
