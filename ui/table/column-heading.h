/* The heading of a column in the table view: its name, type, summary and a small histogram. */
#pragma once

#include "core/table/column.h"

#include <gtk/gtk.h>

#define EB_TYPE_COLUMN_HEAD (eb_column_head_get_type())
G_DECLARE_FINAL_TYPE(EbColumnHead, eb_column_head, EB, COLUMN_HEAD, GtkBox)

/* Copies what it shows. */
void eb_column_head_show(EbColumnHead *self, const EbColumn *column);
