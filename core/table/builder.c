#include "core/table/builder.h"

#include "core/base/format.h"
#include "core/base/names.h"
#include "core/table/levels.h"
#include "core/table/notes.h"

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
    Sighting words;
    Sighting only_point;      /* such as 1.5 */
    Sighting only_comma;      /* such as 1,5 */
    Sighting doubtful_points; /* such as 1.250 */
    Sighting doubtful_commas; /* such as 1,250 */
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

static void tally_number(Tally *tally, const EbCellMeaning *meaning, const EbCell *cell,
                         guint64 line)
{
    tally->n_numbers++;
    tally->n_percentages += meaning->is_percentage ? 1 : 0;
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

gboolean eb_column_builder_add(EbColumnBuilder *builder, const EbCell *cell, guint64 line)
{
    if (builder->n_rows == builder->capacity) {
        const gsize capacity = builder->capacity + builder->capacity / 2 + 16;
        double *values = g_try_renew(double, builder->values, capacity);
        if (values == NULL)
            return FALSE;
        builder->values = values;
        builder->capacity = capacity;
    }
    builder->values[builder->n_rows++] = value_of(builder, cell, line);
    return TRUE;
}

static gboolean has_too_many_words(const Tally *tally)
{
    return tally->words.lines.count > MAX(tally->n_numbers / 4, MIN(tally->n_numbers / 2, 3));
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

    builder->is_text = builder->is_always_text || has_too_many_words(&builder->tally);
    if (!builder->is_decimal_given && !builder->is_text)
        settle_decimal(builder, proved, usual);
    return builder->is_text != was_text || builder->decimal != was_decimal;
}

gboolean eb_column_builder_is_empty(const EbColumnBuilder *builder)
{
    return builder->tally.n_numbers + builder->tally.words.lines.count == 0;
}

gboolean eb_column_builder_ends_in_sum(const EbColumnBuilder *builder)
{
    if (builder->is_text || builder->n_rows < 3)
        return FALSE;

    double sum = 0;
    guint n_terms = 0;
    for (gsize row = 0; row + 1 < builder->n_rows; row++) {
        const gboolean counts = !isnan(builder->values[row]) && builder->values[row] != 0;
        sum += counts ? builder->values[row] : 0;
        n_terms += counts ? 1 : 0;
    }
    return n_terms >= 2 && fabs(builder->values[builder->n_rows - 1] - sum) < 1e-6 * fabs(sum);
}

static void note_unread(EbColumn *column, const Sighting *unread, gboolean is_other_mark)
{
    if (unread->lines.count == 0)
        return;
    g_autofree char *lines = eb_lines_describe(&unread->lines);
    eb_note(column->notes,
            is_other_mark
                ? _("Column “%s” mixes decimal points and commas. “%s” and any like it count as "
                    "missing: %s.")
                : _("Column “%s” holds numbers, so “%s” and any other text count as missing: %s."),
            column->name, unread->first_text, lines);
}

static void note_guesses(EbColumn *column, const EbColumnBuilder *builder)
{
    const Tally *tally = &builder->tally;
    const gboolean is_comma = builder->decimal == EB_DECIMAL_COMMA;
    note_unread(column, &tally->words, FALSE);
    note_unread(column, is_comma ? &tally->only_point : &tally->only_comma, TRUE);

    if (builder->is_decimal_guessed) {
        const char *text = tally->doubtful_commas.lines.count > 0
                               ? tally->doubtful_commas.first_text
                               : tally->doubtful_points.first_text;
        const EbCellMeaning meaning = eb_text_meaning(text);
        eb_note(column->notes,
                _("In column “%s”, “%s” is read as %s, but could mean %s. Set the decimal mark if "
                  "that is wrong."),
                column->name, text,
                eb_format_exact(is_comma ? meaning.with_comma : meaning.with_point).text,
                eb_format_exact(is_comma ? meaning.with_point : meaning.with_comma).text);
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
    const Sighting *words = &builder->tally.words;
    if (!builder->is_text)
        note_guesses(column, builder);
    else if (words->lines.count > 0)
        column->first_word = eb_describe_place(words->lines.first[0], words->first_text);

    builder->capacity = 0;
    eb_column_builder_restart(builder);
    return column;
}
