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

/* Of m ordinary rows, the chance of lying so close together is about thinness^((m − n_free)/2), and
 * there are (n choose m) sets of them to find it in. */
gboolean eb_is_thin_by_chance(double n_rows, double n_all, guint n_free, double thinness)
{
    const double log_sets = gsl_sf_lngamma(n_all + 1) - gsl_sf_lngamma(n_rows + 1) -
                            gsl_sf_lngamma(fmax(n_all - n_rows, 0) + 1);
    return n_rows < handful(n_free) && thinness < most_thinness &&
           (n_rows - n_free) / 2 * -log(thinness) < log_sets + log_surprise;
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

/* The least ratio, in any direction, of its variance to the pooled one of the others. */
static double thinness_of(const EbEmProblem *problem, const double *theta, guint k)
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
    return status == GSL_SUCCESS ? fmax(gsl_vector_min(&view.vector), DBL_MIN) : 1;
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

EbEmFault eb_mixture_find_spurious(const EbEmProblem *problem, const double *theta)
{
    const EbEmDesign *design = &problem->design;
    const guint n_free = design->covariance < EB_COVARIANCE_DIAGONAL ? design->n_columns : 1;
    if (design->prior.is_on || design->n_components == 1)
        return (EbEmFault){EB_FAULT_NONE};
    if (is_overdivided(problem, theta, n_free))
        return (EbEmFault){EB_FAULT_SPURIOUS,
                           (guint)gsl_stats_min_index(theta, 1, design->n_components)};

    for (guint k = 0; k < design->n_components && !eb_covariance_is_tied(design->covariance); k++) {
        const double n_rows = theta[k] * problem->total;
        if (n_rows < handful(n_free) &&
            eb_is_thin_by_chance(n_rows, problem->total, n_free, thinness_of(problem, theta, k)) &&
            distance_to_others(problem, theta, k, handful(n_free)) <
                least_distance * least_distance + 2 * (design->n_columns - 1))
            return (EbEmFault){EB_FAULT_SPURIOUS, k};
    }
    return (EbEmFault){EB_FAULT_NONE};
}
