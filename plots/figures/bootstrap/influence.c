/* How far each row pulls the statistic: the estimate less its value without that row. */
#include "core/base/typed-names.h"
#include "core/numeric/scatter-thinning.h"
#include "plots/figures/bootstrap/figures.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_STEMS = 300
};

static void name_strongest(const EbStatistic *statistic, const EbTheme *theme, EbPanel *panel,
                           const double *pulls)
{
    const EbColumn *labels = statistic->table->row_labels;
    const EbColumn *column = eb_table_column(statistic->table, 0);
    gsize row = 0;
    for (gsize i = 0; i < statistic->n; i++)
        row = fabs(pulls[i]) > fabs(pulls[row]) || isnan(pulls[row]) ? i : row;

    const char *label = labels != NULL ? eb_column_text(labels, row) : NULL;
    g_autofree char *name = eb_excerpt(column->name, 20);
    g_autofree char *text =
        label != NULL ? eb_excerpt(label, 30)
                      : g_strdup_printf("%s = %s", name, eb_format_cell(column->values[row]).text);
    if (pulls[row] != 0 && (label != NULL || column->kind == EB_COLUMN_NUMBER))
        eb_panel_add_label(panel, text, 2 * row > statistic->n ? EB_LABEL_BEFORE : EB_LABEL_AFTER,
                           (EbMark){(double)row + 1, pulls[row], .colour = theme->ink});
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
    g_autofree double *pulls = g_new0(double, n + 1);

    panel->x.kind = EB_SCALE_WHOLE;
    eb_axis_include(&panel->x, 1);
    eb_axis_include(&panel->y, 0);
    for (gsize i = 0; i < n; i++) {
        pulls[i] = isfinite(changes[i]) ? 0 - changes[i] : NAN;
        EbLayer *stem = n <= MOST_STEMS
                            ? eb_panel_add_layer(panel, EB_LAYER_LINE,
                                                 (EbStyle){eb_colour_fade(colour, 0.5), 1}, NULL)
                            : NULL;
        for (guint end = 0; stem != NULL && end < 2; end++)
            eb_layer_add(stem, (EbMark){(double)i + 1, end * pulls[i]});
    }

    g_autoptr(GArray) cloud = eb_thin_scatter(NULL, pulls, n);
    eb_add_thinned_points(panel, cloud, colour, _("Influence"));
    if (jackknife->n_groups == 0)
        name_strongest(eb_bootstrap_of(self)->resampler->statistic, theme, panel, pulls);
    return figure;
}
