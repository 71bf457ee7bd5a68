/* The Data page: the table and its plots, how it was read, and the ways to change it.
 *
 * Signal: "plotted", when the options of its plots may have changed. */
#pragma once

#include "ui/plot/live-plots.h"
#include "ui/state/dataset.h"

#define EB_TYPE_DATA_PAGE (eb_data_page_get_type())
G_DECLARE_FINAL_TYPE(EbDataPage, eb_data_page, EB, DATA_PAGE, GtkBox)

/* It follows `dataset` and `focus`, and takes references. */
EbDataPage *eb_data_page_new(EbDataset *dataset, EbRowFocus *focus);

/* Borrowed. */
EbLivePlots *eb_data_page_plots(EbDataPage *self);

/* As eb_analysis_page_restore(). */
void eb_data_page_restore(EbDataPage *self, const EbPageState *page, gboolean is_whole);
