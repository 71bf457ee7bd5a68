#include "core/import/text/separator.h"

#include "core/import/guesses/first-rows.h"

#include <string.h>

/* Text such as "5 2" or "1;0": numbers that a wrong separator left stuck together. */
static gboolean is_shred(const EbCell *cell)
{
    if (strpbrk(cell->text, " \t;,|") == NULL || eb_cell_meaning(cell).kind != EB_CELL_WORD ||
        cell->is_quoted)
        return FALSE;
    return strspn(cell->text, "0123456789.-+eE \t;,|") == cell->length;
}

/* Text such as `"a" "b"`: quotes that a wrong separator left inside a cell. */
static gboolean has_loose_quote(const EbCell *cell)
{
    return !cell->is_quoted && (cell->text[0] == '"' || g_str_has_suffix(cell->text, "\""));
}

static double share_of_shreds(const EbFirstRows *first_rows)
{
    double n_shreds = 0;
    double n_cells = 0;
    for (guint i = 0; i < first_rows->n_rows; i++) {
        const EbGridRow *row = &first_rows->rows[i].row;
        for (guint column = 0; column < row->n_cells; column++)
            n_shreds += is_shred(&row->cells[column]) || has_loose_quote(&row->cells[column]);
        n_cells += row->n_cells;
    }
    return n_shreds / n_cells;
}

static gboolean has_numbers(const EbFirstRows *first_rows)
{
    for (guint i = 0; i < first_rows->n_rows; i++)
        if (first_rows->rows[i].n_numbers > 0)
            return TRUE;
    return FALSE;
}

/* Higher is better, and 0 or less is no table at all. */
static double merit_of(const EbFirstRows *first_rows, EbSeparator separator)
{
    /* Among equals, a mark that cells seldom contain wins. */
    static const double preference[] = {
        [EB_SEPARATOR_TAB] = 0.34,   [EB_SEPARATOR_SEMICOLON] = 0.32, [EB_SEPARATOR_BAR] = 0.30,
        [EB_SEPARATOR_COMMA] = 0.22, [EB_SEPARATOR_SPACE] = 0.01,     [EB_SEPARATOR_ALIGNED] = 0,
    };
    if (first_rows == NULL || first_rows->width < 2)
        return 0;
    if (separator >= EB_SEPARATOR_SPACE && !has_numbers(first_rows) && first_rows->agreement < 1)
        return 0;
    return first_rows->agreement - share_of_shreds(first_rows) + preference[separator];
}

/* The first row from which every whole line is a number, if the lines above are few; or -1. */
static int first_of_single_numbers(const EbFirstRows *lines)
{
    guint n_numbers = 0;
    guint n_words = 0;
    int first = -1;

    for (guint i = 0; i < lines->n_rows; i++) {
        first = first < 0 && lines->rows[i].n_numbers > 0 ? (int)i : first;
        n_numbers += lines->rows[i].n_numbers;
        n_words += first >= 0 ? lines->rows[i].n_words : 0;
    }
    return n_words <= n_numbers / 10 ? first : -1;
}

/* Whether a split has left a cell such as the 05 of 1,05, which no table of numbers would hold. */
static gboolean has_leading_zero(const EbFirstRows *split)
{
    for (guint i = 0; i < split->n_rows; i++) {
        const EbGridRow *row = &split->rows[i].row;
        if (row->n_cells > 1 && row->cells[1].text[0] == '0' &&
            g_ascii_isdigit(row->cells[1].text[1]))
            return TRUE;
    }
    return FALSE;
}

/* Lines such as "0,125" or "1 250" split well, and yet may be one column. The line above them
 * tells, by splitting or not. */
static EbSeparatorGuess reconsider(EbSeparator separator, const EbFirstRows *split,
                                   const EbFirstRows *lines)
{
    const int first = lines != NULL && split != NULL ? first_of_single_numbers(lines) : -1;
    if (first < 0 || lines->n_rows != split->n_rows)
        return (EbSeparatorGuess){separator};
    if (first > 0)
        return (EbSeparatorGuess){
            split->rows[first - 1].row.n_cells >= split->width ? separator : EB_SEPARATOR_NONE};
    if (split->agreement < 1 || has_leading_zero(split))
        return (EbSeparatorGuess){EB_SEPARATOR_NONE};
    return (EbSeparatorGuess){separator,
                              separator == EB_SEPARATOR_COMMA ? separator : EB_SEPARATOR_AUTO};
}

/* The groups of digits in lines that each read as one number, such as "172 165 180". */
typedef struct {
    double first_sum, n_first;
    double later_sum, n_later;
    guint most_marks;      /* in a line */
    gboolean proves_marks; /* a group such as 050, or a sign such as €, fits no list */
} Groups;

static void add_groups(Groups *groups, const EbCell *line, char mark)
{
    guint n_marks = 0;
    for (const char *at = strchr(line->text, mark); at != NULL; at = strchr(at + 1, mark)) {
        groups->proves_marks |= at[1] == '0';
        groups->later_sum += g_ascii_strtod(at + 1, NULL);
        groups->n_later++;
        n_marks++;
    }
    if (n_marks == 0)
        return;
    groups->first_sum += g_ascii_strtod(line->text, NULL);
    groups->n_first++;
    groups->most_marks = MAX(groups->most_marks, n_marks);
    groups->proves_marks |=

        strspn(line->text, mark == ' ' ? "0123456789-. " : "0123456789-.,") < line->length;
}

static Groups find_groups(const EbFirstRows *lines, char mark)
{
    Groups groups = {0};
    for (guint i = 0; i < lines->n_rows; i++)
        if (lines->rows[i].n_numbers > 0 && !lines->rows[i].row.cells[0].is_quoted)
            add_groups(&groups, &lines->rows[i].row.cells[0], mark);
    return groups;
}

/* One value a line may be a list that thousands marks would glue together. In a list, the first
 * number of a line is much like the others; the thousands of a number are not like its units. */
static EbSeparatorGuess look_for_list(const EbFirstRows *lines)
{
    const Groups spaced = find_groups(lines, ' ');
    const gboolean has_spaces = spaced.most_marks > 0 && !spaced.proves_marks;
    const Groups groups = has_spaces ? spaced : find_groups(lines, ',');
    const EbSeparator mark = has_spaces ? EB_SEPARATOR_SPACE : EB_SEPARATOR_COMMA;

    /* A single comma may be a decimal mark, which is for the column to settle. */
    if (!has_spaces && (groups.most_marks < 2 || groups.proves_marks))
        return (EbSeparatorGuess){EB_SEPARATOR_NONE};

    const double ratio = groups.first_sum / groups.n_first / (groups.later_sum / groups.n_later);
    const gboolean is_list = ratio > 0.5 && ratio < 2;
    return (EbSeparatorGuess){is_list ? mark : EB_SEPARATOR_NONE, mark, is_list};
}

/* NULL if the text cannot be split that way. The final read reports any real fault. */
static EbFirstRows *try_separator(EbRecordSplitter *records, EbSeparator separator,
                                  const EbReadSettings *settings)
{
    return eb_first_rows_new(eb_record_splitter_grid(records, separator), settings->first_line,
                             NULL);
}

EbSeparatorGuess eb_separator_detect(EbRecordSplitter *records, const EbReadSettings *settings)
{
    if (settings->separator != EB_SEPARATOR_AUTO)
        return (EbSeparatorGuess){settings->separator};

    g_autoptr(EbFirstRows) lines = try_separator(records, EB_SEPARATOR_NONE, settings);
    if (eb_record_splitter_declared(records) != EB_SEPARATOR_AUTO)
        return (EbSeparatorGuess){eb_record_splitter_declared(records)};

    EbSeparatorGuess guess = {EB_SEPARATOR_NONE};
    double best_merit = 0;
    for (EbSeparator separator = EB_SEPARATOR_TAB; separator < EB_SEPARATOR_NONE; separator++) {
        g_autoptr(EbFirstRows) split = try_separator(records, separator, settings);
        /* Only a separator in use can expose an open quote, or too many cells. */
        if (split == NULL && lines != NULL && separator < EB_SEPARATOR_SPACE && best_merit < 1)
            return (EbSeparatorGuess){separator};

        const double merit = merit_of(split, separator);
        if (merit > best_merit) {
            best_merit = merit;
            guess = reconsider(separator, split, lines);
        }
    }
    return guess.separator == EB_SEPARATOR_NONE && lines != NULL ? look_for_list(lines) : guess;
}
