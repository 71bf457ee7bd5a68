#include "core/em/mixture-steps.h"

#include "core/numeric/special-functions.h"

#include <math.h>
#include <string.h>

/* GSL counts draws in an unsigned int. */
static const double most_draws = 1e9;

EbEmFault eb_mixture_weigh(const EbEmProblem *problem, const double *statistics, guint64 held,
                           double *theta)
{
    for (guint k = 0; k < problem->design.n_components; k++) {
        if (!(statistics[k] > 1e-200))
            return (EbEmFault){EB_FAULT_EMPTY, k};
        if (!eb_em_holds(held, EB_MIXTURE_WEIGHT))
            theta[k] = statistics[k] / problem->total;
    }
    return (EbEmFault){EB_FAULT_NONE};
}

void eb_draw_shares(EbRandom *random, double total, double n_draws, double *shares, gsize n)
{
    const gsl_rng generator = eb_random_as_gsl(random);
    const double n_all = CLAMP(round(total * n_draws), 1, most_draws);
    unsigned n_left = (unsigned)n_all;
    double chance_left = 0;
    for (gsize k = 0; k < n; k++)
        chance_left += shares[k];

    for (gsize k = 0; k < n; k++) {
        const double chance = k + 1 < n && shares[k] < chance_left ? shares[k] / chance_left : 1;
        const unsigned n_drawn = chance < 1 ? eb_draw_binomial(&generator, chance, n_left) : n_left;
        chance_left -= shares[k];
        n_left -= n_drawn;
        shares[k] = total * n_drawn / n_all;
    }
}

/* Rows are added in units of their columns' sds, so that no square overflows. */
static void add_row(const EbEmProblem *problem, gsize row, const double *weights, double *sums)
{
    const EbEmDataSummary *summary = problem->summary;
    double z[EB_MAX_MIXTURE_COLUMNS];
    for (gsize j = 0; j < problem->design.n_columns; j++)
        z[j] = (eb_block_cell(problem->rows, row, j) - summary->origins[j]) / summary->units[j];
    for (gsize k = 0; k < problem->design.n_components; k++)
        eb_moments_add((EbMoments){sums + k, sums + eb_mixture_means(problem, k),
                                   sums + eb_mixture_spread(problem, k)},
                       problem->design.n_columns, weights[k], z);
}

static void finish_sums(const EbEmProblem *problem, double *sums)
{
    const gsize d = problem->design.n_columns;
    const double *sds = problem->summary->units;
    for (gsize k = 0; k < problem->design.n_components; k++) {
        double *spread = sums + eb_mixture_spread(problem, k);
        for (gsize i = 0; i < d; i++) {
            sums[eb_mixture_means(problem, k) + i] *= sds[i];
            for (gsize j = 0; j <= i; j++, spread++) {
                const double mean_square = eb_share_of(*spread, sums[k]);
                *spread = d == 1 ? sqrt(mean_square) * sds[0] : mean_square * sds[i] * sds[j];
            }
        }
    }
}

void eb_mixture_complete(const EbEmProblem *problem, const double *theta, double n_draws,
                         EbRandom *random, double *statistics)
{
    const gsize n_components = problem->design.n_components;
    const gsize per_batch = 1024;
    g_autofree double *shares = g_new(double, MIN(per_batch, problem->rows.n) * n_components);

    memset(statistics, 0, problem->n_statistics * sizeof *statistics);
    for (gsize row = 0; row < problem->rows.n; row++) {
        double *own = shares + row % per_batch * n_components;
        if (own == shares)
            problem->model->impute(problem, theta, eb_block_slice(problem->rows, row, per_batch),
                                   shares);
        eb_draw_shares(random, eb_block_weight(problem->rows, row), n_draws, own, n_components);
        add_row(problem, row, own, statistics);
    }
    finish_sums(problem, statistics);
}

void eb_mixture_summarise(const EbEmProblem *problem, const guint8 *classes, double *statistics)
{
    double weights[EB_MAX_COMPONENTS] = {0};
    memset(statistics, 0, problem->n_statistics * sizeof *statistics);
    for (gsize row = 0; row < problem->rows.n; row++) {
        weights[classes[row]] = eb_block_weight(problem->rows, row);
        add_row(problem, row, weights, statistics);
        weights[classes[row]] = 0;
    }
    finish_sums(problem, statistics);
}

EbEmCells eb_mixture_simulate(const EbEmProblem *problem, const double *parameters,
                              EbRandom *random, EbDrawRowFunc draw)
{
    const gsl_rng generator = eb_random_as_gsl(random);
    const EbEmCells cells = eb_em_cells_new(&problem->design, (gsize)problem->total, FALSE, NULL);
    double row[EB_MAX_MIXTURE_COLUMNS] = {0};

    for (gsize i = 0; cells.cells != NULL && i < cells.n; i++) {
        double left = eb_random_unit(random);
        guint k = 0;
        while (k + 1 < problem->design.n_components && left >= parameters[k])
            left -= parameters[k++];
        draw(problem, parameters, k, &generator, row);
        for (gsize j = 0; j < problem->design.n_columns; j++)
            cells.cells[j * cells.n + i] = problem->summary->origins[j] + row[j];
    }
    return cells;
}

/* The inverse Wishart has the exponent ν + d + 1, and the normal on μ one more. A tied covariance
 * has one such prior, which the components share out. */
EbNormalPrior eb_normal_prior(const EbEmDesign *design, guint n_normals)
{
    const EbPrior *prior = &design->prior;
    const double d = design->n_columns;
    const double n_sharing = eb_covariance_is_tied(design->covariance) ? n_normals : 1;
    if (!prior->is_on)
        return (EbNormalPrior){0};
    return (EbNormalPrior){1 + ((prior->df > 0 ? prior->df : d + 2) + d + 1) / n_sharing,
                           prior->scale / pow(n_normals, 2 / d) / n_sharing, prior->shrinkage};
}
