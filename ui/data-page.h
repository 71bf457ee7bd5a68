/* The Data page: the table, how it was read, and ways to read it otherwise. */
#pragma once

#include "ui/dataset.h"

#include <gtk/gtk.h>

#define EB_TYPE_DATA_PAGE (eb_data_page_get_type())
G_DECLARE_FINAL_TYPE(EbDataPage, eb_data_page, EB, DATA_PAGE, GtkBox)

/* It follows `dataset`, and takes a reference. */
EbDataPage *eb_data_page_new(EbDataset *dataset);
