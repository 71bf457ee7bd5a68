/* The information at the maximum: one of its matrices or all three, and SEM's ratios as they
 * settle. */
#include "core/analyses/em/options/topics.h"
#include "core/analyses/em/titles.h"
#include "core/base/typed-names.h"
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    /* More would not leave room for a label on each row. */
    MOST_SHOWN = 8,
    MOST_TITLE_LENGTH = 24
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

const char *eb_explain_no_information(const EbInformation *information)
{
    return information != NULL && information->absence != NULL
               ? information->absence
               : _("The information needs a fit that has converged.");
}

EbStyle eb_information_style(const EbTheme *theme, EbMatrixKind kind)
{
    if (kind == EB_MATRIX_OBSERVED)
        return (EbStyle){theme->ink, 2.6};
    return (EbStyle){eb_theme_series(theme, kind == EB_MATRIX_COMPLETE ? 0 : 1), 2,
                     kind == EB_MATRIX_COMPLETE ? EB_DASH_SOLID : EB_DASH_LONG};
}

/* Alone it has room for the titles of its rows, and for another digit. */
static void add_matrix(const EbEmMoment *moment, const EbInformation *information,
                       EbMatrixKind kind, EbFigure *figure, EbPanel *panel, gboolean is_alone)
{
    const EbEmProblem *problem = moment->problem;
    g_autoptr(GPtrArray) titles = g_ptr_array_new_with_free_func(g_free);
    const EbTheme *theme = figure->theme;
    const guint n = MIN(problem->n_free, MOST_SHOWN);
    for (guint i = 0; i < n; i++) {
        const EbParameterName symbol = eb_em_parameter_symbol(problem, problem->free[i]);
        g_ptr_array_add(titles, eb_em_parameter_title(moment, problem->free[i]));
        g_autofree char *quantity =
            eb_em_title_quantity(problem, moment->results->input->columns.names, problem->free[i]);
        g_autofree char *brief = eb_excerpt(quantity, MOST_TITLE_LENGTH);
        g_autofree char *row = g_strdup_printf("%s, %s", brief, symbol.text);
        eb_axis_add_category(&panel->x, symbol.text);
        eb_axis_add_category(&panel->y, is_alone ? row : symbol.text);
    }
    for (guint cell = 0; cell < n * n; cell++) {
        const guint i = cell / n;
        const guint j = cell % n;
        const double strength = strength_of(information, kind, i, j);
        /* What is left within the error of the differences is 0. */
        const double entry =
            fabs(strength) > 1e-6 ? eb_information_entry(information, kind, i, j) : 0;
        const EbNumberText text = entry != 0
                                      ? eb_format_within(entry, (is_alone ? 1 : 10) * fabs(entry))
                                      : eb_format_count(0);
        g_autofree char *name = g_strdup_printf("%s; %s: %s", (const char *)titles->pdata[i],
                                                (const char *)titles->pdata[j], text.text);
        const EbStyle style = {eb_theme_tint(theme, eb_theme_series(theme, strength >= 0 ? 0 : 1),
                                             0.03 + 0.52 * fabs(strength))};
        eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_BARS, style, name),
                     (EbMark){j - 0.5, i - 0.48, j + 0.5, i + 0.48});
        eb_panel_add_label(panel, text.text, EB_LABEL_ON, (EbMark){j, i, 1, .colour = theme->ink});
    }
}

static void explain_matrices(const EbEmProblem *problem, EbFigure *figure)
{
    const EbTheme *theme = figure->theme;
    g_autofree char *note =
        g_strdup_printf(_("The first %d of %u free parameters"), MOST_SHOWN, problem->n_free);
    for (guint i = 0; i < 2 && problem->n_free > 1; i++)
        eb_figure_add_key(figure, i == 0 ? _("Positive") : _("Negative"), EB_LAYER_BARS,
                          (EbStyle){eb_theme_tint(theme, eb_theme_series(theme, i), 0.5)});
    if (problem->n_free > MOST_SHOWN)
        eb_figure_add_key(figure, note, EB_LAYER_POINTS, (EbStyle){0});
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
        return eb_em_lacking(self, figure, eb_explain_no_information(information));

    g_autofree char *title =
        g_strdup_printf(_("%s, by %s"), titles[kind], _(eb_se_choices[method].label));
    add_matrix(self, information, kind, figure, eb_figure_add_panel(figure, NULL, title), TRUE);
    explain_matrices(self->problem, figure);
    return figure;
}

EbFigure *eb_figure_information_sum(const EbMoment *moment, const EbTheme *theme)
{
    const char *const titles[] = {_("Complete"), _("− Missing"), _("= Observed")};
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const EbInformation *information = eb_em_results_information(self->results, &(EbSeMethod){0});
    EbFigure *figure = eb_figure_new(theme, "%s", _("Complete − missing = observed information"));
    if (information == NULL || information->matrices[EB_MATRIX_OBSERVED] == NULL)
        return eb_em_lacking(self, figure, eb_explain_no_information(information));

    for (EbMatrixKind kind = EB_MATRIX_COMPLETE; kind <= EB_MATRIX_OBSERVED; kind++)
        add_matrix(self, information, kind, figure, eb_figure_add_panel(figure, NULL, titles[kind]),
                   FALSE);
    explain_matrices(self->problem, figure);
    figure->is_grid = TRUE;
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
    EbPanel *panel = eb_figure_add_panel(figure, _("Iteration"), _("Ratio rᵢⱼ"));
    panel->x = (EbAxis){panel->x.title,
                        EB_SCALE_WHOLE,
                        0,
                        MAX(g_array_index(ratios, EbSemRatios, ratios->len - 1).iteration, 1),
                        6,
                        6};
    panel->x.kind = panel->x.high > 20 ? EB_SCALE_LOG1P : EB_SCALE_WHOLE;
    panel->y.room_low = panel->y.room_high = 6;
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
