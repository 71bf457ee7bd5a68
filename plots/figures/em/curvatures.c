/* Information as curvature: the log-likelihood of one parameter near its estimate, as complete data
 * would have it, what is lost of that, and what is left. The others are profiled out, so each curve
 * drops by ½ at one standard error. */
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    N_STEPS = 80
};

/* In standard errors. */
static const double reach = 2.1;

/* `whole` sets the digits, so that the three add up. */
static void add_parabola(EbFigure *figure, double estimate, double information, double whole,
                         EbStyle style, const char *name)
{
    EbPanel *panel = figure->panels->pdata[0];
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, style, name);
    g_autofree char *entry = g_strdup_printf(
        "%s %s", name, information > 0 ? eb_format_within(information, whole / 10).text : "0");
    for (guint i = 0; i <= N_STEPS; i++) {
        const double x = eb_span_at((EbSpan){panel->x.low, panel->x.high}, (double)i / N_STEPS);
        eb_layer_add(line, (EbMark){x, -information * (x - estimate) * (x - estimate) / 2});
    }
    eb_figure_add_key(figure, entry, EB_LAYER_LINE, style);
}

static void add_error(EbPanel *panel, double estimate, double error, EbColour colour)
{
    g_autofree char *label =
        g_strdup_printf(_("± %s, one standard error"), eb_format_within(error, error).text);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_SPAN, (EbStyle){colour, 1.4}, label),
                 (EbMark){estimate - error, -0.5, estimate + error});
    eb_panel_add_label(panel, label, EB_LABEL_NEAR, (EbMark){estimate, -0.62, .colour = colour});
}

EbFigure *eb_figure_curvatures(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const guint j = self->parameters[0];
    const EbInformation *information = eb_em_results_information(self->results, &(EbSeMethod){0});
    g_autofree char *subject = eb_em_parameter_title(self, j);
    EbFigure *figure = eb_figure_new(theme, _("Information as curvature: %s"), subject);
    if (information == NULL || !(information->errors[j] * information->complete_errors[j] > 0))
        return eb_em_lacking(self, figure, eb_explain_no_information(information));

    const double estimate = self->estimate[j] + eb_em_offset(self->problem, j);
    const double error = information->errors[j];
    const double observed = 1 / error / error;
    const double complete = pow(information->complete_errors[j], -2);
    const double missing = complete - observed > 1e-6 * complete ? complete - observed : 0;
    g_autofree char *title = g_strdup_printf(
        self->problem->n_free > 1 ? _("Drop in %s, with the other parameters refitted")
                                  : _("Drop in %s"),
        eb_objective_symbol(self->problem));
    EbPanel *panel = eb_figure_add_panel(figure, subject, title);

    panel->x.low = estimate - reach * error;
    panel->x.high = estimate + reach * error;
    panel->y = (EbAxis){panel->y.title, EB_SCALE_LINEAR, -2, 0, 0, 8};
    add_parabola(figure, estimate, complete, complete,
                 eb_information_style(theme, EB_MATRIX_COMPLETE), _("Complete"));
    add_parabola(figure, estimate, missing, complete,
                 eb_information_style(theme, EB_MATRIX_MISSING), _("− Missing"));
    add_parabola(figure, estimate, observed, complete,
                 eb_information_style(theme, EB_MATRIX_OBSERVED), _("= Observed"));
    add_error(panel, estimate, error, theme->ink);
    figure->sentence = g_strdup_printf(_("%s of the information on this parameter is missing"),
                                       eb_format_percent(missing / complete, 0).text);
    figure->support =
        g_strdup_printf(_("Its standard error is %s, where complete data would give %s."),
                        eb_format_within(error, error).text,
                        eb_format_within(information->complete_errors[j], error).text);
    return figure;
}
