/* What the files of the window share. Each calls only those that are listed before it. */
#pragma once

#include "ui/dialogs/export-dialog.h"
#include "ui/pages/analysis-page.h"
#include "ui/state/background-save.h"
#include "ui/state/crash-recovery.h"
#include "ui/state/examples.h"
#include "ui/state/point-editor.h"
#include "ui/state/row-focus.h"
#include "ui/state/undo-history.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/progress-card.h"
#include "ui/window/lesson-bar.h"
#include "ui/window/window.h"

struct _EbWindow {
    AdwApplicationWindow parent;

    /* Owned. */
    EbDataset *dataset;
    EbExportDialog *export_dialog; /* made at leisure, like the pages */
    EbRowFocus *row_focus;
    EbPointEditor *point_editor;
    EbHistory *history;
    EbDataVersion *loaded; /* the history's name for the data that the dataset has */
    EbRecovery *recovery;
    GFile *orphan; /* work from before a crash, that is on offer */
    guint progress_timer;
    guint page_maker;
    GPtrArray *pins; /* or NULL */
    GCancellable *resolving_pins;
    char *followed_column; /* the last that a page had in view */

    gboolean is_restoring; /* so that what the pages announce is not recorded */
    gboolean awaits_data;  /* of the history's present */
    gboolean opens_lesson;
    gboolean closes_when_saved;
    guint n_drawn_columns; /* of the empty table that is being made to draw in; otherwise 0 */

    /* Borrowed. */
    const EbPageKind *unmade_page;  /* the first */
    const EbAnalysis *changed_page; /* while it awaits data: as eb_history_move() gave it */
    const EbExample *example;       /* that is being opened */
    const EbAnalysis *awaited_page; /* to show once the data are there; NULL for the Data page */
    const char *awaited_results;    /* the table for which a file is being chosen */
    GtkLabel *file_name;
    GtkWidget *resume; /* leads from the start page back to the work */
    GtkWidget *switcher;
    GtkToggleButton *places[EB_N_PLACES];
    const char *last_pages[EB_N_PLACES]; /* by name: where each place leads */
    GtkWidget *export;
    GMenu *example_menu;
    GMenu *recent_menu;
    EbBanner *banner;
    EbBanner *recovery_banner;
    EbLessonBar *lesson_bar;
    GtkWidget *point_bar;
    GtkLabel *point_hint;
    AdwToastOverlay *toasts;
    AdwToast *selection_notice; /* weak */
    GtkStack *views;            /* the start page, or else `pages` */
    AdwViewStack *pages;
    EbProgressCard *progress;
};

/* window.c. The page is borrowed. */
EbAnalysisPage *eb_window_page(const EbWindow *self, const EbAnalysis *analysis);
void eb_window_focus_page(EbWindow *self);
void eb_window_enable(EbWindow *self, const char *action, gboolean is_enabled);
void eb_window_add_key(EbWindow *self, guint key, GdkModifierType modifiers, const char *action);

/* Emits "state-changed", on which each file of actions enables those that now apply. */
void eb_window_update_actions(EbWindow *self);

/* messages.c */
void eb_window_toast(EbWindow *self, const char *text);
void eb_window_report_saved(GObject *window, const EbSaved *saved);

/* record-work.c. The caller unrefs a captured workspace, and a draft: the document as it now
 * stands, to change and then commit. */
EbWorkspace *eb_window_capture(EbWindow *self);
EbDocument *eb_window_draft(EbWindow *self);
void eb_window_commit(EbWindow *self, EbDocument *draft, EbChange change);
void eb_window_record(EbWindow *self, EbChange change);
void eb_window_show_work(EbWindow *self);

/* pin-actions.c. Any pins that lack their results get them on a worker. */
void eb_window_add_pin_actions(EbWindow *self);
void eb_window_set_pins(EbWindow *self, const GPtrArray *pins);

/* export-actions.c */
void eb_window_add_export_actions(EbWindow *self);
void eb_window_make_export_dialog(EbWindow *self);

/* page-switching.c. The pages are made at leisure, unless they are needed at once. */
void eb_window_add_pages(EbWindow *self);
void eb_window_finish_pages(EbWindow *self);
void eb_window_show_page(EbWindow *self, const char *name);

/* restore-work.c */
void eb_window_take_data(EbWindow *self, gboolean is_shipped);
void eb_window_move_in_history(EbWindow *self, EbDirection direction);
void eb_window_return_to_unsaved(EbWindow *self);
void eb_window_show_step(EbWindow *self, guint index);

/* Each of these has a file of its own, and eb_window_new() calls it once. */
void eb_window_follow_data(EbWindow *self);
void eb_window_follow_files(EbWindow *self);
void eb_window_add_data_actions(EbWindow *self);
void eb_window_add_document_actions(EbWindow *self);
void eb_window_add_lesson_actions(EbWindow *self);
void eb_window_add_long_table_actions(EbWindow *self);
void eb_window_add_page_actions(EbWindow *self);
void eb_window_add_point_actions(EbWindow *self);
void eb_window_add_presentation(EbWindow *self);
