/* A study runs one analysis on many seeded samples, and counts how often each of a few things
 * happens: an interval covers, a test rejects, a cluster is found. Each area lists its studies in a
 * file of its own, and calibrate.c prints the table of docs/calibration.md. */
#pragma once

#include "tests/support/support.h"

#include <gsl/gsl_randist.h>

#define MOST_RATES 8

typedef struct Study Study;
typedef struct Rate Rate;

/* Something that is counted, and the range that its share must lie in. */
struct Rate {
    const char *title;
    gboolean (*happens)(const EbMoment *moment, const Rate *rate);
    const char *value; /* the name in the report that `happens` reads */
    double truth;
    double low;
    double high;
    gboolean is_excused; /* from its range, if four samples in five have the next */
    EbWarningCode warning;
};

struct Study {
    const char *title; /* which says what the data are */
    const char *analysis;
    const char *settings[21]; /* names and values in turn; “seed” and “threads” are added */
    guint n_samples;
    EbTable *(*draw)(const gsl_rng *generator, const Study *study);
    gsize n;
    double parameters[3]; /* for `draw` */
    Rate rates[MOST_RATES];
};

/* Each ends with one that has no title. */
extern const Study interval_studies[];
extern const Study test_studies[];
extern const Study regression_studies[];
extern const Study mixture_studies[];

/* For `happens`. The ends of an interval are VALUE.lower and VALUE.upper; an absent one misses. A
 * test rejects at 5%. */
gboolean covers(const EbMoment *moment, const Rate *rate);
gboolean rejects(const EbMoment *moment, const Rate *rate);
gboolean equals(const EbMoment *moment, const Rate *rate);
gboolean exceeds(const EbMoment *moment, const Rate *rate);
