/* What F1 shows: the method in view, in a few plain paragraphs, and what its options do. */
#pragma once

#include "core/run/analysis.h"

#include <gtk/gtk.h>

/* `options` are those of the analysis. Both are NULL for the start page. */
void eb_help_present(GtkWindow *parent, const EbAnalysis *analysis, const EbOptions *options);
