/* A seeded random user. With `-m thorough` it goes on for thousands of actions, from the seed that
 * it prints. */
#include "tests/abuse/random-options.h"
#include "tests/support/robot.h"
#include "ui/state/examples.h"
#include "ui/state/lessons.h"

#include <malloc.h>

typedef struct {
    EbWindow *window;
    GRand *random;
    char *files[3];
} Monkey;

static guint below(const Monkey *monkey, guint n)
{
    return g_rand_int(monkey->random) % n;
}

/* Unlike the robot, it does not wait for what it has set going. */
static void activate(const Monkey *monkey, const char *name, const char *target)
{
    g_test_message("%s %s", name, target != NULL ? target : "");
    gtk_widget_activate_action(GTK_WIDGET(monkey->window), name, target != NULL ? "s" : NULL,
                               target);
}

static void press_a_key(Monkey *monkey)
{
    static const char *const actions[] = {
        "win.undo",        "win.undo",           "win.redo",        "win.play",
        "win.stop",        "win.to-end",         "win.rewind",      "win.step-forward",
        "win.step-back",   "win.next-step",      "win.next-step",   "win.previous-step",
        "win.reload",      "win.present",        "win.add-columns", "win.copy-command",
        "win.delete-step", "win.recapture-step", "win.pin",         "win.pin",
        "win.clear-pins",  "win.edit-points",    "win.edit-points", "win.restore-points"};
    activate(monkey, choose_among(actions, monkey->random), NULL);
}

static void go_elsewhere(Monkey *monkey)
{
    static const char *const pages[] = {"data",       "em",         "em",       "bootstrap", "test",
                                        "regression", "prediction", "simulate", "start"};
    static const char *const views[] = {"fit",     "climb", "errors", "select",   "bands",
                                        "bagging", "draw",  "steps",  "intervals"};
    if (g_rand_boolean(monkey->random))
        activate(monkey, "win.page", choose_among(pages, monkey->random));
    else
        activate(monkey, "win.view", choose_among(views, monkey->random));
}

static void open_something(Monkey *monkey)
{
    g_auto(GStrv) lessons =
        eb_lessons_in(g_rand_boolean(monkey->random) ? EB_COURSE_EM : EB_COURSE_BOOTSTRAP);
    g_autoptr(GFile) file = g_file_new_for_path(choose_among(monkey->files, monkey->random));
    guint n_examples = 1;
    while (eb_examples[n_examples].name != NULL)
        n_examples++;

    const guint choice = below(monkey, 8);
    if (choice == 0) {
        g_test_message("close");
        robot_close_window(monkey->window);
        monkey->window = robot_open_window();
    }
    if (choice < 3)
        eb_window_open(monkey->window, file);
    else if (choice < 6)
        activate(monkey, "win.open-example", eb_examples[below(monkey, n_examples)].name);
    else
        activate(monkey, "win.open-lesson", lessons[below(monkey, g_strv_length(lessons))]);
}

static void find_controls(GtkWidget *widget, GPtrArray *controls)
{
    if (!gtk_widget_get_mapped(widget) || !gtk_widget_is_sensitive(widget))
        return;
    if (GTK_IS_DROP_DOWN(widget) || GTK_IS_SPIN_BUTTON(widget) || GTK_IS_ENTRY(widget) ||
        GTK_IS_CHECK_BUTTON(widget) || GTK_IS_EXPANDER(widget) || GTK_IS_SCALE(widget))
        g_ptr_array_add(controls, widget);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        find_controls(child, controls);
}

static void type_into(const Monkey *monkey, GtkEditable *editable)
{
    static const char *const texts[] = {"",   "0",     "1",     "2",       "3",       "7", "0.5",
                                        "-1", "1e300", "x > 1", "mean(x)", "mean[1]", "?"};
    const char *text = choose_among(texts, monkey->random);
    g_test_message("type %s", text);
    gtk_editable_set_text(editable, text);
    g_signal_emit_by_name(gtk_editable_get_delegate(editable), "activate");
}

static void work_a_control(Monkey *monkey)
{
    g_autoptr(GPtrArray) controls = g_ptr_array_new();
    find_controls(GTK_WIDGET(monkey->window), controls);
    if (controls->len == 0)
        return;

    g_autoptr(GtkWidget) control = g_object_ref(controls->pdata[below(monkey, controls->len)]);
    gboolean is_handled = FALSE;
    g_test_message("%s", G_OBJECT_TYPE_NAME(control));
    if (GTK_IS_DROP_DOWN(control)) {
        const guint n = g_list_model_get_n_items(gtk_drop_down_get_model(GTK_DROP_DOWN(control)));
        gtk_drop_down_set_selected(GTK_DROP_DOWN(control), below(monkey, MAX(n, 1)));
    } else if (GTK_IS_EDITABLE(control)) {
        type_into(monkey, GTK_EDITABLE(control));
    } else if (GTK_IS_SCALE(control)) {
        g_signal_emit_by_name(control, "change-value", GTK_SCROLL_JUMP,
                              g_rand_double_range(monkey->random, 0, 40), &is_handled);
    } else {
        gtk_widget_activate(control);
    }
}

static void run_for(gint64 milliseconds)
{
    robot_wait_until(g_get_monotonic_time() - since > milliseconds * G_TIME_SPAN_MILLISECOND);
}

/* From a handle, if the first plot has one; otherwise from any point of it. */
static void drag_a_mark(Monkey *monkey)
{
    EbLivePlots *plots = eb_window_plots(monkey->window);
    EbPlotView *view = plots != NULL ? eb_plot_grid_view(eb_live_plots_grid(plots), 0) : NULL;
    const EbPicture *picture = view != NULL ? eb_plot_view_picture(view) : NULL;
    if (picture == NULL || !gtk_widget_get_mapped(GTK_WIDGET(view)) ||
        picture->layout->panels->len == 0)
        return;

    robot_point_at(GTK_WIDGET(view), 20 + below(monkey, 200), 20 + below(monkey, 90));
    const EbPanel *panel = g_array_index(picture->layout->panels, EbPlacedPanel, 0).panel;
    for (guint i = 0; i < panel->layers->len; i++) {
        const EbLayer *layer = panel->layers->pdata[i];
        if (layer->kind != EB_LAYER_HANDLES || layer->marks->len == 0 || below(monkey, 2) == 0)
            continue;
        const EbMark mark = g_array_index(layer->marks, EbMark, 0);
        robot_point_into_panel(monkey->window, 0, 0, mark.x, mark.y);
        break;
    }
    g_test_message("drag");
    robot_xdotool("mousedown", "1");
    run_for(10);
    robot_point_at(GTK_WIDGET(view), below(monkey, 400), below(monkey, 200));
    run_for(10);
    if (below(monkey, 4) == 0)
        press_a_key(monkey);
    robot_xdotool("mouseup", "1");
    run_for(10);
}

/* Once all is still, the screen must show what the document would give afresh. */
static void check_not_stale(Monkey *monkey)
{
    EbDataset *dataset = eb_window_dataset(monkey->window);
    robot_wait_until(eb_dataset_progress(dataset).name == NULL);
    EbLivePlots *plots = eb_window_plots(monkey->window);
    if (plots == NULL)
        return;
    run_for(50);
    robot_wait_until(eb_live_plots_state(plots).job == NULL ||
                     g_get_monotonic_time() - since > 500000);
    activate(monkey, "win.stop", NULL);
    activate(monkey, "win.to-end", NULL);

    const EbMoment *shown = robot_settle(monkey->window);
    /* Columns that were asked for earlier may come now, and lead to the Data page. */
    if (eb_window_plots(monkey->window) != plots)
        return;
    if (shown == NULL || shown->record->state != EB_RECORD_DONE ||
        eb_live_plots_state(plots).refusal != NULL)
        return;
    const EbWorkspace *saved = eb_window_document(monkey->window)->workspace;
    g_autoptr(EbWorkspace) workspace = eb_workspace_new(saved->table, saved->shaping, saved->page);
    eb_workspace_add_page(workspace, saved->page,
                          eb_workspace_find_page(saved, saved->page)->options);
    g_autoptr(GError) error = NULL;
    g_autoptr(EbMoment) fresh = eb_workspace_run(workspace, shown->record->needs, &error);
    g_assert_no_error(error);
    for (guint i = 0; i < fresh->report->values->len; i++) {
        const EbValue *value = &g_array_index(fresh->report->values, EbValue, i);
        if (!isnan(value->value) && test_value(shown, value->name) != value->value)
            g_error("%s is stale on the page %s", value->name, workspace->page->name);
    }
}

/* In bytes, with no window open. */
static double memory_in_use(void)
{
    run_for(500);
#ifdef __GLIBC__
    return (double)(mallinfo2().uordblks + mallinfo2().hblkhd);
#else
    return 0;
#endif
}

static double play(Monkey *monkey, guint n_actions)
{
    static void (*const deeds[])(Monkey * monkey) = {
        work_a_control, work_a_control, work_a_control, work_a_control, work_a_control,
        work_a_control, work_a_control, work_a_control, press_a_key,    press_a_key,
        press_a_key,    press_a_key,    go_elsewhere,   go_elsewhere,   go_elsewhere,
        drag_a_mark,    open_something, check_not_stale};
    monkey->window = robot_open_example("win.open-example::faithful");
    for (guint i = 0; i < n_actions; i++) {
        choose_among(deeds, monkey->random)(monkey);
        run_for(below(monkey, 2) == 0 ? 0 : below(monkey, 30));
    }
    robot_close_window(monkey->window);
    return memory_in_use();
}

static void test_random_user(void)
{
    const guint n_actions = g_test_thorough() ? 1500 : 200;
    g_autoptr(GRand) random =
        g_rand_new_with_seed(g_test_thorough() ? (guint32)g_test_rand_int() : 1);
    g_autofree char *large = robot_write_draws(30000);
    g_autofree char *odd = test_write_scratch("odd.csv", "x,y,g\n1,NA,a\n1,1e300,b\n1,2,\n", -1);
    Monkey monkey = {
        NULL, random, {large, odd, (char *)TEST_SOURCE_ROOT "/tests/fixtures/format-1.emboot"}};

    /* The first round fills the caches of fonts, styles and shaped text. */
    const double before = play(&monkey, n_actions);
    const double after = play(&monkey, n_actions);
    g_test_message("Memory in use: %.1f MB, then %.1f MB", before / 1e6, after / 1e6);
    g_assert_cmpfloat(after - before, <, 30e6);
}

/* GTK 4.18 can lose count of a press on a table's cell while pages or data change under the
 * pointer. The count only sets the cell's :active style. Any other warning still ends the test. */
static GLogWriterOutput write_log(GLogLevelFlags level, const GLogField *fields, gsize n_fields,
                                  gpointer data)
{
    for (gsize i = 0; i < n_fields; i++)
        if (g_str_equal(fields[i].key, "MESSAGE") && fields[i].length < 0 &&
            g_str_has_prefix(fields[i].value, "Broken accounting of active state"))
            return G_LOG_WRITER_HANDLED;
    return g_log_writer_default(level, fields, n_fields, data);
}

int main(int argc, char **argv)
{
    g_log_set_writer_func(write_log, NULL, NULL);
    robot_init(&argc, &argv);
    g_test_add_func("/monkey/random-user", test_random_user);
    return g_test_run();
}
