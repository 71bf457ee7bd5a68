/* What the pointer does to the rows in a plot. It lights them, by pointing and by brushing; or with
 * a tool of the editor it moves, adds and removes them. */
#pragma once

#include "ui/plot/plot-view.h"
#include "ui/state/point-editor.h"
#include "ui/state/row-focus.h"

/* It takes references, for as long as the view lives. */
void eb_plot_view_add_row_gestures(EbPlotView *view, EbRowFocus *focus, EbPointEditor *editor);
