/* The format of CSV, TSV and other text with one row a line. */
#include "core/base/number-format.h"
#include "core/import/guesses/grid-to-table.h"
#include "core/import/text/separator.h"
#include "core/table/reading-notes.h"

#include <glib/gi18n.h>

static const char *describe_doubt(EbSeparatorGuess guess)
{
    const gboolean is_comma = guess.in_doubt == EB_SEPARATOR_COMMA;
    if (guess.separator == EB_SEPARATOR_NONE)
        return is_comma ? _("The commas are read as thousands marks, but could stand between "
                            "numbers. Set the separator to comma if they do.")
                        : _("The spaces are read as thousands marks, but could stand between "
                            "numbers. Set the separator to spaces if they do.");
    return is_comma ? _("The commas are read as separators, but could be part of the numbers. Set "
                        "the separator to none if they are.")
                    : _("The spaces are read as separators, but could be part of the numbers. Set "
                        "the separator to none if they are.");
}

static void describe_reading(EbTable *table, const EbEncoding *encoding, EbSeparatorGuess guess)
{
    static const char *const separators[] = {
        [EB_SEPARATOR_TAB] = N_("tab-separated"),
        [EB_SEPARATOR_SEMICOLON] = N_("semicolon-separated"),
        [EB_SEPARATOR_BAR] = N_("bar-separated"),
        [EB_SEPARATOR_COMMA] = N_("comma-separated"),
        [EB_SEPARATOR_SPACE] = N_("space-separated"),
        [EB_SEPARATOR_ALIGNED] = N_("aligned columns"),
        [EB_SEPARATOR_NONE] = N_("one value a line"),
    };
    g_ptr_array_insert(table->detected, 0, g_strdup(_(separators[guess.separator])));
    eb_note(table->detected, "%s", encoding->name);

    if (guess.in_doubt != EB_SEPARATOR_AUTO)
        eb_note(table->notes, "%s", describe_doubt(guess));
    if (encoding->is_guess)
        eb_note(table->notes,
                _("The file is not UTF-8, and is read as %s. Set the encoding if letters look "
                  "wrong."),
                encoding->name);
    if (encoding->n_stray_bytes > 0)
        eb_note(table->notes,
                ngettext("%s byte is not valid in the encoding UTF-8, and shows as “�”.",
                         "%s bytes are not valid in the encoding UTF-8, and show as “�”.",
                         encoding->n_stray_bytes),
                eb_format_count(encoding->n_stray_bytes).text);
}

static EbTable *read_delimited(const EbReading *reading, GError **error)
{
    EbEncoding encoding;
    if (!eb_encoding_detect(reading, &encoding, error))
        return NULL;

    g_autoptr(EbRecordSplitter) records = eb_record_splitter_new(reading, &encoding);
    const EbSeparatorGuess guess = eb_separator_detect(records, reading->settings);
    EbGrid *grid = eb_record_splitter_grid(records, guess.separator);
    grid->is_list = guess.is_list;
    EbTable *table = eb_grid_read(grid, reading, error);
    if (table != NULL)
        describe_reading(table, &encoding, guess);
    return table;
}

const EbFormat eb_format_delimited = {.read = read_delimited};
