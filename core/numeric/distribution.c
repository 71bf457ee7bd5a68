#include "core/numeric/distribution.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum {
    GRID_HALF = 10000
};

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

static void add_point(GArray *values, GArray *probabilities, double value, double probability)
{
    if (!(fabs(value) < 1e300 && probability > 0))
        return;
    g_array_append_val(values, value);
    g_array_append_val(probabilities, probability);
}

/* The first parameter of a distribution on counts is its mean, which is at least its variance. */
static void discretise_counts(const EbDistributionPart *part, double reach, GArray *values,
                              GArray *probabilities)
{
    const double *p = part->parameters;
    const double spread = reach * (sqrt(p[0]) + 2);
    for (guint64 count = (guint64)fmax(p[0] - spread, 0); (double)count <= p[0] + spread; count++) {
        const double k = (double)count;
        add_point(values, probabilities, k,
                  part->weight * (part->family->cdf(k, p) - part->family->cdf(k - 1, p)));
    }
}

/* The trapezoid rule in z is all but exact for a smooth function under the normal density. */
void eb_distribution_discretise(const EbDistribution *distribution, double reach, double shift,
                                GArray *values, GArray *probabilities)
{
    const double step = reach / GRID_HALF;
    for (const EbDistributionPart *part = distribution->parts;
         part < distribution->parts + distribution->n_parts; part++) {
        if (part->family->quantile == NULL)
            discretise_counts(part, reach, values, probabilities);
        for (int i = -GRID_HALF; part->family->quantile != NULL && i <= GRID_HALF; i++)
            add_point(values, probabilities,
                      part->family->quantile((i + shift) * step, part->parameters),
                      part->weight * step * gsl_ran_ugaussian_pdf((i + shift) * step));
    }
}
