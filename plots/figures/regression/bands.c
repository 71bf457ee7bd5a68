/* Confidence bands around the curve: the simultaneous and the percentile one as areas, and the
 * others as lines over them. */
#include "core/analyses/regression/options.h"
#include "plots/figures/regression/figures.h"

#include <glib/gi18n.h>
#include <math.h>

static void add_band(const EbRegressionMoment *moment, const EbScatter *scatter, EbBandKind kind)
{
    static const struct {
        guint series;
        double strength; /* of an area; 0 for lines */
        EbDash dash;
    } looks[] = {
        [EB_BAND_CLASSICAL] = {1, 0, EB_DASH_LONG}, [EB_BAND_PERCENTILE] = {0, 0.5},
        [EB_BAND_BASIC] = {3, 0, EB_DASH_DOTTED},   [EB_BAND_SIMULTANEOUS] = {0, 0.22},
        [EB_BAND_FIXED] = {2, 0, EB_DASH_SOLID},
    };
    const EbColour colour = eb_theme_series(scatter->figure->theme, looks[kind].series);
    const char *name = _(eb_band_choices[kind].label);
    const EbBand band = eb_regression_band(moment, kind);
    const EbStyle area = {eb_theme_tint(scatter->figure->theme, colour, looks[kind].strength)};
    const EbStyle line = {colour, 1.6, looks[kind].dash};

    if (looks[kind].strength > 0) {
        eb_scatter_add_band(scatter, &band, area, name);
        eb_figure_add_key(scatter->figure, name, EB_LAYER_BARS, area);
        return;
    }
    eb_scatter_add_curve(scatter, band.lower, line, name);
    eb_scatter_add_curve(scatter, band.upper, line, name);
    eb_figure_add_key(scatter->figure, name, EB_LAYER_LINE, line);
}

/* By the band's errors, which are known from the start, so that the axis holds still. */
static void make_room(const EbRegression *regression, EbAxis *axis)
{
    const EbObservations *observations = regression->learner->observations;
    for (guint place = 0; place < observations->n_grid; place++)
        for (int side = -1; side <= 1; side += 2)
            eb_axis_include(
                axis, eb_as_response(observations,
                                     regression->curve[place] +
                                         3.3 * side * sqrt(regression->band->variances[place])));
}

EbFigure *eb_figure_bands(const EbMoment *moment, const EbTheme *theme)
{
    static const EbBandKind from_the_back[] = {EB_BAND_SIMULTANEOUS, EB_BAND_PERCENTILE,
                                               EB_BAND_CLASSICAL, EB_BAND_BASIC, EB_BAND_FIXED};
    const EbRegressionMoment *self = (const EbRegressionMoment *)moment;
    const EbLinearModel *model = self->regression->model;
    g_autofree char *noun = eb_learner_noun(self->regression->learner);
    EbFigure *figure = eb_figure_new(theme, _("%s bands for the %s"),
                                     eb_format_percent(self->resampled.level, -1).text, noun);
    g_auto(EbScatter) scatter = eb_scatter_new(figure, model->observations, model);

    make_room(self->regression, &scatter.panel->y);
    for (gsize i = 0; i < G_N_ELEMENTS(from_the_back); i++)
        if (eb_regression_shows_band(self, from_the_back[i]))
            add_band(self, &scatter, from_the_back[i]);
    eb_scatter_add_rows(&scatter, theme->muted);
    eb_add_fitted_curve(self, &scatter);
    return figure;
}
