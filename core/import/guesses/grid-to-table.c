#include "core/import/guesses/grid-to-table.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/number-format.h"
#include "core/import/guesses/aligned-columns.h"
#include "core/import/guesses/column-builder.h"
#include "core/import/guesses/column-names.h"
#include "core/import/guesses/header-row.h"
#include "core/import/guesses/total-rows.h"
#include "core/table/reading-notes.h"

#include <glib/gi18n.h>

enum {
    /* A short first pass settles most columns, so that a long file is seldom read twice. */
    TRIAL_ROWS = 2000
};

/* What one pass over the rows saw. */
typedef struct {
    gsize n_rows;
    EbLines short_rows;
    EbLines long_rows;
    EbLines comments;
    EbLines spread_rows;
    EbLines blank_lines;
    EbLines quoted_rows;
    guint64 next_line;            /* after the last that had anything in it */
    guint64 n_short_with_numbers; /* short rows up to the last row with numbers */
    EbTotals totals;
} Pass;

typedef struct {
    EbGrid *grid;
    EbTableStart *start;
    GPtrArray *builders;
    EbAlignedColumns *aligned; /* or NULL */
    Pass pass;
} Reader;

static const EbCell empty_cell = {.text = ""};

static EbColumnBuilder *builder_at(const Reader *reader, guint column)
{
    return g_ptr_array_index(reader->builders, column);
}

static gboolean check_size(const Reader *reader, GError **error)
{
    return reader->pass.n_rows * reader->builders->len <= EB_MAX_CELLS ||
           eb_fail(error, EB_ERROR_LIMIT, _("it has more than the limit of %s cells"),
                   eb_format_count(EB_MAX_CELLS).text);
}

static gboolean add_cells(Reader *reader, const EbCell *cells, guint n_cells, guint64 line,
                          GError **error)
{
    reader->pass.n_rows++;
    if (!check_size(reader, error))
        return FALSE;

    for (guint i = 0; i < reader->builders->len; i++)
        if (!eb_column_builder_add(builder_at(reader, i), i < n_cells ? &cells[i] : &empty_cell,
                                   line))
            return eb_fail(error, EB_ERROR_LIMIT, _("there is not enough memory"));
    return TRUE;
}

/* A spreadsheet hands over no empty rows, so the numbers of the lines must tell. */
static gboolean add_blank_lines(Reader *reader, const EbGridRow *row, GError **error)
{
    Pass *pass = &reader->pass;
    for (guint64 line = pass->next_line; pass->n_rows > 0 && line < row->line; line++) {
        eb_lines_add(&pass->blank_lines, line);
        if (!add_cells(reader, &empty_cell, 1, line, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean ends_in_numbers(const Reader *reader)
{
    for (guint i = 0; i < reader->builders->len; i++)
        if (eb_column_builder_ends_in_number(builder_at(reader, i)))
            return TRUE;
    return FALSE;
}

static gboolean add_table_row(Reader *reader, const EbGridRow *row, GError **error)
{
    Pass *pass = &reader->pass;
    const gboolean is_short = row->n_cells < reader->start->n_needed && !reader->grid->is_ragged;
    const EbCell *spread = is_short && reader->aligned != NULL
                               ? eb_aligned_columns_spread(reader->aligned, row)
                               : NULL;
    if (is_short)
        eb_lines_add(spread != NULL ? &pass->spread_rows : &pass->short_rows, row->line);

    if ((reader->start->has_blank_cells && !add_blank_lines(reader, row, error)) ||
        !add_cells(reader, spread != NULL ? spread : row->cells,
                   spread != NULL ? reader->start->width : row->n_cells, row->line, error))
        return FALSE;
    if (ends_in_numbers(reader)) {
        eb_totals_see(&pass->totals, row, pass->n_rows);
        pass->n_short_with_numbers = pass->short_rows.count;
    }
    return TRUE;
}

/* In a single column, "" is how a writer keeps a missing value from making a blank line. */
static gboolean is_quoted_blank(const Reader *reader, const EbGridRow *row)
{
    return reader->start->width == 1 && row->n_cells == 1 && row->cells[0].is_quoted &&
           row->cells[0].length == 0;
}

static gboolean add_row(Reader *reader, const EbGridRow *row, GError **error)
{
    Pass *pass = &reader->pass;
    for (guint i = 0; row->hides_rows && i <= row->n_more_lines; i++)
        eb_lines_add(&pass->quoted_rows, row->line + i);
    if (row->line < reader->start->first_line ||
        (eb_grid_row_is_blank(row) && !is_quoted_blank(reader, row)))
        return TRUE;
    if (row->is_comment) {
        eb_lines_add(&pass->comments, row->line);
        return TRUE;
    }
    if (reader->start->is_list) {
        for (guint i = 0; i < eb_grid_row_used(row); i++)
            if (!add_cells(reader, &row->cells[i], 1, row->line, error))
                return FALSE;
        return TRUE;
    }
    if (eb_grid_row_used(row) > reader->start->width) {
        eb_lines_add(&pass->long_rows, row->line);
        return TRUE;
    }
    return add_table_row(reader, row, error);
}

/* After a row of the table. */
static void take_plain_rows(Reader *reader)
{
    Pass *pass = &reader->pass;
    const gsize n_rows = reader->grid->take_plain(reader->grid, reader->builders);
    if (n_rows == 0)
        return;
    pass->n_rows += n_rows;
    pass->next_line += n_rows;
    pass->n_short_with_numbers = pass->short_rows.count;
    eb_totals_see(&pass->totals, &(EbGridRow){.line = pass->next_line - 1}, pass->n_rows);
}

static gboolean read_rows(Reader *reader, gsize most_rows, GError **error)
{
    reader->pass = (Pass){0};
    for (guint i = 0; i < reader->builders->len; i++)
        eb_column_builder_restart(builder_at(reader, i));
    if (!reader->grid->rewind(reader->grid, error))
        return FALSE;

    GError *cause = NULL;
    EbGridRow row;
    while (reader->pass.n_rows < most_rows && reader->grid->next(reader->grid, &row, &cause)) {
        if (!add_row(reader, &row, error))
            return FALSE;
        if (eb_grid_row_used(&row) == 0 && !is_quoted_blank(reader, &row))
            continue;
        reader->pass.next_line = row.line + row.n_more_lines + 1;
        if (reader->pass.n_rows > TRIAL_ROWS && reader->grid->take_plain != NULL &&
            !reader->start->is_list)
            take_plain_rows(reader);
        if (!check_size(reader, error))
            return FALSE;
    }
    if (cause != NULL)
        g_propagate_error(error, cause);
    return cause == NULL;
}

/* The decimal mark that most columns prove, or EB_DECIMAL_AUTO. */
static EbDecimal proved_decimal(const Reader *reader)
{
    guint votes[EB_DECIMAL_COMMA + 1] = {0};
    for (guint i = 0; i < reader->builders->len; i++)
        votes[eb_column_builder_evidence(builder_at(reader, i))]++;
    if (votes[EB_DECIMAL_POINT] == votes[EB_DECIMAL_COMMA])
        return EB_DECIMAL_AUTO;
    return votes[EB_DECIMAL_COMMA] > votes[EB_DECIMAL_POINT] ? EB_DECIMAL_COMMA : EB_DECIMAL_POINT;
}

/* Returns whether some column changed its mind. */
static gboolean settle(const Reader *reader)
{
    const EbDecimal proved = proved_decimal(reader);
    gboolean has_changed = FALSE;
    for (guint i = 0; i < reader->builders->len; i++)
        if (eb_column_builder_settle(builder_at(reader, i), proved, reader->grid->usual_decimal))
            has_changed = TRUE;
    return has_changed;
}

static gboolean read_until_settled(Reader *reader, GError **error)
{
    if (!read_rows(reader, TRIAL_ROWS, error))
        return FALSE;
    if (!settle(reader) && reader->pass.n_rows < TRIAL_ROWS)
        return TRUE;
    return read_rows(reader, G_MAXSIZE, error) &&
           (!settle(reader) || read_rows(reader, G_MAXSIZE, error));
}

static void note_odd_rows(const Pass *pass, GPtrArray *notes)
{
    eb_note_lines(
        notes, &pass->quoted_rows,
        _("Quotation marks join lines that look like rows into one cell. If the marks are "
          "stray or mean “ditto”, rows are lost until they are removed"));
    eb_note_lines(notes, &pass->short_rows,
                  _("Where a row has too few cells, the last ones count as missing"));
    eb_note_lines(notes, &pass->spread_rows,
                  _("Where a row has gaps, its cells go to the columns that they stand under"));
    eb_note_lines(notes, &pass->long_rows,
                  _("Rows with too many cells are left out, since their values may be in the wrong "
                    "columns"));
    eb_note_lines(notes, &pass->blank_lines, _("Blank lines between the values count as missing"));
    eb_note_lines(notes, &pass->comments, _("Comments among the rows are left out"));
}

static void add_columns(const Reader *reader, EbTable *table)
{
    const GPtrArray *names = reader->start->names;
    g_autoptr(EbNamer) namer = eb_namer_new(names);

    for (guint i = 0; i < reader->builders->len; i++) {
        EbColumnBuilder *builder = builder_at(reader, i);
        const char *wanted = names != NULL ? g_ptr_array_index(names, i) : "";
        if (i == 0 && reader->start->has_labels)
            table->row_labels = eb_column_builder_finish(builder, "", table->n_rows);
        else if (*wanted != '\0' || !eb_column_builder_is_empty(builder))
            eb_table_add(table, eb_column_builder_finish(
                                    builder, eb_namer_next(namer, wanted, table), table->n_rows));
    }
}

static EbTable *assemble(Reader *reader, const EbReading *reading)
{
    Pass *pass = &reader->pass;
    EbTable *table = eb_table_new(eb_source_name(reading->source), pass->n_rows);
    g_ptr_array_extend_and_steal(table->notes, g_steal_pointer(&reader->start->notes));
    table->n_rows = eb_totals_judge(&pass->totals, reader->builders, pass->n_rows, table->notes);
    /* Footnotes that are left out need no note on their length. */
    if (table->n_rows < pass->n_rows)
        pass->short_rows.count = pass->n_short_with_numbers;
    note_odd_rows(pass, table->notes);

    if (reader->start->names == NULL)
        eb_note(table->detected, _("no column names"));
    if (reader->start->has_labels)
        eb_note(table->detected, _("row names"));
    if (proved_decimal(reader) == EB_DECIMAL_COMMA)
        eb_note(table->detected, _("decimal comma"));
    add_columns(reader, table);
    return table;
}

EbTable *eb_grid_read(EbGrid *grid, const EbReading *reading, GError **error)
{
    const EbReadSettings *settings = reading->settings;
    g_autoptr(EbFirstRows) first_rows = eb_first_rows_new(grid, settings->first_line, error);
    if (first_rows == NULL)
        return NULL;
    if (first_rows->n_rows == 0)
        return eb_table_new(eb_source_name(reading->source), 0);

    g_auto(EbTableStart) start = eb_table_start_find(first_rows, settings);
    if (start.width - (start.has_labels ? 1 : 0) > EB_MAX_COLUMNS) {
        eb_fail(error, EB_ERROR_LIMIT, _("it has more than the limit of %s columns"),
                eb_format_count(EB_MAX_COLUMNS).text);
        return NULL;
    }

    g_auto(EbMissingCodes) codes = eb_missing_codes_parse(settings->missing);
    g_autoptr(GPtrArray) builders =
        g_ptr_array_new_with_free_func((GDestroyNotify)eb_column_builder_free);
    for (guint i = 0; i < start.width; i++)
        g_ptr_array_add(builders, eb_column_builder_new(&codes, settings->decimal));

    g_autoptr(EbAlignedColumns) aligned = eb_aligned_columns_new(first_rows, &start);
    Reader reader = {.grid = grid, .start = &start, .builders = builders, .aligned = aligned};
    if (start.has_labels)
        eb_column_builder_keep_text(builder_at(&reader, 0));
    return read_until_settled(&reader, error) ? assemble(&reader, reading) : NULL;
}
