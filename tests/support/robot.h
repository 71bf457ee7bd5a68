/* Works the real window on a virtual display, as a user would: by the names that a screen reader
 * hears, and with the real pointer. A warning or a critical ends the test. */
#pragma once

#include "tests/support/support.h"
#include "ui/table/table-view.h"
#include "ui/window/window.h"

/* Runs the main loop until the condition holds. */
#define robot_wait_until(condition)                                                                \
    for (const gint64 since = g_get_monotonic_time(); !(condition);)                               \
    robot_spin(since, #condition)

void robot_init(int *argc, char ***argv);
void robot_spin(gint64 since, const char *awaited);

EbWindow *robot_open_window(void);

/* Closes it whether or not its work is saved, and waits for it to be freed. */
void robot_close_window(EbWindow *window);

/* Closes a window that then asks about its work, and presses that button. */
void robot_answer_closing(EbWindow *window, const char *answer);

/* `key` is as xdotool names it, such as "ctrl+z". */
void robot_press_key(EbWindow *window, const char *key);

/* The caller frees it. */
char *robot_read_clipboard(void);

/* `action` is a detailed name, such as "win.page::em". */
void robot_activate(EbWindow *window, const char *action);

/* Waits until the file is read or refused. */
void robot_open(EbWindow *window, const char *path);

/* A new window after that action, at the end of the example's run. */
EbWindow *robot_open_example(const char *action);

/* Writes `n_rows` of test_overlapping_draws() as column x, and returns the path. */
char *robot_write_draws(gsize n_rows);

/* Waits until the page in view is at rest, and returns the moment on screen, or NULL. */
const EbMoment *robot_settle(EbWindow *window);

/* Waits until the screen shows a run under way. */
void robot_wait_for_progress(EbWindow *window);

/* The visible widget of that type and accessible name, which must be there. */
GtkWidget *robot_find(gpointer root, GType type, const char *name);

/* Whether any visible text contains `part`. */
gboolean robot_sees(gpointer root, const char *part);

/* Types into an entry or a spin button, and presses Enter. */
void robot_type(gpointer root, const char *name, const char *text);
void robot_pick(gpointer root, const char *name, const char *item);
void robot_press(gpointer root, const char *name);

void robot_unfold(gpointer root, const char *group);

/* Opens a list of columns, and takes that one alone. */
void robot_choose_column(gpointer root, const char *name, const char *column);

/* The table view within `widget`, or NULL. */
EbTableView *robot_find_table(GtkWidget *widget);
void robot_type_in_cell(EbWindow *window, EbPlace place, const char *text);

/* These use the display's own pointer, with coordinates within `widget`. */
void robot_point_at(GtkWidget *widget, double x, double y);
void robot_xdotool(const char *command, const char *argument);

/* In the page's plot of that index: a mark of the first layer so named, and a place in data units.
 */
EbMark robot_find_mark(EbWindow *window, guint plot, const char *layer_name, guint index);
void robot_point_into_panel(EbWindow *window, guint plot, guint panel, double x, double y);

/* The program's window of that type, borrowed; or NULL. */
GtkWindow *robot_toplevel(GType type);

/* The modal window on show, of whatever class this version of the libraries uses; or NULL. */
GtkWindow *robot_dialog(void);
