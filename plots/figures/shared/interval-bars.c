#include "plots/figures/shared/interval-bars.h"
#include "plots/engine/text.h"

#include <glib/gi18n.h>
#include <math.h>

static EbStyle estimate_style(const EbTheme *theme)
{
    return (EbStyle){theme->ink, 1.4, EB_DASH_LONG};
}

/* It runs to the end of the axis, where a word stands in the place of a number. */
static void add_unbounded(const EbIntervalBars *bars, const EbFigure *figure, EbPanel *panel,
                          const EbInterval *interval, EbStyle style, double lane)
{
    const EbMark line = {fmax(interval->lower, bars->low), lane, fmin(interval->upper, bars->high),
                         lane};
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_SEGMENTS, style, NULL), line);
    for (guint end = 0; end < 2; end++) {
        const double x = end == 0 ? interval->lower : interval->upper;
        g_autofree char *text =
            g_strdup_printf(end == 0 ? "← %s" : "%s →", eb_format_end(x, 0).text);
        if (isinf(x))
            eb_panel_add_label(
                panel, text, end == 0 ? EB_LABEL_BEFORE : EB_LABEL_AFTER,
                (EbMark){end == 0 ? line.x : line.x2, lane, .colour = figure->theme->ink});
        else
            eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_SPAN, style, NULL),
                         (EbMark){x, lane, x});
    }
}

static void add_span(const EbIntervalBars *bars, EbPanel *panel, EbStyle style, const char *name,
                     EbMark span)
{
    EbLayer *layer = eb_panel_add_layer(panel, EB_LAYER_SPAN, style, name);
    layer->is_result = TRUE;
    layer->is_pickable = bars->picks_construction && span.key != EB_INTERVAL_T;
    layer->grip.parameter = EB_STEER_CONSTRUCTION;
    eb_layer_add(layer, span);
}

static void add_lane(const EbIntervalBars *bars, EbFigure *figure, EbPanel *panel,
                     EbIntervalKind kind)
{
    const EbInterval *interval = &bars->intervals[kind];
    const EbStyle style = eb_figure_series_style(figure, bars->has_one_colour ? 0 : kind, 3);
    const double ends[] = {interval->lower, interval->upper};
    const double errors[] = {-interval->lower_error, interval->upper_error};
    g_autofree char *name = g_strdup_printf(_("%s %s"), eb_interval_label(kind),
                                            eb_format_percent(bars->level, -1).text);
    const double lane = eb_axis_add_category(&panel->y, name);

    if (isinf(ends[0]) || isinf(ends[1]))
        add_unbounded(bars, figure, panel, interval, style, lane);
    else
        add_span(bars, panel, style, name, (EbMark){ends[0], lane, ends[1], .key = kind});
    for (guint end = 0; end < 2 && interval->absence == NULL; end++) {
        if (isinf(ends[end]))
            continue;
        eb_panel_add_label(
            panel, eb_format_within(ends[end], bars->sd).text,
            end == 0 ? EB_LABEL_BEFORE : EB_LABEL_AFTER,
            (EbMark){ends[end] + (isfinite(errors[end]) ? bars->n_errors * errors[end] : 0), lane,
                     .colour = figure->theme->ink});
        if (!bars->is_draggable)
            continue;
        EbLayer *handle = eb_panel_add_layer(panel, EB_LAYER_HANDLES, (EbStyle){style.colour, 4.6},
                                             _("Drag to change the level"));
        handle->grip = (EbGrip){2 * kind + end, NAN};
        eb_layer_add(handle, (EbMark){ends[end], lane});
    }
}

static void make_room_for_words(const EbIntervalBars *bars, EbAxis *x)
{
    const double room = eb_text_width(eb_format_end(INFINITY, 0).text, EB_FONT_SMALL) + 24;
    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++) {
        if ((bars->shown >> kind & 1) == 0)
            continue;
        x->room_low = fmax(x->room_low, isinf(bars->intervals[kind].lower) ? room : 0);
        x->room_high = fmax(x->room_high, isinf(bars->intervals[kind].upper) ? room : 0);
    }
}

/* With room at both ends for the number beside the widest interval. */
static void fit_axis(const EbIntervalBars *bars, EbAxis *x)
{
    x->is_statistic = TRUE;
    if (!(bars->sd > 0)) {
        eb_axis_include(x, bars->low);
        eb_axis_include(x, bars->high);
        make_room_for_words(bars, x);
        return;
    }
    x->low = bars->low;
    x->high = bars->high;
    x->room_low = eb_text_width(eb_format_within(bars->low, bars->sd).text, EB_FONT_LABEL) + 9;
    x->room_high = eb_text_width(eb_format_within(bars->high, bars->sd).text, EB_FONT_LABEL) + 9;
    make_room_for_words(bars, x);
}

EbPanel *eb_add_interval_bars(const EbIntervalBars *bars, EbFigure *figure, const char *title)
{
    if (bars->shown == 0)
        return NULL;

    EbPanel *panel = eb_figure_add_panel(figure, bars->subject, title);
    fit_axis(bars, &panel->x);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_RULE, estimate_style(figure->theme), NULL),
                 (EbMark){bars->estimate, -INFINITY});
    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++)
        if (bars->shown >> kind & 1)
            add_lane(bars, figure, panel, kind);
    return panel;
}

void eb_add_interval_bars_under(const EbIntervalBars *bars, EbFigure *figure, EbPanel *panel)
{
    const EbMark top = {bars->estimate, panel->y.high, .colour = figure->theme->ink};
    g_autofree char *label =
        g_strdup_printf(_("Estimate %s"), eb_format_within(bars->estimate, bars->sd).text);

    panel->y.kind = EB_SCALE_WHOLE;
    panel->y.room_high = 24;
    fit_axis(bars, &panel->x);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_RULE, estimate_style(figure->theme), NULL),
                 top);
    eb_panel_add_label(panel, label, EB_LABEL_ABOVE, top);

    EbPanel *under = eb_add_interval_bars(bars, figure, NULL);
    if (under != NULL) {
        under->x.low = panel->x.low;
        under->x.high = panel->x.high;
    }
}

EbIntervalBars eb_interval_bars_of(const EbIntervalMoment *moment)
{
    return (EbIntervalBars){moment->subject,
                            moment->inference.intervals,
                            moment->shown,
                            moment->level,
                            moment->series.basis.estimate,
                            moment->tally.final_sd,
                            moment->final_low,
                            moment->final_high,
                            TRUE,
                            .has_one_colour =
                                moment->base.ghosts != NULL && moment->base.ghosts->len > 0};
}
