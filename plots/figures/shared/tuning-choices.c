#include "plots/figures/shared/tuning-choices.h"
#include "core/analyses/prediction/moment.h"
#include "core/analyses/regression/analysis.h"
#include "core/run/learner-options.h"

#include <glib/gi18n.h>

static void add_choices(EbFigure *figure, const EbLearner *learner, const double *n_choices)
{
    const EbTheme *theme = figure->theme;
    const EbStyle own = {eb_theme_series(theme, 0), 1.6, EB_DASH_LONG};
    EbPanel *panel =
        eb_figure_add_panel(figure, eb_complexity_title(learner), _("Resamples that chose it"));
    EbLayer *bars = eb_panel_add_layer(
        panel, EB_LAYER_BARS, (EbStyle){eb_theme_tint(theme, eb_theme_series(theme, 1), 0.6)},
        _("Resamples"));

    bars->is_result = TRUE;
    panel->y.kind = EB_SCALE_WHOLE;
    panel->y.room_high = 26;
    eb_axis_include(&panel->y, 0);
    eb_axis_include(&panel->y, 5);
    for (guint rung = 0; rung < learner->n_rungs; rung++) {
        const double lane =
            eb_axis_add_category(&panel->x, eb_format_count(learner->ladder[rung]).text);
        eb_axis_include(&panel->y, n_choices[rung]);
        eb_layer_add(bars, (EbMark){lane - 0.42, n_choices[rung], lane + 0.42});
    }
    eb_panel_add_label(panel, _("The sample’s choice"), EB_LABEL_ABOVE,
                       (EbMark){learner->rung, panel->y.high, .colour = own.colour});
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_RULE, own, NULL),
                 (EbMark){learner->rung, panel->y.high});
}

EbFigure *eb_figure_choices(const EbMoment *moment, const EbTheme *theme)
{
    const EbRegressionMoment *regression = (const EbRegressionMoment *)moment;
    const EbPredictionMoment *prediction = (const EbPredictionMoment *)moment;
    EbFigure *figure = eb_figure_new(theme, "%s", _("What cross-validation chose"));
    if (moment->record->analysis == &eb_analysis_regression)
        add_choices(figure, regression->regression->learner, regression->n_choices);
    else
        add_choices(figure, prediction->assessor->learner, prediction->now->n_choices);
    return figure;
}
