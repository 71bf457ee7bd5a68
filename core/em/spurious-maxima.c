#include "core/em/spurious-maxima.h"
#include "core/em/mixture-steps.h"
#include "core/numeric/matrices.h"

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

/* `./dev calibrate mixtures` measures what these give. */
static const double most_thinness = 0.15;
static const double least_distance = 4; /* in sds, of a group that stands apart */
static const double log_surprise = 7;
static const double least_mean_size = 6;

static double handful(guint n_free)
{
    return 7 + 1.5 * n_free;
}

/* Of m ordinary rows, the chance of lying so close together is about exp(−(m −
 * n_free)·tightness/2), and less where rows are sparse. There are (n choose m) sets of them to find
 * it in. Rows that are many among few make their own surroundings look sparse, by their absence
 * from the others. */
gboolean eb_is_thin_by_chance(const EbThinNormal *normal)
{
    const double m = normal->n_rows;
    const double log_sets = gsl_sf_lngamma(normal->n_all + 1) - gsl_sf_lngamma(m + 1) -
                            gsl_sf_lngamma(fmax(normal->n_all - m, 0) + 1);
    const double log_rarity =
        (m - normal->n_free) * normal->tightness / 2 +
        fmax(1 - 3 * m / normal->n_all, 0) * (m - 1) * fmax(normal->remoteness, 0) / 2;
    return m < handful(normal->n_free) && normal->thinness < most_thinness &&
           log_rarity < log_sets + log_surprise;
}

void eb_thin_normal_add(EbThinNormal *normal, double share)
{
    normal->thinness = fmin(normal->thinness, share);
    normal->tightness += share < 1 ? share - 1 - log(fmax(share, DBL_MIN)) : 0;
}

/* Adds a component's covariance in the columns' own units, times `weight`. */
static void add_covariance(const EbEmProblem *problem, const double *theta, guint k, double weight,
                           double *sum)
{
    const gsize d = problem->design.n_columns;
    const double *units = problem->summary->units;
    const double *spread = theta + eb_mixture_spread(problem, k);
    for (gsize i = 0; i < d; i++)
        for (gsize j = 0; j <= i; j++, spread++)
            *sum++ += weight * (d == 1 ? *spread / *units * (*spread / *units)
                                       : *spread / units[i] / units[j]);
}

/* Compares its variances, direction by direction, with the pooled ones of the others. */
static void compare_spread(const EbEmProblem *problem, const double *theta, guint k,
                           EbThinNormal *normal)
{
    const gsize d = problem->design.n_columns;
    g_autofree double *own = g_new0(double, eb_packed_size(d));
    g_autofree double *usual = g_new0(double, eb_packed_size(d));
    for (guint other = 0; other < problem->design.n_components; other++)
        add_covariance(problem, theta, other, other == k ? 1 : theta[other] / (1 - theta[k]),
                       other == k ? own : usual);

    double ratios[EB_MAX_MIXTURE_COLUMNS];
    gsl_vector_view view = gsl_vector_view_array(ratios, d);
    g_autoptr(gsl_matrix) numerator = eb_matrix_unpack(own, d);
    g_autoptr(gsl_matrix) denominator = eb_matrix_unpack(usual, d);
    gsl_eigen_gensymm_workspace *workspace = gsl_eigen_gensymm_alloc(d);
    const int status = gsl_eigen_gensymm(numerator, denominator, &view.vector, workspace);
    gsl_eigen_gensymm_free(workspace);
    for (gsize j = 0; j < d && status == GSL_SUCCESS; j++)
        eb_thin_normal_add(normal, ratios[j]);
}

/* The square of the distance from its mean to the nearest other component, in that one's sds. A
 * small one may be thin by chance too, so a handful of rows of the pooled covariance go into each.
 */
static double distance_to_others(const EbEmProblem *problem, const double *theta, guint k,
                                 double n_added)
{
    const gsize d = problem->design.n_columns;
    g_autofree double *blend = g_new(double, eb_packed_size(d));
    g_autofree double *whitener = g_new(double, eb_packed_size(d));
    double nearest = INFINITY;

    for (guint other = 0; other < problem->design.n_components; other++) {
        const double pooled = n_added / (n_added + theta[other] * problem->total);
        memset(blend, 0, eb_packed_size(d) * sizeof *blend);
        for (guint each = 0; each < problem->design.n_components; each++)
            add_covariance(problem, theta, each,
                           pooled * theta[each] + (each == other ? 1 - pooled : 0), blend);
        if (other == k || isnan(eb_packed_whiten(blend, d, whitener)))
            continue;

        double square = 0;
        for (gsize i = 0; i < d; i++) {
            double z = 0;
            for (gsize j = 0; j <= i; j++)
                z += whitener[eb_packed_index(i, j)] *
                     ((theta[eb_mixture_means(problem, k) + j] -
                       theta[eb_mixture_means(problem, other) + j]) /
                      problem->summary->units[j]);
            square += z * z;
        }
        nearest = fmin(nearest, square);
    }
    return nearest;
}

/* When every component is a handful, none is thin beside the others. They are then judged together,
 * against the data as a whole: n rows can be put in K classes in Kⁿ/K! ways, and one of those
 * leaves the share v of the volume's square with a chance of about v^((n − K − n_free + 1)/2). */
static gboolean is_overdivided(const EbEmProblem *problem, const double *theta, guint n_free)
{
    const gsize d = problem->design.n_columns;
    const double n_classes = problem->design.n_components;
    if (n_classes < 3 || problem->total >= least_mean_size * n_classes)
        return FALSE;

    g_autofree double *pooled = g_new0(double, eb_packed_size(d));
    g_autofree double *whitener = g_new(double, eb_packed_size(d));
    for (guint k = 0; k < problem->design.n_components; k++)
        add_covariance(problem, theta, k, theta[k] * problem->total / (problem->total - 1), pooled);
    const double log_whole =
        n_free > 1 ? eb_packed_whiten(problem->summary->correlations, d, whitener) : 0;
    const double log_root_share = eb_packed_whiten(pooled, d, whitener) - log_whole;
    return (problem->total - n_classes - n_free + 1) * -log_root_share <
           problem->total * log(n_classes) - gsl_sf_lngamma(n_classes + 1) + log_surprise / 2;
}

static gboolean is_spurious(const EbEmProblem *problem, const double *theta, guint k, guint n_free)
{
    const double d = problem->design.n_columns;
    EbThinNormal normal = {theta[k] * problem->total, problem->total, n_free, .thinness = 1};
    if (normal.n_rows >= handful(n_free))
        return FALSE;

    const double square = distance_to_others(problem, theta, k, handful(n_free));
    normal.remoteness = square - d;
    compare_spread(problem, theta, k, &normal);
    return square < least_distance * least_distance + 2 * (d - 1) && eb_is_thin_by_chance(&normal);
}

EbEmFault eb_mixture_find_spurious(const EbEmProblem *problem, const double *theta)
{
    const EbEmDesign *design = &problem->design;
    const guint n_free = design->covariance < EB_COVARIANCE_DIAGONAL ? design->n_columns : 1;
    if (design->prior.is_on || design->n_components == 1)
        return (EbEmFault){EB_FAULT_NONE};
    if (is_overdivided(problem, theta, n_free))
        return (EbEmFault){EB_FAULT_SPURIOUS,
                           (guint)gsl_stats_min_index(theta, 1, design->n_components)};

    for (guint k = 0; k < design->n_components && !eb_covariance_is_tied(design->covariance); k++)
        if (is_spurious(problem, theta, k, n_free))
            return (EbEmFault){EB_FAULT_SPURIOUS, k};
    return (EbEmFault){EB_FAULT_NONE};
}
