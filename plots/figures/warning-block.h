/* A figure travels far from the window, so every warning of its result goes with it, whole. */
#pragma once

#include "core/run/report.h"
#include "plots/engine/layout.h"

/* When wrapped to that width, with a gap above; 0 without warnings. */
double eb_warnings_height(const EbReport *report, double width);

/* Sets them at the top of `box`, and takes their height off the box. */
void eb_layout_add_warnings(EbLayout *layout, const EbReport *report, EbBox *box);
