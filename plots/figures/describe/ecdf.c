/* The empirical distribution function of a column. */
#include "plots/figures/figures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_STEPS = 600
};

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

EbFigure *eb_figure_ecdf(const EbMoment *moment, const EbTheme *theme)
{
    const EbDescribeRecord *record = (const EbDescribeRecord *)moment->record;
    EbFigure *figure = eb_figure_new(theme, _("Empirical distribution function of %s"),
                                     record->x != NULL ? record->x->name : "");
    if (record->base.sample == NULL) {
        figure->notice = g_strdup(_("This plot needs a column with numbers."));
        return figure;
    }

    EbPanel *panel = eb_add_ecdf_panel(figure, record->base.sample);
    EbLayer *line =
        eb_panel_add_layer(panel, EB_LAYER_LINE, eb_figure_series_style(figure, 0, 2), _("Data"));
    eb_add_ecdf(panel, line, record->base.sample, NULL);
    return figure;
}
