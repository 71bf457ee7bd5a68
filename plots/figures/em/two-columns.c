/* Two columns against each other, with the rows coloured by what the E step says of them, and each
 * component's centre with its ellipses or its cell. */
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_POINTS = 1500,
    MOST_PAIRED_POINTS = 400,
    MOST_SPOKES = 400,
    MOST_PAIRED_COLUMNS = 4,
    ELLIPSE_STEPS = 60,
    MOST_REFIT_ELLIPSES = 40
};

typedef struct {
    const EbEmMoment *moment;
    EbFigure *figure;
    EbPanel *panel;
    guint columns[2];
    EbBlock rows;
    const double *imputed;
    gboolean is_small; /* one of several */
} Scene;

static void find_means(const Scene *scene, guint k, guint means[2])
{
    for (guint i = 0; i < 2; i++)
        means[i] =
            eb_em_parameter_at(scene->moment->problem, EB_KIND_LOCATION, k, scene->columns[i], 0);
}

static EbMark centre_of(const Scene *scene, const double *theta, guint k)
{
    const double *origins = scene->moment->problem->summary->origins;
    guint means[2];
    find_means(scene, k, means);
    return (EbMark){origins[scene->columns[0]] + theta[means[0]],
                    origins[scene->columns[1]] + theta[means[1]]};
}

/* Those of the finished fit, so that the axis holds still. */
static void include_ellipses(const EbEmMoment *moment, guint column, EbAxis *axis)
{
    const EbEmProblem *problem = moment->problem;
    for (guint k = 0; k < problem->design.n_components && !problem->model->is_clustering; k++) {
        const guint j = eb_em_parameter_at(problem, EB_KIND_LOCATION, k, column, 0);
        const double reach =
            fmin(2 * eb_em_scale(problem, moment->estimate, j), 2 * problem->summary->sds[column]);
        eb_axis_include(axis, eb_em_offset(problem, j) + moment->estimate[j] - reach);
        eb_axis_include(axis, eb_em_offset(problem, j) + moment->estimate[j] + reach);
    }
}

static void add_panel(Scene *scene)
{
    const EbEmDataSummary *summary = scene->moment->problem->summary;
    char *const *names = scene->moment->results->input->columns.names;
    scene->panel =
        eb_figure_add_panel(scene->figure, names[scene->columns[0]], names[scene->columns[1]]);
    for (guint i = 0; i < 2; i++) {
        EbAxis *axis = i == 0 ? &scene->panel->x : &scene->panel->y;
        eb_axis_include(axis, summary->lows[scene->columns[i]]);
        eb_axis_include(axis, summary->highs[scene->columns[i]]);
        include_ellipses(scene->moment, scene->columns[i], axis);
        eb_axis_pad(axis, 0.05);
    }
}

static double radius_of(const Scene *scene)
{
    return (scene->rows.n <= 60 ? 4 : scene->rows.n <= 500 ? 2.8 : 2) * (scene->is_small ? 0.6 : 1);
}

/* Each row has the marker of its likeliest component. */
static void add_classed_points(const Scene *scene)
{
    const EbTheme *theme = scene->figure->theme;
    const gsize n = scene->moment->problem->design.n_components;
    EbLayer *layers[EB_MARKER_TICK];
    for (EbMarker marker = 0; marker < EB_MARKER_TICK; marker++)
        layers[marker] = eb_panel_add_layer(
            scene->panel, EB_LAYER_POINTS,
            (EbStyle){theme->neutral, radius_of(scene), .marker = marker}, _("Observation"));

    for (gsize row = 0; row < scene->rows.n; row++) {
        const double *shares = scene->imputed + row * n;
        gsize likeliest = 0;
        for (gsize k = 0; k < n && scene->moment->assigned > 0.5; k++)
            likeliest = shares[k] > shares[likeliest] ? k : likeliest;
        eb_layer_add(
            layers[likeliest % EB_MARKER_TICK],
            (EbMark){eb_block_cell(scene->rows, row, scene->columns[0]),
                     eb_block_cell(scene->rows, row, scene->columns[1]),
                     .colour = eb_colour_fade(eb_share_colour(scene->moment, theme, shares), 0.7)});
    }
}

static void add_filled_points(const Scene *scene)
{
    const EbTheme *theme = scene->figure->theme;
    const gsize width = eb_em_count_imputed(scene->moment->problem);
    const EbStyle seen = {eb_colour_fade(theme->neutral, 0.7), radius_of(scene)};
    const EbStyle filled = {eb_theme_series(theme, 1), 1.1 * radius_of(scene),
                            .marker = EB_MARKER_DIAMOND};
    EbLayer *layers[] = {eb_panel_add_layer(scene->panel, EB_LAYER_POINTS, seen, _("Observation")),
                         eb_panel_add_layer(scene->panel, EB_LAYER_POINTS, filled, _("Filled in"))};

    layers[1]->style.colour = eb_colour_fade(filled.colour, scene->moment->assigned);
    for (gsize row = 0; row < scene->rows.n; row++) {
        const double *own = scene->imputed + row * width;
        const gboolean is_filled = isnan(eb_block_cell(scene->rows, row, scene->columns[0]) +
                                         eb_block_cell(scene->rows, row, scene->columns[1]));
        if (!is_filled || scene->moment->assigned > 0)
            eb_layer_add(layers[is_filled ? 1 : 0],
                         (EbMark){own[scene->columns[0]], own[scene->columns[1]]});
    }
    if (scene->figure->key->len == 0)
        eb_figure_add_key(scene->figure, _("Filled in"), EB_LAYER_POINTS,
                          (EbStyle){filled.colour, 3.4, .marker = filled.marker});
}

static void add_ellipse(const Scene *scene, const double *theta, guint k, double n_sds,
                        EbStyle style)
{
    const EbEmProblem *problem = scene->moment->problem;
    const guint *columns = scene->columns;
    const EbMark centre = centre_of(scene, theta, k);
    const double across =
        sqrt(theta[eb_em_parameter_at(problem, EB_KIND_SPREAD, k, columns[0], columns[0])]);
    const double up =
        sqrt(theta[eb_em_parameter_at(problem, EB_KIND_SPREAD, k, columns[1], columns[1])]);
    const double correlation =
        theta[eb_em_parameter_at(problem, EB_KIND_SPREAD, k, columns[0], columns[1])] / across / up;
    const double lag = acos(CLAMP(correlation, -1, 1));
    EbLayer *line = eb_panel_add_layer(scene->panel, EB_LAYER_LINE, style, NULL);

    for (guint i = 0; i <= ELLIPSE_STEPS; i++) {
        const double angle = 2 * G_PI * i / ELLIPSE_STEPS;
        eb_layer_add(line, (EbMark){centre.x + n_sds * across * cos(angle),
                                    centre.y + n_sds * up * cos(angle - lag)});
    }
}

static void add_ellipses(const Scene *scene)
{
    const EbEmProblem *problem = scene->moment->problem;
    const EbTheme *theme = scene->figure->theme;
    g_autoptr(GArray) refits =
        eb_refits_on_show(scene->moment, scene->is_small ? 0 : MOST_REFIT_ELLIPSES);
    for (guint k = 0; k < problem->design.n_components; k++) {
        const EbStyle faint = {eb_colour_fade(eb_theme_series(theme, k), 0.16), 1};
        for (guint first = 0; first < refits->len; first += problem->n_parameters)
            add_ellipse(scene, &g_array_index(refits, double, first), k, 2, faint);
        add_ellipse(scene, scene->moment->theta, k, 2,
                    eb_figure_series_style(scene->figure, k, scene->is_small ? 1.2 : 2));
    }
    if (!scene->is_small)
        eb_figure_add_key(scene->figure, _("2 standard deviations"), EB_LAYER_LINE,
                          (EbStyle){theme->muted, 2});
    if (refits->len > 0)
        eb_figure_add_key(scene->figure, _("Refits"), EB_LAYER_LINE,
                          (EbStyle){eb_colour_fade(theme->muted, 0.4), 1});
}

/* With more columns the cells are not flat, so no lines in this plane would be their borders. */
static void add_cells(const Scene *scene)
{
    const guint n = scene->moment->problem->design.n_components;
    const EbStyle style = {scene->figure->theme->ink, 1.2, EB_DASH_LONG};
    EbMark centres[EB_MAX_COMPONENTS];
    if (scene->moment->problem->design.n_columns > 2)
        return;

    for (guint k = 0; k < n; k++)
        centres[k] = centre_of(scene, scene->moment->expected, k);
    if (scene->moment->step > 0)
        eb_add_cell_borders(scene->panel,
                            eb_panel_add_layer(scene->panel, EB_LAYER_SEGMENTS, style, NULL),
                            centres, n);
    eb_figure_add_key(scene->figure, _("Border"), EB_LAYER_LINE, style);
}

static void add_centre(const Scene *scene, guint k)
{
    const EbStyle style = eb_figure_series_style(scene->figure, k, scene->is_small ? 3.5 : 5);
    g_autofree char *name = eb_em_component_title(scene->moment, k);
    g_autofree char *move = g_strdup_printf(_("Drag to move component %u"), k + 1);
    EbMark centre = centre_of(scene, scene->moment->theta, k);
    guint means[2];

    eb_layer_add(eb_panel_add_layer(
                     scene->panel, EB_LAYER_POINTS,
                     (EbStyle){scene->figure->theme->ink, style.width + 1, .marker = style.marker},
                     NULL),
                 centre);
    eb_layer_add(eb_panel_add_layer(scene->panel, EB_LAYER_POINTS,
                                    (EbStyle){style.colour, 3.4, .marker = style.marker}, name),
                 centre);
    if (eb_em_is_steerable(scene->moment)) {
        EbLayer *handle = eb_panel_add_layer(scene->panel, EB_LAYER_HANDLES,
                                             (EbStyle){style.colour, style.width + 3}, move);
        find_means(scene, k, means);
        handle->grip = (EbGrip){means[0], NAN, TRUE, means[1]};
        eb_layer_add(handle, centre);
    }
    centre.colour = style.colour;
    if (!scene->is_small && scene->moment->problem->design.n_components > 1)
        eb_panel_add_label(scene->panel, eb_format_count(k + 1).text, EB_LABEL_ABOVE, centre);
}

static void add_fit(Scene *scene)
{
    const EbEmProblem *problem = scene->moment->problem;
    add_panel(scene);
    (problem->model->has_classes ? add_classed_points : add_filled_points)(scene);
    (problem->model->is_clustering ? add_cells : add_ellipses)(scene);
    for (guint k = 0; k < problem->design.n_components; k++)
        add_centre(scene, k);
}

static void note_thinning(const Scene *scene)
{
    g_autofree char *note =
        g_strdup_printf(_("%s of the rows"), eb_format_count(scene->rows.n).text);
    if (scene->rows.n < scene->moment->problem->rows.n)
        eb_figure_add_key(scene->figure, note, EB_LAYER_POINTS,
                          (EbStyle){scene->figure->theme->neutral, 2});
}

void eb_draw_plane(const EbEmMoment *moment, EbFigure *figure)
{
    g_auto(EbEmProblem) thin = eb_em_problem_thin(moment->problem, MOST_POINTS);
    g_autofree double *imputed = eb_em_moment_impute(moment, thin.rows);
    Scene scene = {moment,    figure, NULL, {moment->columns[0], moment->columns[1]},
                   thin.rows, imputed};
    add_fit(&scene);
    note_thinning(&scene);
}

/* The first few columns, beginning with the two of the scatter. */
EbFigure *eb_figure_pairs(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    EbFigure *figure = eb_figure_new(theme,
                                     self->problem->design.n_columns > MOST_PAIRED_COLUMNS
                                         ? _("%s fitted to %s, of which four are shown")
                                         : _("%s fitted to %s"),
                                     _(self->problem->model->title), self->subject);
    g_auto(EbEmProblem) thin = eb_em_problem_thin(self->problem, MOST_PAIRED_POINTS);
    g_autofree double *imputed = eb_em_moment_impute(self, thin.rows);
    guint columns[MOST_PAIRED_COLUMNS] = {self->columns[0], self->columns[1]};
    guint n = 2;
    if (self->problem->design.n_columns < 2) {
        figure->notice = g_strdup(_("This plot needs several columns."));
        return figure;
    }

    for (guint j = 0; j < self->problem->design.n_columns && n < MOST_PAIRED_COLUMNS; j++)
        if (j != columns[0] && j != columns[1])
            columns[n++] = j;
    for (guint a = 0; a < n; a++)
        for (guint b = a + 1; b < n; b++)
            add_fit(
                &(Scene){self, figure, NULL, {columns[a], columns[b]}, thin.rows, imputed, TRUE});
    figure->is_grid = TRUE;
    return figure;
}

/* A line from each row to its centre; the sum of their squares is what k-means makes least. */
void eb_draw_spokes(const EbEmMoment *moment, EbFigure *figure)
{
    const gsize n = moment->problem->design.n_components;
    g_auto(EbEmProblem) thin = eb_em_problem_thin(moment->problem, MOST_SPOKES);
    g_autofree double *shares = eb_em_moment_impute(moment, thin.rows);
    Scene scene = {moment,    figure, NULL, {moment->columns[0], moment->columns[1]},
                   thin.rows, shares, TRUE};

    add_panel(&scene);
    for (guint k = 0; k < n; k++) {
        const EbMark centre = centre_of(&scene, moment->theta, k);
        EbLayer *spokes = eb_panel_add_layer(
            scene.panel, EB_LAYER_SEGMENTS,
            (EbStyle){eb_colour_fade(eb_theme_series(figure->theme, k), 0.4), 1}, NULL);
        for (gsize row = 0; row < thin.rows.n; row++) {
            const double reach = shares[row * n + k] * moment->assigned;
            const double x = eb_block_cell(thin.rows, row, scene.columns[0]);
            const double y = eb_block_cell(thin.rows, row, scene.columns[1]);
            if (reach > 0)
                eb_layer_add(
                    spokes, (EbMark){x, y, x + reach * (centre.x - x), y + reach * (centre.y - y)});
        }
    }
    add_classed_points(&scene);
    scene.is_small = FALSE;
    for (guint k = 0; k < n; k++)
        add_centre(&scene, k);
    note_thinning(&scene);
}
