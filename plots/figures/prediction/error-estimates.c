/* The estimates of the prediction error: side by side, and against the learner's complexity. */
#include "core/analyses/prediction/options.h"
#include "core/analyses/prediction/report.h"
#include "plots/figures/prediction/figures.h"

#include <glib/gi18n.h>
#include <math.h>

/* The errors of one family share a colour, and differ in dash and marker. */
EbStyle eb_risk_style(const EbTheme *theme, EbRiskKind kind, double width)
{
    static const struct {
        int series; /* −1 for ink */
        EbDash dash;
        EbMarker marker;
    } looks[] = {
        [EB_RISK_TRAINING] = {0},
        [EB_RISK_NAIVE] = {0, EB_DASH_LONG, EB_MARKER_SQUARE},
        [EB_RISK_LOO_BOOTSTRAP] = {1},
        [EB_RISK_OUT_OF_BAG] = {1, EB_DASH_LONG, EB_MARKER_SQUARE},
        [EB_RISK_632] = {3, EB_DASH_LONG, EB_MARKER_SQUARE},
        [EB_RISK_632_PLUS] = {3, EB_DASH_SOLID, EB_MARKER_DIAMOND},
        [EB_RISK_CV] = {2, EB_DASH_SOLID, EB_MARKER_TRIANGLE},
        [EB_RISK_LOOCV] = {2, EB_DASH_LONG, EB_MARKER_SQUARE},
        [EB_RISK_NESTED_CV] = {2, EB_DASH_DOTTED, EB_MARKER_DIAMOND},
        [EB_RISK_BAGGED] = {-1},
        [EB_RISK_NO_INFORMATION] = {-1, EB_DASH_DOTTED, EB_MARKER_DIAMOND},
    };
    return (EbStyle){looks[kind].series < 0 ? theme->ink
                                            : eb_theme_series(theme, (guint)looks[kind].series),
                     width, looks[kind].dash, looks[kind].marker};
}

static gboolean is_plotted(const EbPredictionMoment *moment, EbRiskKind kind)
{
    return kind != EB_RISK_NESTED_CV &&
           eb_options_includes(moment->base.options, EB_PREDICTION_ERRORS, kind);
}

/* The axis reaches every training error, and the others unless they run wild. */
static double find_ceiling(const EbPredictionMoment *moment)
{
    const EbAssessment *last = moment->last;
    double ceiling = is_plotted(moment, EB_RISK_NO_INFORMATION) ? INFINITY : 0;
    double least = INFINITY;
    for (guint rung = 0; rung < moment->assessor->learner->n_rungs; rung++) {
        ceiling = fmax(ceiling, 1.3 * last->errors[rung][EB_RISK_TRAINING]);
        least = fmin(least, last->errors[rung][EB_RISK_CV]);
    }
    return fmax(fmin(ceiling, 1.3 * last->errors[EB_AS_SET][EB_RISK_NO_INFORMATION]),
                isfinite(least) ? 3 * least : 0);
}

/* An arrow marks each rung where some error is off the top; `is_marked` has a bit for each. */
static void add_path(const EbPredictionMoment *moment, EbFigure *figure, EbPanel *panel,
                     EbRiskKind kind, guint *is_marked)
{
    const EbLearner *learner = moment->assessor->learner;
    const char *label = _(eb_risk_choices[kind].label);
    const EbStyle style = eb_risk_style(figure->theme, kind, 1.8);
    const double ceiling = find_ceiling(moment);
    g_autofree char *name = g_strdup_printf(_("%s: click to take this complexity"), label);
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, style, NULL);
    EbLayer *points =
        eb_panel_add_layer(panel, EB_LAYER_POINTS, eb_risk_style(figure->theme, kind, 2.8), name);

    points->is_pickable = line->is_result = TRUE;
    for (guint rung = 0; rung < learner->n_rungs; rung++) {
        const double final = moment->last->errors[rung][kind];
        const EbMark mark = {rung, moment->now->errors[rung][kind], .key = learner->ladder[rung]};
        eb_axis_include(&panel->y, final > ceiling ? ceiling : final);
        eb_layer_add(line, mark);
        eb_layer_add(points, mark);
        if (mark.y > ceiling && (*is_marked >> rung & 1) == 0)
            eb_panel_add_label(panel, "↑", EB_LABEL_ABOVE,
                               (EbMark){rung, ceiling, .colour = figure->theme->ink});
        *is_marked |= mark.y > ceiling ? 1U << rung : 0;
    }
    eb_panel_add_label(
        panel, label, EB_LABEL_EDGE,
        (EbMark){.y = fmin(moment->last->errors[learner->n_rungs - 1][kind], ceiling),
                 .colour = style.colour});
}

EbFigure *eb_figure_complexity(const EbMoment *moment, const EbTheme *theme)
{
    const EbPredictionMoment *self = (const EbPredictionMoment *)moment;
    const EbLearner *learner = self->assessor->learner;
    EbFigure *figure = eb_figure_new(theme, "%s", _("Error against complexity"));
    if (learner->n_rungs < 2) {
        figure->notice = g_strdup(learner->settings.wants_ladder
                                      ? _("These data allow only one complexity.")
                                      : _("With so many rows, only one complexity is assessed."));
        return figure;
    }

    g_autofree char *title =
        g_strdup_printf(learner->class->falls ? _("%s; fewer are more flexible") : "%s",
                        eb_complexity_title(learner));
    EbPanel *panel = eb_figure_add_panel(figure, title, eb_loss_title(learner->settings.loss));
    EbLayer *own = eb_panel_add_layer(panel, EB_LAYER_BARS,
                                      (EbStyle){eb_colour_fade(theme->neutral, 0.15)}, NULL);
    guint is_marked = 0;
    for (guint rung = 0; rung < learner->n_rungs; rung++)
        eb_axis_add_category(&panel->x, eb_format_count(learner->ladder[rung]).text);
    eb_axis_include(&panel->y, 0);
    panel->y.room_low = 5;
    panel->y.room_high = 24;
    for (EbRiskKind kind = 0; kind < EB_N_RISKS; kind++)
        if (is_plotted(self, kind))
            add_path(self, figure, panel, kind, &is_marked);
    eb_layer_add(own, (EbMark){learner->rung - 0.3, panel->y.high, learner->rung + 0.3});
    eb_panel_add_label(panel, _("In use"), EB_LABEL_ABOVE,
                       (EbMark){learner->rung, panel->y.high, .colour = theme->muted});
    return figure;
}

EbFigure *eb_figure_risks(const EbMoment *moment, const EbTheme *theme)
{
    const EbPredictionMoment *self = (const EbPredictionMoment *)moment;
    const EbLearner *learner = self->assessor->learner;
    g_autofree char *noun = eb_learner_noun(learner);
    EbFigure *figure = eb_figure_new(theme, _("Estimates of the error of the %s"), noun);
    EbPanel *panel =
        eb_figure_add_panel(figure, eb_loss_title(learner->settings.loss), _("Estimate"));

    eb_axis_include(&panel->x, 0);
    panel->x.room_high = 60;
    for (EbRiskKind kind = 0; kind < EB_RISK_NO_INFORMATION; kind++) {
        if (kind == EB_RISK_NESTED_CV && !learner->settings.is_tuned)
            continue;
        const char *label = _(eb_risk_choices[kind].label);
        const double lane = eb_axis_add_category(&panel->y, label);
        const double error = self->now->errors[EB_AS_SET][kind];
        /* The one that the answer quotes stands out. */
        const EbStyle style = {eb_theme_tint(theme, eb_risk_style(theme, kind, 0).colour,
                                             kind == EB_RISK_632_PLUS ? 1 : 0.55)};
        eb_axis_include(&panel->x, self->last->errors[EB_AS_SET][kind]);
        eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_BARS, style, label),
                     (EbMark){0, lane - 0.34, error, lane + 0.34});
        if (!isnan(error))
            eb_panel_add_label(panel, eb_prediction_format(self, kind).text, EB_LABEL_AFTER,
                               (EbMark){error, lane, .colour = theme->ink});
    }
    return figure;
}
