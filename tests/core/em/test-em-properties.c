/* Properties that every model must have under every algorithm, on seeded random data. */
#include "core/analyses/em/analysis.h"
#include "core/analyses/em/options/topics.h"
#include "core/em/parameters.h"
#include "tests/support/support.h"

#include <gsl/gsl_randist.h>

enum {
    N_ROWS = 120,
    N_SEEDS = 3,
    MOST_SETTINGS = 24
};

typedef struct {
    const char *name;
    const char *settings[9];
    gboolean has_units;  /* its fit follows a change of units */
    gboolean has_offset; /* and of offset */
} Model;

static const Model models[] = {
    {"normal", {"columns", "x"}, TRUE, TRUE},
    {"normal-tied", {"columns", "x", "covariance", "tied"}, TRUE, TRUE},
    {"full", {"columns", "x,y,z"}, TRUE, TRUE},
    {"tied", {"columns", "x,y", "covariance", "tied"}, TRUE, TRUE},
    {"diagonal", {"columns", "x,y", "covariance", "diagonal"}, TRUE, TRUE},
    {"tied-diagonal", {"columns", "x,y", "covariance", "tied-diagonal"}, TRUE, TRUE},
    {"spherical", {"columns", "x,y", "covariance", "spherical"}, TRUE, TRUE},
    {"tied-spherical", {"columns", "x,y", "covariance", "tied-spherical"}, TRUE, TRUE},
    {"kmeans", {"model", "kmeans", "columns", "x,y", "components", "3"}, TRUE, TRUE},
    {"uniform", {"model", "normal-uniform", "columns", "wild"}, TRUE, TRUE},
    {"poisson", {"model", "poisson-mixture", "columns", "count"}},
    {"series", {"counts", "40,90,170,60"}},
    {"abo", {"counts", "220,55,25,200", "dominance", "abo"}},
    {"exponential", {"model", "exponential", "columns", "time", "event", "seen"}, TRUE},
    {"holes", {"model", "missing-normal", "columns", "x,holed,gapped"}, TRUE, TRUE},
};

typedef struct {
    guint seed;
    double unit;
    double offset;
    gboolean repeats; /* each row as often as its frequency says */
} Recipe;

static void append_cell(GString *line, double value)
{
    g_string_append_printf(line, "%s,", isnan(value) ? "NA" : eb_format_exact(value).text);
}

static EbTable *make_table(Recipe recipe)
{
    EbRandom random = eb_random_stream(recipe.seed, EB_STREAM_SIMULATION, 0);
    const gsl_rng generator = eb_random_as_gsl(&random);
    g_autoptr(GString) text = g_string_new("x,y,z,wild,holed,gapped,time,seen,count,frequency\n");
    for (guint row = 0; row < N_ROWS; row++) {
        const double group = row % 5 < 2;
        const double x = 3.5 * group + gsl_ran_ugaussian(&generator);
        const double y = 0.5 * x - 4 * group + gsl_ran_gaussian(&generator, 1 + group / 2);
        const double z = y / 3 + gsl_ran_ugaussian(&generator);
        const double moved[] = {x,
                                y,
                                z,
                                row % 8 == 0 ? 40 * eb_random_unit(&random) - 20 : z,
                                row % 4 == 0 ? NAN : y,
                                row % 3 == 0 ? NAN : z};
        g_autoptr(GString) line = g_string_new(NULL);
        for (gsize j = 0; j < G_N_ELEMENTS(moved); j++)
            append_cell(line, recipe.offset + recipe.unit * moved[j]);
        append_cell(line, row % 10 == 0 ? NAN : gsl_ran_exponential(&generator, recipe.unit));
        append_cell(line, row % 3 != 0);
        append_cell(line, gsl_ran_poisson(&generator, 2 + 6 * group));
        for (guint copy = 0; copy < (recipe.repeats ? row % 7 % 4 : 1); copy++)
            g_string_append_printf(text, "%s%u\n", line->str, row % 7 % 4);
    }
    return test_table(text->str);
}

static gboolean has_likelihood(const Model *model)
{
    return !g_str_equal(model->name, "kmeans");
}

/* NULL if the model does not take the algorithm. */
static EbMoment *try_fit(const Model *model, Recipe recipe, const char *const *more)
{
    const char *settings[MOST_SETTINGS] = {"start", "heuristic"};
    guint n = 2;
    for (const char *const *each = model->settings; *each != NULL; each++)
        settings[n++] = *each;
    for (; *more != NULL; more++)
        settings[n++] = *more;

    g_autoptr(EbTable) table = make_table(recipe);
    g_autoptr(GError) error = NULL;
    EbMoment *moment = test_try_analysis("em", table, settings, &error);
    if (moment == NULL)
        assert_contains(error->message, "“algorithm” cannot be");
    return moment;
}

static const EbEmFit *fit_of(const EbMoment *moment)
{
    return ((const EbEmMoment *)moment)->fit;
}

/* What plain EM's accelerated form still gains from the end of a fit. */
static double gain_left(const EbEmFit *fit)
{
    g_autofree double *theta = eb_em_fit_estimate(fit);
    g_autofree double *statistics = eb_em_new_statistics(&fit->problem);
    g_assert_true(eb_em_climb(&fit->problem, 1e-9, theta, NULL));
    return eb_em_objective(&fit->problem, theta, statistics, NULL) - eb_em_fit_height(fit);
}

/* Each reaches a maximum, and all but Monte Carlo EM without a fall on the way. */
static void check_algorithms(const Model *model, guint seed, const char *prior)
{
    for (EbAlgorithm algorithm = 0; algorithm < EB_N_ALGORITHMS; algorithm++) {
        g_autoptr(EbMoment) moment =
            try_fit(model, (Recipe){seed, 1},
                    SETTINGS("prior", prior, "algorithm", eb_algorithm_choices[algorithm].name,
                             "inflation", seed == 2 ? "3" : "1"));
        if (moment == NULL)
            continue;

        const EbEmFit *fit = fit_of(moment);
        g_test_message("%s, seed %u, prior %s", eb_algorithm_choices[algorithm].name, seed, prior);
        g_assert_cmpint(fit->outcome, ==, EB_OUTCOME_CONVERGED);
        assert_near(gain_left(fit), 0, algorithm == EB_ALGORITHM_MCEM ? 1e-3 : 1e-8);
        for (guint t = 1; t <= fit->n_iterations && algorithm != EB_ALGORITHM_MCEM; t++)
            g_assert_cmpfloat(eb_em_fit_state(fit, t).objective, >=,
                              eb_em_fit_state(fit, t - 1).objective - 1e-9);
    }
}

static void test_objective_never_falls(gconstpointer model)
{
    for (guint seed = 1; seed <= N_SEEDS; seed++)
        check_algorithms(model, seed,
                         seed == N_SEEDS && has_likelihood(model) ? "conjugate" : "none");
}

static void test_weights_equal_repeated_rows(gconstpointer model)
{
    for (EbAlgorithm algorithm = 0; algorithm < EB_N_ALGORITHMS; algorithm++) {
        const char *name = eb_algorithm_choices[algorithm].name;
        g_autoptr(EbMoment) weighted =
            try_fit(model, (Recipe){1, 1},
                    SETTINGS("algorithm", name, "max-iterations", "3", "frequency", "frequency"));
        g_autoptr(EbMoment) repeated = try_fit(model, (Recipe){1, 1, .repeats = TRUE},
                                               SETTINGS("algorithm", name, "max-iterations", "3"));
        if (weighted == NULL || algorithm == EB_ALGORITHM_MCEM)
            continue;

        const EbEmFit *fit = fit_of(weighted);
        g_assert_cmpfloat(test_value(weighted, "n"), ==, test_value(repeated, "n"));
        assert_near(eb_em_fit_state(fit, 3).q, eb_em_fit_state(fit_of(repeated), 3).q, 1e-5);
        for (guint j = 0; j < fit->problem.n_parameters; j++)
            assert_near(eb_em_fit_parameter(fit, 3, j), eb_em_fit_parameter(fit_of(repeated), 3, j),
                        1e-7);
    }
}

/* G(θ | θₜ) = Q(θ | θₜ) + ℓ(θₜ) − Q(θₜ | θₜ) lies under ℓ. It equals ℓ at θₜ by its making, so the
 * test there is that their slopes agree. */
static void test_minorant(gconstpointer data)
{
    g_autoptr(EbMoment) moment = try_fit(data, (Recipe){2, 1}, NO_SETTINGS);
    const EbEmProblem *problem = &fit_of(moment)->problem;
    const EbEmModel *model = problem->model;
    g_autofree double *theta = eb_em_fit_theta(fit_of(moment), 1);
    g_autofree double *expected = eb_em_new_statistics(problem);
    g_autofree double *scratch = eb_em_new_statistics(problem);
    const double loglik = model->e_step(problem, theta, expected, NULL);
    const double lift = loglik - model->q(problem, expected, theta);
    g_autoptr(GRand) random = g_rand_new_with_seed(7);

    for (guint trial = 0; trial < 200; trial++) {
        const double size = trial % 2 == 0 ? 0.3 : 1e-6;
        g_autofree double *other = eb_em_copy_theta(problem, theta);
        for (guint i = 0; i < problem->n_free; i++)
            eb_em_nudge(problem, other, problem->free[i],
                        size * g_rand_double_range(random, -1, 1) *
                            eb_em_scale(problem, theta, problem->free[i]));

        const double gap = eb_em_objective(problem, other, scratch, NULL) -
                           (model->q(problem, expected, other) + lift);
        g_assert_true(!eb_em_is_possible(problem, other) ||
                      (gap > -1e-9 && (size > 1e-6 || gap < 1e-7)));
    }
}

/* The power of the unit that a parameter carries. */
static int dimension_of(const EbParameter *parameter)
{
    if (parameter->kind->type == EB_KIND_SPREAD)
        return parameter->kind->shape == EB_PER_COLUMN ? 2 : 1;
    return parameter->kind->type == EB_KIND_LOCATION ? 1
           : parameter->kind->type == EB_KIND_RATE   ? -1
                                                     : 0;
}

static void check_moved(const Model *model, const char *algorithm, double unit, double offset)
{
    const char *const *settings =
        SETTINGS("algorithm", algorithm, "se", has_likelihood(model) ? "louis" : "");
    g_autoptr(EbMoment) plain = try_fit(model, (Recipe){1, 1}, settings);
    g_autoptr(EbMoment) moved = try_fit(model, (Recipe){1, unit, offset}, settings);
    for (guint j = 0; plain != NULL && j < fit_of(plain)->problem.n_parameters; j++) {
        const EbParameter *parameter = &fit_of(plain)->problem.parameters[j];
        const EbParameterName name = eb_em_parameter_name(&fit_of(plain)->problem, j);
        const double factor = pow(unit, dimension_of(parameter));
        const double shift = parameter->kind->type == EB_KIND_LOCATION ? offset : 0;
        g_autofree char *error = g_strconcat(name.text, ".se.louis", NULL);
        assert_near((test_value(moved, name.text) - shift) / factor, test_value(plain, name.text),
                    1e-5);
        if (has_likelihood(model))
            assert_near(test_value(moved, error) / factor, test_value(plain, error), 1e-5);
    }
}

static void test_offset_and_units(gconstpointer data)
{
    const Model *model = data;
    for (EbAlgorithm algorithm = 0; algorithm < EB_N_ALGORITHMS; algorithm++) {
        if (algorithm == EB_ALGORITHM_MCEM)
            continue;
        check_moved(model, eb_algorithm_choices[algorithm].name, 1e-100, 0);
        check_moved(model, eb_algorithm_choices[algorithm].name, 1e90,
                    model->has_offset ? -1e98 : 0);
    }
}

/* The resampling methods are held only to the rough agreement that a sample of this size allows. */
static void test_errors_agree(gconstpointer model)
{
    static const double tolerances[EB_N_SE_METHODS] = {0, 0.05, 1e-3, 1e-3, 0.6, 0.6, 0.6};
    for (guint seed = 1; seed <= N_SEEDS; seed++) {
        const char *methods =
            seed == 1 ? "louis,louis-mc,sem,hessian,bootstrap,parametric-bootstrap,jackknife"
                      : "louis,sem,hessian";
        g_autoptr(EbMoment) moment = try_fit(model, (Recipe){seed, 1},
                                             SETTINGS("se", methods, "replicates", "300", "prior",
                                                      seed == N_SEEDS ? "conjugate" : "none"));
        const EbEmProblem *problem = &fit_of(moment)->problem;
        for (guint i = 0;
             i < problem->n_free * (seed == 1 ? EB_N_SE_METHODS : EB_N_INFORMATION_METHODS); i++) {
            const EbSeMethod method = i / problem->n_free;
            const EbParameterName name =
                eb_em_parameter_name(problem, problem->free[i % problem->n_free]);
            g_autofree char *exact = g_strconcat(name.text, ".se.louis", NULL);
            g_autofree char *other =
                g_strconcat(name.text, ".se.", eb_se_choices[method].name, NULL);
            if (method == EB_SE_LOUIS || (method == EB_SE_LOUIS_MC && seed > 1))
                continue;
            g_test_message("%s, seed %u", other, seed);
            assert_near(log(test_value(moment, other) / test_value(moment, exact)), 0,
                        tolerances[method]);
        }
    }
}

static void test_threads_do_not_matter(gconstpointer model)
{
    const char *methods =
        has_likelihood(model) ? "louis,hessian,bootstrap,parametric-bootstrap" : "";
    g_autoptr(EbMoment) one =
        try_fit(model, (Recipe){3, 1},
                SETTINGS("start", "best", "se", methods, "replicates", "60", "threads", "1"));
    g_autoptr(EbMoment) seven =
        try_fit(model, (Recipe){3, 1},
                SETTINGS("start", "best", "se", methods, "replicates", "60", "threads", "7"));
    g_assert_cmpuint(one->report->values->len, ==, seven->report->values->len);
    for (guint i = 0; i < one->report->values->len; i++) {
        const EbValue *value = &g_array_index(one->report->values, EbValue, i);
        g_assert_true(isnan(value->value) || value->value == test_value(seven, value->name));
    }
}

/* No start ends above the best of many. */
static void test_starts(gconstpointer model)
{
    g_autoptr(EbMoment) best = try_fit(model, (Recipe){2, 1}, SETTINGS("start", "best"));
    for (EbStart start = EB_START_HEURISTIC; start < EB_START_MANUAL; start++) {
        if (start == EB_START_KMEANS && fit_of(best)->problem.model->start_at == NULL)
            continue;
        g_autoptr(EbMoment) moment =
            try_fit(model, (Recipe){2, 1}, SETTINGS("start", eb_start_choices[start].name));
        g_assert_cmpint(fit_of(moment)->outcome, ==, EB_OUTCOME_CONVERGED);
        g_assert_cmpfloat(eb_em_fit_height(fit_of(moment)), <,
                          eb_em_fit_height(fit_of(best)) + 1e-3);
    }
}

static void add_test(const Model *model, const char *name, GTestDataFunc test)
{
    g_autofree char *path = g_strdup_printf("/em-properties/%s/%s", name, model->name);
    g_test_add_data_func(path, model, test);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    for (const Model *model = models; model < models + G_N_ELEMENTS(models); model++) {
        add_test(model, "never-falls", test_objective_never_falls);
        add_test(model, "minorant", test_minorant);
        add_test(model, "threads", test_threads_do_not_matter);
        add_test(model, "starts", test_starts);
        if (!g_str_equal(model->settings[0], "counts"))
            add_test(model, "weights", test_weights_equal_repeated_rows);
        if (model->has_units)
            add_test(model, "offset-and-units", test_offset_and_units);
        if (has_likelihood(model))
            add_test(model, "errors", test_errors_agree);
    }
    return g_test_run();
}
