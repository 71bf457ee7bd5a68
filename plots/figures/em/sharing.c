/* One component's responsibility for each row, from one E step to the next. */
#include "core/analyses/em/picked-row.h"
#include "core/analyses/em/steering.h"
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_LINES = 80,
    /* After so many E steps, each that is drawn comes this share later than the last. */
    SPACING = 8
};

/* The responsibilities of some rows in some of the E steps. */
typedef struct {
    GArray *iterations; /* of guint */
    GPtrArray *shares;  /* of double *, for each of those */
} History;

static void clear_history(History *history)
{
    g_array_unref(history->iterations);
    g_ptr_array_unref(history->shares);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(History, clear_history)

static History recall(const EbEmMoment *moment, EbBlock rows)
{
    const EbEmProblem *problem = moment->problem;
    const guint last = MAX(moment->fit->n_iterations, 1);
    const History history = {g_array_new(FALSE, FALSE, sizeof(guint)),
                             g_ptr_array_new_with_free_func(g_free)};
    for (guint t = 1; t <= last; t = t < last ? MIN(t + 1 + t / SPACING, last) : last + 1) {
        g_autofree double *theta = eb_em_fit_theta(moment->fit, t - 1);
        double *shares = g_new0(double, rows.n * problem->design.n_components);
        problem->model->impute(problem, theta, rows, shares);
        g_array_append_val(history.iterations, t);
        g_ptr_array_add(history.shares, shares);
    }
    return history;
}

typedef struct {
    const EbEmMoment *moment;
    EbFigure *figure;
    EbPanel *panel;
    guint component;
    double now; /* the E step on show, or a point between two */
} Scene;

static void add_line(const Scene *scene, const History *history, gsize index, EbMark now,
                     EbStyle style, EbLayer *future)
{
    EbLayer *past = eb_panel_add_layer(scene->panel, EB_LAYER_LINE, style, NULL);
    now.is_break = TRUE;
    eb_layer_add(future, now);
    for (guint i = 0; i < history->iterations->len; i++) {
        const EbMark mark = {g_array_index(history->iterations, guint, i),
                             ((const double *)history->shares->pdata[i])[index]};
        eb_layer_add(mark.x <= scene->now ? past : future, mark);
    }
    now.is_break = FALSE;
    eb_layer_add(past, now);
}

/* Each line has the colour that its row has now. */
static void add_rows(const Scene *scene, const EbEmRows *rows, EbLayer *future)
{
    const EbTheme *theme = scene->figure->theme;
    const gsize n = scene->moment->problem->design.n_components;
    const gboolean are_few = rows->block.n <= 20;
    g_auto(History) history = recall(scene->moment, rows->block);
    g_autofree double *shares = eb_em_moment_impute(scene->moment, rows->block);
    EbLayer *ends = eb_panel_add_layer(scene->panel, EB_LAYER_POINTS,
                                       (EbStyle){theme->neutral, are_few ? 3.4 : 2.2},
                                       _("Click to follow this row"));

    eb_let_rows_be_picked(ends);
    for (gsize i = 0; i < rows->block.n; i++) {
        const EbMark now = {scene->now, shares[i * n + scene->component],
                            .colour = eb_share_colour(scene->moment, theme, shares + i * n),
                            .key = rows->numbers[i], .row = rows->numbers[i]};
        add_line(scene, &history, i * n + scene->component, now,
                 (EbStyle){eb_colour_fade(now.colour, are_few ? 0.8 : 0.45), are_few ? 1.6 : 1},
                 future);
        eb_layer_add(ends, now);
    }
}

static void add_picked_row(const Scene *scene, EbLayer *future)
{
    const EbPickedRow row = eb_em_picked_row(scene->moment);
    const EbBlock block = {row.cells, NULL, 1, 1};
    const EbStyle style = {scene->figure->theme->ink, 2.4};
    g_auto(History) history = recall(scene->moment, block);
    g_autofree double *shares = eb_em_moment_impute(scene->moment, block);
    g_autofree char *name = eb_title_row(row.number);
    const EbMark now = {scene->now, shares[scene->component], .colour = style.colour,
                        .row = row.place};

    add_line(scene, &history, scene->component, now, style, future);
    eb_layer_add(
        eb_panel_add_layer(scene->panel, EB_LAYER_POINTS, (EbStyle){style.colour, 4}, name), now);
    eb_panel_add_label(scene->panel, name, EB_LABEL_NEAR, now);
}

EbFigure *eb_figure_sharing(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const guint k = self->problem->parameters[self->parameters[0]].component;
    EbFigure *figure =
        eb_figure_new(theme, _("Responsibilities for %s, by iteration"), self->subject);
    g_autofree char *component = eb_em_component_title(self, k);
    g_autofree char *title = g_strdup_printf(_("%s: its share of each row"), component);
    g_auto(EbEmRows) rows = eb_em_input_thin(self->results->input, MOST_LINES);
    const Scene scene = {self, figure, eb_add_trace_panel(figure, self->fit, title), k,
                         fmax(eb_em_moment_basis(self) + self->e_blend, 1)};
    EbLayer *future = eb_panel_add_layer(
        scene.panel, EB_LAYER_LINE, (EbStyle){eb_theme_tint(theme, theme->neutral, 0.22), 1}, NULL);
    g_autofree char *note =
        g_strdup_printf(_("%s of the rows"), eb_format_count(rows.block.n).text);

    future->is_ahead = TRUE;
    scene.panel->x.low = 1;
    scene.panel->x.high = fmax(scene.panel->x.high, 2);
    scene.panel->y.low = 0;
    scene.panel->y.high = 1;
    add_rows(&scene, &rows, future);
    add_picked_row(&scene, future);
    if (rows.block.n < self->results->input->shown.block.n)
        eb_figure_add_key(figure, note, EB_LAYER_LINE, (EbStyle){theme->neutral, 1});
    return figure;
}
