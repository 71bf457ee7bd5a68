#include "core/em/starts.h"

#include <math.h>

enum {
    N_STARTS = 21, /* the heuristic, then k-means and random starts in turn */
    MOST_SCREENED_ROWS = 5000,
    MOST_CHALLENGERS = 3
};

/* Log-likelihoods closer than this count as the same maximum. */
static const double same_height = 1e-3;

typedef struct {
    double theta[EB_EM_MAX_PARAMETERS];
    double loglik; /* where it leads on the screened rows; −∞ after a fault */
} Candidate;

typedef struct {
    EbEmProblem problem; /* on the rows that are screened */
    double *subsample;   /* NULL if those are all the rows */
    guint64 seed;
    const EbPool *pool;
    Candidate candidates[N_STARTS];
} Screening;

static void screening_free(Screening *screening)
{
    g_free(screening->subsample);
    g_free(screening);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Screening, screening_free)

/* Large data give one random row from each of many equal stretches, which keeps them sorted. */
static Screening *screening_new(const EbEmProblem *problem, guint64 seed, const EbPool *pool)
{
    Screening *screening = g_new0(Screening, 1);
    screening->problem = *problem;
    screening->seed = seed;
    screening->pool = pool;
    if (problem->rows.n <= MOST_SCREENED_ROWS || problem->rows.weights != NULL)
        return screening;

    EbRandom random = eb_random_stream(seed, EB_STREAM_SUBSAMPLE, 0);
    const double stretch = (double)problem->rows.n / MOST_SCREENED_ROWS;
    double *values = screening->subsample = g_new(double, MOST_SCREENED_ROWS);
    for (guint i = 0; i < MOST_SCREENED_ROWS; i++) {
        const gsize row = (gsize)((i + eb_random_unit(&random)) * stretch);
        values[i] = problem->rows.values[MIN(row, problem->rows.n - 1)];
    }

    const EbRows rows = {values, NULL, MOST_SCREENED_ROWS};
    if (eb_count_distinct(rows, problem->n_components + 1) > problem->n_components) {
        screening->problem.rows = rows;
        screening->problem.summary = eb_summarise(rows);
    }
    return screening;
}

static void draw_start(const Screening *screening, EbStart start, gsize index, double *theta)
{
    EbRandom random = eb_random_stream(screening->seed, EB_STREAM_START, index);
    screening->problem.model->start(&screening->problem, start, &random, theta);
}

/* A budget in rows × components, so that a search among slow starts stays quick. */
static guint affordable_iterations(const EbEmProblem *problem)
{
    const double affordable = 1e7 / ((double)problem->rows.n * problem->n_components);
    return (guint)CLAMP(affordable, 30, 5000);
}

static void screen(gsize index, guint worker, gpointer context)
{
    Screening *screening = context;
    Candidate *candidate = &screening->candidates[index];
    const EbStopRule rule = {EB_STOP_AUTO, EB_NORM_EUCLIDEAN, 1e-5,
                             affordable_iterations(&screening->problem)};
    EbEmSolver solver;

    if (index > 0)
        draw_start(screening, index % 2 == 1 ? EB_START_KMEANS : EB_START_RANDOM, index,
                   candidate->theta);
    candidate->loglik = -INFINITY;
    eb_em_solver_set(&solver, &screening->problem, candidate->theta, NULL);
    while (solver.n_iterations < rule.max_iterations && !eb_em_solver_test(&solver, &rule))
        if (eb_pool_is_cancelled(screening->pool) ||
            eb_em_solver_iterate(&solver).kind != EB_FAULT_NONE)
            return;
    candidate->loglik = solver.now.loglik;
}

static Candidate *find_highest(Screening *screening)
{
    Candidate *highest = screening->candidates;
    for (guint i = 1; i < N_STARTS; i++)
        if (screening->candidates[i].loglik > highest->loglik + same_height / 100)
            highest = &screening->candidates[i];
    return highest;
}

static EbStartTally count_at(const Screening *screening, double loglik)
{
    EbStartTally tally = {.n_tried = N_STARTS};
    for (guint i = 0; i < N_STARTS; i++)
        tally.n_at_best += fabs(screening->candidates[i].loglik - loglik) < same_height;
    return tally;
}

static double height_of(const EbEmFit *fit)
{
    const gboolean is_sound =
        fit->outcome != EB_OUTCOME_FAULT && fit->outcome != EB_OUTCOME_UNFINISHED;
    return is_sound ? eb_em_fit_state(fit, fit->n_iterations).loglik : -INFINITY;
}

/* Runs a start on all the rows, and puts it in the place of `fit` if it ends higher. */
static gboolean challenge(const Candidate *candidate, const EbEmSettings *settings, EbEmFit *fit)
{
    EbEmSettings unwatched = *settings;
    unwatched.watcher = NULL;

    g_auto(EbEmFit) challenger = {0};
    if (!eb_em_fit(&fit->problem, candidate->theta, &unwatched, &challenger, NULL) ||
        height_of(&challenger) <= height_of(fit) + same_height / 100)
        return FALSE;

    eb_em_fit_clear(fit);
    *fit = eb_em_fit_copy(&challenger);
    return TRUE;
}

static EbStartTally search(Screening *screening, const EbEmSettings *settings, EbEmFit *fit)
{
    if (!eb_pool_for(settings->pool, N_STARTS, screen, screening))
        return (EbStartTally){0};

    Candidate *heuristic = &screening->candidates[0];
    if (fit->outcome == EB_OUTCOME_FAULT)
        heuristic->loglik = -INFINITY;

    for (guint i = 0; i < MOST_CHALLENGERS; i++) {
        Candidate *highest = find_highest(screening);
        if (highest->loglik <= heuristic->loglik + same_height)
            break;
        if (challenge(highest, settings, fit))
            return count_at(screening, highest->loglik);
        if (fit->outcome != EB_OUTCOME_FAULT)
            break;
        highest->loglik = -INFINITY;
    }
    return count_at(screening, heuristic->loglik);
}

gboolean eb_em_fit_from(const EbEmProblem *problem, EbStart start, guint64 seed,
                        const EbEmSettings *settings, EbEmFit *fit, EbStartTally *tally,
                        GError **error)
{
    g_return_val_if_fail(start != EB_START_MANUAL, FALSE);

    g_autoptr(Screening) screening = screening_new(problem, seed, settings->pool);
    double *theta = screening->candidates[0].theta;
    if (start == EB_START_KMEANS || start == EB_START_RANDOM)
        draw_start(screening, start, 0, theta);
    else
        problem->model->start(problem, EB_START_HEURISTIC, NULL, theta);

    if (!eb_em_fit(problem, theta, settings, fit, error))
        return FALSE;
    if (start == EB_START_BEST && problem->n_components > 1 && settings->rule.max_iterations > 0)
        *tally = search(screening, settings, fit);
    return TRUE;
}
