#include "plots/engine/figure-overrides.h"
#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/number-format.h"
#include "plots/engine/editing-frame.h"
#include "plots/engine/lit-rows.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean parse_end(char *text, gboolean *is_set, double *value)
{
    *is_set = *g_strstrip(text) != '\0';
    return !*is_set || (eb_parse_number(text, value) && fabs(*value) <= EB_MAX_MAGNITUDE);
}

gboolean eb_range_parse(const char *text, const char *name, EbRange *range, GError **error)
{
    g_auto(GStrv) ends = g_strsplit(text, ":", 0);
    *range = (EbRange){0};
    if (*text == '\0')
        return TRUE;
    if (g_strv_length(ends) == 2 && parse_end(ends[0], &range->has_low, &range->low) &&
        parse_end(ends[1], &range->has_high, &range->high) &&
        !(range->has_low && range->has_high && range->low >= range->high))
        return TRUE;
    return eb_fail(error, EB_ERROR_USAGE,
                   _("“%s” takes a lower and a higher number, as in 0:2.5, not “%s”."), name, text);
}

char *eb_range_write(EbRange range)
{
    /* Enough digits to place each end to a thousandth of the range. */
    const int digits = CLAMP(eb_decimal_exponent(fmax(fabs(range.low), fabs(range.high))) -
                                 eb_decimal_exponent(range.high - range.low) + 4,
                             4, 17);
    if (!eb_range_is_set(range))
        return g_strdup("");
    return g_strconcat(range.has_low ? eb_format_digits(range.low, digits).text : "", ":",
                       range.has_high ? eb_format_digits(range.high, digits).text : "", NULL);
}

static void reword(char **text, const char *wanted)
{
    if (wanted == NULL || *wanted == '\0')
        return;
    g_free(*text);
    *text = g_strdup(wanted);
}

static gboolean narrow(EbAxis *axis, EbRange range)
{
    const double wanted = range.has_low ? range.low : axis->low;
    const double low = axis->kind == EB_SCALE_LOG1P ? fmax(wanted, 0) : wanted;
    const double high = range.has_high ? range.high : axis->high;
    if (!eb_range_is_set(range) || axis->kind == EB_SCALE_CATEGORIES || !(low < high))
        return FALSE;

    /* Between two whole numbers there would be no tick. */
    if (axis->kind == EB_SCALE_WHOLE && high - low < 2)
        axis->kind = EB_SCALE_LINEAR;
    axis->low = low;
    axis->high = high;
    return TRUE;
}

/* A label would otherwise stay at the edge, and name something that is out of view. */
static void drop_labels_beyond(EbPanel *panel)
{
    for (guint i = panel->labels->len; i-- > 0;) {
        const double y = g_array_index(panel->labels, EbLabel, i).y;
        if (y < panel->y.low || y > panel->y.high)
            g_array_remove_index(panel->labels, i);
    }
}

/* The labels at the edge stand where those lines end. */
static void hide_what_is_ahead(EbPanel *panel)
{
    const guint n_layers = panel->layers->len;
    for (guint i = n_layers; i-- > 0;)
        if (((const EbLayer *)panel->layers->pdata[i])->is_ahead)
            g_ptr_array_remove_index(panel->layers, i);
    for (guint i = panel->labels->len; panel->layers->len < n_layers && i-- > 0;)
        if (g_array_index(panel->labels, EbLabel, i).place == EB_LABEL_EDGE)
            g_array_remove_index(panel->labels, i);
}

void eb_figure_override(EbFigure *figure, const EbOverrides *overrides)
{
    if (overrides->held != NULL)
        eb_figure_hold_frame(figure, overrides->held, overrides->present);
    if (overrides->lit != NULL)
        eb_figure_light_rows(figure, overrides->lit);
    reword(&figure->title, overrides->title);
    for (guint i = 0; i < figure->panels->len; i++) {
        EbPanel *panel = figure->panels->pdata[i];
        if (overrides->hides_what_is_ahead)
            hide_what_is_ahead(panel);
        if (i == overrides->panel || !figure->is_grid) {
            reword(&panel->x.title, overrides->x_title);
            narrow(&panel->x, overrides->x);
        }
        if (i != overrides->panel)
            continue;
        reword(&panel->y.title, overrides->y_title);
        if (narrow(&panel->y, overrides->y))
            drop_labels_beyond(panel);
    }
}
