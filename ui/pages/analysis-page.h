/* The page of any analysis: its options, views, answer, plots, details and playback bar.
 *
 * To give an analysis a page, list it in page-list.c.
 *
 * Signal: "changed" (gboolean is_by_user), when its options or its view have. */
#pragma once

#include "ui/options/form.h"
#include "ui/pages/page-list.h"
#include "ui/plot/live-plots.h"

#define EB_TYPE_ANALYSIS_PAGE (eb_analysis_page_get_type())
G_DECLARE_FINAL_TYPE(EbAnalysisPage, eb_analysis_page, EB, ANALYSIS_PAGE, GtkBox)

EbAnalysisPage *eb_analysis_page_new(const EbPageKind *kind);

/* For other data: blanks the page and resets its options. */
void eb_analysis_page_reset(EbAnalysisPage *self);

/* Keeps the options, as far as the table still has their columns. */
void eb_analysis_page_set_table(EbAnalysisPage *self, const EbTable *table);

/* Sets options from names and values in turn, which end with NULL, and plays the run. `view` may be
 * NULL. */
void eb_analysis_page_demonstrate(EbAnalysisPage *self, const char *const *settings,
                                  const char *view);

/* The column that the user looked at last on another page. One chosen on this page stands. */
void eb_analysis_page_suggest_column(EbAnalysisPage *self, const EbColumn *column);

/* Likewise the response and the predictors, between the two pages that have them. */
void eb_analysis_page_suggest_roles(EbAnalysisPage *self, const EbOptions *options);

void eb_analysis_page_offer_distribution(EbAnalysisPage *self, const char *distribution);

/* Does nothing if the page has no view of that name that applies. */
void eb_analysis_page_show_view(EbAnalysisPage *self, const char *name);

void eb_analysis_page_capture(EbAnalysisPage *self, EbWorkspace *workspace);

/* Takes the options of `page`, and with `is_whole` its layout and position too. NULL resets it. */
void eb_analysis_page_restore(EbAnalysisPage *self, const EbPageState *page, gboolean is_whole);

/* Borrowed. */
EbLivePlots *eb_analysis_page_plots(EbAnalysisPage *self);
EbOptionForm *eb_analysis_page_form(EbAnalysisPage *self);
