/* Bagging: the single fits with their mean, and its error as they grow in number. */
#include "core/analyses/prediction/report.h"
#include "core/run/learner-options.h"
#include "plots/figures/prediction/figures.h"
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/shared/fit-scatter.h"
#include "plots/figures/shared/named-level.h"

#include <glib/gi18n.h>
#include <math.h>

static void name_class(const EbLearner *learner, EbFigure *figure, EbPanel *panel)
{
    g_autofree char *class = eb_predicted_class(learner);
    if (class == NULL)
        return;
    g_free(panel->y.title);
    panel->y.title =
        g_strdup_printf(_("Share with %s = %s"), eb_response(learner->observations)->name, class);
    eb_add_named_level(panel, figure->theme, 0.5, _("Half"));
}

EbFigure *eb_figure_bagging(const EbMoment *moment, const EbTheme *theme)
{
    const EbPredictionMoment *self = (const EbPredictionMoment *)moment;
    const EbAssessor *assessor = self->assessor;
    const EbObservations *observations = assessor->learner->observations;
    const double *fit = assessor->fit + observations->n;
    const gsize n = MIN(self->now->n_replicates, EB_MOST_SINGLE_FITS);
    const EbStyle single = {
        eb_colour_fade(eb_resample_colour(theme), CLAMP(1.2 / sqrt((double)n + 1), 0.1, 0.7)), 1};
    const EbStyle own = {eb_theme_series(theme, 0), 1.6};
    const EbStyle bagged = {eb_risk_style(theme, EB_RISK_BAGGED, 0).colour, 2.8};
    g_autofree char *noun = eb_learner_noun(assessor->learner);
    EbFigure *figure = eb_figure_new(theme, _("Bagging the %s"), noun);
    g_auto(EbScatter) scatter = eb_scatter_new(figure, observations, NULL);

    name_class(assessor->learner, figure, scatter.panel);
    for (guint place = 0; place < observations->n_grid; place++)
        eb_axis_include(&scatter.panel->y, eb_scatter_point_on(&scatter, fit, place).y);
    for (gsize b = 0; b < n; b++)
        eb_scatter_add_curve(&scatter, assessor->single_fits[b], single, NULL);
    eb_scatter_add_rows(&scatter);
    eb_scatter_add_curve(&scatter, fit, own, _("Fit to all rows"))->is_result = TRUE;
    eb_scatter_add_curve(&scatter, self->now->bagged, bagged, _("Bagged"))->is_result = TRUE;
    eb_scatter_name_curve(&scatter, fit, own.colour, _("Fit to all rows"));
    eb_scatter_name_curve(&scatter, self->last->bagged, eb_resample_colour(theme),
                          _("Single fits"));
    eb_scatter_name_curve(&scatter, self->last->bagged, bagged.colour, _("Their mean"));
    return figure;
}

EbPanel *eb_add_count_panel(EbFigure *figure, const EbRecord *record, const char *x_title,
                            const char *y_title)
{
    EbPanel *panel = eb_figure_add_panel(figure, x_title, y_title);
    panel->x.kind = EB_SCALE_LOG1P;
    eb_axis_include(&panel->x, 1);
    eb_axis_include(&panel->x, fmax((double)((const EbReplicateRecord *)record)->n_done, 10));
    panel->x.room_low = panel->x.room_high = panel->y.room_low = panel->y.room_high = 6;
    return panel;
}

/* A few wild fits must not flatten the rest. */
static void add_trend(const EbPredictionMoment *moment, EbFigure *figure, EbPanel *panel,
                      EbRiskKind kind, const char *name)
{
    const EbStyle style = eb_risk_style(figure->theme, kind, 2.2);
    const double most = 1.5 * moment->last->errors[EB_AS_SET][EB_RISK_NO_INFORMATION];
    const EbMark now = {(double)moment->now->n_replicates, moment->now->errors[EB_AS_SET][kind]};
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, style, name);

    for (const EbAssessment *at = moment->assessor->checkpoints + 1; at <= moment->last; at++) {
        const double error = at->errors[EB_AS_SET][kind];
        eb_axis_include(&panel->y, error > most ? most : error);
        if (at <= moment->now)
            eb_layer_add(line, (EbMark){(double)at->n_replicates, error});
    }
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_POINTS, (EbStyle){style.colour, 3.6}, name),
                 now);
    line->is_result = TRUE;
    if (isnan(now.y))
        return;
    g_autofree char *label =
        g_strdup_printf(_("%s: %s"), name, eb_prediction_format(moment, kind).text);
    eb_panel_add_label(panel, label, EB_LABEL_NEAR,
                       (EbMark){now.x, fmin(now.y, most), .colour = style.colour});
}

EbFigure *eb_figure_bagged_error(const EbMoment *moment, const EbTheme *theme)
{
    const EbPredictionMoment *self = (const EbPredictionMoment *)moment;
    EbFigure *figure = eb_figure_new(theme, "%s", _("The out-of-bag error as the fits add up"));
    EbPanel *panel = eb_add_count_panel(figure, moment->record, _("Fits"),
                                        eb_loss_title(self->assessor->learner->settings.loss));
    panel->y.room_low = panel->y.room_high = 26;
    add_trend(self, figure, panel, EB_RISK_LOO_BOOTSTRAP, _("Single fits"));
    add_trend(self, figure, panel, EB_RISK_BAGGED, _("Their mean"));
    return figure;
}
