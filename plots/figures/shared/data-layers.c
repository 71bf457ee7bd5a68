/* Pieces of figures that show data. */
#include "plots/figures/figures.h"

#include <glib/gi18n.h>

enum {
    MOST_RUG_DOTS = 60,
    MOST_RUG_TICKS = 300
};

EbPanel *eb_add_histogram_panel(EbFigure *figure, const EbHistogram *histogram, const char *x_title,
                                const char *y_title)
{
    EbPanel *panel = eb_figure_add_panel(figure, x_title, y_title);
    eb_axis_include(&panel->x, histogram->low);
    eb_axis_include(&panel->x, eb_histogram_edge(histogram, histogram->n_bins));
    eb_axis_pad(&panel->x, histogram->n_bins > 1 ? 0.07 : 2);
    eb_axis_include(&panel->y, 0);
    panel->y.room_low = 14;
    return panel;
}

void eb_add_bars(EbLayer *layer, const EbHistogram *histogram, double per_count)
{
    for (guint bin = 0; bin < histogram->n_bins; bin++)
        if (histogram->counts[bin] > 0)
            eb_layer_add(layer, (EbMark){.x = eb_histogram_edge(histogram, bin),
                                         .x2 = eb_histogram_edge(histogram, bin + 1),
                                         .y = histogram->counts[bin] * per_count});
}

EbStyle eb_rug_style(gsize n_values, EbColour colour)
{
    if (n_values <= MOST_RUG_DOTS)
        return (EbStyle){colour, 4, .marker = EB_MARKER_CIRCLE};
    return (EbStyle){colour, 1.3, .marker = EB_MARKER_TICK};
}

void eb_add_sample_rug(EbPanel *panel, const EbSample *sample, EbColour colour)
{
    g_autoptr(GArray) values = eb_sample_thin(sample, MOST_RUG_TICKS);
    EbLayer *rug = eb_panel_add_layer(panel, EB_LAYER_RUG, eb_rug_style(sample->rows.n, colour),
                                      _("Observation"));
    for (guint i = 0; i < values->len; i++)
        eb_layer_add(rug, (EbMark){g_array_index(values, double, i)});
}

EbColour eb_resample_colour(const EbTheme *theme)
{
    return eb_theme_series(theme, 1);
}

EbStyle eb_truth_style(const EbTheme *theme)
{
    return (EbStyle){theme->ink, 1.4, EB_DASH_LONG};
}

void eb_add_truth_line(EbFigure *figure, EbPanel *panel, double truth, const char *name)
{
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, eb_truth_style(figure->theme), name);
    eb_layer_add(line, (EbMark){panel->x.low, truth});
    eb_layer_add(line, (EbMark){panel->x.high, truth});
    eb_figure_add_key(figure, name, EB_LAYER_LINE, line->style);
}
