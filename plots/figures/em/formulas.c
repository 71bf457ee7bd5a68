/* The model's E and M formulas, with the step on show lit, and each with its numbers. */
#include "plots/figures/em/formulas.h"
#include "core/base/typed-names.h"
#include "plots/engine/math/notation.h"

#include <glib/gi18n.h>

/* One more than are ever shown, so that the card knows when to add an ellipsis. */
enum {
    MOST_NUMBERS = EB_MOST_CARD_NUMBERS + 1
};

static GPtrArray *numbers_new(void)
{
    return g_ptr_array_new_null_terminated(1, g_free, TRUE);
}

/* `component` counts from 1, and gives the colour if there are several; 0 for none. */
static char *write_number(const EbEmProblem *problem, guint component, const char *symbol,
                          const char *sign, const char *value)
{
    if (component == 0 || problem->design.n_components == 1)
        return g_strdup_printf("%s %s {%s}", symbol, sign, value);
    return g_strdup_printf("\\color{%u}{%s} %s \\color{%u}{%s}", component, symbol, sign, component,
                           value);
}

void eb_add_step_formula(EbCard *card, const EbStepFormula *formula, const GPtrArray *numbers)
{
    g_autoptr(GString) notation = g_string_new(formula != NULL ? formula->notation : NULL);
    for (guint i = 0; formula != NULL && i < EB_MAX_FORMULA_WORDS && formula->words[i] != NULL;
         i++) {
        g_autofree char *place = g_strdup_printf("#%u", i + 1);
        g_autofree char *words = eb_notation_quote(_(formula->words[i]));
        g_string_replace(notation, place, words, 1);
    }
    eb_card_add_entry(card, notation->str, numbers != NULL ? (char **)numbers->pdata : NULL);
}

static guint count_formulas(const EbStepFormula *formulas)
{
    guint n = 0;
    while (n < EB_MAX_STEP_FORMULAS && formulas[n].notation != NULL)
        n++;
    return n;
}

/* The first statistics of a mixture are the sums of its responsibilities. */
static EbShownStatistic show_sizes(const EbEmProblem *problem, const double *statistics,
                                   double factor, guint index)
{
    if (index >= problem->design.n_components)
        return (EbShownStatistic){NULL};
    return (EbShownStatistic){"n", index + 1, eb_format_within(statistics[index] * factor, 1)};
}

/* Those of large data are scaled up from the sketch. Before the first step they are unknown. */
static GPtrArray *write_statistics(const EbEmMoment *moment)
{
    const EbEmProblem *sketch = &moment->results->sketch;
    const EbModelDescriptor *descriptor = moment->descriptor;
    const char *sign = sketch->rows.n < moment->problem->rows.n ? "≈" : "=";
    g_autofree double *statistics = eb_em_new_statistics(sketch);
    GPtrArray *numbers = numbers_new();
    sketch->model->e_step(sketch, moment->expected, statistics, NULL);

    for (guint i = 0; i < MOST_NUMBERS; i++) {
        const EbShownStatistic shown =
            (descriptor->show_statistic != NULL ? descriptor->show_statistic : show_sizes)(
                sketch, statistics, moment->problem->total / sketch->total, i);
        if (shown.symbol == NULL)
            break;
        g_autofree char *symbol = shown.subscript > 0
                                      ? eb_subscripted(shown.symbol, shown.subscript)
                                      : g_strdup(shown.symbol);
        g_ptr_array_add(numbers, write_number(sketch, shown.subscript, symbol, sign,
                                              moment->step > 0 ? shown.value.text : "?"));
    }
    return numbers;
}

static GPtrArray *write_likelihood(const EbEmMoment *moment)
{
    const guint iteration = eb_em_moment_basis(moment);
    const EbNumberText value =
        eb_format_within(eb_em_fit_state(moment->fit, iteration).loglik, 0.1);
    GPtrArray *numbers = numbers_new();
    g_ptr_array_add(numbers, write_number(moment->problem, 0, "ℓ", "=", value.text));
    return numbers;
}

void eb_fill_e_card(EbCard *card, const EbEmMoment *moment)
{
    const EbEmModel *model = moment->problem->model;
    const guint n = count_formulas(model->e_formulas);
    g_autoptr(GPtrArray) statistics = write_statistics(moment);
    for (guint i = 0; i < n; i++)
        eb_add_step_formula(card, &model->e_formulas[i], i + 1 == n ? statistics : NULL);

    if (!model->is_clustering) {
        g_autoptr(GPtrArray) likelihood = write_likelihood(moment);
        eb_add_step_formula(card, NULL, likelihood);
    }
}

static GPtrArray *write_parameters(const EbEmMoment *moment, const EbParameterKind *kind)
{
    const EbEmProblem *problem = moment->problem;
    GPtrArray *numbers = numbers_new();
    for (guint j = 0; j < problem->n_parameters && numbers->len < MOST_NUMBERS; j++) {
        if (problem->parameters[j].kind != kind || !eb_em_is_distinct(problem, j))
            continue;
        const EbNumberText value =
            eb_format_within(moment->theta[j] + eb_em_offset(problem, j),
                             3 * eb_em_rough_error(problem, moment->estimate, j));
        g_ptr_array_add(numbers,
                        write_number(problem, problem->parameters[j].component + 1,
                                     eb_em_parameter_symbol(problem, j).text, "=", value.text));
    }
    return numbers;
}

const EbStepFormula *eb_find_update(const EbEmModel *model, const EbParameterKind *kind)
{
    for (guint i = 0; i < count_formulas(model->m_formulas); i++)
        if (g_str_has_prefix(model->m_formulas[i].notation, kind->symbol))
            return &model->m_formulas[i];
    return NULL;
}

static void fill_m_card(EbCard *card, const EbEmMoment *moment)
{
    const EbEmModel *model = moment->problem->model;
    for (guint i = 0; i < model->n_kinds; i++) {
        const EbStepFormula *formula = eb_find_update(model, &model->kinds[i]);
        g_autoptr(GPtrArray) numbers = write_parameters(moment, &model->kinds[i]);
        if (formula != NULL || numbers->len > 0)
            eb_add_step_formula(card, formula, numbers);
    }
}

/* The formulas are those of plain EM for the plain model. Returns what else goes into the numbers,
 * or NULL. */
static const char *name_variation(const EbEmMoment *moment)
{
    const EbEmDesign *design = &moment->problem->design;
    if (moment->fit->algorithm == EB_ALGORITHM_GEM)
        return _("This run goes only part of the way.");
    if (moment->fit->algorithm != EB_ALGORITHM_EM)
        return _("This run takes other steps.");
    if (design->prior.is_on)
        return _("This run adds the prior.");
    return design->covariance != EB_COVARIANCE_FULL ? _("This run pools the variances.") : NULL;
}

EbCard *eb_add_e_card(const EbEmMoment *moment, EbFigure *figure, const char *heading)
{
    const char *name = moment->problem->model->is_clustering ? _("Assignment") : _("E step");
    return eb_figure_add_card(figure, heading != NULL ? heading : name, NULL,
                              moment->step % 2 == 1);
}

EbCard *eb_add_m_card(const EbEmMoment *moment, EbFigure *figure)
{
    const gboolean is_clustering = moment->problem->model->is_clustering;
    const char *variation = is_clustering ? NULL : name_variation(moment);
    const char *heading = is_clustering       ? _("Update")
                          : variation != NULL ? _("Plain M step")
                                              : _("M step");
    return eb_figure_add_card(figure, heading, variation,
                              moment->step > 0 && moment->step % 2 == 0);
}

EbFigure *eb_figure_formulas(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    EbFigure *figure = eb_figure_new(theme, _("%s: the two steps"), _(self->problem->model->title));
    eb_fill_e_card(eb_add_e_card(self, figure, NULL), self);
    fill_m_card(eb_add_m_card(self, figure), self);
    return figure;
}
