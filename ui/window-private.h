/* The state that the files of the window share. */
#pragma once

#include "ui/banner.h"
#include "ui/examples.h"
#include "ui/export-dialog.h"
#include "ui/progress.h"
#include "ui/window.h"

struct _EbWindow {
    AdwApplicationWindow parent;

    /* Owned. */
    EbDataset *dataset;
    EbExportDialog *export_dialog; /* made when it is first needed */
    guint progress_timer;
    char *followed_column; /* the last that a page had in view */

    /* Borrowed. */
    const EbExample *example;       /* that is being opened */
    const EbAnalysis *awaited_page; /* to show once the data are there; NULL for the Data page */
    const char *awaited_results;    /* the table for which a file is being chosen */
    GtkLabel *file_name;
    GtkWidget *switcher;
    GtkWidget *export;
    GMenu *example_menu;
    EbBanner *banner;
    AdwToastOverlay *toasts;
    GtkStack *views; /* the start page, or else `pages` */
    AdwViewStack *pages;
    EbProgress *progress;
};

/* window.c */
void eb_window_open_example(EbWindow *self, const EbExample *example);
void eb_window_show_page(EbWindow *self, const char *name);
void eb_window_toast(EbWindow *self, const char *text);

/* window-actions.c */
void eb_window_add_actions(EbWindow *self);
void eb_window_update_actions(EbWindow *self);
void eb_window_enable(EbWindow *self, const char *action, gboolean is_enabled);
void eb_window_add_key(EbWindow *self, guint key, GdkModifierType modifiers, const char *action);

/* window-result-actions.c */
void eb_window_add_result_actions(EbWindow *self);
void eb_window_update_result_actions(EbWindow *self);

/* window-data-actions.c */
void eb_window_add_data_actions(EbWindow *self);
void eb_window_report_saved(GObject *window, const char *name, const char *refusal);
