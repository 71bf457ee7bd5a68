/* The replicates as a histogram, with the estimate, and a lane under it for each interval. */
#include "plots/figures/figures.h"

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

static void add_replicates(const EbBootstrapMoment *moment, const EbTheme *theme, EbPanel *panel)
{
    const double estimate = moment->bootstrap->estimate;
    const double top = fmax(moment->final_tallest, eb_histogram_tallest(&moment->histogram));
    const EbStyle bars = {eb_theme_tint(theme, theme->neutral, 0.55)};
    g_autofree char *label =
        g_strdup_printf(_("Estimate %s"), eb_format_within(estimate, moment->final_se).text);

    panel->y.kind = EB_SCALE_WHOLE;
    panel->y.room_high = 24;
    eb_axis_include(&panel->y, top);
    eb_add_bars(eb_panel_add_layer(panel, EB_LAYER_BARS, bars, _("Bootstrap distribution")),
                &moment->histogram, 1);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_RULE, estimate_style(theme), _("Estimate")),
                 (EbMark){estimate, INFINITY});
    eb_panel_add_label(panel, label, EB_LABEL_ABOVE,
                       (EbMark){estimate, INFINITY, .colour = theme->ink});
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

    /* A faint line carries each end up through the histogram. */
    const EbStyle guide = {eb_colour_fade(style.colour, 0.75), 1, EB_DASH_SOLID};
    EbLayer *guides = eb_panel_add_layer(figure->panels->pdata[0], EB_LAYER_RULE, guide, name);
    eb_layer_add(guides, (EbMark){interval->lower, moment->final_tallest * 0.3});
    eb_layer_add(guides, (EbMark){interval->upper, moment->final_tallest * 0.3});
}

static EbPanel *add_lanes(const EbBootstrapMoment *moment, EbFigure *figure, const EbAxis *x)
{
    EbPanel *lanes = eb_figure_add_panel(figure, x->title, NULL);
    lanes->x.low = x->low;
    lanes->x.high = x->high;
    eb_layer_add(eb_panel_add_layer(lanes, EB_LAYER_RULE, estimate_style(figure->theme), NULL),
                 (EbMark){moment->bootstrap->estimate, -INFINITY});
    return lanes;
}

EbFigure *eb_figure_histogram(const EbMoment *moment, const EbTheme *theme)
{
    const EbBootstrapMoment *self = (const EbBootstrapMoment *)moment;
    g_autofree char *subject = eb_bootstrap_subject(self);
    EbFigure *figure = eb_figure_new(theme, _("Bootstrap distribution of the %s"), subject);
    EbPanel *panel = eb_add_histogram_panel(figure, &self->histogram, subject, _("Replicates"));
    EbPanel *lanes = NULL;

    const double margin = (self->final_high - self->final_low) * 0.09;
    eb_axis_include(&panel->x, self->final_low - margin);
    eb_axis_include(&panel->x, self->final_high + margin);
    add_replicates(self, theme, panel);
    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++) {
        if (!eb_options_includes(moment->options, EB_BOOTSTRAP_INTERVALS, kind))
            continue;
        lanes = lanes != NULL ? lanes : add_lanes(self, figure, &panel->x);
        add_interval(self, figure, lanes, kind);
    }
    return figure;
}
