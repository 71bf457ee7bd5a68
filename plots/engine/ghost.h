/* Lays the result of one figure over another as a ghost, on shared axes. Only layers that are
 * marked as the result are taken, and only onto panels that measure the same things. */
#pragma once

#include "plots/engine/figure.h"

/* The look of the pin in that slot. */
EbStyle eb_ghost_style(const EbTheme *theme, guint slot);

/* `label` names it in the key, and `letter` on the plot. Returns whether any of it has a place. */
gboolean eb_figure_add_ghost(EbFigure *figure, const EbFigure *ghost, EbStyle style,
                             const char *letter, const char *label);

/* Names the figure's own result, at that place in the key. */
void eb_figure_key_own_result(EbFigure *figure, guint place, const char *label);
