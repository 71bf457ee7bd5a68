/* The data sets that come with Emboot. To add one, put its file in data/examples, list that in the
 * resources, and describe it in examples.c. */
#pragma once

#include "core/analysis/analysis.h"

#define EB_MOST_EXAMPLE_SETTINGS 4

typedef struct {
    const char *name;
    const char *title; /* untranslated, like `blurb` */
    const char *blurb;
    const EbAnalysis *analysis;
    const char *settings[2 * EB_MOST_EXAMPLE_SETTINGS + 1]; /* for eb_options_set_all() */
} EbExample;

/* Ends with a nameless one. */
extern const EbExample eb_examples[];

/* NULL if there is none of that name. */
const EbExample *eb_example_find(const char *name);

/* The caller frees both. */
char *eb_example_file_name(const EbExample *example);
GBytes *eb_example_bytes(const EbExample *example);
