/* The heading of a column in the table view: its name, type, summary and a small histogram. */
#pragma once

#include "core/table/column.h"

#include <gtk/gtk.h>

#define EB_TYPE_COLUMN_HEADING (eb_column_heading_get_type())
G_DECLARE_FINAL_TYPE(EbColumnHeading, eb_column_heading, EB, COLUMN_HEADING, GtkBox)

/* Copies what it shows. */
void eb_column_heading_show(EbColumnHeading *self, const EbColumn *column);
