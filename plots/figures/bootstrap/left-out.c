/* Which rows the latest resamples leave out, and the share of such rows as it settles. */
#include "plots/figures/bootstrap/figures.h"

#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_RESAMPLES = 6,
    MOST_ROWS = 50,
    MOST_ROWS_DRAWN = 300000
};

static void add_resample(const EbResampler *resampler, gsize number, double y, EbLayer *drawn,
                         EbLayer *absent, EbPanel *panel)
{
    const gsize n = resampler->statistic->n;
    g_autofree double *weights = g_new(double, n);
    gsize n_absent = 0;

    eb_scheme_draw(&resampler->scheme, number - 1, weights, n);
    for (gsize row = 0; row < n; row++) {
        n_absent += weights[row] == 0;
        if (row < MOST_ROWS)
            eb_layer_add(
                weights[row] == 0 ? absent : drawn,
                (EbMark){(double)row + 1, y,
                         .size = weights[row] == 0 ? 1.2 : 0.8 * sqrt(fmin(weights[row], 4)),
                         .row = eb_statistic_row_number(resampler->statistic, row)});
    }
    eb_panel_add_label(panel, eb_format_percent((double)n_absent / (double)n, 0).text,
                       EB_LABEL_EDGE, (EbMark){0, y, .colour = absent->style.colour});
}

static void add_grid(EbFigure *figure, const EbIntervalMoment *moment)
{
    const EbResampler *resampler = eb_bootstrap_of(moment)->resampler;
    const EbTheme *theme = figure->theme;
    const gsize n = resampler->statistic->n;
    const gsize n_lines = CLAMP(MOST_ROWS_DRAWN / n, 1, MOST_RESAMPLES);
    const gsize first = moment->tally.n_shown > n_lines ? moment->tally.n_shown - n_lines + 1 : 1;
    g_autofree char *title = n > MOST_ROWS ? g_strdup_printf(_("The first %d rows"), MOST_ROWS)
                                           : g_strdup(_("Row, among those used"));
    EbPanel *panel =
        eb_figure_add_panel(figure, title, _("The latest resamples, one on each line"));
    EbLayer *drawn = eb_panel_add_layer(
        panel, EB_LAYER_POINTS,
        (EbStyle){eb_theme_tint(theme, eb_resample_colour(theme), 0.55), 3.4}, _("Drawn"));
    EbLayer *absent = eb_panel_add_layer(
        panel, EB_LAYER_POINTS, (EbStyle){eb_theme_series(theme, 0), 3.6, .is_hollow = TRUE},
        _("Left out"));

    panel->has_own_x = panel->y.is_hidden = TRUE;
    panel->weight = 1.7;
    panel->x.kind = EB_SCALE_WHOLE;
    panel->x.low = panel->y.low = 0.4;
    panel->x.high = (double)MIN(n, MOST_ROWS) + 0.6;
    panel->y.high = (double)n_lines + 0.6;
    for (gsize number = first; number <= moment->tally.n_shown; number++)
        add_resample(resampler, number, (double)(n_lines - (number - first)), drawn, absent, panel);
    eb_figure_add_key(figure, _("Left out"), EB_LAYER_POINTS, absent->style);
    eb_figure_add_key(figure, _("Larger if drawn more often"), EB_LAYER_POINTS, drawn->style);
}

static void add_settling(EbFigure *figure, const EbOmissions *omissions, gsize n_shown,
                         double expected, const char *formula)
{
    const EbTheme *theme = figure->theme;
    EbPanel *panel = eb_figure_add_panel(figure, _("Resamples"), _("Percent left out so far"));
    EbLayer *limit = eb_panel_add_layer(panel, EB_LAYER_LINE, eb_truth_style(theme), NULL);
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE,
                                       (EbStyle){eb_theme_series(theme, 0), 2}, _("Left out"));
    double reach = 0;

    panel->x.kind = EB_SCALE_LOG1P;
    panel->x.low = 1;
    panel->x.high = fmax((double)omissions->n_examined, 10);
    for (gsize count = 1; count <= omissions->n_examined; count += 1 + count / 30) {
        reach = fmax(reach, fabs(omissions->shares[count - 1] - expected));
        if (count < n_shown)
            eb_layer_add(line, (EbMark){(double)count, 100 * omissions->shares[count - 1]});
    }
    if (n_shown > 0) {
        const EbMark last = {(double)n_shown, 100 * omissions->shares[n_shown - 1]};
        eb_layer_add(line, last);
        eb_layer_add(
            eb_panel_add_layer(panel, EB_LAYER_POINTS, (EbStyle){line->style.colour, 4}, NULL),
            last);
    }
    eb_axis_include(&panel->y, 100 * (expected - 1.1 * reach));
    eb_axis_include(&panel->y, 100 * (expected + 1.1 * reach));
    eb_layer_add(limit, (EbMark){panel->x.low, 100 * expected});
    eb_layer_add(limit, (EbMark){panel->x.high, 100 * expected});
    eb_panel_add_formula(panel, formula, EB_LABEL_NEAR,
                         (EbMark){pow(panel->x.high, 0.8), 100 * expected, .colour = theme->ink});
}

EbFigure *eb_figure_left_out(const EbMoment *moment, const EbTheme *theme)
{
    const EbIntervalMoment *self = (const EbIntervalMoment *)moment;
    const EbResampler *resampler = eb_bootstrap_of(self)->resampler;
    const EbOmissions *omissions = ((const EbBootstrapRecord *)moment->record)->omissions;
    EbFigure *figure = eb_figure_new(theme, "%s", _("The rows that resamples leave out"));
    if (omissions == NULL) {
        figure->notice = g_strdup(_("This plot comes when the resampling is done."));
        return figure;
    }

    const gsize n_shown = MIN(self->tally.n_shown, omissions->n_examined);
    const double expected = eb_expected_omission(&resampler->scheme, resampler->statistic->n);
    const EbNumberText n = eb_format_count(resampler->statistic->n);
    const EbNumberText share = eb_format_percent(expected, 1);
    g_autofree char *formula =
        resampler->scheme.ends != NULL
            ? g_strdup_printf("\\sum_h \\frac{n_h}{n} (1 − 1/n_h)^{n_h} = \\text{%s}", share.text)
            : g_strdup_printf("(1 − 1/{%s})^{%s} = \\text{%s}", n.text, n.text, share.text);
    add_grid(figure, self);
    add_settling(figure, omissions, n_shown, expected, formula);
    if (n_shown > 0)
        figure->sentence = g_strdup_printf(
            ngettext("%s resample has left out %s of the rows.",
                     "%s resamples have left out %s of the rows, on average.", n_shown),
            eb_format_count(n_shown).text,
            eb_format_percent(omissions->shares[n_shown - 1], 1).text);
    figure->support = g_strdup_printf(
        _("A row escapes every draw with probability %s. With many rows that nears 1/e, or %s."),
        share.text, eb_format_percent(exp(-1), 1).text);
    return figure;
}
