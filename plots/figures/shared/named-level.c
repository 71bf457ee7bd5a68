#include "plots/figures/shared/named-level.h"
#include "plots/figures/shared/data-layers.h"

#include <math.h>

void eb_add_named_level(EbPanel *panel, const EbTheme *theme, double y, const char *name)
{
    if (isnan(y))
        return;

    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, eb_truth_style(theme), name);
    eb_axis_include(&panel->y, y);
    eb_layer_add(line, (EbMark){panel->x.low, y});
    eb_layer_add(line, (EbMark){panel->x.high, y});
    eb_panel_add_label(panel, name, EB_LABEL_EDGE, (EbMark){.y = y, .colour = line->style.colour});
}
