#include "core/import/guesses/aligned-columns.h"

typedef struct {
    guint from, to;
} Stretch;

struct EbRuler {
    guint width;
    Stretch *columns;
    EbCell *cells;
};

static void widen_columns(EbRuler *ruler, const EbGridRow *row)
{
    for (guint i = 0; i < ruler->width; i++) {
        Stretch *column = &ruler->columns[i];
        column->from = column->to == 0 ? row->cells[i].from : MIN(column->from, row->cells[i].from);
        column->to = MAX(column->to, row->cells[i].to);
    }
}

EbRuler *eb_ruler_new(const EbPreview *preview, const EbTableStart *start)
{
    g_autoptr(EbRuler) ruler = g_new(EbRuler, 1);
    *ruler = (EbRuler){start->width, g_new0(Stretch, start->width), g_new(EbCell, start->width)};

    for (guint i = 0; i < preview->n_rows; i++) {
        /* The row just above the data has the names or the units. */
        const EbGridRow *next = &preview->rows[MIN(i + 1, preview->n_rows - 1)].row;
        if (next->line >= start->first_line && preview->rows[i].row.n_cells == ruler->width)
            widen_columns(ruler, &preview->rows[i].row);
    }
    for (guint i = 1; i < ruler->width; i++)
        if (ruler->columns[i].from <= ruler->columns[i - 1].to)
            return NULL;
    return g_steal_pointer(&ruler);
}

void eb_ruler_free(EbRuler *ruler)
{
    g_free(ruler->columns);
    g_free(ruler->cells);
    g_free(ruler);
}

static gboolean lies_under(const EbRuler *ruler, const EbCell *cell, guint column)
{
    return column < ruler->width && cell->from < ruler->columns[column].to &&
           cell->to > ruler->columns[column].from;
}

const EbCell *eb_ruler_spread(EbRuler *ruler, const EbGridRow *row)
{
    guint n_placed = 0;
    gboolean has_moved = FALSE;
    for (guint column = 0; column < ruler->width; column++) {
        const EbCell *cell = &row->cells[n_placed];
        ruler->cells[column] = (EbCell){.text = ""};
        if (n_placed == row->n_cells || !lies_under(ruler, cell, column))
            continue;
        if (lies_under(ruler, cell, column + 1))
            return NULL;
        ruler->cells[column] = *cell;
        has_moved |= column != n_placed++;
    }
    return n_placed == row->n_cells && has_moved ? ruler->cells : NULL;
}
