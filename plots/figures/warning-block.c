#include "plots/figures/warning-block.h"

#include <glib/gi18n.h>

static const double gap = 5;
static const double bar_width = 3;
static const double indent = 10;

static char **wrap_warning(const EbReport *report, guint index, double width)
{
    g_autofree char *text = g_strdup_printf(
        _("Warning: %s"), g_array_index(report->warnings, EbWarning, index).message);
    return eb_text_wrap(text, EB_FONT_SMALL, width - indent, G_MAXUINT);
}

double eb_warnings_height(const EbReport *report, double width)
{
    double height = 0;
    for (guint i = 0; i < report->warnings->len; i++) {
        if (g_array_index(report->warnings, EbWarning, i).is_minor)
            continue;
        g_auto(GStrv) lines = wrap_warning(report, i, width);
        height += gap + g_strv_length(lines) * eb_font_line_height(EB_FONT_SMALL);
    }
    return height;
}

void eb_layout_add_warnings(EbLayout *layout, const EbReport *report, EbBox *box)
{
    for (guint i = 0; i < report->warnings->len; i++) {
        if (g_array_index(report->warnings, EbWarning, i).is_minor)
            continue;
        g_auto(GStrv) lines = wrap_warning(report, i, box->width);
        eb_box_drop_top(box, gap);
        const double height =
            eb_layout_place_lines(layout, lines, EB_FONT_SMALL, layout->theme->ink, EB_ALIGN_LEFT,
                                  box->x + indent, box->y);
        const EbSwatch bar = {EB_LAYER_BAND,
                              {eb_theme_series(layout->theme, 1)},
                              {box->x, box->y, bar_width, height}};
        g_array_append_vals(layout->swatches, &bar, 1);
        eb_box_drop_top(box, height);
    }
}
