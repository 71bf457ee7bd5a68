#include "plots/engine/editing-frame.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_BARE_POINTS = 2000
};

static const double room = 0.25;
static const double empty_range = 10;

static void hold_axis(EbAxis *axis, const EbTable *held, const EbTable *present)
{
    const EbColumn *before = axis->column != NULL ? eb_table_find(held, axis->column, NULL) : NULL;
    const EbColumn *now = axis->column != NULL ? eb_table_find(present, axis->column, NULL) : NULL;
    if (before == NULL || now == NULL || axis->kind == EB_SCALE_CATEGORIES)
        return;

    const EbColumnFacts facts = before->facts;
    const double margin =
        facts.high > facts.low ? room * (facts.high - facts.low) : fmax(fabs(facts.low), 1);
    axis->low = isnan(facts.low) ? 0 : facts.low - margin;
    axis->high = isnan(facts.low) ? empty_range : facts.high + margin;
    eb_axis_include(axis, now->facts.low);
    eb_axis_include(axis, now->facts.high);
}

static void remove_handles(EbPanel *panel)
{
    for (guint i = panel->layers->len; i-- > 0;)
        if (((const EbLayer *)panel->layers->pdata[i])->kind == EB_LAYER_HANDLES)
            g_ptr_array_remove_index(panel->layers, i);
}

/* The frame grows past the ends of the lines. */
static void keep_labels_at_lines(EbPanel *panel)
{
    for (guint i = 0; i < panel->labels->len; i++) {
        EbLabel *label = &g_array_index(panel->labels, EbLabel, i);
        if (label->place == EB_LABEL_EDGE && panel->x.column != NULL) {
            label->place = EB_LABEL_AFTER;
            label->x = panel->x.high;
        }
    }
}

void eb_figure_hold_frame(EbFigure *figure, const EbTable *held, const EbTable *present)
{
    for (guint i = 0; i < figure->panels->len; i++) {
        EbPanel *panel = figure->panels->pdata[i];
        EbPanel *last = figure->panels->pdata[figure->panels->len - 1];
        const gboolean shares_x =
            !figure->is_grid && !figure->may_stand_abreast && !panel->has_own_x;
        if (panel->x.column == NULL && panel->y.column == NULL)
            continue;
        panel->has_equal_scales &= panel->has_circles;
        keep_labels_at_lines(panel);
        hold_axis(&panel->x, held, present);
        hold_axis(&panel->y, held, present);
        remove_handles(panel);
        if (shares_x && panel->x.column != NULL) {
            last->x.low = panel->x.low;
            last->x.high = panel->x.high;
        }
    }
}

static const EbColumn *nth_numbers(const EbTable *table, guint index)
{
    for (guint i = 0; i < table->columns->len; i++)
        if (eb_table_column(table, i)->kind == EB_COLUMN_NUMBER && index-- == 0)
            return eb_table_column(table, i);
    return NULL;
}

EbFigure *eb_figure_bare_points(const EbTable *table, const EbTheme *theme)
{
    const EbColumn *x = nth_numbers(table, 0);
    const EbColumn *y = nth_numbers(table, 1);
    EbFigure *figure = eb_figure_new(theme, "%s", _("Your points"));
    if (x == NULL || table->n_rows > MOST_BARE_POINTS) {
        figure->notice = g_strdup(_("There is no result for these settings yet."));
        return figure;
    }

    EbPanel *panel = eb_figure_add_panel(figure, x->name, y != NULL ? y->name : NULL);
    EbLayer *points = eb_panel_add_layer(panel, EB_LAYER_POINTS,
                                         eb_figure_series_style(figure, 0, 4.5), _("Row"));
    panel->x.column = g_strdup(x->name);
    panel->y.column = y != NULL ? g_strdup(y->name) : NULL;
    panel->y.is_hidden = y == NULL;
    panel->y.low = 0;
    panel->y.high = empty_range;
    for (guint row = 0; row < table->n_rows; row++)
        eb_layer_add(points,
                     (EbMark){x->values[row], y != NULL ? y->values[row] : 0.4, .row = row + 1});
    if (table->n_rows == 0)
        eb_panel_add_label(panel, _("Click or drag here to make data"), EB_LABEL_ABOVE,
                           (EbMark){empty_range / 2, empty_range / 2, .colour = theme->muted});
    return figure;
}
