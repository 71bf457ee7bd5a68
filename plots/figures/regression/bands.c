/* Confidence bands around the curve: the simultaneous and the percentile one as areas, and the
 * others as lines over them. */
#include "core/analyses/regression/options.h"
#include "plots/figures/regression/figures.h"
#include "plots/figures/regression/fitted-curve.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    /* The axis is set by so many of the first replicates, so that it holds still. */
    MOST_FOR_THE_AXIS = 300
};

static const struct {
    EbBandKind kind;
    int series;      /* −1 for ink */
    double strength; /* of an area; 0 for lines */
    EbDash dash;
    gboolean is_named_above;
} looks[] = {
    {EB_BAND_SIMULTANEOUS, 3, 0.28, .is_named_above = TRUE},
    {EB_BAND_PERCENTILE, 1, 0.42},
    {EB_BAND_CLASSICAL, 2, 0, EB_DASH_LONG, TRUE},
    {EB_BAND_BASIC, 4, 0, EB_DASH_DOTTED},
    {EB_BAND_FIXED, -1, 0, EB_DASH_DOTTED, TRUE},
};

static gboolean has_enough(const EbRegressionMoment *moment)
{
    return moment->resampled.tally.n_shown >= eb_interval_moment_count_needed(&moment->resampled);
}

static void make_room(const EbRegressionMoment *moment, const EbScatter *scatter)
{
    const gsize n_done = ((const EbReplicateRecord *)moment->resampled.base.record)->n_done;
    for (EbBandKind kind = 0; kind < EB_N_BANDS; kind++) {
        if (!eb_regression_shows_band(moment, kind))
            continue;
        const EbBand band = eb_band(moment->regression, moment->replicates,
                                    MIN(n_done, MOST_FOR_THE_AXIS), kind, moment->resampled.level);
        /* A few wild refits can throw a band of quantiles far out, which must not flatten the rest.
         */
        const double reach = kind == EB_BAND_CLASSICAL || kind == EB_BAND_SIMULTANEOUS ? 20 : 2;
        eb_make_room_for_curve(scatter, band.lower, reach);
        eb_make_room_for_curve(scatter, band.upper, reach);
    }
    eb_axis_pad(&scatter->panel->y, 0.03);
}

/* What an area promises. */
static void explain(const EbRegressionMoment *moment, EbFigure *figure, EbBandKind kind,
                    EbStyle style)
{
    const double critical =
        kind == EB_BAND_SIMULTANEOUS && has_enough(moment)
            ? eb_band_critical(moment->regression, moment->replicates,
                               moment->resampled.tally.n_shown, moment->resampled.level)
            : NAN;
    g_autofree char *text = isfinite(critical)
                                ? g_strdup_printf(_("Holds the whole curve: ± %s SE"),
                                                  eb_format_at(critical, -1, 1).text)
                                : g_strdup(kind == EB_BAND_SIMULTANEOUS ? _("Holds the whole curve")
                                                                        : _("Holds at each place"));
    eb_figure_add_key(figure, text, EB_LAYER_BARS, style);
}

static void add_band(const EbRegressionMoment *moment, const EbScatter *scatter, gsize look)
{
    const EbTheme *theme = scatter->figure->theme;
    const EbBandKind kind = looks[look].kind;
    const EbColour colour =
        looks[look].series < 0 ? theme->ink : eb_theme_series(theme, (guint)looks[look].series);
    const char *name = _(eb_band_choices[kind].label);
    const EbStyle area = {eb_theme_tint(theme, colour, looks[look].strength)};
    if (looks[look].strength > 0)
        explain(moment, scatter->figure, kind, area);
    if (kind != EB_BAND_CLASSICAL && !has_enough(moment)) {
        eb_scatter_name_curve(scatter, moment->regression->curve, eb_colour_fade(colour, 0.5),
                              name);
        return;
    }

    const EbBand band = eb_regression_band(moment, kind);
    const EbStyle line = {colour, 1.6, looks[look].dash};
    eb_scatter_name_curve(scatter, looks[look].is_named_above ? band.upper : band.lower, colour,
                          name);
    if (looks[look].strength > 0) {
        eb_scatter_add_band(scatter, &band, area, name);
        return;
    }
    eb_scatter_add_curve(scatter, band.lower, line, name)->is_result = TRUE;
    eb_scatter_add_curve(scatter, band.upper, line, name)->is_result = TRUE;
}

static void ask_for_more(const EbRegressionMoment *moment, const EbScatter *scatter)
{
    EbPanel *panel = scatter->panel;
    g_autofree char *text =
        g_strdup_printf(_("The bootstrap’s bands need %s resamples"),
                        eb_format_count(eb_interval_moment_count_needed(&moment->resampled)).text);
    eb_panel_add_label(
        panel, text, EB_LABEL_NEAR,
        (EbMark){panel->x.low, panel->y.high, .colour = scatter->figure->theme->muted});
}

EbFigure *eb_figure_bands(const EbMoment *moment, const EbTheme *theme)
{
    const EbRegressionMoment *self = (const EbRegressionMoment *)moment;
    g_autofree char *noun = eb_learner_noun(self->regression->learner);
    EbFigure *figure = eb_figure_new(theme, _("%s bands for the %s"),
                                     eb_format_percent(self->resampled.level, -1).text, noun);
    g_auto(EbScatter) scatter = eb_regression_scatter_new(self, figure);

    make_room(self, &scatter);
    for (gsize look = 0; look < G_N_ELEMENTS(looks); look++)
        if (eb_regression_shows_band(self, looks[look].kind))
            add_band(self, &scatter, look);
    if (!has_enough(self))
        ask_for_more(self, &scatter);
    eb_scatter_add_rows(&scatter);
    eb_add_fitted_curve(self, &scatter);
    return figure;
}
