/* The jackknife-after-bootstrap: for each row, quantiles of the replicates that lack it, less their
 * mean, against the row's standardized influence. */
#include "core/numeric/sort.h"
#include "plots/figures/bootstrap/figures.h"
#include "plots/figures/bootstrap/row-name.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_NAMED = 3,
    FEWEST_REPLICATES = 100
};

/* A row is named if it lies so many standard deviations out. */
static const double least_named = 2;

static void add_quantile(EbPanel *panel, const EbTheme *theme, const EbStatistic *statistic,
                         const EbOmissions *omissions, const guint32 *order, guint index)
{
    const double strength = 0.45 + 1.2 * fabs(eb_omission_shares[index] - 0.5);
    const EbColour colour = eb_theme_tint(theme, eb_theme_series(theme, 0), strength);
    const double overall = omissions->all.quantiles[index];
    const EbNumberText name = eb_format_percent(eb_omission_shares[index], 0);
    EbLayer *level = eb_panel_add_layer(panel, EB_LAYER_SEGMENTS,
                                        (EbStyle){theme->neutral, 1, EB_DASH_LONG}, NULL);
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, (EbStyle){colour, 1.2}, NULL);
    EbLayer *points = eb_panel_add_layer(
        panel, EB_LAYER_POINTS, (EbStyle){colour, statistic->n <= 60 ? 2.8 : 1.6}, name.text);

    for (gsize i = 0; i < statistic->n; i++) {
        const EbOmission *row = &omissions->rows[order[i]];
        const EbMark mark = {row->influence, row->quantiles[index],
                             .row = eb_statistic_row_number(statistic, order[i])};
        eb_axis_include(&panel->y, mark.y);
        eb_layer_add(line, mark);
        eb_layer_add(points, mark);
    }
    eb_axis_include(&panel->y, overall);
    eb_layer_add(level, (EbMark){panel->x.low, overall, panel->x.high, overall});
    eb_panel_add_label(panel, name.text, EB_LABEL_EDGE,
                       (EbMark){0, overall, .colour = theme->muted});
}

static void name_rows(EbPanel *panel, const EbTheme *theme, const EbIntervalMoment *moment,
                      const EbOmissions *omissions, const guint32 *order)
{
    gsize low = 0;
    gsize high = eb_bootstrap_of(moment)->resampler->statistic->n - 1;
    for (guint i = 0; i < MOST_NAMED && low < high; i++) {
        const gboolean is_low =
            -omissions->rows[order[low]].influence > omissions->rows[order[high]].influence;
        const gsize row = order[is_low ? low++ : high--];
        const EbOmission *omission = &omissions->rows[row];
        g_autofree char *name = eb_name_row(moment, row);
        if (i == 0 || fabs(omission->influence) >= least_named)
            eb_panel_add_label(panel, name, EB_LABEL_NEAR,
                               (EbMark){omission->influence,
                                        omission->quantiles[EB_N_OMISSION_QUANTILES - 1],
                                        .colour = theme->ink});
    }
}

static char *object(const EbStatistic *statistic, const EbOmissions *omissions)
{
    if (statistic->n > EB_MOST_ROWS_OMITTED_SINGLY)
        return g_strdup_printf(_("This plot is for at most %s rows."),
                               eb_format_count(EB_MOST_ROWS_OMITTED_SINGLY).text);
    if (omissions == NULL)
        return g_strdup(_("This plot comes when the resampling is done."));
    if (omissions->all.count < FEWEST_REPLICATES)
        return g_strdup_printf(_("This plot needs at least %s replicates."),
                               eb_format_count(FEWEST_REPLICATES).text);
    return NULL;
}

EbFigure *eb_figure_jackknife_after(const EbMoment *moment, const EbTheme *theme)
{
    const EbIntervalMoment *self = (const EbIntervalMoment *)moment;
    const EbStatistic *statistic = eb_bootstrap_of(self)->resampler->statistic;
    const EbOmissions *omissions = ((const EbBootstrapRecord *)moment->record)->omissions;
    EbFigure *figure =
        eb_figure_new(theme, _("Jackknife-after-bootstrap of the %s"), self->subject);
    figure->notice = object(statistic, omissions);
    if (figure->notice != NULL)
        return figure;

    EbPanel *panel = eb_figure_add_panel(figure, _("Standardized influence of the row"),
                                         _("Quantiles of the centred replicates"));
    g_autofree double *influences = g_new(double, statistic->n);
    for (gsize row = 0; row < statistic->n; row++) {
        influences[row] =
            isnan(omissions->rows[row].influence) ? 0 : omissions->rows[row].influence;
        eb_axis_include(&panel->x, influences[row]);
    }
    eb_axis_pad(&panel->x, 0.04);
    panel->y.room_low = 8;
    panel->y.room_high = 22;

    g_autofree guint32 *order = eb_order_of(influences, statistic->n);
    for (guint i = 0; i < EB_N_OMISSION_QUANTILES; i++)
        add_quantile(panel, theme, statistic, omissions, order, i);
    name_rows(panel, theme, self, omissions, order);
    eb_figure_add_key(figure, _("Resamples without the row"), EB_LAYER_POINTS,
                      (EbStyle){eb_theme_series(theme, 0), 2.8});
    eb_figure_add_key(figure, _("All resamples"), EB_LAYER_LINE,
                      (EbStyle){theme->neutral, 1, EB_DASH_LONG});
    return figure;
}
