/* How a sampling distribution arises: values fall out of the population into a sample, whose
 * statistic drops onto those of the others. */
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/shared/growing-pile.h"
#include "plots/figures/simulate/figures.h"
#include "plots/figures/simulate/population-lanes.h"

#include <glib/gi18n.h>
#include <math.h>

/* The statistics get an axis of their own if they would take less of the values'. */
static const double least_share = 0.14;

static double drawn_value(const EbSimulateMoment *moment)
{
    return moment->drawn > 0 ? moment->record->replicated.replicates->values[moment->drawn - 1]
                             : NAN;
}

static gboolean is_marked(const EbSimulateMoment *moment)
{
    return moment->phase > EB_PICKING_ENDS && isfinite(drawn_value(moment));
}

static gboolean can_share_axis(const EbSimulateMoment *moment, const EbAxis *values)
{
    const EbOutline *frame = &moment->frame;
    return eb_statistic_is_place(moment->record) && frame->low >= values->low &&
           frame->high <= values->high &&
           frame->high - frame->low >= least_share * (values->high - values->low);
}

/* The estimates so far, with NaN for those that lie outside the frame, which it points to. */
static double *keep_framed(const EbSimulateMoment *moment, const EbLane *lane)
{
    const EbReplicateRecord *record = &moment->record->replicated;
    double *values = g_memdup2(record->replicates->values, record->n_done * sizeof(double));
    gsize n_beyond[2] = {0};
    for (gsize i = 0; i < record->n_done; i++) {
        if (values[i] < moment->frame.low || values[i] > moment->frame.high) {
            n_beyond[values[i] > moment->frame.high] += i < moment->tally.n_shown ? 1 : 0;
            values[i] = NAN;
        }
    }
    eb_point_beyond(lane->panel, n_beyond[0], n_beyond[1],
                    (EbMark){.y = 0.1, .colour = lane->theme->muted});
    return values;
}

static void add_pile(const EbSimulateMoment *moment, const EbLane *lane)
{
    const EbColour colour = eb_theme_series(lane->theme, 0);
    g_autofree double *values = keep_framed(moment, lane);
    const EbGrowingPile pile = {
        .values = values,
        .n_shown = moment->tally.n_shown,
        .n_final = moment->record->replicated.n_done,
        .outline = moment->frame,
        .reach = eb_count_at(moment->base.record, moment->base.reach),
        .current = moment->drawn,
        .phase = moment->phase,
        .drops_from = 0.99,
        .colour = eb_theme_tint(lane->theme, colour, 0.5),
        .current_colour = colour,
        .name = _("Click to see this sample"),
        .parameter = EB_STEER_DRAWN,
    };
    eb_lane_add_heading(lane, 0.4, _("Estimates"), _("one from each sample"));
    eb_lane_add_growing_pile(lane, &pile);
}

/* Under the values if it is a place among them, and otherwise where it drops from. */
static void mark_statistic(const EbSimulateMoment *moment, const EbLane *sample, EbPanel *below)
{
    const EbMark mark = {drawn_value(moment), 0.97, .colour = eb_theme_series(sample->theme, 0)};
    g_autofree char *label =
        g_strdup_printf(_("its %s, %s"), moment->subject, eb_simulate_format(moment, mark.x).text);
    if (eb_statistic_is_place(moment->record))
        eb_lane_add_pointer(sample, mark.x, mark.colour, label);
    if (!sample->panel->has_own_x)
        return;
    eb_layer_add(eb_panel_add_layer(below, EB_LAYER_POINTS,
                                    (EbStyle){mark.colour, 5, .marker = EB_MARKER_DIAMOND}, NULL),
                 mark);
    eb_panel_add_label(below, label, EB_LABEL_NEAR, mark);
}

static void tell(const EbSimulateMoment *moment, EbFigure *figure)
{
    const EbNumberText number = eb_format_count(moment->drawn);
    const EbSummary summary = eb_summarise(moment->estimates);
    const double se = eb_summary_sd(&summary);

    if (moment->drawn == 0)
        figure->sentence = g_strdup(_("Press +1 to draw a sample"));
    else if (moment->phase <= EB_PICKING_ENDS)
        figure->sentence = g_strdup_printf(_("Drawing sample %s"), number.text);
    else if (!is_marked(moment))
        figure->sentence = g_strdup_printf(_("Sample %s has no value"), number.text);
    else
        figure->sentence =
            g_strdup_printf(_("In sample %s, the %s is %s"), number.text, moment->subject,
                            eb_simulate_format(moment, drawn_value(moment)).text);
    figure->support =
        moment->estimates.n >= 10 && isfinite(se)
            ? g_strdup_printf(_("Over %s samples its sd is %s. That is the standard error, which "
                                "the bootstrap must guess from one sample."),
                              eb_format_count(moment->estimates.n).text,
                              eb_simulate_format(moment, se).text)
            : g_strdup(_("Each sample gives another estimate. Together they make the sampling "
                         "distribution."));
}

EbFigure *eb_figure_sampling(const EbMoment *moment, const EbTheme *theme)
{
    const EbSimulateMoment *self = (const EbSimulateMoment *)moment;
    EbFigure *figure =
        eb_figure_new(theme, _("How the sampling distribution of the %s arises"), self->subject);
    g_auto(EbSampling) sampling =
        eb_sampling_new(self->record, figure, MAX(self->drawn, 1), FALSE, 0.13);
    EbPanel *above = sampling.sample.panel;
    EbPanel *below = eb_add_lane_panel(figure, self->subject, self->frame.low, self->frame.high);

    above->weight = 1.3;
    above->has_own_x = !can_share_axis(self, &above->x);
    if (eb_statistic_is_place(self->record))
        eb_mark_truth(self, above, theme);
    if (above->has_own_x) {
        eb_mark_truth(self, below, theme);
    } else {
        below->x.low = above->x.low;
        below->x.high = above->x.high;
        g_free(below->x.title);
        below->x.title = g_strdup(above->x.title);
        eb_layer_add(eb_panel_add_layer(below, EB_LAYER_RULE, eb_truth_style(theme), _("Truth")),
                     (EbMark){self->record->population->truth, 1});
    }

    const EbLane pile = eb_lane_new(below, theme, 0, 0.82, EB_MOST_DOTS);
    eb_sampling_add_values(&sampling, self->drawn > 0 ? self->phase : 0);
    add_pile(self, &pile);
    if (is_marked(self))
        mark_statistic(self, &sampling.sample, below);
    tell(self, figure);
    return figure;
}
