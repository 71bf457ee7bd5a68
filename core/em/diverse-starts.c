#include "core/em/diverse-starts.h"
#include "core/em/fit.h"
#include "core/em/split-merge.h"
#include "core/em/start-partitions.h"
#include "core/em/starts.h"

enum {
    MOST_MERGED_ROWS = 500,
    N_FRESH_CANDIDATES = 3,
    N_MOVED_CANDIDATES = 4,
    TRIAL_ITERATIONS = 5,
};

/* Past the number of any start, and odd, so that the candidates vary as the starts do. */
static const guint candidate_stride = 100003;

typedef enum {
    BY_HEURISTIC,
    BY_KMEANS,
    BY_CENTRES,
    BY_SPHERED_KMEANS,
    BY_MERGING,
    BY_CHANCE,
    BY_MOVING,
} Way;

/* A long search keeps one start in three fresh, since moves only find what lies near the best. */
static Way way_of(const EbStartSource *source, guint number)
{
    static const Way first[EB_N_FRESH_STARTS] = {
        BY_HEURISTIC, BY_KMEANS,         BY_CENTRES,        BY_MERGING, BY_MERGING, BY_MERGING,
        BY_CENTRES,   BY_SPHERED_KMEANS, BY_SPHERED_KMEANS, BY_CHANCE,  BY_CHANCE};
    static const Way later[] = {BY_KMEANS, BY_CENTRES, BY_SPHERED_KMEANS, BY_CHANCE};
    if (number > 0 && source->problem->model->start_at == NULL)
        return BY_CENTRES;
    /* On one column the metrics are alike, and merging would give one start three times. */
    if (number < EB_N_FRESH_STARTS)
        return first[number] == BY_MERGING && number % 3 > 0 &&
                       source->problem->design.n_columns == 1
                   ? BY_CENTRES
                   : first[number];

    const gboolean moves = source->best != NULL && source->problem->design.n_components > 1 &&
                           (number < 2 * EB_N_FRESH_STARTS || number % 3 > 0);
    return moves ? BY_MOVING : later[number / 3 % G_N_ELEMENTS(later)];
}

/* A model whose components are round sees the columns as they are. */
static EbMetric metric_for(const EbEmProblem *problem, EbMetric wanted)
{
    const gboolean is_round =
        problem->model->is_clustering || problem->design.covariance >= EB_COVARIANCE_SPHERICAL;
    return is_round && wanted == EB_METRIC_SPHERED ? EB_METRIC_RAW : wanted;
}

static double *make_start(const EbStartSource *source, Way way, guint number)
{
    static const EbStart plain[] = {[BY_HEURISTIC] = EB_START_HEURISTIC,
                                    [BY_KMEANS] = EB_START_KMEANS,
                                    [BY_CENTRES] = EB_START_RANDOM};
    if (way < G_N_ELEMENTS(plain))
        return eb_em_start(source->problem, plain[way], source->seed, number, NULL);

    EbRandom random = eb_random_stream(source->seed, EB_STREAM_START, number);
    g_auto(EbEmProblem) problem =
        eb_em_problem_thin(source->problem, way == BY_MERGING ? MOST_MERGED_ROWS : G_MAXSIZE);
    g_autofree guint8 *classes = g_new0(guint8, problem.rows.n);
    if (way == BY_SPHERED_KMEANS)
        eb_partition_by_kmeans(&problem, metric_for(&problem, EB_METRIC_SPHERED + number % 2),
                               &random, classes);
    else if (way == BY_MERGING)
        eb_partition_by_merging(&problem, metric_for(&problem, number % 3), classes);
    else if (way == BY_CHANCE)
        eb_partition_by_chance(&problem, &random, classes);
    else
        eb_partition_by_moving(&problem, source->best, eb_random_index(&random, EB_N_SPLITS),
                               &random, classes);
    return eb_em_start_from(&problem, classes);
}

static double try_briefly(const EbStartSource *source, const double *start)
{
    const EbEmSettings settings = {.rule = {.max_iterations = TRIAL_ITERATIONS},
                                   .pool = source->pool};
    g_auto(EbEmFit) trial = {0};
    eb_em_fit(source->problem, start, &settings, &trial, NULL);
    return eb_em_fit_height(&trial);
}

double *eb_diverse_start(const EbStartSource *source, guint number)
{
    const Way way = way_of(source, number);
    double *chosen = make_start(source, way, number);
    if (way == BY_HEURISTIC || way == BY_MERGING)
        return chosen;

    double highest = try_briefly(source, chosen);
    for (guint i = 1; i < (way == BY_MOVING ? N_MOVED_CANDIDATES : N_FRESH_CANDIDATES); i++) {
        g_autofree double *start = make_start(source, way, number + i * candidate_stride);
        const double height = try_briefly(source, start);
        if (height > highest) {
            g_free(chosen);
            chosen = g_steal_pointer(&start);
            highest = height;
        }
    }
    return chosen;
}
