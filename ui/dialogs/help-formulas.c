#include "ui/dialogs/help-formulas.h"

#include <glib/gi18n.h>

enum {
    MOST_FORMULAS = 4
};

/* Notation is never translated, so each %s of a sentence takes the next formula. */
static const struct {
    const char *heading; /* of the explanation */
    const char *sentence;
    const char *formulas[MOST_FORMULAS];
} additions[] = {
    {"The bootstrap",
     N_("With replicates %s, the standard error is %s, and the bias %s."),
     {"\\hat θ^*_1, \\dots, \\hat θ^*_B",
      "\\sqrt{\\frac{1}{B − 1} \\sum_b (\\hat θ^*_b − \\bar θ^*)^2}", "\\bar θ^* − \\hat θ"}},
    {"Strata",
     N_("A group of %s rows gives just as many draws, so %s."),
     {"n_g", "n = \\sum_g n_g"}},
    {"The Bayesian bootstrap",
     N_("The weights are %s, and a mean becomes %s."),
     {"w \\sim \\mathrm{Dirichlet}(1, \\dots, 1)", "\\sum_i w_i x_i"}},
    {"The parametric bootstrap",
     N_("Each value is drawn as %s, where %s is fitted to the sample."),
     {"x^*_i \\sim F(x \\mid \\hat θ)", "\\hat θ"}},
    {"Blocks",
     N_("A resample joins %s blocks, each of the form %s."),
     {"\\frac{n}{ℓ}", "(x_t, \\dots, x_{t + ℓ − 1})"}},
    {"The intervals",
     N_("If the percentile interval is %s, the basic one is %s. The studentized one takes its "
        "quantiles from %s."),
     {"(a, b)", "(2 \\hat θ − b, \\; 2 \\hat θ − a)",
      "z^* = (\\hat θ^* − \\hat θ) / \\mathrm{se}^*"}},
    {"The EM algorithm",
     N_("With data %s and a hidden part %s, the E step finds %s, and the M step takes %s."),
     {"x", "z", "Q(θ) = \\mathrm{E}[\\log p(x, z \\mid θ) \\mid x, θ_t]",
      "θ_{t+1} = \\argmax_θ Q(θ)"}},
    {"A simpler M step",
     N_("It is enough that %s, since then %s."),
     {"Q(θ_{t+1}) \\ge Q(θ_t)", "ℓ(θ_{t+1}) \\ge ℓ(θ_t)"}},
    {"Monte Carlo EM",
     N_("With %s draws, %s."),
     {"m", "Q(θ) \\approx \\frac{1}{m} \\sum_j \\log p(x, z_j \\mid θ)"}},
    {"SQUAREM",
     N_("From the first step %s and its change %s, it leaps to %s."),
     {"r = θ_1 − θ_0", "v = θ_2 − θ_1 − r", "θ_0 − 2 α r + α^2 v"}},
    {"A prior", N_("The M step maximises %s."), {"Q(θ) + \\log p(θ)"}},
    {"Standard errors",
     N_("The observed information is the complete less the missing, %s, and the standard errors "
        "are %s."),
     {"I = I_{\\mathrm{c}} − I_{\\mathrm{m}}", "\\sqrt{(I^{−1})_{jj}}"}},
    {"How many components",
     N_("With %s parameters, %s and %s."),
     {"p", "\\mathrm{BIC} = −2 ℓ + p \\log n", "\\mathrm{AIC} = −2 ℓ + 2 p"}},
    {"Allele frequencies",
     N_("A genotype has the frequency %s if its two alleles are alike, and otherwise %s."),
     {"p_j^2", "2 p_j p_k"}},
    {"Exponential times",
     N_("A time that is known to exceed %s is expected to be %s, and the new rate is %s."),
     {"c", "c + \\frac{1}{λ}", "λ = \\frac{n}{\\sum_i t_i}"}},
    {"k-means",
     N_("Both steps lower %s, where %s is the cluster of a row."),
     {"\\sum_i |x_i − μ_{k(i)}|^2", "k(i)"}},
    {"Missing cells",
     N_("The missing cells %s are predicted from the observed ones %s as %s."),
     {"x_m", "x_o", "μ_m + Σ_{mo} Σ_{oo}^{−1} (x_o − μ_o)"}},
    {"A normal mixture",
     N_("The responsibilities are %s, and the new means %s."),
     {"r_{ik} = π_k f_k(x_i) / \\sum_j π_j f_j(x_i)", "μ_k = \\sum_i r_{ik} x_i / \\sum_i r_{ik}"}},
    {"A normal with outliers",
     N_("With a uniform of half-width %s, the density is %s."),
     {"a", "π \\, N(x \\mid μ, σ^2) + \\frac{1 − π}{2 a}"}},
    {"A Poisson mixture",
     N_("A count %s has the probability %s."),
     {"x", "\\sum_k π_k e^{−λ_k} λ_k^x / x!"}},
    {"Prediction error",
     N_("The .632 estimate blends the training error %s with the out-of-bag error %s, as %s."),
     {"e_{\\mathrm{t}}", "e_{\\mathrm{o}}",
      "0.368 \\, e_{\\mathrm{t}} + 0.632 \\, e_{\\mathrm{o}}"}},
    {"Bagging", N_("The bagged fit is %s."), {"\\frac{1}{B} \\sum_b \\hat f^*_b(x)"}},
    {"The bootstrap for regression",
     N_("Residuals are resampled as %s. The wild scheme has %s, with a random factor %s."),
     {"y^*_i = \\hat y_i + e^*_i", "y^*_i = \\hat y_i + v_i e_i", "v_i"}},
    {"Bands",
     N_("A simultaneous band is %s, where %s is a quantile of %s."),
     {"\\hat f(x) \\pm c \\, \\mathrm{se}(x)", "c",
      "\\max_x |\\hat f^*(x) − \\hat f(x)| / \\mathrm{se}(x)"}},
    {"A resampling test",
     N_("If %s of the %s resamples are as extreme, then %s."),
     {"k", "B", "p = \\frac{k + 1}{B + 1}"}},
    {"Shares and groups",
     N_("Two groups of %s and %s rows can be dealt in %s ways."),
     {"m", "n", "\\frac{(m + n)!}{m! \\, n!}"}},
    {"Does the bootstrap work?",
     N_("Coverage is the share of samples with %s. From %s samples, a share %s has the standard "
        "error %s."),
     {"a \\le θ \\le b", "m", "c", "\\sqrt{c (1 − c) / m}"}},
};

static char *fill_in(const char *sentence, const char *const *formulas)
{
    GString *caption = g_string_new(sentence);
    for (guint i = 0; i < MOST_FORMULAS && formulas[i] != NULL; i++) {
        g_autofree char *marked = g_strconcat("$", formulas[i], "$", NULL);
        g_string_replace(caption, "%s", marked, 1);
    }
    return g_string_free(caption, FALSE);
}

char *eb_explanation_in_symbols(const EbExplanation *explanation)
{
    for (gsize i = 0; i < G_N_ELEMENTS(additions); i++)
        if (g_str_equal(additions[i].heading, explanation->heading))
            return fill_in(_(additions[i].sentence), additions[i].formulas);
    return NULL;
}
