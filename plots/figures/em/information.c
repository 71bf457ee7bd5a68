/* The information at the maximum: one of its matrices, and SEM's ratios as they settle. */
#include "core/analyses/em/options/topics.h"
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    /* More would not leave room for a label on each row. */
    MOST_SHOWN = 8
};

/* How strong an entry is beside the diagonal. Every information is held against the complete one,
 * so that the missing and the observed add up to it in colour too. */
static double strength_of(const EbInformation *information, EbMatrixKind kind, guint i, guint j)
{
    const gsl_matrix *whole =
        information->matrices[kind == EB_MATRIX_COVARIANCE ? kind : EB_MATRIX_COMPLETE];
    const double strength = gsl_matrix_get(information->matrices[kind], i, j) /
                            sqrt(fabs(gsl_matrix_get(whole, i, i) * gsl_matrix_get(whole, j, j)));
    return isnan(strength) ? 0 : CLAMP(strength, -1, 1);
}

static void add_matrix(const EbEmProblem *problem, const EbInformation *information,
                       EbMatrixKind kind, EbFigure *figure, EbPanel *panel)
{
    const EbTheme *theme = figure->theme;
    const guint n = MIN(problem->n_free, MOST_SHOWN);
    for (guint i = 0; i < n; i++) {
        eb_axis_add_category(&panel->x, eb_em_parameter_symbol(problem, problem->free[i]).text);
        eb_axis_add_category(&panel->y, eb_em_parameter_symbol(problem, problem->free[i]).text);
    }
    for (guint cell = 0; cell < n * n; cell++) {
        const guint i = cell / n;
        const guint j = cell % n;
        const double strength = strength_of(information, kind, i, j);
        /* What is left within the error of the differences is 0. */
        const double entry =
            fabs(strength) > 1e-6 ? eb_information_entry(information, kind, i, j) : 0;
        const EbNumberText text =
            entry != 0 ? eb_format_within(entry, fabs(entry)) : eb_format_count(0);
        g_autofree char *name =
            g_strdup_printf("%s, %s: %s", (const char *)panel->y.names->pdata[i],
                            (const char *)panel->x.names->pdata[j], text.text);
        const EbStyle style = {eb_theme_tint(theme, eb_theme_series(theme, strength >= 0 ? 0 : 1),
                                             0.03 + 0.52 * fabs(strength))};
        eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_BARS, style, name),
                     (EbMark){j - 0.5, i - 0.48, j + 0.5, i + 0.48});
        eb_panel_add_label(panel, text.text, EB_LABEL_ON, (EbMark){j, i, 1, .colour = theme->ink});
    }
}

EbFigure *eb_figure_information(const EbMoment *moment, const EbTheme *theme)
{
    const char *const titles[] = {_("Complete information"), _("Missing information"),
                                  _("Observed information"), _("Covariance of the estimates")};
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const EbMatrixKind kind = eb_options_choice(self->settings, EB_EM_MATRIX);
    EbSeMethod method = EB_SE_LOUIS;
    const EbInformation *information = eb_em_results_information(self->results, &method);
    EbFigure *figure = eb_figure_new(theme, "%s", titles[kind]);
    if (information == NULL || information->matrices[kind] == NULL)
        return eb_em_lacking(self, figure,
                             information != NULL
                                 ? information->absence
                                 : _("The information needs a fit that has converged."));

    g_autofree char *title =
        g_strdup_printf(_("%s, by %s"), titles[kind], _(eb_se_choices[method].label));
    g_autofree char *note = self->problem->n_free > MOST_SHOWN
                                ? g_strdup_printf(_("The first %d of %u free parameters"),
                                                  MOST_SHOWN, self->problem->n_free)
                                : NULL;
    add_matrix(self->problem, information, kind, figure, eb_figure_add_panel(figure, note, title));
    return figure;
}

/* From where it settled, a ratio runs on level to the end. */
static void add_ratio(const EbEmProblem *problem, const GArray *ratios, guint i, guint j,
                      EbFigure *figure, EbPanel *panel)
{
    const EbStyle style = i == j ? eb_figure_series_style(figure, i, 2)
                                 : (EbStyle){eb_colour_fade(figure->theme->neutral, 0.5), 1};
    const EbParameterName symbol = eb_em_parameter_symbol(problem, problem->free[i]);
    g_autofree char *name = g_strdup_printf(_("%s by %s"), symbol.text,
                                            eb_em_parameter_symbol(problem, problem->free[j]).text);
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, style, name);
    EbMark mark = {NAN, NAN};

    for (guint m = 0; m < ratios->len; m++) {
        const EbSemRatios *taken = &g_array_index(ratios, EbSemRatios, m);
        if (taken->moved != j)
            continue;
        mark = (EbMark){taken->iteration, taken->ratios[i], .colour = style.colour};
        eb_axis_include(&panel->y, mark.y);
        eb_layer_add(line, mark);
    }
    mark.x = panel->x.high;
    eb_layer_add(line, mark);
    if (i == j)
        eb_panel_add_label(panel, symbol.text, EB_LABEL_EDGE, mark);
}

EbFigure *eb_figure_sem(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const EbInformation *information = self->results->information[EB_SE_SEM];
    const guint n = MIN(self->problem->n_free, EB_MOST_FOLLOWED_RATIOS);
    EbFigure *figure = eb_figure_new(theme, "%s", _("SEM’s ratios, settling along a fresh run"));
    if (information == NULL || information->ratios->len == 0)
        return eb_em_lacking(self, figure,
                             information != NULL ? information->absence
                                                 : _("SEM needs a fit that has converged."));

    const GArray *ratios = information->ratios;
    EbPanel *panel = eb_add_trace_panel(
        figure, MAX(g_array_index(ratios, EbSemRatios, ratios->len - 1).iteration, 1),
        _("Ratio rᵢⱼ"));
    figure->may_stand_abreast = FALSE;
    eb_axis_include(&panel->y, 0);
    for (guint cell = 0; cell < n * n; cell++)
        if (cell / n != cell % n)
            add_ratio(self->problem, ratios, cell / n, cell % n, figure, panel);
    for (guint i = 0; i < n; i++)
        add_ratio(self->problem, ratios, i, i, figure, panel);
    if (n > 1)
        eb_figure_add_key(figure, _("Off the diagonal"), EB_LAYER_LINE,
                          (EbStyle){theme->neutral, 1});
    return figure;
}
