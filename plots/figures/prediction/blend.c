/* The .632 rules as balances: two errors are weights on a beam, and the estimate is where it rests.
 */
#include "core/analyses/prediction/options.h"
#include "core/analyses/prediction/report.h"
#include "plots/figures/prediction/figures.h"

#include <glib/gi18n.h>
#include <math.h>

/* Along the hidden y axis of a panel. */
static const double beam_height = 0.36;
static const double formula_height = 0.84;

static const double whole_radius = 27;

/* `rule` is the mean of the error `light` and the leave-one-out bootstrap's, with `weight` on that.
 */
typedef struct {
    EbRiskKind rule;
    EbRiskKind light;
    double weight;
    const char *note;
} Balance;

static double error_of(const EbPredictionMoment *moment, EbRiskKind kind)
{
    return moment->now->errors[EB_AS_SET][kind];
}

/* By the last errors, so that it holds still. */
static void fit_axis(const EbPredictionMoment *moment, EbAxis *x)
{
    const double *last = moment->last->errors[EB_AS_SET];
    eb_axis_include(x, last[EB_RISK_TRAINING]);
    eb_axis_include(x, last[EB_RISK_LOO_BOOTSTRAP]);
    eb_axis_pad(x, 0.2);
    x->low = fmax(x->low, 0);
    x->room_low = x->room_high = whole_radius + 6;
}

static EbMark add_named(const EbPredictionMoment *moment, EbPanel *panel, const EbTheme *theme,
                        EbRiskKind kind)
{
    const EbMark mark = {error_of(moment, kind), beam_height,
                         .colour = eb_risk_style(theme, kind, 0).colour};
    g_autofree char *label = g_strdup_printf(_("%s: %s"), _(eb_risk_choices[kind].label),
                                             eb_prediction_format(moment, kind).text);
    eb_panel_add_label(panel, label, EB_LABEL_NEAR, mark);
    return mark;
}

static void add_weight(const EbPredictionMoment *moment, EbPanel *panel, const EbTheme *theme,
                       EbRiskKind kind, double weight)
{
    EbMark mark = add_named(moment, panel, theme, kind);
    const EbStyle disc = {mark.colour, fmax(whole_radius * sqrt(weight), 2)};
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_POINTS, disc, _(eb_risk_choices[kind].label)),
                 mark);
    mark.x2 = panel->x.high - panel->x.low;
    mark.colour = theme->paper;
    if (weight > 0.25)
        eb_panel_add_label(panel, eb_format_percent(weight, 0).text, EB_LABEL_ON, mark);
}

static void add_pivot(const EbPredictionMoment *moment, EbPanel *panel, const EbTheme *theme,
                      EbRiskKind kind)
{
    const EbMark mark = add_named(moment, panel, theme, kind);
    EbLayer *pivot = eb_panel_add_layer(panel, EB_LAYER_POINTS,
                                        (EbStyle){mark.colour, 8, .marker = EB_MARKER_TRIANGLE},
                                        _(eb_risk_choices[kind].label));
    /* As the one dot of a pile that hangs, it keeps its distance in pixels. */
    pivot->piles = (EbPiles){1, 1, 0};
    eb_layer_add(pivot, (EbMark){mark.x, mark.y, .rise = -1.3});
}

static char *write_sum(const EbPredictionMoment *moment, const Balance *balance)
{
    return g_strdup_printf("%s × \\color{%d}{%s} + %s × \\color{2}{%s} = \\color{4}{%s}",
                           eb_format_at(1 - balance->weight, -3, 1).text,
                           balance->light == EB_RISK_TRAINING ? 1 : 7,
                           eb_prediction_format(moment, balance->light).text,
                           eb_format_at(balance->weight, -3, 1).text,
                           eb_prediction_format(moment, EB_RISK_LOO_BOOTSTRAP).text,
                           eb_prediction_format(moment, balance->rule).text);
}

static void add_balance(const EbPredictionMoment *moment, EbFigure *figure, const Balance *balance)
{
    const EbTheme *theme = figure->theme;
    EbPanel *panel =
        eb_figure_add_panel(figure, eb_loss_title(moment->assessor->learner->settings.loss), NULL);
    g_autofree char *heading =
        g_strjoin("\n", _(eb_risk_choices[balance->rule].label), balance->note, NULL);

    fit_axis(moment, &panel->x);
    panel->y.is_hidden = TRUE;
    panel->y.low = 0;
    panel->y.high = 1;
    eb_panel_add_label(panel, heading, EB_LABEL_MARGIN,
                       (EbMark){.y = beam_height, .colour = theme->ink});
    if (isnan(error_of(moment, balance->rule))) {
        add_weight(moment, panel, theme, EB_RISK_TRAINING, 1 - EB_IN_SHARE);
        return;
    }

    g_autofree char *sum = write_sum(moment, balance);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_SEGMENTS, (EbStyle){theme->ink, 3}, NULL),
                 (EbMark){error_of(moment, balance->light), beam_height,
                          error_of(moment, EB_RISK_LOO_BOOTSTRAP), beam_height});
    add_pivot(moment, panel, theme, balance->rule);
    add_weight(moment, panel, theme, balance->light, 1 - balance->weight);
    add_weight(moment, panel, theme, EB_RISK_LOO_BOOTSTRAP, balance->weight);
    eb_panel_add_formula(
        panel, sum, EB_LABEL_DISPLAY,
        (EbMark){panel->x.low / 2 + panel->x.high / 2, formula_height, .colour = theme->ink});
}

/* Past the no-information error, Efron and Tibshirani's formula puts that in the place of the
 * training error. */
static Balance weigh_plus(const double *errors)
{
    const double rate = eb_overfitting_rate(errors);
    if (rate == 1 && errors[EB_RISK_LOO_BOOTSTRAP] > errors[EB_RISK_NO_INFORMATION])
        return (Balance){EB_RISK_632_PLUS, EB_RISK_NO_INFORMATION, EB_IN_SHARE,
                         _("no better than chance")};
    return (Balance){EB_RISK_632_PLUS, EB_RISK_TRAINING,
                     EB_IN_SHARE / (1 - (1 - EB_IN_SHARE) * rate), _("weights by overfit")};
}

static void tell(const EbPredictionMoment *moment, EbFigure *figure, const Balance *plus)
{
    if (isnan(error_of(moment, EB_RISK_632_PLUS)))
        return;
    figure->sentence = g_strdup_printf(_("The .632 rule blends %s and %s into %s"),
                                       eb_prediction_format(moment, EB_RISK_TRAINING).text,
                                       eb_prediction_format(moment, EB_RISK_LOO_BOOTSTRAP).text,
                                       eb_prediction_format(moment, EB_RISK_632).text);
    figure->support =
        plus->light == EB_RISK_TRAINING
            ? g_strdup_printf(
                  _("On rows left out, the error goes %s of the way to that of no information, %s, "
                    "so .632+ gives it a weight of %s."),
                  eb_format_percent(eb_overfitting_rate(moment->now->errors[EB_AS_SET]), 0).text,
                  eb_prediction_format(moment, EB_RISK_NO_INFORMATION).text,
                  eb_format_percent(plus->weight, 1).text)
            : g_strdup(_("On rows left out, the fit is worse than no information, so .632+ ignores "
                         "the training error."));
}

EbFigure *eb_figure_blend(const EbMoment *moment, const EbTheme *theme)
{
    const EbPredictionMoment *self = (const EbPredictionMoment *)moment;
    const Balance plain = {EB_RISK_632, EB_RISK_TRAINING, EB_IN_SHARE, _("fixed weights")};
    const Balance plus = weigh_plus(self->now->errors[EB_AS_SET]);
    EbFigure *figure = eb_figure_new(theme, "%s", _("The .632 rules, as blends of two errors"));

    add_balance(self, figure, &plain);
    add_balance(self, figure, &plus);
    tell(self, figure, &plus);
    return figure;
}
