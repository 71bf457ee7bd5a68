/* One table of a report under its title, whole at any size. Its headings and its first column stay
 * in view while the rest scrolls. A long table has labels only for the rows in view. */
#pragma once

#include "core/run/analysis.h"

#include <gtk/gtk.h>

#define EB_TYPE_RESULT_TABLE (eb_result_table_get_type())
G_DECLARE_FINAL_TYPE(EbResultTable, eb_result_table, EB, RESULT_TABLE, GtkBox)

/* Shows the report's table of that index, and holds the moment. It reuses its labels where it can,
 * since playback calls it for every frame. */
void eb_result_table_show(EbResultTable *self, const EbMoment *moment, guint index);
