/* The null distribution of a test, with the tails that count toward p shaded, and the classical
 * curve. */
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/test/figures.h"

#include <glib/gi18n.h>
#include <gsl/gsl_randist.h>
#include <math.h>

enum {
    CURVE_POINTS = 200
};

/* The t density, in the statistic's units and scaled to the bars. */
static void add_classical(const EbTestMoment *moment, EbFigure *figure, EbPanel *panel)
{
    const EbNullTest *test = &moment->data->test;
    const EbStyle style = {figure->theme->ink, 1.4, EB_DASH_LONG};
    const double area = (double)moment->tally.n_shown * moment->tally.histogram.width;
    if (!isfinite(test->unit + test->df) || test->unit == 0)
        return;

    EbLayer *curve = eb_panel_add_layer(panel, EB_LAYER_LINE, style, _("Classical t"));
    for (guint i = 0; i <= CURVE_POINTS; i++) {
        const double x = panel->x.low + (panel->x.high - panel->x.low) * i / CURVE_POINTS;
        eb_layer_add(curve,
                     (EbMark){x, area * gsl_ran_tdist_pdf(x / test->unit, test->df) / test->unit});
    }

    /* On the shoulder that faces away from the statistic. */
    const double shoulder = test->statistic > 0 ? -1.2 : 1.2;
    eb_panel_add_label(panel, _("Classical t"), EB_LABEL_NEAR,
                       (EbMark){shoulder * test->unit,
                                area * gsl_ran_tdist_pdf(shoulder, test->df) / test->unit,
                                .colour = style.colour});
}

/* A statistic far beyond all replicates is pointed to, since reaching it would squeeze them flat.
 */
static void add_observed(const EbTestMoment *moment, const EbTheme *theme, EbPanel *panel,
                         double top)
{
    const double statistic = moment->data->test.statistic;
    const double range = panel->x.high - panel->x.low;
    const gboolean is_near = statistic > panel->x.low - range && statistic < panel->x.high + range;
    const EbNumberText value = eb_format_within(statistic, moment->tally.final_sd);
    const EbColour colour = eb_theme_series(theme, 0);
    g_autofree char *label = g_strdup_printf(is_near         ? _("Observed %s")
                                             : statistic > 0 ? _("Observed %s →")
                                                             : _("← Observed %s"),
                                             value.text);

    if (is_near) {
        eb_axis_include(&panel->x, statistic - 0.05 * range);
        eb_axis_include(&panel->x, statistic + 0.05 * range);
        eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_RULE, (EbStyle){colour, 2}, _("Observed")),
                     (EbMark){statistic, top});
    }
    eb_panel_add_label(
        panel, label, EB_LABEL_ABOVE,
        (EbMark){CLAMP(statistic, panel->x.low, panel->x.high), top, .colour = colour});
}

static void count_tails(const EbTestMoment *moment, EbFigure *figure, EbPanel *panel, EbStyle style)
{
    const double x = CLAMP(moment->data->test.statistic, panel->x.low, panel->x.high);
    g_autofree char *count =
        g_strdup_printf(_("At least as extreme: %s"), eb_format_count(moment->n_extreme).text);
    g_autofree char *p = g_strdup_printf(_("p = %s"), eb_format_p(moment->p).text);
    eb_figure_add_key(figure, count, EB_LAYER_BARS, style);
    if (!isnan(moment->p))
        eb_panel_add_label(panel, p, EB_LABEL_NEAR,
                           (EbMark){x, 0.25 * panel->y.high, .colour = style.colour});
}

EbFigure *eb_figure_null(const EbMoment *moment, const EbTheme *theme)
{
    const EbTestMoment *self = (const EbTestMoment *)moment;
    const EbTestData *data = self->data;
    const double top = eb_replicate_histogram_top(&self->tally, moment);
    const EbStyle tails = {eb_resample_colour(theme)};
    g_autofree char *across =
        data->groups[0] != NULL
            ? g_strdup_printf(_("Difference in mean %s, %s − %s"), data->column->name,
                              data->groups[0], data->groups[1])
            : g_strdup_printf(data->test.null_se > 0 ? _("z statistic of %s")
                                                     : _("t statistic of %s"),
                              data->column->name);
    EbFigure *figure = eb_figure_new(theme, _("Null distribution for %s"), data->column->name);
    if (isnan(data->test.statistic)) {
        figure->notice =
            g_strdup_printf(_("There is no p-value, since %s does not vary."), data->column->name);
        return figure;
    }

    EbPanel *panel =
        eb_add_histogram_panel(figure, &self->tally.histogram, across, _("Replicates"));
    panel->y.kind = EB_SCALE_WHOLE;
    panel->y.room_high = 24;
    panel->y.room_low = 0;
    eb_axis_include(&panel->y, top * 1.05);
    panel->area = (double)self->tally.n_shown * self->tally.histogram.width;

    EbLayer *bars = eb_panel_add_layer(panel, EB_LAYER_BARS,
                                       (EbStyle){eb_theme_tint(theme, tails.colour, 0.35)},
                                       _("Under the null hypothesis"));
    bars->is_result = TRUE;
    eb_add_bars(bars, &self->tally.histogram, 1);
    eb_add_bars(eb_panel_add_layer(panel, EB_LAYER_BARS, tails, NULL), &self->extreme, 1);
    eb_figure_add_key(figure, bars->name, EB_LAYER_BARS, bars->style);
    add_observed(self, theme, panel, panel->y.high);
    count_tails(self, figure, panel, tails);
    add_classical(self, figure, panel);
    return figure;
}
