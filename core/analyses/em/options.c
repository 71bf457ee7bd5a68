/* The table of the EM options. */
#include "core/analyses/em/options.h"

#include "core/em/starts.h"
#include "core/run/common-options.h"

#include <math.h>

static const EbChoice stops[] = {
    [EB_STOP_AUTO] = {"auto", N_("Automatic")},
    [EB_STOP_ABSOLUTE] = {"absolute", N_("Absolute")},
    [EB_STOP_RELATIVE] = {"relative", N_("Relative")},
    [EB_STOP_MODIFIED_RELATIVE] = {"modified-relative", N_("Modified relative")},
    [EB_STOP_Q] = {"q", N_("Change in Q")},
    [EB_STOP_LOGLIK] = {"loglik", N_("Log-likelihood")},
    {NULL},
};

static const EbChoice norms[] = {
    [EB_NORM_EUCLIDEAN] = {"euclidean", N_("Euclidean")},
    [EB_NORM_ONE] = {"1", N_("1-norm")},
    [EB_NORM_MAX] = {"max", N_("Max-norm")},
    {NULL},
};

static const EbChoice dominances[] = {
    [EB_DOMINANCE_SERIES] = {"series", N_("In series")},
    [EB_DOMINANCE_ABO] = {"abo", N_("ABO")},
    {NULL},
};

static const EbChoice intervals[] = {
    {"normal", N_("Normal")},
    {"basic", N_("Basic")},
    {"percentile", N_("Percentile")},
    {"bca", N_("BCa")},
    {NULL},
};

static const EbChoice race_measures[] = {
    {"evaluations", N_("E steps")},
    {"iterations", N_("Iterations")},
    {NULL},
};

static gboolean is_manual(const EbOptions *options)
{
    return eb_options_choice(options, EB_EM_START) == EB_START_MANUAL;
}

static gboolean stops_by_norm(const EbOptions *options)
{
    const EbStop stop = eb_options_choice(options, EB_EM_STOP);
    return stop == EB_STOP_ABSOLUTE || stop == EB_STOP_RELATIVE ||
           stop == EB_STOP_MODIFIED_RELATIVE;
}

static gboolean is_alleles(const EbOptions *options)
{
    return eb_em_model_choice(options) == EB_MODEL_ALLELES;
}

static gboolean is_series(const EbOptions *options)
{
    return is_alleles(options) &&
           eb_options_choice(options, EB_EM_DOMINANCE) == EB_DOMINANCE_SERIES;
}

static gboolean reads_rows(const EbOptions *options)
{
    return !is_alleles(options);
}

static gboolean is_exponential(const EbOptions *options)
{
    return eb_em_model_choice(options) == EB_MODEL_EXPONENTIAL;
}

static gboolean is_normal_mixture(const EbOptions *options)
{
    return eb_em_model_choice(options) == EB_MODEL_NORMAL_MIXTURE;
}

static gboolean is_normal_uniform(const EbOptions *options)
{
    return eb_em_model_choice(options) == EB_MODEL_NORMAL_UNIFORM;
}

static gboolean has_components(const EbOptions *options)
{
    return eb_em_design_of(options).model->start_at != NULL;
}

static gboolean has_bins(const EbOptions *options)
{
    return eb_em_has_classes(options) && !eb_em_has_several_columns(options);
}

static gboolean is_generalised(const EbOptions *options)
{
    return eb_options_choice(options, EB_EM_ALGORITHM) == EB_ALGORITHM_GEM;
}

static gboolean is_by_gradient(const EbOptions *options)
{
    return eb_options_choice(options, EB_EM_ALGORITHM) == EB_ALGORITHM_GRADIENT;
}

static gboolean is_monte_carlo(const EbOptions *options)
{
    return eb_options_choice(options, EB_EM_ALGORITHM) == EB_ALGORITHM_MCEM;
}

static gboolean has_prior(const EbOptions *options)
{
    return eb_em_design_of(options).prior.is_on;
}

static gboolean has_dirichlet_prior(const EbOptions *options)
{
    return has_prior(options) && is_alleles(options);
}

static gboolean has_gamma_prior(const EbOptions *options)
{
    return has_prior(options) &&
           (is_exponential(options) || eb_em_model_choice(options) == EB_MODEL_POISSON_MIXTURE);
}

static gboolean has_normal_prior(const EbOptions *options)
{
    return has_prior(options) && !has_dirichlet_prior(options) && !has_gamma_prior(options);
}

static char **list_fitted_columns(const EbOptions *options, const EbTable *table)
{
    return eb_em_list_columns(options);
}

const EbOption eb_em_declarations[EB_EM_N_OPTIONS] = {
    [EB_EM_MODEL] =
        {
            .name = "model",
            .label = N_("Model"),
            .help = N_("The model that EM fits."),
            .type = EB_OPTION_CHOICE,
            .fallback = "normal-mixture",
            .choices = eb_model_choices,
        },
    [EB_EM_COLUMNS] =
        {
            .name = "columns",
            .label = N_("Column"),
            .help = N_("The column of numbers that the model is fitted to, or several of them."),
            .type = EB_OPTION_COLUMNS,
            .applies = reads_rows,
            .objection = eb_em_object_to_columns,
        },
    [EB_EM_EVENT] =
        {
            .name = "event",
            .label = N_("Event"),
            .help = N_("A column with 1 where the time was seen, and 0 where it was censored."),
            .type = EB_OPTION_COLUMN,
            .unset = N_("None"),
            .applies = is_exponential,
        },
    [EB_EM_COUNTS] =
        {
            .name = "counts",
            .label = N_("Counts"),
            .help = N_("How many have each phenotype, from the most dominant on; for ABO in the "
                       "order A, B, AB, O."),
            .type = EB_OPTION_TEXT,
            .applies = is_alleles,
        },
    [EB_EM_DOMINANCE] =
        {
            .name = "dominance",
            .label = N_("Dominance"),
            .help = N_("Whether each allele dominates those after it, or they act as the blood "
                       "groups do."),
            .type = EB_OPTION_CHOICE,
            .fallback = "series",
            .choices = dominances,
            .applies = is_alleles,
        },
    [EB_EM_ALLELES] =
        {
            .name = "alleles",
            .label = N_("Alleles"),
            .help = N_("A short name for each allele, such as C, I, T."),
            .type = EB_OPTION_TEXT,
            .unset = N_("A, B, C, …"),
            .applies = is_series,
        },
    [EB_EM_COMPONENTS] =
        {
            .name = "components",
            .label = N_("Components"),
            .help = N_("How many distributions the mixture has, or how many clusters there are."),
            .type = EB_OPTION_INTEGER,
            .fallback = "2",
            .low = 1,
            .high = EB_MAX_COMPONENTS,
            .applies = has_components,
        },
    [EB_EM_COVARIANCE] =
        {
            .name = "covariance",
            .label = N_("Variances"),
            .help = N_("Full gives each component its own; tied ones are shared; diagonal ones "
                       "have no correlation; spherical ones are the same in every column."),
            .type = EB_OPTION_CHOICE,
            .fallback = "full",
            .choices = eb_covariance_choices,
            .applies = is_normal_mixture,
            .objection = eb_em_object_to_covariance,
        },
    [EB_EM_HALF_WIDTH] =
        {
            .name = "half-width",
            .label = N_("Half-width"),
            .help =
                N_("The uniform has the density 1/(2 × this); 0 is half the range of the data."),
            .type = EB_OPTION_NUMBER,
            .fallback = "0",
            .unset = N_("Half the range"),
            .high = EB_MAX_MAGNITUDE,
            .applies = is_normal_uniform,
        },
    [EB_EM_START] =
        {
            .name = "start",
            .label = N_("Start"),
            .help = N_("Where EM sets out from; another start may lead to another maximum."),
            .type = EB_OPTION_CHOICE,
            .fallback = "best",
            .choices = eb_start_choices,
            .objection = eb_em_object_to_start,
        },
    [EB_EM_INIT] =
        {
            .name = "init",
            .label = N_("Starting values"),
            .help = N_("Values such as mean[1]=2.5; those left out come from the heuristic start."),
            .type = EB_OPTION_LIST,
            .applies = is_manual,
        },
    [EB_EM_ALGORITHM] =
        {
            .name = "algorithm",
            .label = N_("Algorithm"),
            .help = N_("EM or a variant. ECM fits one block of parameters at a time, or all the "
                       "rest; multicycle ECM has an E step before each."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_CHOICE,
            .fallback = "em",
            .choices = eb_algorithm_choices,
            .applies = eb_em_has_likelihood,
            .objection = eb_em_object_to_algorithm,
        },
    [EB_EM_FRACTION] =
        {
            .name = "fraction",
            .label = N_("Fraction"),
            .help = N_("How much of the way to the maximiser of Q each step goes."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_NUMBER,
            .fallback = "0.5",
            .high = 1,
            .excludes_ends = TRUE,
            .step = 0.1,
            .applies = is_generalised,
        },
    [EB_EM_INFLATION] =
        {
            .name = "inflation",
            .label = N_("Inflation"),
            .help = N_("The Newton step is multiplied by this, and then halved until Q rises."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_NUMBER,
            .fallback = "1",
            .low = 0.1,
            .high = 10,
            .step = 0.1,
            .applies = is_by_gradient,
        },
    [EB_EM_DRAWS] =
        {
            .name = "draws",
            .label = N_("First draws"),
            .help = N_("How many completions of the data the first E step simulates."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_INTEGER,
            .fallback = "5",
            .low = 1,
            .high = EB_MOST_MCEM_DRAWS,
            .applies = is_monte_carlo,
        },
    [EB_EM_GROWTH] =
        {
            .name = "growth",
            .label = N_("Growth"),
            .help = N_("The draws are multiplied by this in each iteration, up to a million."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_NUMBER,
            .fallback = "1.2",
            .low = 1,
            .high = 10,
            .step = 0.1,
            .applies = is_monte_carlo,
        },
    [EB_EM_PRIOR] =
        {
            .name = "prior",
            .label = N_("Prior"),
            .help = N_("With a prior EM finds the posterior mode, and no component can collapse."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_CHOICE,
            .fallback = "none",
            .choices = eb_prior_choices,
            .applies = eb_em_has_likelihood,
        },
    [EB_EM_PRIOR_SHRINKAGE] =
        {
            .name = "prior-shrinkage",
            .label = N_("Shrinkage κ"),
            .help = N_("The prior pulls each mean toward that of the data, as so many rows would."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_NUMBER,
            .fallback = "0.01",
            .high = 1e9,
            .applies = has_normal_prior,
        },
    [EB_EM_PRIOR_DF] =
        {
            .name = "prior-df",
            .label = N_("Degrees of freedom ν"),
            .help = N_(
                "The degrees of freedom of the inverse Wishart; 0 is two more than the columns."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_NUMBER,
            .fallback = "0",
            .unset = N_("Automatic"),
            .high = 1e9,
            .applies = has_normal_prior,
        },
    [EB_EM_PRIOR_SCALE] =
        {
            .name = "prior-scale",
            .label = N_("Scale of Λ"),
            .help = N_("The scale of the inverse Wishart, as a multiple of cov(X)/K^(2/d)."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_NUMBER,
            .fallback = "1",
            .low = 1e-6,
            .high = 1e9,
            .applies = has_normal_prior,
        },
    [EB_EM_PRIOR_COUNT] =
        {
            .name = "prior-count",
            .label = N_("Dirichlet α"),
            .help =
                N_("The parameter of the Dirichlet prior, the same for each allele; 1 is flat."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_NUMBER,
            .fallback = "2",
            .low = 1,
            .high = 1e9,
            .applies = has_dirichlet_prior,
        },
    [EB_EM_PRIOR_SHAPE] =
        {
            .name = "prior-shape",
            .label = N_("Gamma shape"),
            .help = N_("The shape of the gamma prior."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_NUMBER,
            .fallback = "2",
            .low = 1,
            .high = 1e9,
            .applies = has_gamma_prior,
        },
    [EB_EM_PRIOR_RATE] =
        {
            .name = "prior-rate",
            .label = N_("Gamma rate"),
            .help =
                N_("The rate of the gamma prior; 0 puts its mode where the mean of the data says."),
            .group = N_("Algorithm"),
            .type = EB_OPTION_NUMBER,
            .fallback = "0",
            .unset = N_("Automatic"),
            .high = EB_MAX_MAGNITUDE,
            .applies = has_gamma_prior,
        },
    [EB_EM_STOP] =
        {
            .name = "stop",
            .label = N_("Rule"),
            .help =
                N_("What must fall below the tolerance: the estimated distance left, or the last "
                   "change in the parameters, in Q or in the log-likelihood."),
            .group = N_("Stopping"),
            .type = EB_OPTION_CHOICE,
            .fallback = "auto",
            .choices = stops,
        },
    [EB_EM_NORM] =
        {
            .name = "norm",
            .label = N_("Norm"),
            .help = N_("How the change in the parameters is measured."),
            .group = N_("Stopping"),
            .type = EB_OPTION_CHOICE,
            .fallback = "euclidean",
            .choices = norms,
            .applies = stops_by_norm,
        },
    [EB_EM_TOLERANCE] =
        {
            .name = "tolerance",
            .label = N_("Tolerance"),
            .help = N_("EM stops below this; with 0 it runs on to the iteration limit."),
            .group = N_("Stopping"),
            .type = EB_OPTION_NUMBER,
            .fallback = "1e-7",
            .high = INFINITY,
        },
    [EB_EM_MAX_ITERATIONS] =
        {
            .name = "max-iterations",
            .label = N_("Iteration limit"),
            .help = N_("EM stops after this many iterations, converged or not."),
            .group = N_("Stopping"),
            .type = EB_OPTION_INTEGER,
            .fallback = "10000",
            .high = EB_MAX_ITERATIONS,
        },
    [EB_EM_SE] =
        {
            .name = "se",
            .label = N_("Standard errors"),
            .help = N_("The methods that give standard errors: from the information, or by fitting "
                       "resamples again."),
            .group = N_("Uncertainty"),
            .type = EB_OPTION_SET,
            .choices = eb_se_choices,
            .applies = eb_em_has_likelihood,
            .objection = eb_em_object_without_likelihood,
        },
    [EB_EM_REPLICATES] =
        {
            .name = "replicates",
            .label = N_("Replicates"),
            .help = N_("How many refits a bootstrap, or a likelihood-ratio test, makes."),
            .group = N_("Uncertainty"),
            .type = EB_OPTION_INTEGER,
            .fallback = "1000",
            .low = 1,
            .high = EB_MAX_REPLICATES,
            .step = 500,
            .applies = eb_em_has_likelihood,
        },
    [EB_EM_LEVEL] =
        {
            .name = "level",
            .label = N_("Level"),
            .help = N_("The confidence level of the intervals, between 0 and 1."),
            .group = N_("Uncertainty"),
            .type = EB_OPTION_NUMBER,
            .fallback = "0.95",
            .high = 1,
            .excludes_ends = TRUE,
            .step = 0.01,
            .applies = eb_em_has_likelihood,
            .is_display = TRUE,
        },
    [EB_EM_INTERVALS] =
        {
            .name = "intervals",
            .label = N_("Intervals"),
            .help = N_("Which bootstrap intervals are shown."),
            .group = N_("Uncertainty"),
            .type = EB_OPTION_SET,
            .fallback = "normal,basic,percentile,bca",
            .choices = intervals,
            .applies = eb_em_has_likelihood,
            .is_display = TRUE,
        },
    [EB_EM_MAX_COMPONENTS] =
        {
            .name = "max-components",
            .label = N_("Up to"),
            .help = N_("The most components that are compared."),
            .group = N_("How many components"),
            .type = EB_OPTION_INTEGER,
            .fallback = "5",
            .low = 1,
            .high = EB_MAX_COMPONENTS,
            .applies = eb_em_can_choose_components,
        },
    [EB_EM_COVARIANCES] =
        {
            .name = "covariances",
            .label = N_("Structures"),
            .help = N_("The covariance structures that are compared."),
            .group = N_("How many components"),
            .type = EB_OPTION_SET,
            .fallback = "full,tied,diagonal,tied-diagonal,spherical,tied-spherical",
            .choices = eb_covariance_choices,
            .applies = is_normal_mixture,
            .objection = eb_em_object_to_covariance,
        },
    [EB_EM_CRITERION] =
        {
            .name = "criterion",
            .label = N_("Criterion"),
            .help = N_("What the models are compared by; lower is better."),
            .group = N_("How many components"),
            .type = EB_OPTION_CHOICE,
            .fallback = "bic",
            .choices = eb_criterion_choices,
            .applies = eb_em_can_choose_components,
            .is_display = TRUE,
        },
    [EB_EM_LIKELIHOOD_RATIO] =
        {
            .name = "likelihood-ratio",
            .label = N_("Likelihood-ratio test"),
            .help =
                N_("Tests each number of components against one more, by simulating from its fit."),
            .group = N_("How many components"),
            .type = EB_OPTION_FLAG,
            .fallback = "no",
            .applies = eb_em_can_choose_components,
        },
    [EB_EM_X] =
        {
            .name = "x",
            .label = N_("X column"),
            .help = N_("The column along the horizontal axis of the scatter."),
            .group = N_("Plots"),
            .type = EB_OPTION_PICK,
            .unset = N_("Automatic"),
            .list = list_fitted_columns,
            .applies = eb_em_has_several_columns,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_EM_Y] =
        {
            .name = "y",
            .label = N_("Y column"),
            .help = N_("The column along the vertical axis of the scatter."),
            .group = N_("Plots"),
            .type = EB_OPTION_PICK,
            .unset = N_("Automatic"),
            .list = list_fitted_columns,
            .applies = eb_em_has_several_columns,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_EM_PARAMETER] =
        {
            .name = "parameter",
            .label = N_("Parameter"),
            .help = N_("The parameter that the minorant, the contours and the bootstrap histogram "
                       "run along."),
            .group = N_("Plots"),
            .type = EB_OPTION_PICK,
            .unset = N_("Automatic"),
            .list = eb_em_list_parameter_names,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_EM_AGAINST] =
        {
            .name = "against",
            .label = N_("Second parameter"),
            .help = N_("The second parameter of the contours, and of the paths from all starts."),
            .group = N_("Plots"),
            .type = EB_OPTION_PICK,
            .unset = N_("Automatic"),
            .list = eb_em_list_parameter_names,
            .applies = eb_em_has_plane,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_EM_MATRIX] =
        {
            .name = "matrix",
            .label = N_("Information"),
            .help =
                N_("Which information the plot shows, or else the covariance of the estimates."),
            .group = N_("Plots"),
            .type = EB_OPTION_CHOICE,
            .fallback = "observed",
            .choices = eb_matrix_choices,
            .applies = eb_em_has_likelihood,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_EM_RACE] =
        {
            .name = "race",
            .label = N_("In the race"),
            .help = N_("The algorithms that race one another from the same start."),
            .group = N_("Plots"),
            .type = EB_OPTION_SET,
            .fallback = "em,gem,gradient,multicycle-ecm,squarem",
            .choices = eb_algorithm_choices,
            .applies = eb_em_has_likelihood,
            .objection = eb_em_object_to_algorithm,
            .is_incidental = TRUE,
        },
    [EB_EM_RACE_BY] =
        {
            .name = "race-by",
            .label = N_("Race by"),
            .help =
                N_("Whether the race counts E steps, which are most of the work, or iterations."),
            .group = N_("Plots"),
            .type = EB_OPTION_CHOICE,
            .fallback = "evaluations",
            .choices = race_measures,
            .applies = eb_em_has_likelihood,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_EM_BINS] =
        {
            .name = "bins",
            .label = N_("Bins"),
            .help = N_("About how many bars the histogram has; 0 lets the data decide."),
            .group = N_("Plots"),
            .type = EB_OPTION_INTEGER,
            .fallback = "0",
            .high = EB_MAX_BINS,
            .unset = N_("Automatic"),
            .applies = has_bins,
            .is_display = TRUE,
            .is_incidental = TRUE,
        },
    [EB_EM_FREQUENCY] =
        {
            .name = "frequency",
            .label = N_("Frequency"),
            .help = N_("A column that tells how many observations each row stands for."),
            .group = N_("More columns"),
            .type = EB_OPTION_COLUMN,
            .unset = N_("None"),
            .applies = reads_rows,
        },
    [EB_EM_LABELS] =
        {
            .name = "labels",
            .label = N_("Known labels"),
            .help = N_("A column of known groups, against which the classes are tabulated."),
            .group = N_("More columns"),
            .type = EB_OPTION_COLUMN,
            .unset = N_("None"),
            .applies = eb_em_has_classes,
        },
    [EB_EM_SEED] = EB_OPTION_SEED,
    [EB_EM_THREADS] = EB_OPTION_THREADS,
};
