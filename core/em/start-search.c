#include "core/em/start-search.h"
#include "core/em/diverse-starts.h"

#include <math.h>

enum {
    MOST_CHALLENGERS = 3,
    /* The starts of a round run side by side, and move from the best fit before it. */
    ROUND = 2,
    /* A search goes on while one of so many last starts has found the best, up to thrice its
     * length. */
    PATIENCE = 16,
    MOST_PROLONGATION = 3,
    /* A lower limit is there to be reached. */
    LEAST_CRAWL = 1000,
};

static const EbEmFit *fit_at(const GArray *fits, guint index)
{
    return &g_array_index(fits, EbEmFit, index);
}

/* k-means comes to a dead stop, so its maxima can be told apart however close they are. */
static double margin(const EbEmProblem *problem)
{
    return problem->model->is_clustering ? 1e-10 * problem->total : 1e-3;
}

gboolean eb_em_is_same_height(const EbEmProblem *problem, double one, double other)
{
    return fabs(one - other) < margin(problem);
}

/* The height, except that a spurious maximum ranks below every sound one, yet above a collapse. */
static double rank_of(const EbEmFit *fit)
{
    return fit->fault.kind == EB_FAULT_SPURIOUS
               ? eb_em_fit_state(fit, fit->n_iterations).objective - 1e9
               : eb_em_fit_height(fit);
}

/* The first of those that rank highest and no higher than `ceiling`. */
static const EbEmFit *find_highest(const GArray *survey, double ceiling)
{
    const EbEmFit *highest = NULL;
    for (guint i = 0; i < survey->len; i++) {
        const EbEmFit *fit = fit_at(survey, i);
        if (isfinite(rank_of(fit)) && rank_of(fit) <= ceiling &&
            (highest == NULL || rank_of(fit) > rank_of(highest) + margin(&fit->problem) / 100))
            highest = fit;
    }
    return highest;
}

guint eb_em_count_at_best(const GArray *survey)
{
    const EbEmFit *highest = find_highest(survey, INFINITY);
    guint n_at_best = 0;
    for (guint i = 0; highest != NULL && i < survey->len; i++)
        if (eb_em_is_same_height(&highest->problem, rank_of(fit_at(survey, i)), rank_of(highest)))
            n_at_best++;
    return n_at_best;
}

gboolean eb_em_has_set_aside(const GArray *survey)
{
    const EbEmFit *highest = find_highest(survey, INFINITY);
    for (guint i = 0; highest != NULL && highest->fault.kind == EB_FAULT_NONE && i < survey->len;
         i++) {
        const EbEmFit *fit = fit_at(survey, i);
        if (fit->fault.kind == EB_FAULT_SPURIOUS &&
            eb_em_fit_state(fit, fit->n_iterations).objective > eb_em_fit_height(highest))
            return TRUE;
    }
    return FALSE;
}

typedef struct {
    EbStartSource source;
    EbEmSettings settings;
    GArray *fits;
    guint first; /* of this round */
} Survey;

static void survey_one(gsize task, guint worker, gpointer context)
{
    const Survey *survey = context;
    const guint number = survey->first + (guint)task;
    g_autofree double *start = eb_diverse_start(&survey->source, number);
    eb_em_fit(survey->source.problem, start, &survey->settings,
              &g_array_index(survey->fits, EbEmFit, number), NULL);
}

static gboolean run_round(Survey *survey, guint n, EbPool *pool)
{
    const EbEmFit *highest = find_highest(survey->fits, INFINITY);
    g_autofree double *best = highest != NULL ? eb_em_fit_estimate(highest) : NULL;
    survey->source.best = best;
    survey->first = survey->fits->len;
    g_array_set_size(survey->fits, survey->first + n);
    return eb_pool_for(pool, n, survey_one, survey);
}

/* Whether a start has lately found a maximum well above all before it. */
static gboolean is_gaining(const GArray *fits)
{
    const EbEmFit *highest = find_highest(fits, INFINITY);
    guint first = 0;
    if (highest == NULL)
        return FALSE;
    while (rank_of(fit_at(fits, first)) < rank_of(highest) - 50 * margin(&highest->problem))
        first++;
    return first > 0 && fits->len - first <= PATIENCE;
}

static EbEmSettings settings_for(const EbEmSearch *search, const EbEmSettings *settings)
{
    /* A budget of work, so that a search among slow starts stays quick. */
    const guint n_affordable = (guint)CLAMP(1e7 / eb_em_cost(search->sketch), 30, 5000);
    const gboolean leaps = settings->method.algorithm == EB_ALGORITHM_SQUAREM;
    return (EbEmSettings){
        .method = {leaps ? EB_ALGORITHM_SQUAREM : EB_ALGORITHM_EM},
        .rule = {search->is_hasty ? EB_STOP_LOGLIK : EB_STOP_AUTO,
                 .tolerance = search->is_hasty ? 1e-3 : 1e-5, .max_iterations = n_affordable},
        .pool = eb_pool_solo(settings->pool),
    };
}

GArray *eb_em_survey(const EbEmSearch *search, const EbEmSettings *settings)
{
    g_autoptr(GArray) fits = eb_em_fits_new(0);
    Survey survey = {{search->sketch, search->seed, NULL, eb_pool_solo(settings->pool)},
                     settings_for(search, settings),
                     fits};
    gboolean goes_on = run_round(&survey, MIN(EB_N_FRESH_STARTS, search->n_starts), settings->pool);
    while (goes_on && fits->len < search->n_starts)
        goes_on = run_round(&survey, MIN(ROUND, search->n_starts - fits->len), settings->pool);
    while (goes_on && fits->len + ROUND <= MOST_PROLONGATION * search->n_starts && is_gaining(fits))
        goes_on = run_round(&survey, ROUND, settings->pool);
    return goes_on ? g_steal_pointer(&fits) : NULL;
}

/* Where EM crawls toward the highest maximum without arriving, it sets out again from there. */
static void finish_crawl(const EbEmSettings *settings, EbEmFit *fit)
{
    if (fit->outcome != EB_OUTCOME_AT_LIMIT || fit->n_iterations < LEAST_CRAWL ||
        settings->rule.tolerance == 0)
        return;

    g_autofree double *maximum = eb_em_fit_estimate(fit);
    g_auto(EbEmFit) finished = {0};
    if (!eb_em_climb(&fit->problem, 1e-9, maximum, settings->pool) ||
        !eb_em_fit(&fit->problem, maximum, settings, &finished, NULL) ||
        finished.outcome != EB_OUTCOME_CONVERGED ||
        rank_of(&finished) < rank_of(fit) - margin(&fit->problem))
        return;
    eb_em_fit_clear(fit);
    *fit = eb_em_fit_copy(&finished);
}

/* Runs from a surveyed fit's start on all the rows, and replaces `fit` if it ends higher. */
static gboolean challenge(const EbEmFit *surveyed, const EbEmSettings *settings, EbEmFit *fit)
{
    EbEmSettings unwatched = *settings;
    unwatched.watcher = NULL;

    g_autofree double *start = eb_em_fit_theta(surveyed, 0);
    g_auto(EbEmFit) challenger = {0};
    if (!eb_em_fit(&fit->problem, start, &unwatched, &challenger, NULL) ||
        rank_of(&challenger) <= rank_of(fit) + margin(&fit->problem) / 100)
        return FALSE;

    finish_crawl(&unwatched, &challenger);
    eb_em_fit_clear(fit);
    *fit = eb_em_fit_copy(&challenger);
    return TRUE;
}

static void improve(const GArray *survey, const EbEmSettings *settings, EbEmFit *fit)
{
    const double close = margin(&fit->problem);
    /* Another algorithm than the survey's may have gone elsewhere from the heuristic start. */
    const gboolean has_same_rows = fit_at(survey, 0)->problem.rows.n == fit->problem.rows.n;
    const double to_beat = fit->fault.kind != EB_FAULT_NONE ? rank_of(fit)
                           : has_same_rows && fit->outcome == EB_OUTCOME_CONVERGED &&
                                   fit->algorithm != fit_at(survey, 0)->algorithm
                               ? rank_of(fit) + 10 * close
                               : rank_of(fit_at(survey, 0));
    double ceiling = INFINITY;

    for (guint i = 0; i < MOST_CHALLENGERS; i++) {
        const EbEmFit *highest = find_highest(survey, ceiling);
        if (highest == NULL || rank_of(highest) <= to_beat + close ||
            challenge(highest, settings, fit))
            return;
        ceiling = rank_of(highest) - close;
    }
}

/* Only a model with classes to mix up has several maxima. */
static gboolean is_worth_searching(const EbEmProblem *problem)
{
    return problem->model->has_classes && problem->design.n_components > 1;
}

gboolean eb_em_search(const EbEmProblem *problem, const EbEmSearch *search,
                      const EbEmSettings *settings, EbEmFit *fit, GArray **survey, GError **error)
{
    const gboolean is_best = search->start == EB_START_BEST;
    g_autofree double *start =
        eb_em_start(search->sketch, is_best ? EB_START_HEURISTIC : search->start, search->seed, 0,
                    settings->pool);
    if (!eb_em_fit(problem, start, settings, fit, error))
        return FALSE;
    if (!is_best || !is_worth_searching(problem) || settings->rule.max_iterations == 0)
        return TRUE;

    g_autoptr(GArray) fits = eb_em_survey(search, settings);
    if (fits != NULL)
        improve(fits, settings, fit);
    if (survey != NULL)
        *survey = g_steal_pointer(&fits);
    return TRUE;
}
