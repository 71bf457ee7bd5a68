/* A report in the window: its words and warnings on the left, and its tables beside them. */
#pragma once

#include "core/run/analysis.h"

#include <gtk/gtk.h>

#define EB_TYPE_RESULTS (eb_results_get_type())
G_DECLARE_FINAL_TYPE(EbResults, eb_results, EB, RESULTS, GtkBox)

/* Reuses its labels where it can, since playback calls it for every frame. NULL blanks it. */
void eb_results_show(EbResults *self, const EbMoment *moment);
