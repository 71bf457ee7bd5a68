#include "core/import/guesses/first-rows.h"

enum {
    MOST_ROWS = 500,
    FEWEST_ROWS = 8,
    MOST_CELLS = 100000,
    MOST_BYTES = 4 << 20
};

static EbGridRow copy_row(EbFirstRows *first_rows, const EbGridRow *row, gsize *n_bytes)
{
    EbCell *cells = g_memdup2(row->cells, row->n_cells * sizeof *cells);
    for (guint i = 0; i < row->n_cells; i++) {
        cells[i].text =
            g_string_chunk_insert_len(first_rows->texts, cells[i].text, (gssize)cells[i].length);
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
static double vote_of(const EbFirstRows *first_rows, guint row)
{
    return (first_rows->rows[row].n_numbers > 0 ? 3 : 1) + 0.01 * row / first_rows->n_rows;
}

static void find_width(EbFirstRows *first_rows)
{
    double most_votes = 0;
    double all_votes = 0;

    for (guint i = 0; i < first_rows->n_rows; i++) {
        const guint width = first_rows->rows[i].row.n_cells;
        double votes = 0;
        for (guint j = 0; j < first_rows->n_rows && width != first_rows->width; j++)
            votes += first_rows->rows[j].row.n_cells == width ? vote_of(first_rows, j) : 0;
        if (votes > most_votes) {
            most_votes = votes;
            first_rows->width = width;
        }
        all_votes += vote_of(first_rows, i);
    }
    first_rows->agreement = all_votes > 0 ? most_votes / all_votes : 0;
}

static gboolean has_enough(const EbFirstRows *first_rows, gsize n_cells, gsize n_bytes)
{
    return first_rows->n_rows == MOST_ROWS ||
           (first_rows->n_rows >= FEWEST_ROWS && (n_cells > MOST_CELLS || n_bytes > MOST_BYTES));
}

EbFirstRows *eb_first_rows_new(EbGrid *grid, guint first_line, GError **error)
{
    if (!grid->rewind(grid, error))
        return NULL;

    g_autoptr(EbFirstRows) first_rows = g_new0(EbFirstRows, 1);
    first_rows->rows = g_new0(EbFirstRow, MOST_ROWS);
    first_rows->texts = g_string_chunk_new(4096);
    first_rows->is_list = grid->is_list;

    GError *cause = NULL;
    EbGridRow row;
    gsize n_cells = 0;
    gsize n_bytes = 0;
    while (!has_enough(first_rows, n_cells, n_bytes) && grid->next(grid, &row, &cause)) {
        EbFirstRow *next = &first_rows->rows[first_rows->n_rows];
        if (row.line < first_line)
            continue;
        if (row.is_comment && first_rows->n_rows == 0 && n_bytes < MOST_BYTES) {
            g_free((EbCell *)first_rows->last_comment.cells);
            first_rows->last_comment = copy_row(first_rows, &row, &n_bytes);
        } else if (row.is_comment || eb_grid_row_is_blank(&row)) {
            next->follows_gap = TRUE;
        } else {
            next->row = copy_row(first_rows, &row, &n_bytes);
            count_kinds(next);
            n_cells += row.n_cells;
            first_rows->n_rows++;
        }
    }
    if (cause != NULL) {
        g_propagate_error(error, cause);
        return NULL;
    }
    find_width(first_rows);
    return g_steal_pointer(&first_rows);
}

void eb_first_rows_free(EbFirstRows *first_rows)
{
    for (guint i = 0; i < first_rows->n_rows; i++)
        g_free((EbCell *)first_rows->rows[i].row.cells);
    g_free((EbCell *)first_rows->last_comment.cells);
    g_free(first_rows->rows);
    g_string_chunk_free(first_rows->texts);
    g_free(first_rows);
}
