#include "tests/support/robot.h"

#include "app/application.h"
#include "core/base/number-format.h"
#include "core/import/reader-process.h"

#include <string.h>

static const gint64 patience = 60 * G_TIME_SPAN_SECOND;

void robot_init(int *argc, char ***argv)
{
    static AdwApplication *application;
    eb_reader_process_start();
    test_init(argc, argv);
    /* Recovered work from another test must not turn up. A child process shares its parent's. */
    g_autofree char *home = test_scratch_path("home");
    g_setenv("XDG_DATA_HOME", home, !g_test_subprocess());
    application = eb_application_new();
    g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", TRUE, NULL);
}

void robot_spin(gint64 since, const char *awaited)
{
    if (g_get_monotonic_time() - since > patience)
        g_error("Waited in vain for %s", awaited);
    if (!g_main_context_iteration(NULL, FALSE))
        g_usleep(500);
}

EbWindow *robot_open_window(void)
{
    EbWindow *window = eb_window_new(GTK_APPLICATION(g_application_get_default()));
    gtk_window_present(GTK_WINDOW(window));
    robot_wait_until(gtk_widget_get_width(GTK_WIDGET(window)) > 0);
    return window;
}

void robot_close_window(EbWindow *window)
{
    gpointer alive = window;
    g_object_add_weak_pointer(G_OBJECT(window), &alive);
    gtk_window_destroy(GTK_WINDOW(window));
    robot_wait_until(alive == NULL);
}

void robot_answer_closing(EbWindow *window, const char *answer)
{
    gtk_window_close(GTK_WINDOW(window));
    g_assert_nonnull(robot_dialog());
    robot_press(robot_dialog(), answer);
    robot_wait_until(robot_dialog() == NULL);
}

void robot_press_key(EbWindow *window, const char *key)
{
    robot_point_at(GTK_WIDGET(window), 2, gtk_widget_get_height(GTK_WIDGET(window)) - 2);
    robot_xdotool("key", key);
}

static void on_clipboard_read(GObject *clipboard, GAsyncResult *result, gpointer text)
{
    *(char **)text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
}

char *robot_read_clipboard(void)
{
    char *text = NULL;
    gdk_clipboard_read_text_async(gdk_display_get_clipboard(gdk_display_get_default()), NULL,
                                  on_clipboard_read, &text);
    robot_wait_until(text != NULL);
    return text;
}

/* libadwaita 1.7 keeps the page before on screen until the next frame. */
static gboolean is_between_pages(EbWindow *window)
{
    EbLivePlots *plots = eb_window_plots(window);
    GtkWidget *stack =
        plots != NULL ? gtk_widget_get_ancestor(GTK_WIDGET(plots), ADW_TYPE_VIEW_STACK) : NULL;
    guint n_mapped = 0;
    for (GtkWidget *page = stack != NULL ? gtk_widget_get_first_child(stack) : NULL; page != NULL;
         page = gtk_widget_get_next_sibling(page))
        n_mapped += gtk_widget_get_mapped(page) ? 1 : 0;
    return n_mapped > 1;
}

static void wait_for_data_and_page(EbWindow *window)
{
    robot_wait_until(eb_dataset_progress(eb_window_dataset(window)).name == NULL &&
                     !is_between_pages(window));
}

void robot_activate(EbWindow *window, const char *action)
{
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    g_assert_true(g_action_parse_detailed_name(action, &name, &target, NULL));
    g_assert_true(gtk_widget_activate_action_variant(GTK_WIDGET(window), name, target));
    wait_for_data_and_page(window);
}

void robot_open(EbWindow *window, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    eb_window_open(window, file);
    wait_for_data_and_page(window);
}

char *robot_write_draws(gsize n_rows)
{
    g_autofree double *values = test_overlapping_draws(n_rows);
    g_autoptr(GString) text = g_string_new("x\n");
    for (gsize i = 0; i < n_rows; i++)
        g_string_append_c(g_string_append(text, eb_format_digits(values[i], 8).text), '\n');
    return test_write_scratch("draws.csv", text->str, (gssize)text->len);
}

const EbMoment *robot_settle(EbWindow *window)
{
    EbLivePlots *plots = eb_window_plots(window);
    robot_wait_until(eb_live_plots_is_settled(plots));
    return eb_live_plots_moment(plots);
}

static gboolean shows_progress(EbLivePlots *plots)
{
    const EbMoment *moment = eb_live_plots_moment(plots);
    const EbPlayerState state = eb_live_plots_state(plots);
    return moment != NULL && moment->record->state == EB_RECORD_RUNNING && moment->position > 0 &&
           state.job != NULL && !state.is_waiting;
}

void robot_wait_for_progress(EbWindow *window)
{
    robot_wait_until(shows_progress(eb_window_plots(window)));
}

typedef struct {
    GType type;
    const char *text;
    gboolean (*matches)(GtkWidget *widget, const char *text);
} Search;

static GtkWidget *search(GtkWidget *widget, const Search *wanted)
{
    if (!gtk_widget_get_mapped(widget))
        return NULL;
    if (G_TYPE_CHECK_INSTANCE_TYPE(widget, wanted->type) && wanted->matches(widget, wanted->text))
        return widget;

    GtkWidget *found = NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && found == NULL;
         child = gtk_widget_get_next_sibling(child))
        found = search(child, wanted);
    return found;
}

static gboolean has_name(GtkWidget *widget, const char *name)
{
    GtkAccessible *accessible = GTK_ACCESSIBLE(widget);
    if (!gtk_test_accessible_has_property(accessible, GTK_ACCESSIBLE_PROPERTY_LABEL))
        return GTK_IS_BUTTON(widget) &&
               g_strcmp0(gtk_button_get_label(GTK_BUTTON(widget)), name) == 0;

    g_autofree char *other =
        gtk_test_accessible_check_property(accessible, GTK_ACCESSIBLE_PROPERTY_LABEL, name);
    return other == NULL;
}

GtkWidget *robot_find(gpointer root, GType type, const char *name)
{
    const Search wanted = {type, name, has_name};
    for (const gint64 since = g_get_monotonic_time(); search(root, &wanted) == NULL;)
        robot_spin(since, name);
    return search(root, &wanted);
}

static gboolean has_text(GtkWidget *widget, const char *part)
{
    const char *text = NULL;
    if (GTK_IS_LABEL(widget))
        text = gtk_label_get_text(GTK_LABEL(widget));
    else if (GTK_IS_INSCRIPTION(widget))
        text = gtk_inscription_get_text(GTK_INSCRIPTION(widget));
    return text != NULL && strstr(text, part) != NULL;
}

gboolean robot_sees(gpointer root, const char *part)
{
    return search(root, &(Search){GTK_TYPE_WIDGET, part, has_text}) != NULL;
}

void robot_type(gpointer root, const char *name, const char *text)
{
    GtkEditable *editable = GTK_EDITABLE(robot_find(root, GTK_TYPE_EDITABLE, name));
    gtk_editable_set_text(editable, text);
    g_signal_emit_by_name(gtk_editable_get_delegate(editable), "activate");
}

void robot_pick(gpointer root, const char *name, const char *item)
{
    GtkDropDown *drop_down = GTK_DROP_DOWN(robot_find(root, GTK_TYPE_DROP_DOWN, name));
    GtkStringList *items = GTK_STRING_LIST(gtk_drop_down_get_model(drop_down));
    for (guint i = 0; gtk_string_list_get_string(items, i) != NULL; i++) {
        if (g_str_equal(gtk_string_list_get_string(items, i), item)) {
            gtk_drop_down_set_selected(drop_down, i);
            return;
        }
    }
    g_error("%s does not offer %s", name, item);
}

void robot_press(gpointer root, const char *name)
{
    GtkWidget *button = robot_find(root, GTK_TYPE_BUTTON, name);
    g_assert_true(gtk_widget_is_sensitive(button));
    g_signal_emit_by_name(button, "clicked");
}

void robot_unfold(gpointer root, const char *group)
{
    gtk_expander_set_expanded(GTK_EXPANDER(robot_find(root, GTK_TYPE_EXPANDER, group)), TRUE);
}

void robot_choose_column(gpointer root, const char *name, const char *column)
{
    g_autofree char *only = g_strconcat("Only ", column, NULL);
    gtk_menu_button_popup(GTK_MENU_BUTTON(robot_find(root, GTK_TYPE_MENU_BUTTON, name)));
    robot_press(root, only);
}

static void run_xdotool(const char *const *command)
{
    g_autoptr(GSubprocess) process = g_subprocess_newv(command, G_SUBPROCESS_FLAGS_NONE, NULL);
    g_assert_nonnull(process);
    g_assert_true(g_subprocess_wait_check(process, NULL, NULL));
    gdk_display_sync(gdk_display_get_default());
}

void robot_xdotool(const char *command, const char *argument)
{
    run_xdotool(SETTINGS("xdotool", command, argument));
}

/* Without a window manager, a window lies at the corner of the screen. */
void robot_point_at(GtkWidget *widget, double x, double y)
{
    GtkNative *native = gtk_widget_get_native(widget);
    double left = 0;
    double top = 0;
    gtk_native_get_surface_transform(native, &left, &top);
    graphene_point_t point;
    g_assert_true(gtk_widget_compute_point(widget, GTK_WIDGET(native),
                                           &GRAPHENE_POINT_INIT((float)x, (float)y), &point));
    run_xdotool(SETTINGS("xdotool", "mousemove", eb_format_exact(round(left + point.x)).text,
                         eb_format_exact(round(top + point.y)).text));
}

GtkWindow *robot_toplevel(GType type)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (const GList *each = windows; each != NULL; each = each->next)
        if (G_OBJECT_TYPE(each->data) == type)
            return each->data;
    return NULL;
}

GtkWindow *robot_dialog(void)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (const GList *each = windows; each != NULL; each = each->next)
        if (gtk_window_get_modal(each->data) && gtk_widget_get_visible(each->data))
            return each->data;
    return NULL;
}

EbWindow *robot_open_example(const char *action)
{
    EbWindow *window = robot_open_window();
    robot_activate(window, action);
    robot_wait_until(eb_live_plots_moment(eb_window_plots(window)) != NULL);
    robot_activate(window, "win.to-end");
    robot_settle(window);
    return window;
}

static EbPlotView *view_of(EbWindow *window, guint plot)
{
    return eb_plot_grid_view(eb_live_plots_grid(eb_window_plots(window)), plot);
}

EbMark robot_find_mark(EbWindow *window, guint plot, const char *layer_name, guint index)
{
    const GArray *panels = eb_plot_view_picture(view_of(window, plot))->layout->panels;
    for (guint i = 0; i < panels->len; i++) {
        const GPtrArray *layers = g_array_index(panels, EbPlacedPanel, i).panel->layers;
        for (guint j = 0; j < layers->len; j++) {
            const EbLayer *layer = layers->pdata[j];
            if (g_strcmp0(layer->name, layer_name) == 0 && index < layer->marks->len)
                return g_array_index(layer->marks, EbMark, index);
        }
    }
    g_error("The plot has no “%s”", layer_name);
}

void robot_point_into_panel(EbWindow *window, guint plot, guint panel, double x, double y)
{
    EbPlotView *view = view_of(window, plot);
    const EbLayout *layout = eb_plot_view_picture(view)->layout;
    const EbPlacedPanel *placed = &g_array_index(layout->panels, EbPlacedPanel, panel);
    const double zoom = gtk_widget_get_width(GTK_WIDGET(view)) / layout->width;
    robot_point_at(GTK_WIDGET(view), zoom * eb_scale_to_pixel(&placed->x, x),
                   zoom * eb_scale_to_pixel(&placed->y, y));
}

EbTableView *robot_find_table(GtkWidget *widget)
{
    EbTableView *view = EB_IS_TABLE_VIEW(widget) ? EB_TABLE_VIEW(widget) : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && view == NULL;
         child = gtk_widget_get_next_sibling(child))
        view = robot_find_table(child);
    return view;
}

/* Moving the cursor on is what commits a cell. */
void robot_type_in_cell(EbWindow *window, EbPlace place, const char *text)
{
    EbTableView *view = robot_find_table(GTK_WIDGET(window));
    eb_table_view_set_cursor(view, place);
    eb_table_view_edit(view, text);
    eb_table_view_set_cursor(view, place);
}
