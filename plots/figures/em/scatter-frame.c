/* The panel of a scatter, and the places of rows and centres in it. */
#include "core/analyses/em/steering.h"
#include "plots/figures/em/scatter.h"

#include <glib/gi18n.h>
#include <math.h>

/* Columns whose ranges are within this factor are taken to be in like units. */
static const double most_unlike = 3;

/* Where circles mean something, equal scales are given up only if they would leave a thin strip. */
static const double most_unlike_for_circles = 8;

static void choose_scales(const EbScatter *scatter)
{
    const EbEmProblem *problem = scatter->moment->problem;
    const gboolean is_round =
        problem->model->is_clustering || problem->design.covariance >= EB_COVARIANCE_SPHERICAL;
    EbPanel *panel = scatter->panel;
    const double ratio = (panel->x.high - panel->x.low) / (panel->y.high - panel->y.low);

    panel->has_equal_scales = is_round ? fmax(ratio, 1 / ratio) <= most_unlike_for_circles
                                       : !scatter->is_small && ratio >= 1 && ratio <= most_unlike;
    panel->has_circles = is_round;
    if (is_round && !panel->has_equal_scales && !scatter->is_small)
        eb_figure_add_key(scatter->figure, _("Unequal scales"), EB_LAYER_POINTS, (EbStyle){0});
}

void eb_scatter_begin(EbScatter *scatter)
{
    const EbEmProblem *problem = scatter->moment->problem;
    char *const *names = scatter->moment->results->input->columns.names;
    EbPanel *panel = scatter->panel = eb_figure_add_panel(
        scatter->figure, names[scatter->columns[0]], names[scatter->columns[1]]);

    for (guint i = 0; i < 2; i++) {
        EbAxis *axis = i == 0 ? &panel->x : &panel->y;
        axis->column = g_strdup(names[scatter->columns[i]]);
        eb_axis_include(axis, problem->summary->lows[scatter->columns[i]]);
        eb_axis_include(axis, problem->summary->highs[scatter->columns[i]]);
    }
    choose_scales(scatter);
    if (!problem->model->is_clustering)
        eb_scatter_include_ellipses(scatter);
    else if (panel->has_equal_scales)
        eb_scatter_include_circles(scatter);
    eb_axis_pad(&panel->x, 0.04);
    eb_axis_pad(&panel->y, 0.04);
}

EbMark eb_scatter_row(const EbScatter *scatter, gsize row)
{
    return (EbMark){eb_block_cell(scatter->rows->block, row, scatter->columns[0]),
                    eb_block_cell(scatter->rows->block, row, scatter->columns[1]),
                    .row = scatter->rows->numbers[row]};
}

static guint mean_of(const EbScatter *scatter, guint component, guint i)
{
    return eb_em_parameter_at(scatter->moment->problem, EB_KIND_LOCATION, component,
                              scatter->columns[i], 0);
}

EbMark eb_scatter_centre(const EbScatter *scatter, const double *theta, guint component)
{
    const double *origins = scatter->moment->problem->summary->origins;
    return (EbMark){origins[scatter->columns[0]] + theta[mean_of(scatter, component, 0)],
                    origins[scatter->columns[1]] + theta[mean_of(scatter, component, 1)]};
}

void eb_scatter_add_centre(const EbScatter *scatter, guint component)
{
    const EbEmMoment *moment = scatter->moment;
    const EbStyle style =
        eb_figure_series_style(scatter->figure, component, scatter->is_small ? 3.5 : 5);
    const EbStyle rim = {scatter->figure->theme->ink, style.width + 1, .marker = style.marker};
    g_autofree char *name = eb_em_component_title(moment, component);
    g_autofree char *move = g_strdup_printf(_("Drag to move component %u"), component + 1);
    EbMark centre = eb_scatter_centre(scatter, moment->theta, component);

    eb_layer_add(eb_panel_add_layer(scatter->panel, EB_LAYER_POINTS, rim, NULL), centre);
    eb_layer_add(eb_panel_add_layer(scatter->panel, EB_LAYER_POINTS,
                                    (EbStyle){style.colour, 3.4, .marker = style.marker}, name),
                 centre);
    if (eb_em_is_steerable(moment)) {
        EbLayer *handle = eb_panel_add_layer(scatter->panel, EB_LAYER_HANDLES,
                                             (EbStyle){style.colour, style.width + 3}, move);
        handle->grip =
            (EbGrip){mean_of(scatter, component, 0), NAN, TRUE, mean_of(scatter, component, 1)};
        eb_layer_add(handle, centre);
    }
    centre.colour = style.colour;
    if (!scatter->is_small && moment->problem->design.n_components > 1)
        eb_panel_add_label(scatter->panel, eb_format_count(component + 1).text, EB_LABEL_ABOVE,
                           centre);
}

void eb_scatter_note_thinning(const EbScatter *scatter)
{
    g_autofree char *note =
        g_strdup_printf(_("%s of the rows"), eb_format_count(scatter->rows->block.n).text);
    if (scatter->rows->block.n < scatter->moment->problem->rows.n)
        eb_figure_add_key(scatter->figure, note, EB_LAYER_POINTS,
                          (EbStyle){scatter->figure->theme->neutral, 2});
}
