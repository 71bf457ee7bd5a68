/* A report in the window: its words and warnings on the left, and its tables beside them.
 *
 * Signal: "remedied" (const char *option, const char *value), when a warning's button is pressed.
 */
#pragma once

#include "core/run/analysis.h"

#include <gtk/gtk.h>

#define EB_TYPE_REPORT_VIEW (eb_report_view_get_type())
G_DECLARE_FINAL_TYPE(EbReportView, eb_report_view, EB, REPORT_VIEW, GtkBox)

/* Reuses its labels where it can, since playback calls it for every frame. NULL blanks it. */
void eb_report_view_show(EbReportView *self, const EbMoment *moment);
