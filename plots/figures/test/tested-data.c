/* The data of a test: each group's values with its mean, and any null mean. */
#include "core/analyses/test/options.h"
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/test/figures.h"

#include <glib/gi18n.h>
#include <math.h>

static void add_group(const EbTestData *data, EbFigure *figure, guint group, EbRows rows)
{
    const EbColumnFacts *facts = &data->column->facts;
    const EbOutline outline = {data->test.rows.n, facts->low, facts->high, 1.35 * facts->sd};
    const EbColour colour = eb_theme_series(figure->theme, group == 0 ? 0 : 2);
    const EbSummary summary = eb_summarise(rows);
    EbHistogram bins = eb_histogram_for(&outline, 0);
    g_autofree char *title = data->groups[0] != NULL
                                 ? g_strdup_printf(_("Rows of %s"), data->groups[group])
                                 : g_strdup(_("Rows"));
    g_autofree char *label = g_strdup_printf(
        _("Mean %s"), eb_format_within(summary.mean, facts->sd / sqrt((double)rows.n)).text);

    eb_histogram_add(&bins, rows);
    EbPanel *panel = eb_add_histogram_panel(figure, &bins, data->column->name, title);
    const double top = eb_histogram_tallest(&bins);
    panel->y.kind = EB_SCALE_WHOLE;
    panel->y.room_low = 0;
    panel->y.room_high = 24;
    eb_axis_include(&panel->y, top);
    eb_add_bars(eb_panel_add_layer(panel, EB_LAYER_BARS,
                                   (EbStyle){eb_theme_tint(figure->theme, colour, 0.45)},
                                   _("Data")),
                &bins, 1);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_RULE, (EbStyle){colour, 2}, _("Mean")),
                 (EbMark){summary.mean, top});
    eb_panel_add_label(panel, label, EB_LABEL_ABOVE, (EbMark){summary.mean, top, .colour = colour});
}

EbFigure *eb_figure_tested(const EbMoment *moment, const EbTheme *theme)
{
    const EbTestData *data = ((const EbTestMoment *)moment)->data;
    const EbRows rows = data->test.rows;
    EbFigure *figure = eb_figure_new(theme, _("Distribution of %s"), data->column->name);
    if (data->groups[0] != NULL) {
        add_group(data, figure, 0, eb_rows_slice(rows, 0, data->test.n_first));
        add_group(data, figure, 1, eb_rows_slice(rows, data->test.n_first, rows.n));
        return figure;
    }

    add_group(data, figure, 0, rows);
    EbPanel *panel = figure->panels->pdata[0];
    const double null = eb_options_number(moment->options, EB_TEST_NULL);
    const double range = panel->x.high - panel->x.low;
    const EbStyle style = {theme->ink, 1.4, EB_DASH_LONG};
    if (null > panel->x.low - 2 * range && null < panel->x.high + 2 * range) {
        eb_axis_include(&panel->x, null - 0.05 * range);
        eb_axis_include(&panel->x, null + 0.05 * range);
        eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_RULE, style, _("Null mean")),
                     (EbMark){null, panel->y.high});
        eb_figure_add_key(figure, _("Null mean"), EB_LAYER_LINE, style);
    }
    return figure;
}
