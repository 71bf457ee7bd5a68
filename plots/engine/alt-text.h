/* A figure in words, for those who cannot see it. */
#pragma once

#include "plots/engine/figure.h"

/* A few sentences: its title, what its axes span, and what its key and labels name. The caller
 * frees them. */
char *eb_figure_describe(const EbFigure *figure);
