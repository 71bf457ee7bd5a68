/* The replicates as a histogram, with the estimate, and a lane under it for each interval. */
#include "plots/figures/figures.h"
#include "plots/text.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    /* The bars of so few replicates are too low to see, so a rug shows them too. */
    MOST_IN_RUG = 300
};

static EbStyle estimate_style(const EbTheme *theme)
{
    return (EbStyle){theme->ink, 1.4, EB_DASH_LONG};
}

static void add_rug(const EbBootstrapMoment *moment, const EbTheme *theme, EbPanel *panel)
{
    const gsize n = moment->n_shown;
    const double *values = moment->bootstrap->replicates->values;
    if (n == 0 || n > MOST_IN_RUG)
        return;

    EbLayer *rug =
        eb_panel_add_layer(panel, EB_LAYER_RUG, eb_rug_style(n, theme->neutral), _("Replicate"));
    for (gsize b = 0; b < n; b++)
        eb_layer_add(rug, (EbMark){values[b], .colour = b + 1 == n ? theme->ink : theme->neutral});
}

/* The bars beyond the leading interval are paler, and a line marks each of its ends. */
static void mark_tails(const EbBootstrapMoment *moment, EbFigure *figure, EbPanel *panel,
                       EbLayer *bars)
{
    EbIntervalKind kind = 0;
    if (moment->n_shown <= MOST_IN_RUG || !eb_bootstrap_leading_interval(moment, &kind))
        return;

    const EbInterval *interval = &moment->intervals[kind];
    for (guint i = 0; i < bars->marks->len; i++) {
        EbMark *bar = &g_array_index(bars->marks, EbMark, i);
        if (bar->x2 < interval->lower || bar->x > interval->upper)
            bar->colour = eb_theme_tint(figure->theme, figure->theme->neutral, 0.4);
    }

    const EbStyle style = {eb_theme_series(figure->theme, kind), 1.4};
    EbLayer *ends =
        eb_panel_add_layer(panel, EB_LAYER_RULE, style, eb_bootstrap_interval_label(kind));
    eb_layer_add(ends, (EbMark){interval->lower, panel->y.high});
    eb_layer_add(ends, (EbMark){interval->upper, panel->y.high});
}

static void add_replicates(const EbBootstrapMoment *moment, EbFigure *figure, EbPanel *panel)
{
    const EbTheme *theme = figure->theme;
    const double estimate = moment->bootstrap->estimate;
    const double top = fmax(moment->final_tallest, eb_histogram_tallest(&moment->histogram));
    const EbStyle style = {eb_theme_tint(theme, theme->neutral, 0.7)};
    EbLayer *bars = eb_panel_add_layer(panel, EB_LAYER_BARS, style, _("Bootstrap distribution"));
    g_autofree char *label =
        g_strdup_printf(_("Estimate %s"), eb_format_within(estimate, moment->final_se).text);

    panel->y.kind = EB_SCALE_WHOLE;
    panel->y.room_high = 24;
    eb_axis_include(&panel->y, top);
    eb_add_bars(bars, &moment->histogram, 1);
    mark_tails(moment, figure, panel, bars);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_RULE, estimate_style(theme), _("Estimate")),
                 (EbMark){estimate, top});
    eb_panel_add_label(panel, label, EB_LABEL_ABOVE, (EbMark){estimate, top, .colour = theme->ink});
    add_rug(moment, theme, panel);
}

static void add_interval(const EbBootstrapMoment *moment, EbFigure *figure, EbPanel *lanes,
                         EbIntervalKind kind)
{
    const EbInterval *interval = &moment->intervals[kind];
    const EbStyle style = eb_figure_series_style(figure, kind, 3);
    const EbColour ink = figure->theme->ink;
    g_autofree char *name = g_strdup_printf(_("%s %s"), eb_bootstrap_interval_label(kind),
                                            eb_bootstrap_level_text(moment).text);
    const double lane = eb_axis_add_lane(&lanes->y, name);

    eb_layer_add(eb_panel_add_layer(lanes, EB_LAYER_SPAN, style, name),
                 (EbMark){interval->lower, lane, interval->upper});
    eb_panel_add_label(lanes, eb_format_within(interval->lower, moment->final_se).text,
                       EB_LABEL_BEFORE, (EbMark){interval->lower, lane, .colour = ink});
    eb_panel_add_label(lanes, eb_format_within(interval->upper, moment->final_se).text,
                       EB_LABEL_AFTER, (EbMark){interval->upper, lane, .colour = ink});
}

static EbPanel *add_lanes(const EbBootstrapMoment *moment, EbFigure *figure, const EbAxis *x)
{
    EbPanel *lanes = eb_figure_add_panel(figure, x->title, NULL);
    lanes->x.low = x->low;
    lanes->x.high = x->high;
    lanes->x.room_low = x->room_low;
    lanes->x.room_high = x->room_high;
    eb_layer_add(eb_panel_add_layer(lanes, EB_LAYER_RULE, estimate_style(figure->theme), NULL),
                 (EbMark){moment->bootstrap->estimate, -INFINITY});
    return lanes;
}

static double room_for(const EbBootstrapMoment *moment, double end)
{
    return eb_text_width(eb_format_within(end, moment->final_se).text, EB_FONT_LABEL) + 4;
}

/* Room is left at both ends for the number beside the widest interval. */
static void fit_x_axis(const EbBootstrapMoment *moment, EbAxis *x)
{
    if (!(moment->final_se > 0))
        return;
    x->low = moment->final_low;
    x->high = moment->final_high;
    x->room_low = room_for(moment, moment->final_low);
    x->room_high = room_for(moment, moment->final_high);
}

EbFigure *eb_figure_histogram(const EbMoment *moment, const EbTheme *theme)
{
    const EbBootstrapMoment *self = (const EbBootstrapMoment *)moment;
    g_autofree char *subject = eb_bootstrap_subject(self);
    EbFigure *figure = eb_figure_new(theme, _("Bootstrap distribution of the %s"), subject);
    EbPanel *panel = eb_add_histogram_panel(figure, &self->histogram, subject, _("Replicates"));
    EbPanel *lanes = NULL;

    fit_x_axis(self, &panel->x);
    add_replicates(self, figure, panel);
    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++) {
        if (!eb_options_includes(moment->options, EB_BOOTSTRAP_INTERVALS, kind))
            continue;
        lanes = lanes != NULL ? lanes : add_lanes(self, figure, &panel->x);
        add_interval(self, figure, lanes, kind);
    }
    return figure;
}
