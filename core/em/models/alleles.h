/* Allele frequencies, which are θ. A row is the number of a phenotype, from 0, weighted by its
 * count. It imputes the packed triangle of the genotypes' probabilities. */
#pragma once

#include "core/em/model.h"

extern const EbEmModel eb_model_alleles;

/* The design's variant. */
typedef enum {
    EB_DOMINANCE_SERIES,
    EB_DOMINANCE_ABO,
} EbDominance;

guint eb_alleles_phenotype(const EbEmDesign *design, guint allele, guint other);
double eb_alleles_probability(const EbEmProblem *problem, const double *theta, guint phenotype);
