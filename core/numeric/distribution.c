#include "core/numeric/distribution.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum {
    /* A fine mesh cuts each step into so many, shared among the parts of a mixture. */
    MOST_CUTS = 64
};

static const double step = 1.0 / 400;
static const double fine_reach = 7;

double eb_distribution_draw(const EbDistribution *distribution, EbRandom *random)
{
    const gsl_rng generator = eb_random_as_gsl(random);
    const EbDistributionPart *part = distribution->parts;
    double left = distribution->n_parts > 1 ? eb_random_unit(random) : 0;

    for (; left >= part->weight && part + 1 < distribution->parts + distribution->n_parts; part++)
        left -= part->weight;
    return part->family->draw(&generator, part->parameters);
}

double eb_distribution_cdf(const EbDistribution *distribution, double x)
{
    double share = 0;
    for (const EbDistributionPart *part = distribution->parts;
         part < distribution->parts + distribution->n_parts; part++)
        share += part->weight * part->family->cdf(x, part->parameters);
    return share;
}

typedef struct {
    GArray *values;
    GArray *probabilities;
    const EbDistributionPart *part;
} Points;

static void add_point(const Points *points, double value, double probability)
{
    probability *= points->part->weight;
    if (!(probability > 0))
        return;
    g_array_append_val(points->values, value);
    g_array_append_val(points->probabilities, probability);
}

/* The first parameter of a distribution on counts is its mean, which is at least its variance. A
 * large mean makes it all but normal, and less reach then saves millions of points. */
static void add_counts(const Points *points, const EbMesh *mesh)
{
    const double *p = points->part->parameters;
    const double spread = mesh->reach * (sqrt(p[0]) / (p[0] > 1e4 ? 3 : 1) + 2);
    for (guint64 count = (guint64)fmax(p[0] - spread, 0); (double)count <= p[0] + spread; count++)
        add_point(points, (double)count, points->part->family->probability((double)count, p));
    if (mesh->has_ends && p[0] > 0 && points->part->family->supports(2))
        add_point(points, floor(p[0] + spread), DBL_MIN);
}

/* The quantiles of a positive variable are nearly straight on the log scale. */
static double interpolate(const EbFamily *family, double from, double to, double share)
{
    if (share == 0 || !isfinite(to - from))
        return from;
    return from > 0 && !family->supports(-1) ? from * pow(to / from, share)
                                             : from + share * (to - from);
}

/* A positive value that underflows is kept positive, and how much so depends on the mesh. */
static double quantile_on(const EbMesh *mesh, const EbDistributionPart *part, double z)
{
    const double value = part->family->quantile(z, part->parameters);
    return part->family->supports(-1) ? value
                                      : fmax(value, mesh->shift == 0 ? DBL_TRUE_MIN : DBL_MIN);
}

/* The trapezoid rule in z is all but exact for a smooth function under the normal density. */
static void add_quantiles(const Points *points, const EbMesh *mesh, guint n_fine_cuts)
{
    const EbFamily *family = points->part->family;
    const int half = (int)lround(mesh->reach / step);
    double to = quantile_on(mesh, points->part, (mesh->shift - half) * step);
    double last_width = step;

    for (int i = -half; i <= half; i++) {
        const double z = (i + mesh->shift) * step;
        const guint n_cuts = fabs(z + step / 2) < fine_reach ? n_fine_cuts : 1;
        const double width = step / n_cuts;
        const double from = to;
        to = quantile_on(mesh, points->part, z + step);
        for (guint cut = 0; cut < n_cuts; cut++) {
            add_point(points, interpolate(family, from, to, (double)cut / n_cuts),
                      (last_width + width) / 2 * gsl_ran_ugaussian_pdf(z + cut * width));
            last_width = width;
        }
    }
}

/* Every family that takes no negative values comes as near to 0 as one likes, unless it is
 * constant.
 */
static gboolean starts_at_zero(const EbDistributionPart *part)
{
    return !part->family->supports(-1) &&
           (part->family->supports(2) || part->family->cdf(0, part->parameters) > 0);
}

void eb_distribution_discretise(const EbDistribution *distribution, const EbMesh *mesh,
                                GArray *values, GArray *probabilities)
{
    const guint n_cuts = mesh->is_fine ? MAX(MOST_CUTS / distribution->n_parts, 2) : 1;
    for (guint i = 0; i < distribution->n_parts; i++) {
        const Points points = {values, probabilities, &distribution->parts[i]};
        if (mesh->has_ends && starts_at_zero(points.part))
            add_point(&points, 0, DBL_MIN);
        if (points.part->family->quantile == NULL)
            add_counts(&points, mesh);
        else
            add_quantiles(&points, mesh, n_cuts);
    }
}

gboolean eb_distribution_is_blurred(const EbDistribution *distribution)
{
    for (guint i = 0; i < distribution->n_parts; i++) {
        const EbDistributionPart *part = &distribution->parts[i];
        if (part->family->quantile == NULL)
            continue;
        const double low = part->family->quantile(-1, part->parameters);
        if (part->family->quantile(1, part->parameters) - low < 64 * DBL_EPSILON * fabs(low))
            return TRUE;
    }
    return FALSE;
}
