/* The main window: one data set, and a page for each way of looking at it. */
#pragma once

#include "ui/plot/live-plots.h"
#include "ui/state/dataset.h"

#include <adwaita.h>

#define EB_TYPE_WINDOW (eb_window_get_type())
G_DECLARE_FINAL_TYPE(EbWindow, eb_window, EB, WINDOW, AdwApplicationWindow)

EbWindow *eb_window_new(GtkApplication *application);

/* Returns at once. If the file cannot be read, the window says why and keeps what it had. */
void eb_window_open(EbWindow *self, GFile *file);

/* Writes the rows in use as CSV. It returns at once, and the window says how it went. */
void eb_window_save_table(EbWindow *self, GFile *file);

/* The same for the whole work as a document, and for the moment on screen as an HTML report. */
void eb_window_save(EbWindow *self, GFile *file);
void eb_window_save_report(EbWindow *self, GFile *file);

/* Saves the long table of that name, if the moment on screen has one. */
void eb_window_save_results(EbWindow *self, const char *name, GFile *file);

/* Both are borrowed. The plots are those of the page in view, or NULL. */
EbDataset *eb_window_dataset(EbWindow *self);
EbLivePlots *eb_window_plots(EbWindow *self);

/* As it was last recorded; borrowed. NULL without data. */
const EbDocument *eb_window_document(EbWindow *self);
