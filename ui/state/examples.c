#include "ui/state/examples.h"

#include "core/analyses/bootstrap/analysis.h"
#include "core/analyses/em/analysis.h"
#include "core/analyses/prediction/analysis.h"
#include "core/analyses/regression/analysis.h"
#include "core/import/read-table.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

const EbExample eb_examples[] = {
    {"nine",
     "nine.csv",
     N_("Nine points"),
     N_("Few enough to follow EM one half-step at a time."),
     &eb_analysis_em,
     {"start", "heuristic", "stop", "absolute", "tolerance", "0.001"}},
    {"faithful",
     "faithful.csv",
     N_("Old Faithful"),
     N_("A geyser with short waits and long ones. EM tells them apart."),
     &eb_analysis_em,
     {"columns", "waiting", "start", "heuristic", "tolerance", "0.0001"}},
    {"incomes",
     "incomes.csv",
     N_("Incomes"),
     N_("A skewed sample, whose interval for the mean is lopsided."),
     &eb_analysis_bootstrap,
     {"statistic", "mean(income)"}},
    {"cars",
     "cars.csv",
     N_("Stopping distances"),
     N_("A straight line, and the lines that its resamples give."),
     &eb_analysis_regression,
     {"response", "dist", "predictors", "speed"}},
    {"mcycle",
     "mcycle.csv",
     N_("A motorcycle crash"),
     N_("A spline with bands, where the noise is far from even."),
     &eb_analysis_regression,
     {"basis", "spline", "knots", "6", "scheme", "wild", "variances", "unequal", "at", "20"},
     "bands",
     "bands"},
    {"bagging",
     "mcycle.csv",
     N_("Bagged trees"),
     N_("Jagged fits to the same crash, whose mean predicts better."),
     &eb_analysis_prediction,
     {"learner", "tree", "replicates", "1000"},
     "bagging",
     "bagging"},
    {"iris",
     "iris.csv",
     N_("Irises"),
     N_("Three species in four measurements, as moving ellipses."),
     &eb_analysis_em,
     {"columns", "Petal.Length,Sepal.Width,Sepal.Length,Petal.Width", "components", "3", "labels",
      "Species", "tolerance", "0.0001"}},
    {"kmeans",
     "iris.csv",
     N_("k-means"),
     N_("The same flowers’ petals, cut into cells around their centres."),
     &eb_analysis_em,
     {"model", "kmeans", "columns", "Petal.Length,Petal.Width", "components", "3", "start",
      "heuristic", "labels", "Species"}},
    {"newcomb",
     "newcomb.csv",
     N_("The speed of light"),
     N_("Newcomb’s timings: a normal, and two outliers."),
     &eb_analysis_em,
     {"model", "normal-uniform", "half-width", "50"}},
    {"moths",
     "moths.csv",
     N_("Peppered moths"),
     N_("Three looks hide six genotypes. EM counts the genes."),
     &eb_analysis_em,
     {"model", "alleles", "counts", "85, 196, 341", "alleles", "C, I, T"},
     .emblem = "responsibilities"},
    {"blood",
     "blood.csv",
     N_("Blood groups"),
     N_("The frequencies of A, B and O, from made-up counts."),
     &eb_analysis_em,
     {"model", "alleles", "dominance", "abo", "counts", "220, 55, 25, 200"},
     .emblem = "responsibilities"},
    {"aml",
     "aml.csv",
     N_("Censored times"),
     N_("Weeks in remission, of which some had not ended."),
     &eb_analysis_em,
     {"model", "exponential", "columns", "time", "event", "cens"}},
    {"one-missing",
     "one-missing.csv",
     N_("One missing time"),
     N_("The smallest EM there is, to see why it climbs."),
     &eb_analysis_em,
     {"model", "exponential", "columns", "y", "init", "rate=1", "tolerance", "0.001"},
     "climb",
     "minorant"},
    {"airquality",
     "airquality.csv",
     N_("Air quality"),
     N_("A table with holes, which EM fills in as it fits."),
     &eb_analysis_em,
     {"model", "missing-normal", "columns", "Ozone,Temp,Solar.R,Wind", "x", "Temp", "y", "Ozone",
      "tolerance", "0.0001"}},
    {"deaths",
     "deaths.csv",
     N_("Death notices"),
     N_("Two Poissons, on which plain EM is famously slow."),
     &eb_analysis_em,
     {"model", "poisson-mixture", "columns", "deaths", "frequency", "days", "start", "heuristic"}},
    {NULL},
};

const EbExample *eb_example_find(const char *name)
{
    for (const EbExample *example = eb_examples; example->name != NULL; example++)
        if (g_str_equal(example->name, name))
            return example;
    return NULL;
}

GBytes *eb_example_bytes(const EbExample *example)
{
    g_autofree char *path = g_strconcat(EB_RESOURCE("examples/"), example->file, NULL);
    return g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}

EbDocument *eb_example_document(const EbExample *example)
{
    g_autoptr(GBytes) bytes = eb_example_bytes(example);
    g_autoptr(EbSource) source = eb_source_new_for_bytes(bytes, example->file);
    g_autoptr(EbTable) table = eb_table_read(source, NULL, NULL, NULL);
    g_autoptr(EbWorkspace) workspace = eb_workspace_new(table, NULL, example->analysis);
    g_autoptr(GPtrArray) no_steps = g_ptr_array_new();
    EbPageState *page = eb_workspace_add_page(workspace, example->analysis, NULL);

    eb_options_set_all(page->options, example->settings, NULL);
    page->plots = g_strdupv((char *[]){(char *)example->emblem, NULL});
    return eb_document_new(workspace,
                           &(EbDocument){_(example->title), _(example->blurb), .steps = no_steps});
}
