/* What the tests share. Each function fails the test itself if something goes wrong, and the caller
 * frees what it returns. */
#pragma once

#include "core/import/read-table.h"
#include "core/run/job.h"

#include <math.h>

/* Names and values of options in turn. */
#define SETTINGS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define NO_SETTINGS ((const char *const[]){NULL})

#define assert_near(got, wanted, tolerance) g_assert_cmpfloat_with_epsilon(got, wanted, tolerance)

void test_init(int *argc, char ***argv);

/* Only for a process that will not end in the usual way. */
void test_remove_scratch(void);

char *test_example_path(const char *name);

/* A path in a folder that is removed when the program ends. */
char *test_scratch_path(const char *name);
char *test_write_scratch(const char *name, const char *content, gssize length);

/* Compiles de_DE.UTF-8, and returns the folder for LOCPATH. */
char *test_make_german_locale(void);

EbTable *test_example(const char *name);

/* `settings` are the reader's. Only the second lets the read fail. */
EbTable *test_table(const char *text);
EbTable *test_try_table(const void *content, gsize length, const char *const *settings,
                        GError **error);

/* One column, named x. */
EbTable *test_table_of(const double *values, gsize n);

/* Two columns, named x and y. */
EbTable *test_table_of_pairs(const double *x, const double *y, gsize n);

/* Draws from 0.4·N(0, 1) + 0.6·N(1.5, 0.8²), which EM is slow to tell apart. */
double *test_overlapping_draws(gsize n);

EbOptions *test_options(const EbOptionTable *table, const char *const *settings);

/* The end of a run. Only the second lets it fail. */
EbMoment *test_analyse(const char *analysis, const EbTable *table, const char *const *settings);
EbMoment *test_try_analysis(const char *analysis, const EbTable *table, const char *const *settings,
                            GError **error);

double test_value(const EbMoment *moment, const char *name);
gboolean test_warns(const EbMoment *moment, EbWarningCode code);

/* The table as eb_csv_write_table() has it. */
char *test_csv(const EbTable *table);

void assert_contains(const char *text, const char *part);
