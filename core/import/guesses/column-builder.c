#include "core/import/guesses/column-builder.h"

#include "core/base/memory.h"
#include "core/base/number-format.h"
#include "core/base/typed-names.h"
#include "core/numeric/kernels.h"
#include "core/table/reading-notes.h"
#include "core/table/text-levels.h"

#include <glib/gi18n.h>
#include <math.h>

/* Cells of one sort: where they are, and the first one's text. */
typedef struct {
    EbLines lines;
    char *first_text;
} Sighting;

typedef struct {
    gsize n_numbers;
    gsize n_percentages;
    gsize n_negative;
    Sighting words;
    Sighting only_point;      /* such as 1.5 */
    Sighting only_comma;      /* such as 1,5 */
    Sighting doubtful_points; /* such as 1.250 */
    Sighting doubtful_commas; /* such as 1,250 */
    Sighting parentheses;     /* such as (5) */
    Sighting padded;          /* such as 007 */
    Sighting rounded;         /* whole numbers with more digits than a double holds */
    gsize longest_padded;
} Tally;

struct EbColumnBuilder {
    const EbMissingCodes *codes;
    gboolean is_decimal_given;
    gboolean is_always_text;
    gboolean is_text;
    gboolean is_decimal_guessed;
    EbDecimal decimal;
    Tally tally;
    EbLevels *levels;
    double *values;
    gsize n_rows;
    gsize capacity;
};

EbColumnBuilder *eb_column_builder_new(const EbMissingCodes *codes, EbDecimal decimal)
{
    EbColumnBuilder *builder = g_new0(EbColumnBuilder, 1);
    builder->codes = codes;
    builder->is_decimal_given = decimal != EB_DECIMAL_AUTO;
    builder->decimal = builder->is_decimal_given ? decimal : EB_DECIMAL_POINT;
    return builder;
}

void eb_column_builder_keep_text(EbColumnBuilder *builder)
{
    builder->is_always_text = builder->is_text = TRUE;
}

void eb_column_builder_restart(EbColumnBuilder *builder)
{
    Tally *tally = &builder->tally;
    g_free(tally->words.first_text);
    g_free(tally->only_point.first_text);
    g_free(tally->only_comma.first_text);
    g_free(tally->doubtful_points.first_text);
    g_free(tally->doubtful_commas.first_text);
    g_free(tally->parentheses.first_text);
    g_free(tally->padded.first_text);
    g_free(tally->rounded.first_text);
    *tally = (Tally){0};
    g_clear_pointer(&builder->levels, eb_levels_free);
    builder->n_rows = 0;
}

void eb_column_builder_free(EbColumnBuilder *builder)
{
    eb_column_builder_restart(builder);
    g_free(builder->values);
    g_free(builder);
}

static void sight(Sighting *sighting, const EbCell *cell, guint64 line)
{
    if (sighting->lines.count == 0)
        sighting->first_text = eb_excerpt(cell->text, 40);
    eb_lines_add(&sighting->lines, line);
}

static void tally_lost_digits(Tally *tally, double number, const EbCell *cell, guint64 line)
{
    if (eb_cell_has_leading_zero(cell)) {
        sight(&tally->padded, cell, line);
        tally->longest_padded = MAX(tally->longest_padded, cell->length);
    }
    if (eb_cell_is_rounded(cell, number))
        sight(&tally->rounded, cell, line);
}

static void tally_number(Tally *tally, const EbCellMeaning *meaning, const EbCell *cell,
                         guint64 line)
{
    tally->n_numbers++;
    tally->n_percentages += meaning->is_percentage ? 1 : 0;
    tally->n_negative += meaning->with_point < 0;
    tally_lost_digits(tally, meaning->with_point, cell, line);
    if (meaning->is_in_parentheses)
        sight(&tally->parentheses, cell, line);
    if (isnan(meaning->with_comma))
        sight(&tally->only_point, cell, line);
    else if (isnan(meaning->with_point))
        sight(&tally->only_comma, cell, line);
    else if (fabs(meaning->with_point) < fabs(meaning->with_comma))
        sight(&tally->doubtful_points, cell, line);
    else if (fabs(meaning->with_point) > fabs(meaning->with_comma))
        sight(&tally->doubtful_commas, cell, line);
}

static double value_of(EbColumnBuilder *builder, const EbCell *cell, guint64 line)
{
    const EbCellMeaning meaning = eb_cell_meaning(cell);
    const double number =
        builder->decimal == EB_DECIMAL_COMMA ? meaning.with_comma : meaning.with_point;
    if (meaning.kind == EB_CELL_MISSING ||
        eb_missing_codes_match(builder->codes, cell->text, number))
        return NAN;

    if (meaning.kind == EB_CELL_WORD)
        sight(&builder->tally.words, cell, line);
    else
        tally_number(&builder->tally, &meaning, cell, line);
    if (!builder->is_text)
        return number;

    if (builder->levels == NULL)
        builder->levels = eb_levels_new();
    return eb_levels_intern(builder->levels, cell->text);
}

gboolean eb_column_builder_reserve(EbColumnBuilder *builder, gsize n_more)
{
    if (builder->n_rows + n_more <= builder->capacity)
        return TRUE;
    const gsize capacity = builder->capacity + builder->capacity / 2 + n_more + 16;
    /* The levels may grow as the cells do. */
    if (builder->levels != NULL && !eb_check_room(eb_levels_size(builder->levels), NULL))
        return FALSE;
    double *values = eb_try_renew_doubles(builder->values, capacity, NULL);
    if (values == NULL)
        return FALSE;
    builder->values = values;
    builder->capacity = capacity;
    return TRUE;
}

gboolean eb_column_builder_add(EbColumnBuilder *builder, const EbCell *cell, guint64 line)
{
    if (!eb_column_builder_reserve(builder, 1))
        return FALSE;
    builder->values[builder->n_rows++] = value_of(builder, cell, line);
    return TRUE;
}

char eb_column_builder_plain_mark(const EbColumnBuilder *builder)
{
    if (builder->is_text || builder->codes->numbers->len > 0)
        return '\0';
    return builder->decimal == EB_DECIMAL_COMMA ? ',' : '.';
}

static char *write_doubtful(double value, char mark)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return g_strdup(g_strdelimit(g_ascii_formatd(text, sizeof text, "%.3f", value), ".", mark));
}

/* The lines of these cells are not kept. A note names them only if the column settles on the other
 * mark, and then they are all added again. */
void eb_column_builder_add_plain(EbColumnBuilder *builder, const double *values,
                                 const guint8 *sorts, gsize stride, gsize n)
{
    Tally *tally = &builder->tally;
    const gboolean is_comma = builder->decimal == EB_DECIMAL_COMMA;
    Sighting *marked = is_comma ? &tally->only_comma : &tally->only_point;
    Sighting *doubtful = is_comma ? &tally->doubtful_commas : &tally->doubtful_points;
    double *added = builder->values + builder->n_rows;
    gsize n_numbers = 0;
    gsize n_marked = 0;
    gsize n_doubtful = 0;
    gsize n_negative = 0;

    for (gsize i = 0; i < n; i++) {
        const EbPlainSort sort = sorts[i * stride];
        added[i] = values[i * stride];
        n_negative += values[i * stride] < 0;
        n_numbers += sort != EB_PLAIN_MISSING;
        n_marked += sort == EB_PLAIN_MARKED;
        n_doubtful += sort == EB_PLAIN_DOUBTFUL;
    }
    for (gsize i = 0; i < n && n_doubtful > 0 && doubtful->first_text == NULL; i++)
        if (sorts[i * stride] == EB_PLAIN_DOUBTFUL)
            doubtful->first_text = write_doubtful(added[i], is_comma ? ',' : '.');
    builder->n_rows += n;
    tally->n_numbers += n_numbers;
    tally->n_negative += n_negative;
    marked->lines.count += n_marked;
    doubtful->lines.count += n_doubtful;
}

static gboolean has_too_many_words(const Tally *tally)
{
    return tally->words.lines.count > MAX(tally->n_numbers / 4, MIN(tally->n_numbers / 2, 3));
}

/* The cells that show a column to hold identifiers, or NULL. Two digits, as in 01, are more often a
 * month or an hour. A user who gives the decimal mark wants numbers. */
static const Sighting *find_identifiers(const EbColumnBuilder *builder)
{
    const Tally *tally = &builder->tally;
    const guint64 n_with_marks = tally->only_point.lines.count + tally->only_comma.lines.count +
                                 tally->doubtful_points.lines.count +
                                 tally->doubtful_commas.lines.count;
    if (builder->is_decimal_given || n_with_marks > 0 || has_too_many_words(tally))
        return NULL;
    if (tally->rounded.lines.count > 0)
        return &tally->rounded;
    return tally->longest_padded > 2 && tally->n_negative == 0 ? &tally->padded : NULL;
}

EbDecimal eb_column_builder_evidence(const EbColumnBuilder *builder)
{
    const Tally *tally = &builder->tally;
    const guint64 n_points = tally->only_point.lines.count;
    const guint64 n_commas = tally->only_comma.lines.count;
    if (has_too_many_words(tally) || n_points + n_commas == 0)
        return EB_DECIMAL_AUTO;
    return n_commas > n_points ? EB_DECIMAL_COMMA : EB_DECIMAL_POINT;
}

static void settle_decimal(EbColumnBuilder *builder, EbDecimal proved, EbDecimal usual)
{
    const gboolean has_commas = builder->tally.doubtful_commas.lines.count > 0;
    const gboolean has_points = builder->tally.doubtful_points.lines.count > 0;
    const EbDecimal own = eb_column_builder_evidence(builder);
    const EbDecimal likely = proved != EB_DECIMAL_AUTO ? proved : usual;

    /* 1.250 is only in doubt where commas are about; 1,250 always is. */
    builder->is_decimal_guessed =
        own == EB_DECIMAL_AUTO && (has_commas || (has_points && likely == EB_DECIMAL_COMMA));
    if (own != EB_DECIMAL_AUTO)
        builder->decimal = own;
    else if (has_commas)
        builder->decimal = likely;
    else if (has_points)
        builder->decimal = proved != EB_DECIMAL_AUTO ? proved : EB_DECIMAL_POINT;
}

gboolean eb_column_builder_settle(EbColumnBuilder *builder, EbDecimal proved, EbDecimal usual)
{
    const gboolean was_text = builder->is_text;
    const EbDecimal was_decimal = builder->decimal;

    builder->is_text = builder->is_always_text || has_too_many_words(&builder->tally) ||
                       find_identifiers(builder) != NULL;
    if (!builder->is_decimal_given && !builder->is_text)
        settle_decimal(builder, proved, usual);
    return builder->is_text != was_text || builder->decimal != was_decimal;
}

gboolean eb_column_builder_is_empty(const EbColumnBuilder *builder)
{
    return builder->tally.n_numbers + builder->tally.words.lines.count == 0;
}

gboolean eb_column_builder_ends_in_number(const EbColumnBuilder *builder)
{
    return !builder->is_text && builder->n_rows > 0 && !isnan(builder->values[builder->n_rows - 1]);
}

gboolean eb_column_builder_has_sum_at(const EbColumnBuilder *builder, gsize row)
{
    if (builder->is_text || row >= builder->n_rows)
        return FALSE;

    guint n_terms = 0;
    for (gsize above = 0; above < row && n_terms < 2; above++)
        n_terms += fabs(builder->values[above]) > 0;
    const double sum = eb_kernels()->extent(builder->values, row).sum;
    return n_terms >= 2 && fabs(builder->values[row] - sum) < 1e-6 * fabs(sum);
}

static void note_odd_cells(EbColumn *column, const Tally *tally, gboolean is_comma)
{
    const Sighting *other_mark = is_comma ? &tally->only_point : &tally->only_comma;
    eb_note_lines(column->notes, &tally->words.lines,
                  _("Column “%s” holds numbers, so “%s” and any other text count as missing"),
                  column->name, tally->words.first_text);
    eb_note_lines(
        column->notes, &other_mark->lines,
        _("Column “%s” mixes decimal points and commas. “%s” and any like it count as missing"),
        column->name, other_mark->first_text);
    eb_note_lines(column->notes, &tally->parentheses.lines,
                  _("In column “%s”, numbers in parentheses such as “%s” are read as negative"),
                  column->name, tally->parentheses.first_text);
    eb_note_lines(column->notes, &tally->padded.lines,
                  _("In column “%s”, numbers such as “%s” lose their leading zeros"), column->name,
                  tally->padded.first_text);
    eb_note_lines(column->notes, &tally->rounded.lines,
                  _("In column “%s”, numbers as long as “%s” lose their last digits"), column->name,
                  tally->rounded.first_text);
}

static void explain_text(EbColumn *column, const EbColumnBuilder *builder)
{
    const Sighting *identifiers = find_identifiers(builder);
    const Sighting *cause = identifiers != NULL ? identifiers : &builder->tally.words;
    if (cause->lines.count > 0)
        column->first_word = eb_describe_place(cause->lines.first[0], cause->first_text);
    if (identifiers != NULL)
        eb_note(column->notes,
                _("Column “%s” is read as text, so that codes such as “%s” keep all their digits. "
                  "Set the decimal mark to read it as numbers."),
                column->name, identifiers->first_text);
}

static void note_guesses(EbColumn *column, const EbColumnBuilder *builder)
{
    const Tally *tally = &builder->tally;
    const gboolean is_comma = builder->decimal == EB_DECIMAL_COMMA;
    note_odd_cells(column, tally, is_comma);

    if (builder->is_decimal_guessed) {
        const char *text = tally->doubtful_commas.lines.count > 0
                               ? tally->doubtful_commas.first_text
                               : tally->doubtful_points.first_text;
        const EbCellMeaning meaning = eb_text_meaning(text);
        eb_note(column->notes,
                _("In column “%s”, “%s” is read as %s, but could mean %s. Set the decimal mark if "
                  "that is wrong."),
                column->name, text,
                eb_format_cell(is_comma ? meaning.with_comma : meaning.with_point).text,
                eb_format_cell(is_comma ? meaning.with_point : meaning.with_comma).text);
    }
    if (tally->n_percentages > 0)
        eb_note(column->notes, _("Column “%s” has percent signs: 12%% is read as 12, not 0.12."),
                column->name);
}

EbColumn *eb_column_builder_finish(EbColumnBuilder *builder, const char *name, gsize n_rows)
{
    if (builder->is_text && builder->levels == NULL)
        builder->levels = eb_levels_new();

    double *values = g_renew(double, g_steal_pointer(&builder->values), MAX(n_rows, 1));
    EbColumn *column = eb_column_new(name, values, n_rows,
                                     builder->is_text ? eb_levels_texts(builder->levels) : NULL);
    if (builder->is_text)
        explain_text(column, builder);
    else
        note_guesses(column, builder);

    builder->capacity = 0;
    eb_column_builder_restart(builder);
    return column;
}
