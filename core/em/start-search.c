#include "core/em/start-search.h"

#include <math.h>

enum {
    MOST_CHALLENGERS = 3
};

typedef struct {
    const EbEmSearch *search;
    EbEmSettings settings;
    GArray *fits;
} Survey;

static const EbEmFit *fit_at(const GArray *fits, guint index)
{
    return &g_array_index(fits, EbEmFit, index);
}

static void survey_one(gsize number, guint worker, gpointer context)
{
    const Survey *survey = context;
    const EbEmProblem *sketch = survey->search->sketch;
    const gboolean is_by_kmeans = number % 2 == 1 && sketch->model->start_at != NULL;
    const EbStart kind = number == 0    ? EB_START_HEURISTIC
                         : is_by_kmeans ? EB_START_KMEANS
                                        : EB_START_RANDOM;
    g_autofree double *start = eb_em_start(sketch, kind, survey->search->seed, (guint)number, NULL);
    eb_em_fit(sketch, start, &survey->settings, &g_array_index(survey->fits, EbEmFit, number),
              NULL);
}

GArray *eb_em_survey(const EbEmSearch *search, const EbEmSettings *settings)
{
    /* A budget of work, so that a search among slow starts stays quick. */
    const guint n_affordable = (guint)CLAMP(1e7 / eb_em_cost(search->sketch), 30, 5000);
    const gboolean leaps = settings->method.algorithm == EB_ALGORITHM_SQUAREM;
    g_autoptr(GArray) fits = eb_em_fits_new(search->n_starts);
    Survey survey = {search,
                     {.method = {leaps ? EB_ALGORITHM_SQUAREM : EB_ALGORITHM_EM},
                      .rule = {EB_STOP_AUTO, .tolerance = 1e-5, .max_iterations = n_affordable},
                      .pool = eb_pool_solo(settings->pool)},
                     fits};
    return eb_pool_for(settings->pool, search->n_starts, survey_one, &survey)
               ? g_steal_pointer(&fits)
               : NULL;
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

/* The first of those that are highest and no higher than `ceiling`. */
static const EbEmFit *find_highest(const GArray *survey, double ceiling)
{
    const EbEmFit *highest = NULL;
    double height = -INFINITY;
    for (guint i = 0; i < survey->len; i++) {
        const EbEmFit *fit = fit_at(survey, i);
        if (eb_em_fit_height(fit) > height + margin(&fit->problem) / 100 &&
            eb_em_fit_height(fit) <= ceiling) {
            highest = fit;
            height = eb_em_fit_height(fit);
        }
    }
    return highest;
}

guint eb_em_count_at_best(const GArray *survey)
{
    const EbEmFit *highest = find_highest(survey, INFINITY);
    guint n_at_best = 0;
    for (guint i = 0; highest != NULL && i < survey->len; i++)
        if (eb_em_is_same_height(&highest->problem, eb_em_fit_height(fit_at(survey, i)),
                                 eb_em_fit_height(highest)))
            n_at_best++;
    return n_at_best;
}

/* Runs from a surveyed fit's start on all the rows, and replaces `fit` if it ends higher. */
static gboolean challenge(const EbEmFit *surveyed, const EbEmSettings *settings, EbEmFit *fit)
{
    EbEmSettings unwatched = *settings;
    unwatched.watcher = NULL;

    g_autofree double *start = eb_em_fit_theta(surveyed, 0);
    g_auto(EbEmFit) challenger = {0};
    if (!eb_em_fit(&fit->problem, start, &unwatched, &challenger, NULL) ||
        eb_em_fit_height(&challenger) <= eb_em_fit_height(fit) + margin(&fit->problem) / 100)
        return FALSE;

    eb_em_fit_clear(fit);
    *fit = eb_em_fit_copy(&challenger);
    return TRUE;
}

static void improve(const GArray *survey, const EbEmSettings *settings, EbEmFit *fit)
{
    const double close = margin(&fit->problem);
    /* Another algorithm than the survey's may have gone elsewhere from the heuristic start. */
    const gboolean has_same_rows = fit_at(survey, 0)->problem.rows.n == fit->problem.rows.n;
    const double to_beat = fit->outcome == EB_OUTCOME_FAULT ? -INFINITY
                           : has_same_rows && fit->outcome == EB_OUTCOME_CONVERGED &&
                                   fit->algorithm != fit_at(survey, 0)->algorithm
                               ? eb_em_fit_height(fit) + 10 * close
                               : eb_em_fit_height(fit_at(survey, 0));
    double ceiling = INFINITY;

    for (guint i = 0; i < MOST_CHALLENGERS; i++) {
        const EbEmFit *highest = find_highest(survey, ceiling);
        if (highest == NULL || eb_em_fit_height(highest) <= to_beat + close ||
            challenge(highest, settings, fit))
            return;
        ceiling = eb_em_fit_height(highest) - close;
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
