/* The model's E and M formulas, with the step on show lit, and its numbers beside it. */
#include "core/base/typed-names.h"
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_PER_KIND = 6
};

/* Spaces that do not break, so that a line wraps only between numbers. */
static void append_equation(GString *text, const char *symbol, const char *sign, EbNumberText value)
{
    const gboolean begins_line = text->len == 0 || text->str[text->len - 1] == '\n';
    g_string_append_printf(text, "%s%s\u00a0%s\u00a0%s", begins_line ? "" : ",  ", symbol, sign,
                           value.text);
}

/* The first statistics of a mixture are the sums of its responsibilities. */
static EbShownStatistic show_sizes(const EbEmProblem *problem, const double *statistics,
                                   double factor, guint index)
{
    if (index >= problem->design.n_components)
        return (EbShownStatistic){NULL};
    return (EbShownStatistic){"n", index + 1, eb_format_within(statistics[index] * factor, 1)};
}

/* Those of large data are scaled up from the sketch. */
static char *write_e_numbers(const EbEmMoment *moment)
{
    const EbEmProblem *sketch = &moment->results->sketch;
    const EbModelDescriptor *descriptor = moment->descriptor;
    const char *sign = sketch->rows.n < moment->problem->rows.n ? "≈" : "=";
    g_autofree double *statistics = eb_em_new_statistics(sketch);
    GString *text = g_string_new(NULL);
    sketch->model->e_step(sketch, moment->expected, statistics, NULL);

    for (guint i = 0; i < 2 * MOST_PER_KIND; i++) {
        const EbShownStatistic shown =
            (descriptor->show_statistic != NULL ? descriptor->show_statistic : show_sizes)(
                sketch, statistics, moment->problem->total / sketch->total, i);
        if (shown.symbol == NULL)
            break;
        g_autofree char *symbol = shown.subscript > 0
                                      ? eb_subscripted(shown.symbol, shown.subscript)
                                      : g_strdup(shown.symbol);
        append_equation(text, symbol, sign, shown.value);
    }
    if (!sketch->model->is_clustering)
        append_equation(
            g_string_append_c(text, '\n'), "ℓ", "=",
            eb_format_within(eb_em_fit_state(moment->fit, (moment->step - 1) / 2).loglik, 0.1));
    return g_string_free(text, FALSE);
}

static char *write_m_numbers(const EbEmMoment *moment, const char *variation)
{
    const EbEmProblem *problem = moment->problem;
    GString *text = g_string_new(moment->step > 1 ? variation : NULL);
    if (text->len > 0)
        g_string_append_c(text, '\n');
    for (guint j = 0, n = 0; j < problem->n_parameters; j++) {
        if (j > 0 && problem->parameters[j].kind != problem->parameters[j - 1].kind && n > 0) {
            g_string_append(text, n > MOST_PER_KIND ? ", …\n" : "\n");
            n = 0;
        }
        if (eb_em_is_distinct(problem, j) && n++ < MOST_PER_KIND)
            append_equation(text, eb_em_parameter_symbol(problem, j).text, "=",
                            eb_format_within(moment->theta[j] + eb_em_offset(problem, j),
                                             3 * eb_em_rough_error(problem, moment->estimate, j)));
    }
    return g_string_free(text, FALSE);
}

/* The formulas are those of plain EM for the plain model. Returns what else has gone into the
 * numbers, or NULL. */
static const char *name_variation(const EbEmMoment *moment)
{
    const EbEmDesign *design = &moment->problem->design;
    if (moment->fit->algorithm == EB_ALGORITHM_GEM)
        return _("Part of the way there:");
    if (moment->fit->algorithm != EB_ALGORITHM_EM)
        return _("This algorithm gets instead:");
    if (design->prior.is_on)
        return _("With the prior added:");
    return design->covariance != EB_COVARIANCE_FULL ? _("With the variances pooled:") : NULL;
}

EbFigure *eb_figure_formulas(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const EbEmModel *model = self->problem->model;
    g_autofree char *e_numbers = self->step > 0 ? write_e_numbers(self) : g_strdup("");
    const char *variation = name_variation(self);
    const char *m_heading = variation != NULL ? _("Plain M step") : _("M step");
    g_autofree char *m_numbers = write_m_numbers(self, variation);
    EbFigure *figure = eb_figure_new(theme, _("%s: the two steps"), _(model->title));

    eb_figure_add_card(figure, model->is_clustering ? _("Assignment") : _("E step"),
                       _(model->e_formula), e_numbers, self->step % 2 == 1);
    eb_figure_add_card(figure, model->is_clustering ? _("Update") : m_heading, _(model->m_formula),
                       m_numbers, self->step > 0 && self->step % 2 == 0);
    return figure;
}
