#include "core/em/split-merge.h"
#include "core/em/kmeans-steps.h"
#include "core/em/mixture-steps.h"
#include "core/numeric/sort.h"

#include <math.h>
#include <string.h>

enum {
    LLOYD_ROUNDS = 4
};

/* Mostly one whose rows the others would explain nearly as well: by the inverse of the
 * log-likelihood that is lost without it. */
static guint draw_dispensable(const EbEmProblem *problem, const double *shares, EbRandom *random)
{
    const gsize n = problem->design.n_components;
    double chances[EB_MAX_COMPONENTS] = {0};
    for (gsize k = 0; k < n; k++) {
        double size = 0;
        double loss = 0;
        for (gsize i = 0; i < problem->rows.n; i++) {
            size += eb_block_weight(problem->rows, i) * shares[i * n + k];
            loss -= eb_block_weight(problem->rows, i) * log(fmax(1 - shares[i * n + k], 1e-9));
        }
        loss += problem->total * log(fmax(1 - size / problem->total, 1e-9));
        chances[k] = 1 / (fmax(loss, 0) + 1);
    }
    return (guint)eb_draw_by_chance(chances, n, random);
}

/* Classes are drawn, not taken as the likeliest, so that components that overlap keep their shapes.
 * `gone` is made a twin of another, to which its rows then count. */
static void classify_without(const EbEmProblem *problem, const double *theta, guint gone,
                             EbRandom *random, guint8 *classes)
{
    const guint n = problem->design.n_components;
    const guint twin = (gone + 1) % n;
    g_autofree double *rest = eb_em_copy_theta(problem, theta);
    g_autofree double *shares = g_new0(double, problem->rows.n *n);
    for (guint j = 0; j < problem->n_parameters; j++) {
        const EbParameter *entry = &problem->parameters[j];
        if (entry->component == gone)
            rest[j] = entry->kind->type == EB_KIND_SHARE
                          ? DBL_MIN
                          : theta[j - gone * entry->width + twin * entry->width];
    }
    problem->model->impute(problem, rest, problem->rows, shares);
    for (gsize i = 0; i < problem->rows.n; i++) {
        const gsize drawn = eb_draw_by_chance(shares + i * n, n, random);
        classes[i] = (guint8)(drawn == gone ? twin : drawn);
    }
}

/* Mostly a wide one with many rows: by the sum of its squares. */
static guint draw_host(const EbEmProblem *problem, const double *statistics, EbRandom *random)
{
    const gsize d = problem->design.n_columns;
    double chances[EB_MAX_COMPONENTS] = {0};
    for (gsize k = 0; k < problem->design.n_components; k++) {
        const double *spread = statistics + eb_mixture_spread(problem, k);
        for (gsize j = 0; j < d; j++)
            chances[k] +=
                statistics[k] * pow((d == 1 ? *spread : sqrt(spread[eb_packed_index(j, j)])) /
                                        problem->summary->units[j],
                                    2);
    }
    return (guint)eb_draw_by_chance(chances, problem->design.n_components, random);
}

/* The rows of one class, from its mean and sphered by its own covariance if it has one. */
typedef struct {
    gsize *members;
    double *cells; /* column by column */
    gsize n;
    gsize d;
} Host;

static Host gather_host(const EbEmProblem *problem, const double *statistics, const guint8 *classes,
                        guint k, gboolean spheres)
{
    const gsize d = problem->design.n_columns;
    const double *means = statistics + eb_mixture_means(problem, k);
    g_autofree double *whitener = g_new0(double, eb_packed_size(d));
    Host host = {g_new0(gsize, problem->rows.n), .d = d};
    if (!spheres || d == 1 ||
        isnan(eb_packed_whiten(statistics + eb_mixture_spread(problem, k), d, whitener)))
        for (gsize i = 0; i < d; i++)
            for (gsize j = 0; j <= i; j++)
                whitener[eb_packed_index(i, j)] = i == j ? 1 / problem->summary->units[i] : 0;

    for (gsize row = 0; row < problem->rows.n; row++)
        if (classes[row] == k)
            host.members[host.n++] = row;
    host.cells = g_new0(double, host.n *d + 1);
    for (gsize m = 0; m < host.n; m++)
        for (gsize i = 0; i < d; i++)
            for (gsize j = 0; j <= i; j++)
                host.cells[i * host.n + m] += whitener[eb_packed_index(i, j)] *
                                              (eb_block_cell(problem->rows, host.members[m], j) -
                                               problem->summary->origins[j] - means[j]);
    return host;
}

static void split_in_halves(const Host *host, EbRandom *random, guint8 *leaves)
{
    static const double origins[EB_MAX_MIXTURE_COLUMNS] = {0};
    EbClustering clustering = {{host->cells, NULL, host->n, host->n}, 2, host->d, origins};
    double centres[2 * EB_MAX_MIXTURE_COLUMNS];
    double summary[2 + 2 * EB_MAX_MIXTURE_COLUMNS];
    for (gsize j = 0; j < host->d; j++)
        clustering.per_unit[j] = 1;

    eb_clusters_seed(&clustering, TRUE, random, centres);
    for (guint turn = 0; turn < LLOYD_ROUNDS; turn++) {
        eb_clusters_assign(&clustering, centres, summary, leaves);
        memcpy(centres, summary + 2, 2 * host->d * sizeof *centres);
    }
}

/* The rows nearest to the centre, or to a row at random. */
static void split_off_ball(const Host *host, gboolean is_central, EbRandom *random, guint8 *leaves)
{
    const gsize seed = eb_random_index(random, (guint32)host->n);
    const double share =
        is_central ? 0.3 + 0.6 * eb_random_unit(random) : 0.5 * pow(0.1, eb_random_unit(random));
    const gsize n_taken = MIN(MAX((gsize)(share * (double)host->n), host->d + 2), host->n - 1);
    g_autofree double *squares = g_new0(double, host->n);
    for (const double *column = host->cells; column < host->cells + host->n * host->d;
         column += host->n)
        for (gsize m = 0; m < host->n; m++)
            squares[m] += pow(column[m] - (is_central ? 0 : column[seed]), 2);

    g_autofree guint32 *order = eb_order_of(squares, host->n);
    for (gsize m = 0; m < n_taken; m++)
        leaves[order[m]] = 1;
}

void eb_partition_by_moving(const EbEmProblem *problem, const double *theta, EbSplit split,
                            EbRandom *random, guint8 *classes)
{
    g_autofree double *shares = g_new0(double, problem->rows.n * problem->design.n_components);
    g_autofree double *statistics = eb_em_new_statistics(problem);
    problem->model->impute(problem, theta, problem->rows, shares);
    const guint moved = draw_dispensable(problem, shares, random);
    classify_without(problem, theta, moved, random, classes);
    eb_mixture_summarise(problem, classes, statistics);

    const guint k = draw_host(problem, statistics, random);
    const Host host = gather_host(problem, statistics, classes, k, eb_random_index(random, 2) == 0);
    g_autofree guint8 *leaves = g_new0(guint8, host.n + 1);
    if (host.n > 1 && split == EB_SPLIT_HALVES)
        split_in_halves(&host, random, leaves);
    else if (host.n > 1)
        split_off_ball(&host, split == EB_SPLIT_CORE, random, leaves);
    for (gsize m = 0; m < host.n; m++)
        classes[host.members[m]] = (guint8)(leaves[m] ? moved : k);
    g_free(host.members);
    g_free(host.cells);
}
