/* The marks and the numbers of the row that the pictures of the steps follow. */
#include "core/analyses/em/steering.h"
#include "plots/figures/em/steps.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_TERMS = 4
};

char *eb_title_row(guint number)
{
    return g_strdup_printf(_("Row %s"), eb_format_count(number).text);
}

void eb_let_rows_be_picked(EbLayer *layer)
{
    layer->is_pickable = layer->follows_pointer = TRUE;
    layer->grip.parameter = EB_STEER_ROW;
    for (guint i = 0; i < layer->marks->len; i++)
        g_array_index(layer->marks, EbMark, i).key = g_array_index(layer->marks, EbMark, i).row;
}

void eb_add_row_grip(EbFigure *figure, EbPanel *panel, EbMark at, guint number,
                     gboolean is_in_plane)
{
    const EbColour ink = figure->theme->ink;
    g_autofree char *name = eb_title_row(number);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_POINTS, (EbStyle){ink, 4.5}, name), at);

    EbLayer *handle = eb_panel_add_layer(panel, EB_LAYER_HANDLES, (EbStyle){ink, 7},
                                         _("Drag to follow another row"));
    handle->grip = panel->grip = (EbGrip){EB_STEER_NEAREST_ROW, NAN, is_in_plane};
    panel->is_pickable = TRUE;
    eb_layer_add(handle, (EbMark){at.x, at.y});
    at.colour = ink;
    if (is_in_plane)
        eb_panel_add_label(panel, name, EB_LABEL_NEAR, at);
    else
        eb_figure_add_key(figure, name, EB_LAYER_POINTS, (EbStyle){ink, 4.5});
}

EbNumberText eb_format_height(const EbPickedRow *row, guint component)
{
    const double height = row->heights[component];
    return height > 0 ? eb_format_within(height, height) : eb_format_count(0);
}

static void append_height(GString *notation, const EbPickedRow *row, guint k)
{
    g_string_append_printf(notation, "\\color{%u}{%s}", k + 1, eb_format_height(row, k).text);
}

char *eb_work_responsibility(const EbPickedRow *row, guint component, guint n_components)
{
    GString *notation = g_string_new(NULL);
    double sum = 0;
    for (guint k = 0; k < n_components; k++)
        sum += row->heights[k];

    g_string_printf(notation, "r_{%u,%u} = ", row->number, component + 1);
    if (sum > 0) {
        g_string_append(notation, "\\frac{");
        append_height(notation, row, component);
        g_string_append(notation, "}{");
        for (guint k = 0; k < n_components && n_components <= MOST_TERMS; k++) {
            g_string_append(notation, k > 0 ? " + " : "");
            append_height(notation, row, k);
        }
        g_string_append_printf(
            notation, "%s} = ", n_components > MOST_TERMS ? eb_format_within(sum, sum).text : "");
    }
    g_string_append_printf(notation, "\\color{%u}{%s}", component + 1,
                           eb_format_at(row->shares[component], -2, 1).text);
    return g_string_free(notation, FALSE);
}
