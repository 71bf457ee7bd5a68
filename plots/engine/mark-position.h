/* Where a mark is drawn. The renderer, hit-testing and the placing of labels all ask here. */
#pragma once

#include "plots/engine/layout.h"

/* The mark in pixels. A handle is kept inside the frame, to stay within reach. */
EbMark eb_mark_locate(const EbPlacedPanel *placed, const EbLayer *layer, const EbMark *mark);
