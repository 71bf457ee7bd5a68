/* Sliders, the presenter's bar, and what a step of a lesson can do, in the real window. */
#include "core/analyses/list.h"
#include "core/document/caption.h"
#include "plots/engine/math/notation.h"
#include "tests/support/robot.h"
#include "ui/dialogs/help-formulas.h"

#include <string.h>

static const char *option_on_show(EbWindow *window, const char *name)
{
    const EbOptions *options = robot_settle(window)->options;
    guint index = 0;
    g_assert_true(eb_options_find(options, name, &index));
    return eb_options_text(options, index);
}

static gboolean shows_option(EbWindow *window, const char *name, const char *value)
{
    return g_str_equal(option_on_show(window, name), value);
}

static void point_along(GtkWidget *slider, double share)
{
    GdkRectangle trough;
    robot_wait_until(gtk_widget_get_width(slider) > 0);
    gtk_range_get_range_rect(GTK_RANGE(slider), &trough);
    robot_point_at(slider, trough.x + share * trough.width, gtk_widget_get_height(slider) / 2.0);
}

static void test_a_slide_is_one_change(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    GtkWidget *slider = robot_find(window, GTK_TYPE_SCALE, "Components");

    /* Its nine stops lie an eighth apart. */
    point_along(slider, 1.0 / 8);
    robot_xdotool("mousedown", "1");
    point_along(slider, 2.0 / 8);
    robot_wait_until(shows_option(window, "components", "3"));
    point_along(slider, 0);
    robot_wait_until(shows_option(window, "components", "1"));
    robot_xdotool("mouseup", "1");
    assert_near(test_value(robot_settle(window), "mean[1]"), 19.7 / 9, 1e-9);

    robot_press_key(window, "ctrl+z");
    robot_wait_until(!shows_option(window, "components", "1"));
    g_assert_true(shows_option(window, "components", "2"));
    g_assert_cmpfloat(gtk_range_get_value(GTK_RANGE(slider)), ==, 1);
    robot_close_window(window);
}

static void slide_to_end(EbWindow *window, const char *name)
{
    gtk_range_set_value(GTK_RANGE(robot_find(window, GTK_TYPE_SCALE, name)), G_MAXINT);
}

static void test_a_population_has_sliders(void)
{
    EbWindow *window = robot_open_window();
    robot_activate(window, "win.page::simulate");
    robot_wait_until(eb_window_plots(window) != NULL);
    robot_type(window, "Samples", "2");

    robot_type(window, "Parameters", "normal(100, 15)");
    slide_to_end(window, "mean");
    assert_near(test_value(robot_settle(window), "truth"), 150, 1e-6);

    robot_type(window, "Parameters", "bernoulli(0.5)");
    slide_to_end(window, "p");
    assert_near(test_value(robot_settle(window), "truth"), 0.99, 1e-6);

    robot_type(window, "Parameters", "0.5*normal(0, 1) + 0.5*normal(2, 1)");
    slide_to_end(window, "weight₁");
    assert_near(test_value(robot_settle(window), "truth"), 0.02, 1e-6);
    robot_close_window(window);
}

static void write_step(EbWindow *window)
{
    robot_activate(window, "win.add-step");
    GtkWindow *dialog = robot_toplevel(g_type_from_name("EbTextDialog"));
    GtkWidget *view = robot_find(dialog, GTK_TYPE_TEXT_VIEW, "What to say");
    GtkWidget *question = robot_find(dialog, GTK_TYPE_ENTRY, "Ask for a prediction first");
    gtk_text_buffer_insert_at_cursor(gtk_text_view_get_buffer(GTK_TEXT_VIEW(view)),
                                     "Now $\\mu_1$ is ", -1);
    gtk_widget_activate_action(question, "step.insert", "s", "{{mean[1]:1}}");
    robot_wait_until(robot_sees(dialog, "Now μ₁ is 0.6"));

    gtk_editable_set_text(GTK_EDITABLE(question), "Where is the first of {{n}}?");
    gtk_editable_set_text(GTK_EDITABLE(robot_find(dialog, GTK_TYPE_ENTRY, "Numbers on show")),
                          "Free: {{parameters}}");
    robot_pick(dialog, "First control", "Components");
    gtk_drop_down_set_selected(GTK_DROP_DOWN(robot_find(dialog, GTK_TYPE_DROP_DOWN, "Highlight")),
                               1);
    robot_press(dialog, "Done");
}

static void test_a_step_asks_and_follows(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    EbLivePlots *plots = eb_window_plots(window);
    g_autofree char *headline = g_strdup(robot_settle(window)->report->headline);
    write_step(window);

    robot_wait_until(robot_sees(window, "Predict: Where is the first of 9?"));
    g_assert_null(robot_settle(window));
    g_assert_false(robot_sees(window, "Now μ₁") || robot_sees(window, headline));

    robot_press_key(window, "F5");
    robot_wait_until(!robot_sees(window, "Components"));
    robot_press(window, "Reveal");
    robot_wait_until(robot_sees(window, "Now μ₁ is 0.6") && robot_sees(window, "Free: 5"));
    g_assert_cmpstr(eb_live_plots_staging(plots).highlight, !=, "");
    g_assert_false(robot_sees(window, headline));

    /* The words are about the step's own moment, wherever the playhead is. */
    robot_settle(window);
    robot_activate(window, "win.rewind");
    g_assert_cmpfloat(robot_settle(window)->position, ==, 0);
    g_assert_true(robot_sees(window, "Now μ₁ is 0.6"));

    /* The nine values sum to 19.7. */
    gtk_range_set_value(GTK_RANGE(robot_find(window, GTK_TYPE_SCALE, "Components")), 0);
    robot_wait_until(robot_sees(window, "Now μ₁ is 2.2") && robot_sees(window, "Free: 2"));
    robot_press(window, "Reset This Step");
    robot_wait_until(robot_sees(window, "Predict:"));
    robot_close_window(window);
}

static gboolean shows_what_is_ahead(EbWindow *window)
{
    EbPlotGrid *grid = eb_live_plots_grid(eb_window_plots(window));
    EbPlotView *view = NULL;
    robot_settle(window);
    for (guint i = 0; (view = eb_plot_grid_view(grid, i)) != NULL; i++) {
        const EbPicture *picture = eb_plot_view_picture(view);
        for (guint j = 0; picture != NULL && j < picture->layout->panels->len; j++) {
            const GPtrArray *layers =
                g_array_index(picture->layout->panels, EbPlacedPanel, j).panel->layers;
            for (guint k = 0; k < layers->len; k++)
                if (((const EbLayer *)layers->pdata[k])->is_ahead)
                    return TRUE;
        }
    }
    return FALSE;
}

static void test_a_question_keeps_its_answer(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    g_assert_true(shows_what_is_ahead(window));
    write_step(window);
    robot_wait_until(robot_sees(window, "Predict:"));
    g_assert_false(shows_what_is_ahead(window));

    /* Going back asks the question, until it has been answered. */
    robot_activate(window, "win.add-step");
    robot_press(robot_toplevel(g_type_from_name("EbTextDialog")), "Done");
    robot_wait_until(!robot_sees(window, "Predict:"));
    robot_activate(window, "win.previous-step");
    robot_wait_until(robot_sees(window, "Predict:"));
    robot_press(window, "Reveal");
    robot_activate(window, "win.next-step");
    robot_activate(window, "win.previous-step");
    robot_wait_until(robot_sees(window, "Now μ₁ is"));
    robot_close_window(window);
}

static void test_presenting_without_a_lesson(void)
{
    EbWindow *window = robot_open_example("win.open-example::nine");
    robot_activate(window, "win.page::bootstrap");
    robot_activate(window, "win.present");
    g_assert_true(robot_sees(window, "+1") && robot_sees(window, "Simulation"));
    g_assert_false(robot_sees(window, "Statistic"));
    robot_press(window, "Options");
    robot_wait_until(robot_sees(window, "Statistic"));

    robot_activate(window, "win.page::data");
    robot_press(window, "Leave the presentation (Esc)");
    robot_wait_until(robot_sees(window, "Export"));
    robot_close_window(window);
}

static guint count_formulas(const EbAnalysis *analysis, const char *const *settings)
{
    g_autoptr(EbOptions) options = test_options(analysis->options(), settings);
    g_autoptr(GPtrArray) explanations = eb_analysis_explain(analysis, options);
    guint count = 0;
    for (guint i = 0; i < explanations->len; i++) {
        g_autofree char *caption = eb_explanation_in_symbols(explanations->pdata[i]);
        g_autoptr(GArray) pieces = eb_caption_fill(caption != NULL ? caption : "", NULL);
        for (guint j = 0; j < pieces->len; j++) {
            const EbCaptionPiece *piece = &g_array_index(pieces, EbCaptionPiece, j);
            g_autoptr(EbMathNode) row = eb_notation_parse(piece->text);
            g_assert_true(piece->kind == EB_CAPTION_NOTATION ? row != NULL
                                                             : strpbrk(piece->text, "$%") == NULL);
            count += piece->kind == EB_CAPTION_NOTATION;
        }
    }
    return count;
}

static void test_help_has_formulas(void)
{
    static const char *const pages[][2] = {
        {"bootstrap", "scheme"},   {"em", "model"},           {"em", "algorithm"},
        {"em", "prior"},           {"test", "scheme"},        {"regression", "scheme"},
        {"prediction", "learner"}, {"simulate", "intervals"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(pages); i++) {
        const EbAnalysis *analysis = eb_analysis_find(pages[i][0], NULL);
        g_autoptr(EbOptions) options = eb_options_new(analysis->options());
        guint index = 0;
        g_assert_true(eb_options_find(options, pages[i][1], &index));
        for (const EbChoice *choice = analysis->options()->options[index].choices;
             choice->name != NULL; choice++)
            g_assert_cmpuint(count_formulas(analysis, SETTINGS(pages[i][1], choice->name)), >, 0);
    }
}

int main(int argc, char **argv)
{
    robot_init(&argc, &argv);
    g_test_add_func("/teaching/slide", test_a_slide_is_one_change);
    g_test_add_func("/teaching/population", test_a_population_has_sliders);
    g_test_add_func("/teaching/step", test_a_step_asks_and_follows);
    g_test_add_func("/teaching/question", test_a_question_keeps_its_answer);
    g_test_add_func("/teaching/no-lesson", test_presenting_without_a_lesson);
    g_test_add_func("/teaching/help", test_help_has_formulas);
    return g_test_run();
}
