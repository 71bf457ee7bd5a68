#include "core/import/guesses/first-rows.h"

enum {
    MOST_ROWS = 500,
    FEWEST_ROWS = 8,
    MOST_CELLS = 100000,
    MOST_BYTES = 4 << 20
};

static EbGridRow copy_row(EbFirstRows *preview, const EbGridRow *row, gsize *n_bytes)
{
    EbCell *cells = g_memdup2(row->cells, row->n_cells * sizeof *cells);
    for (guint i = 0; i < row->n_cells; i++) {
        cells[i].text =
            g_string_chunk_insert_len(preview->texts, cells[i].text, (gssize)cells[i].length);
        *n_bytes += cells[i].length;
    }
    EbGridRow copy = *row;
    copy.cells = cells;
    return copy;
}

EbCellKind eb_first_rows_kind(const EbFirstRow *row, guint column)
{
    return column < row->row.n_cells ? eb_cell_meaning(&row->row.cells[column]).kind
                                     : EB_CELL_MISSING;
}

static void count_kinds(EbFirstRow *row)
{
    for (guint column = 0; column < row->row.n_cells; column++) {
        const EbCellKind kind = eb_first_rows_kind(row, column);
        row->n_numbers += kind == EB_CELL_NUMBER;
        row->n_words += kind == EB_CELL_WORD;
    }
}

/* Rows with numbers outvote prose, and among equals the later row wins. */
static double vote_of(const EbFirstRows *preview, guint row)
{
    return (preview->rows[row].n_numbers > 0 ? 3 : 1) + 0.01 * row / preview->n_rows;
}

static void find_width(EbFirstRows *preview)
{
    double most_votes = 0;
    double all_votes = 0;

    for (guint i = 0; i < preview->n_rows; i++) {
        const guint width = preview->rows[i].row.n_cells;
        double votes = 0;
        for (guint j = 0; j < preview->n_rows && width != preview->width; j++)
            votes += preview->rows[j].row.n_cells == width ? vote_of(preview, j) : 0;
        if (votes > most_votes) {
            most_votes = votes;
            preview->width = width;
        }
        all_votes += vote_of(preview, i);
    }
    preview->agreement = all_votes > 0 ? most_votes / all_votes : 0;
}

static gboolean has_enough(const EbFirstRows *preview, gsize n_cells, gsize n_bytes)
{
    return preview->n_rows == MOST_ROWS ||
           (preview->n_rows >= FEWEST_ROWS && (n_cells > MOST_CELLS || n_bytes > MOST_BYTES));
}

EbFirstRows *eb_first_rows_new(EbGrid *grid, guint first_line, GError **error)
{
    if (!grid->rewind(grid, error))
        return NULL;

    g_autoptr(EbFirstRows) preview = g_new0(EbFirstRows, 1);
    preview->rows = g_new0(EbFirstRow, MOST_ROWS);
    preview->texts = g_string_chunk_new(4096);
    preview->is_list = grid->is_list;

    GError *cause = NULL;
    EbGridRow row;
    gsize n_cells = 0;
    gsize n_bytes = 0;
    while (!has_enough(preview, n_cells, n_bytes) && grid->next(grid, &row, &cause)) {
        EbFirstRow *next = &preview->rows[preview->n_rows];
        if (row.line < first_line)
            continue;
        if (row.is_comment && preview->n_rows == 0 && n_bytes < MOST_BYTES) {
            g_free((EbCell *)preview->last_comment.cells);
            preview->last_comment = copy_row(preview, &row, &n_bytes);
        } else if (row.is_comment || eb_grid_row_is_blank(&row)) {
            next->follows_gap = TRUE;
        } else {
            next->row = copy_row(preview, &row, &n_bytes);
            count_kinds(next);
            n_cells += row.n_cells;
            preview->n_rows++;
        }
    }
    if (cause != NULL) {
        g_propagate_error(error, cause);
        return NULL;
    }
    find_width(preview);
    return g_steal_pointer(&preview);
}

void eb_first_rows_free(EbFirstRows *preview)
{
    for (guint i = 0; i < preview->n_rows; i++)
        g_free((EbCell *)preview->rows[i].row.cells);
    g_free((EbCell *)preview->last_comment.cells);
    g_free(preview->rows);
    g_string_chunk_free(preview->texts);
    g_free(preview);
}
