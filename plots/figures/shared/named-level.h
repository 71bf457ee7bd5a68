/* A known value to compare with, as a level line with its name at the end. */
#pragma once

#include "plots/engine/figure.h"

/* The x axis has its range already. Nothing is added for NaN. */
void eb_add_named_level(EbPanel *panel, const EbTheme *theme, double y, const char *name);
