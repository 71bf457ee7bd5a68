/* How far each row pulls the statistic: the estimate less its value without that row. */
#include "core/numeric/scatter-thinning.h"
#include "plots/figures/bootstrap/figures.h"
#include "plots/figures/bootstrap/row-name.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_STEMS = 300
};

static void name_strongest(const EbIntervalMoment *moment, const EbTheme *theme, EbPanel *panel,
                           const double *pulls)
{
    gsize row = 0;
    for (gsize i = 0; i < eb_bootstrap_of(moment)->resampler->statistic->n; i++)
        row = fabs(pulls[i]) > fabs(pulls[row]) || isnan(pulls[row]) ? i : row;

    g_autofree char *name = eb_name_row(moment, row);
    if (pulls[row] != 0)
        eb_panel_add_label(panel, name, EB_LABEL_NEAR,
                           (EbMark){(double)row + 1, pulls[row], .colour = theme->ink});
}

/* Thinning keeps each point's x, which is its row among those used. */
static void link_rows(const EbStatistic *statistic, EbLayer *points)
{
    for (guint i = 0; i < points->marks->len; i++) {
        EbMark *mark = &g_array_index(points->marks, EbMark, i);
        mark->row = eb_statistic_row_number(statistic, (gsize)mark->x - 1);
    }
}

EbFigure *eb_figure_influence(const EbMoment *moment, const EbTheme *theme)
{
    const EbIntervalMoment *self = (const EbIntervalMoment *)moment;
    const EbJackknife *jackknife = &eb_bootstrap_of(self)->jackknife;
    const double *changes = g_bytes_get_data(jackknife->changes, NULL);
    const gsize n = g_bytes_get_size(jackknife->changes) / sizeof *changes;
    const EbColour colour = eb_theme_series(theme, 0);
    const gboolean is_centred =
        self->series.basis.scheme == EB_SCHEME_STRATIFIED && jackknife->n_groups == 0;
    EbFigure *figure = eb_figure_new(theme, _("Influence on the %s"), self->subject);
    EbPanel *panel = eb_figure_add_panel(
        figure, jackknife->n_groups > 0 ? _("Random group of rows") : _("Row, among those used"),
        is_centred ? _("How much each one raises the estimate, within its stratum")
                   : _("How much each one raises the estimate"));
    EbLayer *stems = eb_panel_add_layer(panel, EB_LAYER_SEGMENTS,
                                        (EbStyle){eb_colour_fade(colour, 0.5), 1}, NULL);
    g_autofree double *pulls = g_new0(double, n + 1);

    panel->x.kind = EB_SCALE_WHOLE;
    eb_axis_include(&panel->x, 1);
    eb_axis_include(&panel->y, 0);
    for (gsize i = 0; i < n; i++) {
        pulls[i] = isfinite(changes[i]) ? 0 - changes[i] : NAN;
        if (n <= MOST_STEMS)
            eb_layer_add(stems, (EbMark){(double)i + 1, 0, (double)i + 1, pulls[i]});
    }

    g_autoptr(GArray) cloud = eb_thin_scatter(NULL, pulls, n);
    eb_add_thinned_points(panel, cloud, colour, _("Influence"));
    panel->y.room_high = 20;
    if (jackknife->n_groups == 0) {
        link_rows(eb_bootstrap_of(self)->resampler->statistic,
                  panel->layers->pdata[panel->layers->len - 1]);
        name_strongest(self, theme, panel, pulls);
    }
    return figure;
}
