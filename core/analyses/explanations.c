#include "core/analyses/explanations.h"

#include "core/analyses/bootstrap/analysis.h"
#include "core/analyses/describe/analysis.h"
#include "core/analyses/em/analysis.h"
#include "core/analyses/prediction/analysis.h"
#include "core/analyses/regression/analysis.h"
#include "core/analyses/simulate/analysis.h"
#include "core/analyses/test/analysis.h"

#include <glib/gi18n.h>
#include <string.h>

static const EbExplanation explanations[] = {
    {NULL, NULL, NULL, N_("Emboot"),
     N_("Emboot shows two methods at work. EM finds maximum-likelihood estimates when part of the "
        "data is hidden. The bootstrap tells how uncertain an estimate is, by resampling the data. "
        "Begin with a lesson or an example, or open a file of your own. On any page, F1 explains "
        "the method in view.")},
    {&eb_analysis_describe, NULL, NULL, N_("The data"),
     N_("Every page works on this table. Check that each column has the type and the missing "
        "values that you expect. You can edit a cell, exclude a row, filter, or add a column by "
        "formula, and every result follows. Your file is never changed.")},
    {&eb_analysis_em, "model",
     " normal-mixture normal-uniform poisson-mixture alleles exponential missing-normal ",
     N_("The EM algorithm"),
     N_("The fit would be easy if some hidden part of the data were known. EM therefore takes "
        "turns. The E step works out what to expect of the hidden part, given the present "
        "estimates. The M step fits the model as if those expectations were data. No such round "
        "can lower the likelihood, but EM stops at the first maximum that it meets, so the start "
        "matters.")},
    {&eb_analysis_em, "model", " normal-mixture ", N_("A normal mixture"),
     N_("Each row comes from one of several normal components, and which one is hidden. The E step "
        "gives each row a responsibility for each component: the chance that it came from there. "
        "The M step takes each component’s weight, mean and spread with those as weights.")},
    {&eb_analysis_em, "model", " kmeans ", N_("k-means"),
     N_("Each row goes to its nearest centre, and then each centre moves to the mean of its rows, "
        "until nothing changes. It is EM with all-or-nothing responsibilities, so it suits round "
        "clusters of about the same size.")},
    {&eb_analysis_em, "model", " normal-uniform ", N_("A normal with outliers"),
     N_("Each row comes either from a normal or from a wide uniform. Rows that the normal cannot "
        "explain are given to the uniform, and so stop pulling on the mean and the sd.")},
    {&eb_analysis_em, "model", " poisson-mixture ", N_("A Poisson mixture"),
     N_("Each count comes from one of several Poisson distributions, and which one is hidden. That "
        "gives more spread than a single Poisson can. Components that overlap much make EM slow.")},
    {&eb_analysis_em, "model", " alleles ", N_("Allele frequencies"),
     N_("Several genotypes can look the same. The E step splits each phenotype’s count into its "
        "genotypes, in Hardy–Weinberg proportions. The M step counts the genes.")},
    {&eb_analysis_em, "model", " exponential ", N_("Exponential times"),
     N_("Some times are missing, or known only to be longer than a limit. The E step replaces each "
        "by its expectation, and the M step sets the rate to one over the mean time.")},
    {&eb_analysis_em, "model", " missing-normal ", N_("Missing cells"),
     N_("The rows are taken to be multivariate normal, with cells missing at random. The E step "
        "predicts each from the rest of its row, and allows for the error in that prediction. The "
        "M step takes the means and covariances.")},
    {&eb_analysis_em, "algorithm", " gem gradient ecm ecm-complement multicycle-ecm ",
     N_("A simpler M step"),
     N_("The M step need not reach the top. Any step that raises the expected log-likelihood also "
        "raises the likelihood, so a partial step, a Newton step or one block of parameters at a "
        "time will do.")},
    {&eb_analysis_em, "algorithm", " mcem ", N_("Monte Carlo EM"),
     N_("The E step averages over simulated versions of the hidden data. The likelihood can then "
        "fall a little by chance, so the number of draws grows as the run goes on.")},
    {&eb_analysis_em, "algorithm", " squarem ", N_("SQUAREM"),
     N_("Two EM steps show in which direction, and how fast, the run is heading. SQUAREM leaps "
        "ahead along that path, and falls back on the plain steps if the likelihood would drop.")},
    {&eb_analysis_em, "prior", " conjugate ", N_("A prior"),
     N_("EM then climbs the likelihood times the prior, to the posterior mode. The prior acts like "
        "a few extra observations, which keeps a component from shrinking onto one point.")},
    {&eb_analysis_em, "model",
     " normal-mixture normal-uniform poisson-mixture alleles exponential missing-normal ",
     N_("Standard errors"),
     N_("EM gives none by itself. Louis’s method subtracts the information that is missing from "
        "what complete data would have. SEM reads the same loss from how slowly EM converges. The "
        "bootstrap refits the model to resamples.")},
    {&eb_analysis_em, "model", " normal-mixture poisson-mixture ", N_("How many components"),
     N_("More components always fit better, so BIC, AIC and ICL charge for each parameter; lower "
        "is better. The likelihood-ratio test simulates how much one more component would gain if "
        "it were not needed.")},
    {&eb_analysis_bootstrap, NULL, NULL, N_("The bootstrap"),
     N_("An estimate would differ from sample to sample, but there is only one sample. The "
        "bootstrap lets it stand in for the population: it draws many resamples of the same size, "
        "and computes the statistic of each. The spread of those replicates estimates the standard "
        "error, and their shift from the estimate the bias.")},
    {&eb_analysis_bootstrap, "scheme", " stratified ", N_("Strata"),
     N_("Rows are drawn within each group, so the groups keep their sizes, as they did when the "
        "data were collected.")},
    {&eb_analysis_bootstrap, "scheme", " bayesian ", N_("The Bayesian bootstrap"),
     N_("Every row stays in, with a random weight. The replicates are then a posterior "
        "distribution.")},
    {&eb_analysis_bootstrap, "scheme", " parametric ", N_("The parametric bootstrap"),
     N_("Resamples are new values from a fitted distribution. They can go beyond the sample, which "
        "helps when it is small, but they are only as good as that distribution.")},
    {&eb_analysis_bootstrap, "scheme", " block stationary ", N_("Blocks"),
     N_("Neighbours in a series are alike. Drawing whole stretches keeps that, where drawing "
        "single rows would make the estimate look too sure.")},
    {&eb_analysis_bootstrap, NULL, NULL, N_("The intervals"),
     N_("The normal interval is the estimate plus or minus about two standard errors. The "
        "percentile interval takes the middle of the replicates, and the basic one mirrors that "
        "about the estimate. BCa corrects the percentile interval for bias and skewness, and is "
        "the one to quote. The studentized interval divides each replicate’s error by its own "
        "standard error, and often covers best for a mean.")},
    {&eb_analysis_test, NULL, NULL, N_("A resampling test"),
     N_("The resamples are made so that the null hypothesis is true: by shifting the data to the "
        "null mean, by drawing from a normal with that mean, or by shuffling the groups. The "
        "p-value is the share of them that are at least as extreme as the data. It is not the "
        "chance that the null hypothesis is true.")},
    {&eb_analysis_regression, NULL, NULL, N_("The bootstrap for regression"),
     N_("The fit is made anew to each resample, and the spread of those fits shows its "
        "uncertainty. Resampling pairs assumes only independent rows. Resampling residuals, or "
        "drawing normal noise, keeps the predictors fixed and assumes that the noise is the same "
        "everywhere. The wild scheme keeps each residual at its row, and so allows for uneven "
        "noise.")},
    {&eb_analysis_regression, NULL, NULL, N_("Bands"),
     N_("A pointwise band holds the curve at each single place with the stated chance. A "
        "simultaneous band is wider, so as to hold it everywhere at once. Both are about the curve "
        "that this basis gives on average. If the basis is too stiff, the true curve can lie "
        "outside them.")},
    {&eb_analysis_prediction, NULL, NULL, N_("Prediction error"),
     /* xgettext:no-c-format */
     N_("A learner does better on the rows that it was fitted to than on new ones. "
        "Cross-validation holds rows out in turn. The bootstrap uses the rows that each resample "
        "happens to leave out, which is too gloomy, since a resample has only about 63% of the "
        "distinct rows. The .632 rule blends that with the training error, and .632+ leans back "
        "when the learner overfits.")},
    {&eb_analysis_prediction, NULL, NULL, N_("Bagging"),
     N_("The mean of the fits to many resamples is steadier than any one. That helps learners such "
        "as trees, whose fit jumps when the data change a little, and does little for a straight "
        "line.")},
    {&eb_analysis_simulate, NULL, NULL, N_("Does the bootstrap work?"),
     /* xgettext:no-c-format */
     N_("Here the population is known, so the truth is too. Many samples are drawn from it, and "
        "each is bootstrapped. A good 95% interval should hold the true value in 95% of the "
        "samples, and miss equally often on each side.")},
};

static gboolean applies(const EbExplanation *explanation, const EbOptions *options)
{
    guint index = 0;
    if (explanation->option == NULL || !eb_options_find(options, explanation->option, &index))
        return TRUE;

    const EbChoice *choices = eb_options_table(options)->options[index].choices;
    g_autofree char *spaced =
        g_strconcat(" ", choices[eb_options_choice(options, index)].name, " ", NULL);
    return eb_options_applies(options, index) && strstr(explanation->choices, spaced) != NULL;
}

GPtrArray *eb_explain(const EbAnalysis *analysis, const EbOptions *options)
{
    GPtrArray *found = g_ptr_array_new();
    for (gsize i = 0; i < G_N_ELEMENTS(explanations); i++)
        if (explanations[i].analysis == analysis && applies(&explanations[i], options))
            g_ptr_array_add(found, (gpointer)&explanations[i]);
    return found;
}
