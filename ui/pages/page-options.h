/* The options of a page, with all that is chosen for the user: what the data decide, the interval
 * to show, a view's own setting, and the columns that other pages pass on. It has no widget. */
#pragma once

#include "plots/figures/catalogue.h"
#include "ui/pages/page-list.h"

/* It borrows everything. */
typedef struct {
    const EbPageKind *kind;
    EbOptions *options;
    const EbView *setter;       /* the view whose setting is in the options; or NULL */
    gboolean has_own_column;    /* chosen here, rather than taken over from another page */
    gboolean has_own_intervals; /* likewise */
} EbPageOptions;

/* Before a run. If the data cannot decide an option, the run says why. */
void eb_page_options_complete(EbPageOptions *self, const EbTable *table);

/* Resets what a change of that option has outdated. The second is for the user's own choices. */
void eb_page_options_adapt(EbPageOptions *self, guint changed);
void eb_page_options_note_choice(EbPageOptions *self, guint changed);

void eb_page_options_reset(EbPageOptions *self);
void eb_page_options_restore(EbPageOptions *self, const EbOptions *saved);

/* These return whether any option changed. A view takes its setting away again, unless the user has
 * changed it. The last two are as in analysis-page.h. */
gboolean eb_page_options_enter_view(EbPageOptions *self, const EbView *view);
gboolean eb_page_options_suggest_column(EbPageOptions *self, const EbColumn *column);
gboolean eb_page_options_suggest_roles(EbPageOptions *self, const EbOptions *options);
