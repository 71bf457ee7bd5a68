/* All of a report that its answer leaves out: every table, whole, and every sentence. */
#pragma once

#include "core/run/analysis.h"

#include <gtk/gtk.h>

#define EB_TYPE_DETAILS (eb_details_get_type())
G_DECLARE_FINAL_TYPE(EbDetails, eb_details, EB, DETAILS, GtkBox)

/* Reuses its labels where it can, since playback calls it for every frame. NULL blanks it. */
void eb_details_show(EbDetails *self, const EbMoment *moment);
