/* The statistics that can be resampled. Each is a function of weights over rows that never move.
 *
 * To add one, write its functions in statistic.c and list it there. */
#pragma once

#include "core/table/sample.h"

typedef struct {
    const char *name;  /* in a formula */
    const char *title; /* in a picker; untranslated, like the next */
    const char *noun;  /* in a sentence */
    gboolean is_smooth;
    /* `weights` sum to the number of rows. NULL gives the statistic of the sample itself. */
    double (*evaluate)(const EbSample *sample, const double *weights);
    /* Fills in t₍ᵢ₎ − t, the change when row i is left out, in time proportional to n. */
    void (*leave_one_out)(const EbSample *sample, double *changes);
} EbStatistic;

/* Ends with a nameless one. */
extern const EbStatistic eb_statistics[];

/* Reads a formula such as mean(x) or sd(`dry mass`). The caller frees `column`. */
const EbStatistic *eb_statistic_parse(const char *formula, char **column, GError **error);

/* The formula that eb_statistic_parse() reads back. The caller frees it. */
char *eb_statistic_write(const EbStatistic *statistic, const char *column);
