/* The data sets that come with Emboot. To add one, put its file in data/examples, list that in the
 * resources, and describe it in examples.c. */
#pragma once

#include "core/document/document.h"

#define EB_MOST_EXAMPLE_SETTINGS 5

typedef struct {
    const char *name;
    const char *file;
    const char *title; /* untranslated, like `blurb` */
    const char *blurb;
    const EbAnalysis *analysis;
    const char *settings[2 * EB_MOST_EXAMPLE_SETTINGS + 1]; /* for eb_options_set_all() */
    const char *view;   /* that its page opens with; NULL for the first */
    const char *emblem; /* the plot of its emblem, by name; likewise */
} EbExample;

/* Ends with a nameless one. */
extern const EbExample eb_examples[];

/* NULL if there is none of that name. */
const EbExample *eb_example_find(const char *name);

/* The caller frees it. */
GBytes *eb_example_bytes(const EbExample *example);

/* With its title, its blurb as the notes, and the plot of its emblem in view. It reads the table.
 */
EbDocument *eb_example_document(const EbExample *example);
