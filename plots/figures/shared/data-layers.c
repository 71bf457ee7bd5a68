#include "plots/figures/shared/data-layers.h"
#include "core/base/number-format.h"
#include "core/numeric/scatter-thinning.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_RUG_DOTS = 60,
    MOST_RUG_TICKS = 300
};

enum {
    MOST_STEPS = 600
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

EbColour eb_replicate_colour(const EbTheme *theme)
{
    return eb_theme_tint(theme, eb_theme_series(theme, 0), 0.6);
}

EbStyle eb_truth_style(const EbTheme *theme)
{
    return (EbStyle){theme->ink, 1.4, EB_DASH_LONG};
}

EbPanel *eb_add_ecdf_panel(EbFigure *figure, const EbSample *sample)
{
    EbPanel *panel = eb_figure_add_panel(figure, sample->column->name, _("Share at or below"));
    eb_axis_include(&panel->x, sample->outline.low);
    eb_axis_include(&panel->x, sample->outline.high);
    eb_axis_pad(&panel->x, 0.05);
    eb_axis_include(&panel->y, 0);
    eb_axis_include(&panel->y, 1);
    panel->y.room_low = panel->y.room_high = 6;
    return panel;
}

void eb_add_ecdf(EbPanel *panel, EbLayer *line, const EbSample *sample, const double *weights)
{
    const gsize n = sample->rows.n;
    g_autoptr(GArray) values = eb_sample_thin(sample, MOST_STEPS);
    double below = 0;
    gsize rank = 0;

    eb_layer_add(line, (EbMark){panel->x.low, 0});
    for (guint i = 0; i < values->len; i++) {
        const double x = g_array_index(values, double, i);
        const gsize end = i + 1 < values->len ? eb_count_below(sample->sorted, n,
                                                               g_array_index(values, double, i + 1))
                                              : n;
        eb_layer_add(line, (EbMark){x, below / (double)n});
        for (; weights != NULL && rank < end; rank++)
            below += weights[sample->order[rank]];
        below = weights != NULL ? below : (double)end;
        eb_layer_add(line, (EbMark){x, below / (double)n});
    }
    eb_layer_add(line, (EbMark){panel->x.high, below / (double)n});
}

void eb_add_thinned_points(EbPanel *panel, const GArray *points, EbColour colour, const char *name)
{
    const double radius = points->len <= 60 ? 4 : points->len <= 1000 ? 2.8 : 2;
    EbLayer *layer = eb_panel_add_layer(panel, EB_LAYER_POINTS, (EbStyle){colour, radius}, name);
    double most = 1;
    for (guint i = 0; i < points->len; i++)
        most = fmax(most, (double)g_array_index(points, EbThinnedPoint, i).count);

    /* A point that stands for many rows is darker. */
    for (guint i = 0; i < points->len; i++) {
        const EbThinnedPoint *point = &g_array_index(points, EbThinnedPoint, i);
        const double alpha = most > 1            ? 0.25 + 0.75 * sqrt((double)point->count / most)
                             : points->len <= 60 ? 1
                                                 : 0.65;
        eb_axis_include(&panel->x, point->x);
        eb_axis_include(&panel->y, point->y);
        eb_layer_add(layer, (EbMark){point->x, point->y, .colour = eb_colour_fade(colour, alpha)});
    }
    panel->x.room_low = panel->x.room_high = panel->y.room_low = panel->y.room_high = 10;
}

void eb_point_beyond(EbPanel *panel, gsize n_below, gsize n_above, EbMark at)
{
    for (guint end = 0; end < 2; end++) {
        const gsize count = end == 0 ? n_below : n_above;
        g_autofree char *label = g_strdup_printf(end == 0 ? _("← %s more") : _("%s more →"),
                                                 eb_format_count(count).text);
        at.x = end == 0 ? panel->x.low : panel->x.high;
        if (count > 0)
            eb_panel_add_label(panel, label, EB_LABEL_NEAR, at);
    }
}
