/* Probability laws: named distributions, and mixtures of them. A law is a plain value.
 *
 * To add a family, write its functions and list it in law.c. */
#pragma once

#include "core/numeric/random.h"

#define EB_MAX_LAW_PARTS 64

typedef struct {
    const char *name;
    const char *title;   /* untranslated */
    const char *usage;   /* with the names of its parameters */
    const char *example; /* with values for them */
    guint n_parameters;
    gboolean (*allows)(const double *parameters);
    double (*draw)(const gsl_rng *generator, const double *parameters);
} EbFamily;

/* Ends with a nameless one. */
extern const EbFamily eb_families[];

typedef struct {
    double weight;
    const EbFamily *family;
    double parameters[2];
} EbLawPart;

/* The weights sum to 1. */
typedef struct {
    guint n_parts;
    EbLawPart parts[EB_MAX_LAW_PARTS];
} EbLaw;

double eb_law_draw(const EbLaw *law, EbRandom *random);
