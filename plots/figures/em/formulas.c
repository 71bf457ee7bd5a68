/* The model's E and M formulas, with the step on show lit, and its numbers beside it. */
#include "core/base/names.h"
#include "plots/figures/em/em-figures.h"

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

/* The first statistics of every model are what its formulas name. Those of large data are scaled up
 * from the sketch. */
static char *write_e_numbers(const EbEmMoment *moment)
{
    const EbEmProblem *sketch = &moment->study->sketch;
    const EbLatent latent = sketch->model->latent;
    const char *sign = sketch->rows.n < moment->problem->rows.n ? "≈" : "=";
    g_autofree double *statistics = eb_em_new_statistics(sketch);
    GString *text = g_string_new(NULL);
    sketch->model->e_step(sketch, moment->expected, statistics, NULL);

    for (guint k = 0;
         k < MIN(sketch->design.n_components, 2 * MOST_PER_KIND) && latent != EB_LATENT_CELLS;
         k++) {
        const double value = statistics[k] * (moment->problem->total / sketch->total);
        g_autofree char *symbol =
            latent == EB_LATENT_TIME ? g_strdup("T")
                                     : eb_subscripted(latent == EB_LATENT_CLASS ? "n" : "g", k + 1);
        append_equation(text, symbol, sign,
                        eb_format_within(value, latent == EB_LATENT_TIME ? value / 10 : 1));
    }
    for (guint j = 0; j < MIN(sketch->design.n_columns, MOST_PER_KIND) && latent == EB_LATENT_CELLS;
         j++) {
        g_autofree char *symbol = eb_subscripted("x̄", j + 1);
        append_equation(text, symbol, sign,
                        eb_format_within(sketch->frame->origins[j] + statistics[1 + j],
                                         sketch->frame->sds[j] / 10));
    }
    if (!sketch->model->is_clustering)
        append_equation(
            g_string_append_c(text, '\n'), "ℓ", "=",
            eb_format_within(eb_em_fit_state(moment->fit, (moment->step - 1) / 2).loglik, 0.1));
    return g_string_free(text, FALSE);
}

static char *write_m_numbers(const EbEmMoment *moment)
{
    const EbEmProblem *problem = moment->problem;
    GString *text = g_string_new(NULL);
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

/* The formulas are those of plain EM for the plain model. */
static const char *head_m_step(const EbEmMoment *moment)
{
    const EbEmDesign *design = &moment->problem->design;
    if (design->model->is_clustering)
        return _("Update");
    if (moment->fit->algorithm != EB_ALGORITHM_EM)
        return _("M step of plain EM, which this algorithm varies");
    if (design->prior.is_on)
        return _("M step, before the prior is added");
    return design->covariance != EB_COVARIANCE_FULL ? _("M step, before the variances are pooled")
                                                    : _("M step");
}

EbFigure *eb_figure_formulas(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const EbEmModel *model = self->problem->model;
    g_autofree char *e_numbers = self->step > 0 ? write_e_numbers(self) : g_strdup("");
    g_autofree char *m_numbers = write_m_numbers(self);
    EbFigure *figure = eb_figure_new(theme, _("%s: the two steps"), _(model->title));

    eb_figure_add_card(figure, model->is_clustering ? _("Assignment") : _("E step"),
                       _(model->e_formula), e_numbers, self->step % 2 == 1);
    eb_figure_add_card(figure, head_m_step(self), _(model->m_formula), m_numbers,
                       self->step > 0 && self->step % 2 == 0);
    return figure;
}
