#include "plots/figures/bootstrap/notation.h"

#include "core/run/formula-templates.h"
#include "plots/engine/math/notation.h"

#include <math.h>

const char eb_notation_of_mean[] = "\\bar θ^* = \\frac{1}{B} \\sum_{b=1}^B \\hat θ^*_b";
const char eb_notation_of_error[] =
    "\\mathrm{se} = \\sqrt{\\frac{1}{B − 1} \\sum_{b=1}^B (\\hat θ^*_b − \\bar θ^*)^2}";
const char eb_notation_of_bias[] = "\\mathrm{bias} = \\bar θ^* − \\hat θ";
const char eb_notation_of_bca_share[] =
    "\\tilde α = Φ \\left( z_0 + \\frac{z_0 + z_α}{1 − a \\, (z_0 + z_α)} \\right)";
const char eb_notation_of_pivot[] = "z^*_b = \\frac{\\hat θ^*_b − \\hat θ}{\\mathrm{se}^*_b}";

const char *eb_notation_of_interval(EbIntervalKind kind)
{
    static const char *const formulas[EB_N_INTERVALS] = {
        [EB_INTERVAL_NORMAL] = "\\hat θ ± z_{1−α} \\, \\mathrm{se}",
        [EB_INTERVAL_BASIC] = "[2 \\hat θ − \\hat θ^*_{(1−α)}, \\; 2 \\hat θ − \\hat θ^*_{(α)}]",
        [EB_INTERVAL_PERCENTILE] = "[\\hat θ^*_{(α)}, \\; \\hat θ^*_{(1−α)}]",
        [EB_INTERVAL_BCA] = "[\\hat θ^*_{(\\tilde α_1)}, \\; \\hat θ^*_{(\\tilde α_2)}]",
        [EB_INTERVAL_STUDENTIZED] =
            "[\\hat θ − z^*_{(1−α)} \\mathrm{se}, \\; \\hat θ − z^*_{(α)} \\mathrm{se}]",
        [EB_INTERVAL_T] = "\\hat θ ± t_{1−α} \\, \\mathrm{se}",
    };
    return formulas[kind];
}

char *eb_notate_replicate(const EbIntervalMoment *moment)
{
    static const char *const known[][2] = {
        {"sd({x})", "s^* = \\sqrt{\\frac{1}{n − 1} \\sum_{i=1}^n (x^*_i − \\bar x^*)^2}"},
        {"var({x})", "s^{*2} = \\frac{1}{n − 1} \\sum_{i=1}^n (x^*_i − \\bar x^*)^2"},
        {"min({x})", "\\hat θ^* = \\min_i x^*_i"},
        {"max({x})", "\\hat θ^* = \\max_i x^*_i"},
        {"median({x})", "\\hat θ^* = \\operatorname{median}(x^*)"},
        {"mean({x}) / mean({y})", "\\hat θ^* = \\frac{\\bar x^*}{\\bar y^*}"},
        {"mean({x} < {v})", "\\hat p^* = \\frac{\\#\\{x^*_i < c\\}}{n}"},
        {"mean({x} > {v})", "\\hat p^* = \\frac{\\#\\{x^*_i > c\\}}{n}"},
        {"mean({x} == {a})", "\\hat p^* = \\frac{\\#\\{x^*_i = c\\}}{n}"},
        {"mean({x}[{y} == {a}]) - mean({x}[{y} == {b}])", "\\hat θ^* = \\bar x^*_1 − \\bar x^*_2"},
        {"cor({x}, {y})", "r^* = \\frac{s^*_{xy}}{s^*_x \\, s^*_y}"},
    };
    const EbStatistic *statistic = eb_bootstrap_of(moment)->resampler->statistic;
    const gboolean is_weighted = moment->series.basis.scheme == EB_SCHEME_BAYESIAN;
    g_auto(EbFilledTemplate) filled =
        eb_template_match(eb_statistic_templates, statistic->program->formula->text);
    for (gsize i = 0; filled.formula_template != NULL && !is_weighted && i < G_N_ELEMENTS(known);
         i++)
        if (g_str_equal(filled.formula_template->formula, known[i][0]))
            return g_strdup(known[i][1]);
    if (statistic->is_mean)
        return g_strdup(is_weighted ? "\\bar x^* = \\frac{1}{n} \\sum_{i=1}^n w_i x_i"
                                    : "\\bar x^* = \\frac{1}{n} \\sum_{i=1}^n x^*_i");
    return g_strdup(is_weighted ? "\\hat θ^* = t(x, w)" : "\\hat θ^* = t(x^*)");
}

char *eb_notate_values(const double *values, gsize n_known, gsize n, gsize most)
{
    const char *separator = eb_format_has_decimal_comma() ? "; \\, " : ", \\, ";
    const gsize n_listed = MIN(n_known, most);
    GString *text = g_string_new("(");
    for (gsize i = 0; i < n_listed; i++)
        g_string_append_printf(text, "%s{%s}", i > 0 ? separator : "",
                               eb_format_within(values[i], NAN).text);
    if (n_listed < n)
        g_string_append_printf(text, "%s\\dots", n_listed > 0 ? separator : "");
    return g_string_free(g_string_append_c(text, ')'), FALSE);
}

EbNumberText eb_format_statistic(const EbIntervalMoment *moment, double value)
{
    return eb_format_within(value, moment->tally.final_sd);
}

EbNumberText eb_format_score(double value, int n_decimals)
{
    return eb_format_at(value, -n_decimals, 1);
}
