#include "core/resample/population.h"

#include "core/base/error.h"
#include "core/resample/replicate-loop.h"

#include <glib/gi18n.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>

enum {
    DISTANCE_SAMPLES = 2000, /* that stand for Hₙ */
    DISTANCE_REPLICATES = 1000,
    SPREAD_SAMPLES = 41,
    SPREAD_SIZE = 100
};

/* A weight that stands for a population so large that n − 1 is n. */
static const double vast = 1e15;

/* The population as points and probabilities. */
typedef struct {
    EbStatistic *statistic;
    GArray *probabilities;
} Grid;

static void clear_grid(Grid *grid)
{
    g_clear_pointer(&grid->statistic, eb_statistic_unref);
    g_array_unref(grid->probabilities);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Grid, clear_grid)

/* Values are held within the limit, as those of a sample are. A shifted mesh has another limit, so
 * that a statistic that depends on it is found out. */
static Grid make_grid(const EbPopulation *population, const char *formula, const EbMesh *mesh,
                      GError **error)
{
    const double limit = (1 - mesh->shift) * EB_MAX_MAGNITUDE;
    GArray *values = g_array_new(FALSE, FALSE, sizeof(double));
    GArray *probabilities = g_array_new(FALSE, FALSE, sizeof(double));
    for (gsize i = 0; population->column != NULL && i < population->column->rows.n; i++) {
        g_array_append_vals(values, &population->column->rows.values[i], 1);
        g_array_append_vals(probabilities, &(double){1 / (double)population->column->rows.n}, 1);
    }
    if (population->column == NULL)
        eb_distribution_discretise(&population->distribution, mesh, values, probabilities);
    for (guint i = 0; i < values->len; i++)
        g_array_index(values, double, i) = CLAMP(g_array_index(values, double, i), -limit, limit);

    g_autoptr(EbTable) table = eb_table_new(_("the population"), probabilities->len);
    eb_table_add(
        table, eb_column_new("x", (double *)g_array_free(values, FALSE), probabilities->len, NULL));
    return (Grid){eb_statistic_new(formula, table, NULL, NULL, error), probabilities};
}

static double *weigh(const Grid *grid, double total)
{
    double *weights = g_new(double, grid->probabilities->len + 1);
    for (guint i = 0; i < grid->probabilities->len; i++)
        weights[i] = total * g_array_index(grid->probabilities, double, i);
    return weights;
}

static double value_on(const Grid *grid, double total)
{
    g_autofree double *weights = weigh(grid, total);
    return eb_program_evaluate(grid->statistic->program, weights);
}

/* Only sum() and length() see the smaller sizes, which are powers of two from `vast` so that all
 * else rounds the same. A correction such as n/(n − 1) passes, since it fades beside the spread. */
static gboolean depends_on_size(const Grid *grid, double truth, double spread)
{
    const double sizes[] = {ldexp(vast, -43), ldexp(vast, -16)}; /* about 100 and 10¹⁰ */
    g_autofree double *copies = weigh(grid, vast);
    for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autofree double *weights = weigh(grid, sizes[i]);
        const double value = eb_program_evaluate_survey(grid->statistic->program, weights, copies);
        const double slack =
            spread / 2 * sqrt(SPREAD_SIZE / sizes[i]) + 10 * fabs(truth) / sizes[i];
        if (fabs(value - truth) > slack)
            return TRUE;
    }
    return FALSE;
}

static gboolean fail_unsettled(const char *formula, GError **error)
{
    return eb_fail(
        error, EB_ERROR_INPUT,
        _("%s has no true value that can be found in this population. It may divide by 0, "
          "be a quantile that falls in a gap, or rest on tails too heavy or values too "
          "small to compute."),
        formula);
}

static EbRandom stream_of(const EbPopulation *population, EbStreamPurpose purpose, guint64 sample,
                          gsize n)
{
    return eb_random_stream(population->seed, purpose, (guint64)n << 32 | sample);
}

double *eb_population_draw(const EbPopulation *population, guint64 sample, gsize n)
{
    EbRandom random = stream_of(population, EB_STREAM_SAMPLE, sample, n);
    const EbSample *column = population->column;
    double *values = g_new(double, n);
    for (gsize i = 0; i < n; i++) {
        const double value =
            column != NULL ? column->rows.values[eb_random_index(&random, (guint32)column->rows.n)]
                           : eb_distribution_draw(&population->distribution, &random);
        values[i] = CLAMP(value, -EB_MAX_MAGNITUDE, EB_MAX_MAGNITUDE);
    }
    return values;
}

/* The statistic, bound to a new sample; NULL if it has no finite value there. The caller unrefs it.
 */
static EbStatistic *draw_sample(const EbPopulation *population, guint64 sample, gsize n)
{
    double *values = eb_population_draw(population, sample, n);
    g_autoptr(EbStatistic) statistic = eb_statistic_rebind(population->statistic, &values, n);
    return statistic != NULL && isfinite(statistic->estimate) ? g_steal_pointer(&statistic) : NULL;
}

/* How much the statistic varies from sample to sample, as an interquartile range. */
static double find_spread(const EbPopulation *population)
{
    double estimates[SPREAD_SAMPLES];
    gsize n = 0;
    for (guint sample = 0; sample < SPREAD_SAMPLES; sample++) {
        g_autoptr(EbStatistic) statistic = draw_sample(population, sample, SPREAD_SIZE);
        if (statistic != NULL)
            estimates[n++] = statistic->estimate;
    }
    gsl_sort(estimates, 1, n);
    return n > 0 ? eb_quantile_sorted(estimates, n, 0.75) - eb_quantile_sorted(estimates, n, 0.25)
                 : 0;
}

static double value_on_mesh(const EbPopulation *population, const char *formula, const EbMesh *mesh)
{
    g_auto(Grid) grid = make_grid(population, formula, mesh, NULL);
    return grid.statistic != NULL ? value_on(&grid, vast) : NAN;
}

static double value_on_other_mesh(const EbPopulation *population, const char *formula, EbMesh mesh)
{
    mesh.reach *= 0.85;
    mesh.shift = 1.0 / 3;
    return value_on_mesh(population, formula, &mesh);
}

/* A value that does not exist, such as 1/0 or a divergent mean, comes out differently on another
 * mesh. So, by a little, does one that jumps, and a fine mesh then places it. */
static gboolean settle_truth(EbPopulation *population, const char *formula, double spread,
                             GError **error)
{
    const EbRoughness roughness = population->statistic->program->roughness;
    const gboolean is_extreme = roughness == EB_EXTREME;
    EbMesh mesh = {.reach = 37, .is_fine = roughness == EB_ROUGH, .has_ends = is_extreme};
    double truth = value_on_mesh(population, formula, &mesh);
    if (!isfinite(truth)) {
        /* So far out, something overflowed. */
        mesh = (EbMesh){.reach = 10, .is_fine = mesh.is_fine};
        truth = value_on_mesh(population, formula, &mesh);
    }

    double gap = fabs(value_on_other_mesh(population, formula, mesh) - truth);
    if (!mesh.is_fine && gap > 1e-10 * (spread + fabs(truth))) {
        mesh.is_fine = TRUE;
        truth = value_on_mesh(population, formula, &mesh);
        gap = fabs(value_on_other_mesh(population, formula, mesh) - truth);
    }
    population->truth = fabs(truth) > DBL_MIN ? truth : 0;
    if (gap <= 0.01 * spread + (is_extreme ? 0 : 3e-3 * fabs(truth) + 1e-12))
        return TRUE;
    if (!is_extreme)
        return fail_unsettled(formula, error);
    return eb_fail(error, EB_ERROR_INPUT,
                   _("%s has no true value in a population without a bound. Try uniform(0, 1)."),
                   formula);
}

static gboolean find_truth(EbPopulation *population, const char *formula, GError **error)
{
    g_auto(Grid) grid = make_grid(population, formula, &(EbMesh){.reach = 10}, error);
    if (grid.statistic == NULL)
        return FALSE;

    const EbColumnFacts *facts = &eb_table_column(grid.statistic->table, 0)->facts;
    const double truth = value_on(&grid, vast);
    population->statistic = eb_statistic_ref(grid.statistic);
    population->truth =
        fabs(truth) < 1e-13 * (facts->high - facts->low) && facts->low < 0 ? 0 : truth;
    if (!isfinite(truth))
        return eb_fail(error, EB_ERROR_INPUT, _("%s has no value in this population."), formula);

    const double spread = find_spread(population);
    if (depends_on_size(&grid, truth, spread))
        return eb_fail(
            error, EB_ERROR_INPUT,
            _("%s changes with the size of the sample, so it has no true value. Try a mean."),
            formula);
    if (!(fabs(value_on(&grid, vast / 2) - truth) <= 1e-3 * (fabs(truth) + spread) + 1e-12))
        return fail_unsettled(formula, error);
    if (population->column == NULL && !settle_truth(population, formula, spread, error))
        return FALSE;
    /* Positive and negative values cancel only to within rounding. */
    if (fabs(population->truth) < 1e-10 * spread &&
        eb_table_column(grid.statistic->table, 0)->facts.low < 0)
        population->truth = 0;
    return TRUE;
}

EbPopulation *eb_population_new(const EbDistribution *distribution, const EbSample *column,
                                const char *formula, guint64 seed, GError **error)
{
    if (column == NULL && eb_distribution_is_blurred(distribution)) {
        eb_fail(error, EB_ERROR_INPUT,
                _("The population is so narrow for the size of its values that rounding would hide "
                  "its spread. Move it nearer to 0, or widen it."));
        return NULL;
    }

    g_autoptr(EbPopulation) population = g_atomic_rc_box_new0(EbPopulation);
    population->seed = seed;
    population->column = column != NULL ? eb_sample_ref(column) : NULL;
    if (column == NULL)
        population->distribution = *distribution;
    return find_truth(population, formula, error) ? g_steal_pointer(&population) : NULL;
}

EbPopulation *eb_population_ref(const EbPopulation *population)
{
    return g_atomic_rc_box_acquire((EbPopulation *)population);
}

static void clear_population(gpointer data)
{
    EbPopulation *population = data;
    g_clear_pointer(&population->column, eb_sample_unref);
    g_clear_pointer(&population->statistic, eb_statistic_unref);
}

void eb_population_unref(EbPopulation *population)
{
    g_atomic_rc_box_release_full(population, clear_population);
}

EbTrial eb_population_try(const EbPopulation *population, guint64 sample,
                          const EbTrialDesign *design, const EbPool *pool)
{
    g_autoptr(EbStatistic) statistic = draw_sample(population, sample, design->n);
    if (statistic == NULL)
        return (EbTrial){.distribution = eb_bootstrap_distribution_of(
                             &(EbBasis){NAN, NAN, NAN, NAN, design->n}, NULL, 0)};

    EbRandom seeds = stream_of(population, EB_STREAM_SIMULATION, sample, design->n);
    g_autoptr(EbResampler) resampler = eb_resampler_new(statistic, eb_random_bits(&seeds), NULL);
    const EbDesign sampled = eb_resampler_design(resampler);
    g_auto(EbJackknife) jackknife = {.acceleration = NAN};
    if (design->wants_bca)
        eb_jackknife(&sampled, FALSE, NULL, &jackknife, NULL);
    if (design->wants_pivots)
        eb_resampler_studentize(resampler, 0);

    g_autofree double *weights = g_new(double, design->n);
    g_autofree double *values = g_new(double, 2 * design->n_replicates + 1);
    double *pivots = values + design->n_replicates;
    gsize n_done = 0;
    for (; n_done < design->n_replicates && !eb_pool_is_cancelled(pool); n_done++) {
        const EbReplicate replicate = eb_resampler_replicate(resampler, n_done, weights, pool);
        values[n_done] = replicate.value;
        pivots[n_done] = eb_pivot_of(replicate, statistic->estimate);
    }

    const EbBasis basis = eb_basis_of(resampler, &jackknife, pool);
    gsize n_defined = 0;
    EbTrial trial = {eb_sorted_defined(values, n_done, &n_defined, NULL, NULL)};
    trial.distribution =
        eb_bootstrap_distribution_of(&basis, trial.sorted, trial.sorted != NULL ? n_defined : 0);
    trial.distribution.pivots = trial.pivots =
        eb_sorted_defined(pivots, n_done, &n_defined, NULL, NULL);
    trial.distribution.n_pivots = trial.pivots != NULL ? n_defined : 0;
    return trial;
}

void eb_trial_clear(EbTrial *trial)
{
    g_clear_pointer(&trial->sorted, g_free);
    g_clear_pointer(&trial->pivots, g_free);
}

/* The mean of Kolmogorov's distribution, √(π/2)·ln 2, scaled for two samples. */
double eb_worlds_noise(void)
{
    return sqrt(G_PI / 2) * G_LN2 * sqrt(1.0 / DISTANCE_SAMPLES + 1.0 / DISTANCE_REPLICATES);
}

typedef struct {
    const EbPopulation *population;
    const EbPool *pool;
    gsize n;
    double estimates[DISTANCE_SAMPLES];
    EbRows sorted;
    double distances[EB_N_COMPARED_SAMPLES];
    EbWorlds *worlds;
} Distances;

static void list_errors(EbRows sorted, double centre, double *quantiles)
{
    for (gsize i = 0; i < EB_N_ERROR_QUANTILES; i++)
        quantiles[i] =
            sorted.n > 0 ? sorted.values[(2 * i + 1) * sorted.n / 2 / EB_N_ERROR_QUANTILES] - centre
                         : NAN;
}

static void estimate_once(gsize sample, guint worker, gpointer context)
{
    Distances *work = context;
    g_autoptr(EbStatistic) statistic = draw_sample(work->population, sample, work->n);
    work->estimates[sample] = statistic != NULL ? statistic->estimate : NAN;
}

static void measure_once(gsize sample, guint worker, gpointer context)
{
    Distances *work = context;
    g_auto(EbTrial) trial = eb_population_try(
        work->population, sample, &(EbTrialDesign){work->n, DISTANCE_REPLICATES}, work->pool);
    const EbRows replicates = {trial.sorted, NULL, trial.distribution.n};
    const double estimate = trial.distribution.basis.estimate;
    work->distances[sample] =
        eb_kolmogorov_distance(work->sorted, work->population->truth, replicates, estimate);
    list_errors(replicates, estimate, work->worlds->bootstrap[sample]);
}

gboolean eb_population_compare(const EbPopulation *population, gsize n, EbPool *pool,
                               EbWorlds *worlds)
{
    g_autofree Distances *work = g_new0(Distances, 1);
    work->population = population;
    work->pool = pool;
    work->n = n;
    work->worlds = worlds;
    if (!eb_pool_for(pool, DISTANCE_SAMPLES, estimate_once, work))
        return FALSE;

    g_autofree double *sorted =
        eb_sorted_defined(work->estimates, DISTANCE_SAMPLES, &work->sorted.n, NULL, NULL);
    work->sorted.values = sorted;
    if (sorted == NULL || !eb_pool_for(pool, EB_N_COMPARED_SAMPLES, measure_once, work) ||
        eb_pool_is_cancelled(pool))
        return FALSE;

    gsize n_defined = 0;
    g_autofree double *defined =
        eb_sorted_defined(work->distances, EB_N_COMPARED_SAMPLES, &n_defined, NULL, NULL);
    worlds->distance = eb_summarise((EbRows){defined, NULL, n_defined}).mean;
    list_errors(work->sorted, population->truth, worlds->real);
    return TRUE;
}
