#include "core/import/guesses/aligned-columns.h"

typedef struct {
    guint from, to;
} Stretch;

struct EbAlignedColumns {
    guint width;
    Stretch *columns;
    EbCell *cells;
};

static void widen_columns(EbAlignedColumns *aligned, const EbGridRow *row)
{
    for (guint i = 0; i < aligned->width; i++) {
        Stretch *column = &aligned->columns[i];
        column->from = column->to == 0 ? row->cells[i].from : MIN(column->from, row->cells[i].from);
        column->to = MAX(column->to, row->cells[i].to);
    }
}

EbAlignedColumns *eb_aligned_columns_new(const EbFirstRows *first_rows, const EbTableStart *start)
{
    g_autoptr(EbAlignedColumns) aligned = g_new(EbAlignedColumns, 1);
    *aligned = (EbAlignedColumns){start->width, g_new0(Stretch, start->width),
                                  g_new(EbCell, start->width)};

    for (guint i = 0; i < first_rows->n_rows; i++) {
        /* The row just above the data has the names or the units. */
        const EbGridRow *next = &first_rows->rows[MIN(i + 1, first_rows->n_rows - 1)].row;
        if (next->line >= start->first_line && first_rows->rows[i].row.n_cells == aligned->width)
            widen_columns(aligned, &first_rows->rows[i].row);
    }
    for (guint i = 1; i < aligned->width; i++)
        if (aligned->columns[i].from <= aligned->columns[i - 1].to)
            return NULL;
    return g_steal_pointer(&aligned);
}

void eb_aligned_columns_free(EbAlignedColumns *aligned)
{
    g_free(aligned->columns);
    g_free(aligned->cells);
    g_free(aligned);
}

static gboolean lies_under(const EbAlignedColumns *aligned, const EbCell *cell, guint column)
{
    return column < aligned->width && cell->from < aligned->columns[column].to &&
           cell->to > aligned->columns[column].from;
}

const EbCell *eb_aligned_columns_spread(EbAlignedColumns *aligned, const EbGridRow *row)
{
    guint n_placed = 0;
    gboolean has_moved = FALSE;
    for (guint column = 0; column < aligned->width; column++) {
        const EbCell *cell = &row->cells[n_placed];
        aligned->cells[column] = (EbCell){.text = ""};
        if (n_placed == row->n_cells || !lies_under(aligned, cell, column))
            continue;
        if (lies_under(aligned, cell, column + 1))
            return NULL;
        aligned->cells[column] = *cell;
        has_moved |= column != n_placed++;
    }
    return n_placed == row->n_cells && has_moved ? aligned->cells : NULL;
}
