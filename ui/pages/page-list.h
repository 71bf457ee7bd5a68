/* The analyses that have pages, and the places of the header bar that hold them. */
#pragma once

#include "core/run/analysis.h"

typedef enum {
    EB_PLACE_DATA,
    EB_PLACE_EM,
    EB_PLACE_BOOTSTRAP,
    EB_PLACE_COMPARE,
    EB_PLACE_REGRESSION,
    EB_N_PLACES
} EbPagePlace;

/* The views of all the pages of a place stand in one row. */
typedef struct {
    const EbAnalysis *analysis;
    EbPagePlace place;
    const char *counted;     /* the option that the +1 … +1,000 buttons raise; or NULL */
    const char *redrawn;     /* the option that “New Sample” raises; or NULL */
    gboolean picks_interval; /* until the user does, it shows only the best that its scheme has */
    /* Sets what a new page starts from, where the flags' defaults would not serve; or NULL. */
    void (*suggest)(EbOptions *options, const EbTable *table);
} EbPageKind;

/* Ends with one that has no analysis. */
extern const EbPageKind eb_page_kinds[];

/* Translated. */
const char *eb_place_title(EbPagePlace place);

/* Of the page of that name, where any but an analysis's is the Data page. */
EbPagePlace eb_place_of(const char *page);
