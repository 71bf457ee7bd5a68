#include "core/import/guesses/cell-grid.h"

#include <string.h>

guint eb_grid_row_used(const EbGridRow *row)
{
    guint n_used = row->n_cells;
    while (n_used > 0 && row->cells[n_used - 1].length == 0)
        n_used--;
    return n_used;
}

gboolean eb_grid_row_is_blank(const EbGridRow *row)
{
    for (guint i = 0; i < row->n_cells; i++) {
        const EbCell *cell = &row->cells[i];
        const gboolean is_rule = cell->length >= 3 && !g_ascii_isalnum(cell->text[1]) &&
                                 strspn(cell->text, "-=:+| ") == cell->length;
        if (cell->length > 0 && !is_rule)
            return FALSE;
    }
    return TRUE;
}
