/* A plot stripped to its marks, with no axes, words or keys, so that it reads at a glance when it
 * is small. */
#pragma once

#include "plots/engine/layout.h"

/* Takes `figure` and fills the layout with it. A figure without panels leaves the layout blank. */
void eb_layout_add_emblem(EbLayout *layout, EbFigure *figure);
