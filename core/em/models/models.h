/* Every model, and what the plots need to know of each beyond its table. */
#pragma once

#include "core/em/model.h"

/* On one column, θ holds the weights, the means and the standard deviations. */
extern const EbEmModel eb_model_normal_mixture;

/* On several: the weights, each component's means, and each one's packed covariance. */
extern const EbEmModel eb_model_multinormal_mixture;

/* Laid out likewise, with one component. Its cells may be NaN. */
extern const EbEmModel eb_model_missing_normal;

/* Two weights, and the normal's mean and sd. */
extern const EbEmModel eb_model_normal_uniform;

/* The weights and the means. */
extern const EbEmModel eb_model_poisson_mixture;

/* The clusters' sizes and their centres. */
extern const EbEmModel eb_model_kmeans;

/* The rate. Its rows have a time, and 1 if it was seen or 0 if it was censored. A missing time is
 * one that was censored at 0. */
extern const EbEmModel eb_model_exponential;

/* The frequencies. A row is the number of a phenotype, from 0, weighted by its count. */
extern const EbEmModel eb_model_alleles;

/* The within-cluster sum of squares behind a value of the objective. */
double eb_kmeans_within(const EbEmProblem *problem, double objective);

guint eb_alleles_phenotype(const EbEmDesign *design, guint allele, guint other);
double eb_alleles_probability(const EbEmProblem *problem, const double *theta, guint phenotype);
