/* Probability distributions: named families, and mixtures of them. A distribution is a plain value.
 *
 * To add a family, write its functions and list it in distribution-families.c. */
#pragma once

#include "core/numeric/random.h"
#include "core/numeric/weighted-summary.h"

#define EB_MAX_DISTRIBUTION_PARTS 64

typedef struct {
    const char *name;
    const char *title;   /* untranslated */
    const char *usage;   /* with the names of its parameters */
    const char *example; /* with values for them */
    guint n_parameters;
    gboolean (*allows)(const double *parameters);
    double (*draw)(const gsl_rng *generator, const double *parameters);
    double (*cdf)(double x, const double *parameters);
    /* The quantile at Φ(z), which keeps its digits in both tails. NULL for a distribution on 0, 1,
     * 2, … */
    double (*quantile)(double z, const double *parameters);

    /* By maximum likelihood, from values that have a spread and that `supports`. */
    void (*fit)(EbRows rows, double *parameters);
    gboolean (*supports)(double value);
    const char *support; /* untranslated, such as "positive" */

    double (*probability)(double count, const double *parameters); /* in the place of `quantile` */
} EbFamily;

/* Ends with a nameless one. */
extern const EbFamily eb_families[];

/* The family of that name, or NULL with a suggestion. */
const EbFamily *eb_family_find(const char *name, GError **error);

typedef struct {
    double weight;
    const EbFamily *family;
    double parameters[2];
} EbDistributionPart;

/* The weights sum to 1. */
typedef struct {
    guint n_parts;
    EbDistributionPart parts[EB_MAX_DISTRIBUTION_PARTS];
} EbDistribution;

double eb_distribution_draw(const EbDistribution *distribution, EbRandom *random);
double eb_distribution_cdf(const EbDistribution *distribution, double x);

/* Which points stand for a distribution. They lie evenly in z, at the quantiles Φ(z). */
typedef struct {
    double reach;      /* the greatest |z|, at most 37 */
    double shift;      /* of the points, as a share of their step */
    gboolean is_fine;  /* for a statistic that jumps, such as a quantile or a share */
    gboolean has_ends; /* also 0 and the last count in reach, however unlikely */
} EbMesh;

/* Appends the points and their probabilities. Both arrays hold doubles. A point may be infinite. */
void eb_distribution_discretise(const EbDistribution *distribution, const EbMesh *mesh,
                                GArray *values, GArray *probabilities);

/* Whether the values of a part lie so close, for their size, that doubles blur them. */
gboolean eb_distribution_is_blurred(const EbDistribution *distribution);
