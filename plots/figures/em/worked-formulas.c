/* The iteration on show, with its numbers put into the formulas: the E step for one row, and the M
 * step for one parameter. */
#include "core/analyses/em/balance.h"
#include "core/analyses/em/options/design.h"
#include "plots/figures/em/formulas.h"
#include "plots/figures/em/steps.h"

#include <glib/gi18n.h>
#include <math.h>

static void work_row(const EbEmMoment *moment, EbFigure *figure, guint component)
{
    const EbEmProblem *problem = moment->problem;
    const gboolean is_clustering = problem->model->is_clustering;
    const EbPickedRow row = eb_em_picked_row(moment);
    g_autofree char *heading =
        g_strdup_printf(is_clustering ? _("Assignment of row %s") : _("E step for row %s"),
                        eb_format_count(row.number).text);
    g_autoptr(GPtrArray) distances = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    g_autofree char *ratio = eb_work_responsibility(&row, component, problem->design.n_components);
    EbCard *card = eb_add_e_card(moment, figure, heading);

    for (guint k = 0; k < problem->design.n_components; k++)
        g_ptr_array_add(distances,
                        g_strdup_printf("\\color{%u}{‖x_{%u} - μ_{%u}‖} = {%s}", k + 1, row.number,
                                        k + 1, eb_format_height(&row, k).text));
    eb_add_step_formula(card, &problem->model->e_formulas[0], NULL);
    if (is_clustering)
        eb_add_step_formula(card, NULL, distances);
    else
        eb_card_add_entry(card, ratio, NULL);
}

static EbNumberText format_value(const EbEmMoment *moment, guint parameter, double value)
{
    return eb_format_within(
        value, fmin(3 * eb_em_rough_error(moment->problem, moment->estimate, parameter),
                    value != 0 ? fabs(value) : INFINITY));
}

/* `how` is the fraction in symbols, with an equals sign after it; or empty. */
static void add_fraction(const EbEmMoment *moment, EbCard *card, guint parameter, const char *how,
                         const double fraction[2])
{
    const guint colour = moment->problem->parameters[parameter].component + 1;
    g_autofree char *notation = g_strdup_printf(
        "\\color{%u}{%s} = %s \\frac{%s}{%s} = \\color{%u}{%s}", colour,
        eb_em_parameter_symbol(moment->problem, parameter).text, how,
        eb_format_within(fraction[0], fabs(fraction[0]) / 10).text,
        eb_format_within(fraction[1], fraction[1] / 10).text, colour,
        format_value(moment, parameter, fraction[1] > 0 ? fraction[0] / fraction[1] : NAN).text);
    eb_card_add_entry(card, notation, NULL);
}

/* Returns whether the parameter is a weight or a mean. */
static gboolean work_mixture(const EbEmMoment *moment, EbCard *card, guint parameter)
{
    const EbParameter *entry = &moment->problem->parameters[parameter];
    const guint k = entry->component;
    const gboolean is_weight =
        entry->kind->type == EB_KIND_SHARE && entry->kind->shape == EB_PER_COMPONENT;
    if (!is_weight && parameter != eb_em_centre_parameter(moment->problem, k, entry->columns[0]))
        return FALSE;

    EbBalance balances[EB_MAX_COMPONENTS];
    eb_em_find_balances(moment, entry->columns[0], balances);
    const double weight = balances[k].weight;
    const gboolean has_frequencies = *eb_options_text(moment->settings, EB_EM_FREQUENCY) != '\0';
    g_autofree char *sum =
        g_strdup_printf("\\sum_i %sr_{i%u}", has_frequencies ? "f_i " : "", k + 1);
    g_autofree char *how = is_weight ? g_strdup_printf("\\frac{%s}{n} =", sum)
                                     : g_strdup_printf("\\frac{%s x_i}{%s} =", sum, sum);
    add_fraction(moment, card, parameter, how,
                 (const double[]){is_weight    ? weight
                                  : weight > 0 ? weight * balances[k].point
                                               : 0,
                                  is_weight ? moment->problem->total : weight});
    return TRUE;
}

static void work_other(const EbEmMoment *moment, EbCard *card, guint parameter)
{
    const EbEmProblem *sketch = &moment->results->sketch;
    const EbStepFormula *formula =
        eb_find_update(sketch->model, sketch->parameters[parameter].kind);
    g_autofree double *statistics = eb_em_new_statistics(sketch);
    g_autofree double *next = eb_em_new_theta(sketch);
    const gboolean is_sound =
        eb_em_map(sketch, moment->expected, next, statistics, NULL).kind == EB_FAULT_NONE;

    if (formula != NULL)
        eb_add_step_formula(card, formula, NULL);
    if (moment->descriptor->work_update != NULL) {
        const double factor = moment->problem->total / sketch->total;
        double fraction[2];
        moment->descriptor->work_update(sketch, statistics, parameter, fraction);
        add_fraction(moment, card, parameter, "",
                     (const double[]){factor * fraction[0], factor * fraction[1]});
        return;
    }

    const double value = is_sound ? next[parameter] + eb_em_offset(sketch, parameter) : NAN;
    g_autofree char *notation =
        g_strdup_printf("%s %s {%s}", eb_em_parameter_symbol(sketch, parameter).text,
                        sketch->rows.n < moment->problem->rows.n ? "≈" : "=",
                        format_value(moment, parameter, value).text);
    eb_card_add_entry(card, notation, NULL);
}

EbFigure *eb_figure_worked(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const EbEmModel *model = self->problem->model;
    const guint parameter = self->parameters[0];
    EbFigure *figure = eb_figure_new(theme, _("Iteration %s, worked out"),
                                     eb_format_count(eb_em_moment_basis(self) + 1).text);

    if (eb_em_model_shares_rows(model))
        work_row(self, figure, self->problem->parameters[parameter].component);
    else
        eb_fill_e_card(eb_add_e_card(self, figure, NULL), self);

    EbCard *card = eb_add_m_card(self, figure);
    if (!eb_em_model_shares_rows(model) || !work_mixture(self, card, parameter))
        work_other(self, card, parameter);
    return figure;
}
