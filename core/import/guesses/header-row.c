#include "core/import/guesses/header-row.h"

#include "core/base/number-format.h"
#include "core/table/reading-notes.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    NO_ROW = -1
};

typedef struct {
    const EbFirstRow *rows;
    guint n_rows;
    guint width;
    guint usual_filled;   /* cells that are not empty in a full row */
    gboolean *is_numeric; /* for each column */
} Survey;

/* What a row has in the columns that are mostly numbers. */
typedef struct {
    guint n_numbers;
    guint n_words;
} Fit;

static guint count_filled(const EbFirstRow *row)
{
    guint n_filled = 0;
    for (guint i = 0; i < row->row.n_cells; i++)
        n_filled += row->row.cells[i].length > 0 || row->row.cells[i].is_number;
    return n_filled;
}

static Survey take_survey(const EbFirstRows *first_rows)
{
    Survey survey = {first_rows->rows, first_rows->n_rows, first_rows->width, 0,
                     g_new0(gboolean, first_rows->width)};

    for (guint column = 0; column < survey.width; column++) {
        guint counts[EB_CELL_WORD + 1] = {0};
        /* The lower half, which titles seldom reach. */
        for (guint i = survey.n_rows / 2; i < survey.n_rows; i++)
            counts[eb_first_rows_kind(&survey.rows[i], column)]++;
        survey.is_numeric[column] =
            counts[EB_CELL_NUMBER] > 0 && counts[EB_CELL_NUMBER] >= counts[EB_CELL_WORD];
        survey.usual_filled += counts[EB_CELL_NUMBER] + counts[EB_CELL_WORD] > 0;
    }
    return survey;
}

static Fit fit_of(const Survey *survey, guint row)
{
    Fit fit = {0};
    for (guint column = 0; column < survey->width; column++) {
        const EbCellKind kind = eb_first_rows_kind(&survey->rows[row], column);
        fit.n_numbers += survey->is_numeric[column] && kind == EB_CELL_NUMBER;
        fit.n_words += survey->is_numeric[column] && kind == EB_CELL_WORD;
    }
    return fit;
}

/* Wide enough to name the columns; R leaves out the name of the first. */
static gboolean is_wide(const Survey *survey, guint row)
{
    const EbFirstRow *candidate = &survey->rows[row];
    return candidate->row.n_cells + 1 >= survey->width &&
           2 * count_filled(candidate) >= survey->usual_filled + (survey->usual_filled > 2);
}

static gboolean has_no_numbers_where_due(const Survey *survey, guint row)
{
    const Fit fit = fit_of(survey, row);
    return fit.n_words > 0 && fit.n_numbers == 0;
}

/* Lines such as "Rows: 272" have numbers too, but a gap and the names come after them. */
static gboolean is_before_names(const Survey *survey, guint row)
{
    for (guint i = row + 1; i < MIN(row + 12, survey->n_rows / 2 + 1); i++)
        if (survey->rows[i].follows_gap && is_wide(survey, i) && survey->rows[i].n_numbers == 0 &&
            has_no_numbers_where_due(survey, i))
            return TRUE;
    return FALSE;
}

static int first_row_with_numbers(const Survey *survey)
{
    gboolean has_seen_wide = FALSE;
    for (guint i = 0; i < survey->n_rows; i++) {
        const gboolean is_full = survey->rows[i].row.n_cells >= survey->width;
        has_seen_wide = has_seen_wide || is_wide(survey, i);
        if (fit_of(survey, i).n_numbers > 0 && (is_full || has_seen_wide) &&
            !is_before_names(survey, i))
            return (int)i;
    }
    return NO_ROW;
}

/* More different names are better. In a single column, so is a name of fewer words. */
static int merit_as_header(const Survey *survey, guint row)
{
    const EbGridRow *cells = &survey->rows[row].row;
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    int n_spaces = 0;

    for (guint i = 0; i < MIN(cells->n_cells, survey->width); i++)
        if (eb_first_rows_kind(&survey->rows[row], i) != EB_CELL_MISSING)
            g_hash_table_add(seen, (char *)cells->cells[i].text);
    for (const char *c = cells->cells[0].text; survey->width == 1 && *c != '\0'; c++)
        n_spaces += *c == ' ';
    if (g_hash_table_size(seen) == 0)
        return G_MININT;
    /* Spaces split a title into more cells than the table has. */
    return (int)g_hash_table_size(seen) - n_spaces - (eb_grid_row_used(cells) > survey->width);
}

/* The best header in the unbroken run of rows that ends just above `below`. */
static int header_above(const Survey *survey, guint below)
{
    int best = NO_ROW;
    int best_merit = G_MININT + 1;

    for (guint i = below; i-- > 0;) {
        const int merit = merit_as_header(survey, i);
        if (is_wide(survey, i) && merit >= best_merit) {
            best = (int)i;
            best_merit = merit;
        }
        if (survey->rows[i].follows_gap && best != NO_ROW)
            break;
    }
    return best;
}

static double number_at(const Survey *survey, guint row, guint column)
{
    const EbGridRow *cells = &survey->rows[row].row;
    return column < cells->n_cells ? eb_cell_meaning(&cells->cells[column]).with_point : NAN;
}

static gboolean is_year(double value)
{
    return value >= 1700 && value <= 2200 && value == round(value);
}

static gboolean is_quoted_at(const Survey *survey, guint row, guint column)
{
    return column < survey->rows[row].row.n_cells && survey->rows[row].row.cells[column].is_quoted;
}

/* Whether the number in this cell is a name: quoted above bare numbers, a year above other
 * numbers, or the column's own index above fractions, as pandas writes it. */
static gboolean is_numeric_name(const Survey *survey, guint row, guint column)
{
    const double value = number_at(survey, row, column);
    const guint last = survey->n_rows - 1;
    const double next = number_at(survey, MIN(row + 1, last), column);
    const double final = number_at(survey, last, column);
    const guint index = column - (survey->rows[row].row.cells[0].length == 0);

    if (is_quoted_at(survey, row, column) && !is_quoted_at(survey, last, column))
        return TRUE;
    if (survey->width > 1 && is_year(value))
        return fmax(next, final) < value / 2 || fmin(next, final) > value * 2;
    return survey->width > 2 && value == index && next != round(next) &&
           strchr(survey->rows[row].row.cells[column].text, '.') == NULL;
}

static gboolean names_columns_with_numbers(const Survey *survey, guint row)
{
    if (fit_of(survey, row).n_words > 0)
        return TRUE;
    for (guint column = 0; column < survey->width; column++)
        if (eb_first_rows_kind(&survey->rows[row], column) == EB_CELL_NUMBER &&
            !is_numeric_name(survey, row, column))
            return FALSE;
    return TRUE;
}

static guint first_wide_row(const Survey *survey)
{
    for (guint i = 0; i < survey->n_rows; i++)
        if (is_wide(survey, i))
            return i;
    return 0;
}

typedef struct {
    int header;
    guint data;
} Rows;

static Rows detect_rows(const Survey *survey)
{
    const int with_numbers = first_row_with_numbers(survey);
    if (with_numbers == NO_ROW)
        return (Rows){(int)first_wide_row(survey), first_wide_row(survey) + 1};

    const guint first = (guint)with_numbers;
    int header = header_above(survey, first);
    const gboolean is_apart = header == NO_ROW || count_filled(&survey->rows[header]) == 1;
    if (is_apart && survey->width > 1 && names_columns_with_numbers(survey, first) &&
        survey->rows[first].row.n_cells + 1 >= survey->width &&
        (header == NO_ROW || survey->rows[first].follows_gap))
        header = with_numbers;
    return (Rows){header, header == NO_ROW ? first : (guint)header + 1};
}

static Rows choose_rows(const Survey *survey, const EbReadSettings *settings)
{
    Rows rows = detect_rows(survey);
    const guint detected_top = rows.header != NO_ROW ? (guint)rows.header : rows.data;
    const guint top = settings->first_line > 0 ? 0 : detected_top;

    if (settings->header == EB_HEADER_NO)
        return (Rows){NO_ROW, top};
    if (settings->header == EB_HEADER_YES || top != detected_top)
        return (Rows){(int)top, top + 1};
    return rows;
}

/* Text that stands for a measurement: a bound such as "<0.1", a laboratory's "not detected", or a
 * word that comes again further down its column. */
static gboolean stands_for_value(const Survey *survey, guint row, guint column)
{
    const char *text = survey->rows[row].row.cells[column].text;
    if (g_regex_match_simple("^([<>≤≥~≈]|(n\\.?d\\.?|bdl|lo[dq])$)", text, G_REGEX_CASELESS, 0))
        return TRUE;
    for (guint i = row + 1; i < survey->n_rows; i++)
        if (column < survey->rows[i].row.n_cells && survey->rows[i].n_numbers > 0 &&
            g_str_equal(survey->rows[i].row.cells[column].text, text))
            return TRUE;
    return FALSE;
}

static gboolean is_row_of_units(const Survey *survey, guint row)
{
    if (row + 1 >= survey->n_rows || survey->rows[row].n_numbers > 0)
        return FALSE;
    for (guint column = 0; column < survey->width; column++)
        if (survey->is_numeric[column] &&
            eb_first_rows_kind(&survey->rows[row], column) == EB_CELL_WORD &&
            stands_for_value(survey, row, column))
            return FALSE;

    guint n_bracketed = 0;
    guint n_dashes = 0; /* for "no unit" */
    for (guint i = 0; i < survey->rows[row].row.n_cells; i++) {
        n_bracketed += strspn(survey->rows[row].row.cells[i].text, "([") > 0;
        n_dashes += g_str_equal(survey->rows[row].row.cells[i].text, "-") ? 1 : 0;
    }
    return (n_dashes >= 2 && n_dashes == count_filled(&survey->rows[row])) ||
           fit_of(survey, row).n_words >= (n_bracketed > 0 ? 1 : 2);
}

/* Row names are all different, and are text or whole numbers. */
static gboolean may_be_row_names(const Survey *survey, guint first_row)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = first_row; i < survey->n_rows; i++) {
        const EbCell *cell = &survey->rows[i].row.cells[0];
        const double value = number_at(survey, i, 0);
        const gboolean is_measured =
            !cell->is_quoted && !isnan(value) &&
            (value != round(value) || (i > first_row && value <= number_at(survey, i - 1, 0)));
        if (cell->length == 0 || is_measured || !g_hash_table_add(seen, (char *)cell->text))
            return FALSE;
    }
    return survey->width > 1;
}

static gboolean fills_last_cell(const Survey *survey, guint first_row)
{
    for (guint i = first_row; i < survey->n_rows; i++)
        if (eb_grid_row_used(&survey->rows[i].row) == survey->width)
            return TRUE;
    return FALSE;
}

static void take_names(EbTableStart *start, const Survey *survey, const EbGridRow *header,
                       guint data_row)
{
    const gboolean is_short = header->n_cells < survey->width && fills_last_cell(survey, data_row);
    const gboolean lacks_first = is_short && header->n_cells + 1 == survey->width;
    start->has_labels =
        (lacks_first || header->cells[0].length == 0) && may_be_row_names(survey, data_row);
    start->width = MAX(survey->width, eb_grid_row_used(header));
    start->n_needed = eb_grid_row_used(header) + (start->has_labels && lacks_first);
    start->names = g_ptr_array_new_with_free_func(g_free);

    if (start->has_labels && lacks_first)
        g_ptr_array_add(start->names, g_strdup(""));
    for (guint i = 0; start->names->len < start->width; i++)
        g_ptr_array_add(start->names, g_strdup(i < header->n_cells ? header->cells[i].text : ""));

    const gboolean is_from_r =
        start->has_labels && data_row < survey->n_rows && is_quoted_at(survey, data_row, 0);
    if (is_short && !is_from_r)
        eb_note(start->notes,
                start->has_labels ? _("Line %s has one name too few, so the first cell of each row "
                                      "is taken as the name of that row.")
                                  : _("Line %s has fewer names than the rows have cells."),
                eb_format_count(header->line).text);
}

/* NumPy writes the names as a comment. */
static void take_names_from_comment(EbTableStart *start, const EbGridRow *comment)
{
    const guint n_marks = comment->n_cells > 0 && g_str_equal(comment->cells[0].text, "#");
    if (comment->n_cells != start->width + n_marks || start->width < 2 ||
        comment->line + 1 != start->first_line)
        return;

    start->names = g_ptr_array_new_with_free_func(g_free);
    for (guint i = n_marks; i < comment->n_cells; i++) {
        const char *name = comment->cells[i].text;
        g_ptr_array_add(start->names, g_strdup(name + (i == 0 ? strspn(name, "# ") : 0)));
    }
}

/* Whether one value lies within the range of every column, as it does in a list that was wrapped
 * over lines and seldom does in a table. */
static gboolean columns_overlap(const Survey *survey, guint first_row)
{
    double highest_low = -INFINITY;
    double lowest_high = INFINITY;
    for (guint column = 0; column < survey->width; column++) {
        double low = INFINITY;
        double high = -INFINITY;
        for (guint i = first_row; i < survey->n_rows; i++) {
            low = fmin(low, number_at(survey, i, column));
            high = fmax(high, number_at(survey, i, column));
        }
        highest_low = fmax(highest_low, low);
        lowest_high = fmin(lowest_high, high);
    }
    return highest_low <= lowest_high;
}

static gboolean is_bare_list(const Survey *survey, guint first_row)
{
    guint n_full = 0;
    for (guint i = first_row; i < survey->n_rows; i++) {
        if (survey->rows[i].n_words > 0)
            return FALSE;
        n_full += survey->rows[i].row.n_cells == survey->width;
    }
    const guint n_rows = survey->n_rows - first_row;
    const gboolean ends_short = survey->rows[survey->n_rows - 1].row.n_cells < survey->width;
    return survey->width > 1 &&
           (n_rows == 1 || 2 * n_full <= n_rows ||
            (ends_short && survey->width >= 4 && columns_overlap(survey, first_row)));
}

static guint first_row_of_only_numbers(const Survey *survey)
{
    guint row = 0;
    while (row < survey->n_rows &&
           (survey->rows[row].n_numbers == 0 || survey->rows[row].n_words > 0))
        row++;
    return row;
}

/* One word above rows of numbers that are all alike names them all. */
static gboolean is_list_under_heading(const Survey *survey, guint first_row)
{
    if (first_row == 0 || survey->width < 2 || survey->rows[first_row - 1].row.n_cells > 1 ||
        strchr(survey->rows[first_row - 1].row.cells[0].text, ' ') != NULL)
        return FALSE;
    for (guint i = first_row; i < survey->n_rows; i++)
        if (survey->rows[i].n_words > 0)
            return FALSE;
    if (survey->width == 2 && may_be_row_names(survey, first_row))
        return FALSE;
    return is_bare_list(survey, first_row) || columns_overlap(survey, first_row);
}

static void start_list(EbTableStart *start, const Survey *survey, Rows rows)
{
    start->is_list = TRUE;
    start->width = start->n_needed = 1;
    start->first_line = survey->rows[rows.data].row.line;
    if (rows.header == NO_ROW)
        return;

    const EbGridRow *heading = &survey->rows[rows.header].row;
    GString *name = g_string_new(heading->cells[0].text);
    for (guint i = 1; i < eb_grid_row_used(heading); i++)
        g_string_append_printf(name, " %s", heading->cells[i].text);
    start->names = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(start->names, g_string_free(name, FALSE));
}

static gboolean is_double_spaced(const Survey *survey)
{
    for (guint i = 1; i < survey->n_rows; i++)
        if (!survey->rows[i].follows_gap)
            return FALSE;
    return survey->n_rows > 3;
}

/* "line 3 (“mass”)", for a note. */
static char *describe_line(const EbGridRow *row)
{
    guint column = 0;
    while (column + 1 < row->n_cells && row->cells[column].length == 0)
        column++;
    return eb_describe_place(row->line, row->cells[column].text);
}

static void note_guesses(EbTableStart *start, const Survey *survey, Rows rows,
                         const EbReadSettings *settings)
{
    const guint top = rows.header != NO_ROW ? (guint)rows.header : rows.data;
    g_autofree char *place = describe_line(&survey->rows[top].row);

    if (top > 0)
        eb_note(start->notes, _("The table starts at %s; the text above it is left out."), place);
    if (rows.header != NO_ROW && settings->header == EB_HEADER_AUTO &&
        fit_of(survey, top).n_numbers > 0 && !is_quoted_at(survey, top, survey->width - 1))
        eb_note(start->notes, _("The column names are taken from %s, although some are numbers."),
                place);
    if (start->is_list && rows.header != NO_ROW)
        eb_note(
            start->notes,
            _("All numbers under %s are read as one column. If they form a table, set the first "
              "line to %s."),
            place, eb_format_count(start->first_line).text);
    else if (start->is_list)
        eb_note(start->notes, _("The numbers form no table, so they are read as one column."));
}

EbTableStart eb_table_start_find(const EbFirstRows *first_rows, const EbReadSettings *settings)
{
    const Survey survey = take_survey(first_rows);
    EbTableStart start = {.width = survey.width, .notes = g_ptr_array_new_with_free_func(g_free)};
    Rows rows = choose_rows(&survey, settings);
    const guint first = first_row_of_only_numbers(&survey);

    if (first < survey.n_rows && settings->header == EB_HEADER_AUTO &&
        (first_rows->is_list || is_list_under_heading(&survey, first))) {
        rows = (Rows){(int)first - 1, first};
        start_list(&start, &survey, rows);
    } else if (rows.header != NO_ROW) {
        if (is_row_of_units(&survey, rows.data)) {
            g_autofree char *place = describe_line(&survey.rows[rows.data++].row);
            eb_note(start.notes, _("The row at %s looks like units, and is left out."), place);
        }
        start.first_line = survey.rows[rows.data - 1].row.line + 1;
        take_names(&start, &survey, &survey.rows[rows.header].row, rows.data);
    } else {
        start.first_line = survey.rows[rows.data].row.line;
        if (settings->header == EB_HEADER_AUTO)
            take_names_from_comment(&start, &first_rows->last_comment);
        start.is_list = settings->header == EB_HEADER_AUTO && start.names == NULL &&
                        is_bare_list(&survey, rows.data);
        start.width = start.n_needed = start.is_list ? 1 : start.width;
    }
    start.has_blank_cells = start.width == 1 && !start.is_list && !is_double_spaced(&survey);
    note_guesses(&start, &survey, rows, settings);
    g_free(survey.is_numeric);
    return start;
}

void eb_table_start_clear(EbTableStart *start)
{
    g_clear_pointer(&start->names, g_ptr_array_unref);
    g_clear_pointer(&start->notes, g_ptr_array_unref);
}
