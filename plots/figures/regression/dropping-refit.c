/* One resample with its fit, and beside it the distribution into which its quantity drops. */
#include "plots/figures/regression/figures.h"
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/shared/growing-pile.h"

#include <glib/gi18n.h>
#include <math.h>

/* Along the hidden y axis. */
static const double pile_height = 0.72;
static const double ledge_height = 0.88;

static void mark_estimate(const EbIntervalMoment *moment, const EbLane *lane)
{
    const EbMark top = {moment->series.basis.estimate, 1,
                        .colour = eb_theme_series(lane->theme, 0)};
    g_autofree char *label = g_strdup_printf(
        _("Estimate %s"), eb_format_within(top.x, 10 * moment->tally.final_sd).text);
    lane->panel->y.room_high = 24;
    eb_layer_add(eb_panel_add_layer(lane->panel, EB_LAYER_RULE,
                                    (EbStyle){top.colour, 1.4, EB_DASH_LONG}, NULL),
                 top);
    eb_panel_add_label(lane->panel, label, EB_LABEL_ABOVE, top);
}

/* It leaves the estimate as the curve leaves the fit. */
static void mark_refit(const EbIntervalMoment *moment, const EbLane *lane)
{
    const double value = moment->resample > 0 ? moment->series.values[moment->resample - 1] : NAN;
    const double swing = eb_ease(moment->phase, EB_PICKING_ENDS, EB_DROP_BEGINS);
    if (!isfinite(value) || swing == 0)
        return;

    const EbMark mark = eb_mark_between(
        (EbMark){moment->series.basis.estimate, ledge_height},
        (EbMark){value, ledge_height, .colour = eb_resample_colour(lane->theme)}, swing);
    g_autofree char *label = g_strdup_printf(
        _("%s: %s"), _("Refit"), eb_format_within(value, 10 * moment->tally.final_sd).text);
    eb_layer_add(eb_panel_add_layer(lane->panel, EB_LAYER_POINTS,
                                    (EbStyle){mark.colour, 5.5, .marker = EB_MARKER_DIAMOND}, NULL),
                 mark);
    eb_panel_add_label(lane->panel, label, EB_LABEL_NEAR, mark);
}

EbFigure *eb_figure_refit(const EbMoment *moment, const EbTheme *theme)
{
    const EbIntervalMoment *self = (const EbIntervalMoment *)moment;
    EbFigure *figure = eb_figure_one_curve(moment, theme);
    const EbLane lane =
        eb_lane_new(eb_add_lane_panel(figure, self->subject, self->outline.low, self->outline.high),
                    theme, 0, pile_height, EB_MOST_DOTS);
    const EbGrowingPile pile = {
        .values = self->series.values,
        .n_shown = self->tally.n_shown,
        .n_final = ((const EbReplicateRecord *)moment->record)->n_done,
        .outline = self->outline,
        .reach = eb_count_at(moment->record, moment->reach),
        .current = self->resample,
        .phase = self->phase,
        .drops_from = ledge_height,
        .n_piles = 30,
        .colour = eb_theme_tint(theme, eb_resample_colour(theme), 0.5),
        .current_colour = eb_resample_colour(theme),
        .name = _("Click to see this resample"),
        .parameter = EB_STEER_RESAMPLE,
    };

    figure->is_grid = TRUE;
    lane.panel->weight = 0.6;
    lane.panel->y.title = g_strdup(_("The refits so far"));
    mark_estimate(self, &lane);
    eb_lane_add_growing_pile(&lane, &pile);
    mark_refit(self, &lane);
    return figure;
}
