#include "core/import/spreadsheet/excel-styles.h"

#include "core/import/date-text.h"

#include <string.h>

typedef enum {
    UNDECLARED,
    PLAIN,
    DATE,
    TIME,
} Meaning;

EbExcelStyles eb_excel_styles_new(void)
{
    return (EbExcelStyles){g_hash_table_new(NULL, NULL), g_array_new(FALSE, FALSE, sizeof(guint))};
}

void eb_excel_styles_clear(EbExcelStyles *styles)
{
    g_clear_pointer(&styles->formats, g_hash_table_unref);
    g_clear_pointer(&styles->styles, g_array_unref);
}

/* Letters count unless they are quoted, escaped, or in brackets as in [Red]; [h] does count. */
static Meaning meaning_of_code(const char *code)
{
    g_autoptr(GRegex) literals = g_regex_new(
        "\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^]]*\\]|general", G_REGEX_CASELESS, 0, NULL);
    g_autofree char *valid = g_utf8_make_valid(code, -1);
    g_autofree char *bare = g_regex_replace_literal(literals, valid, -1, 0, "", 0, NULL);
    if (bare == NULL || strpbrk(bare, "dDyYmMhHsS") == NULL)
        return PLAIN;
    return strpbrk(bare, "dDyY") == NULL && strpbrk(bare, "hHsS") != NULL ? TIME : DATE;
}

/* The formats that every workbook has, by ECMA-376, part 1, 18.8.30. */
static Meaning meaning_of_id(guint id)
{
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47))
        return TIME;
    if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58))
        return DATE;
    return PLAIN;
}

void eb_excel_styles_add_format(EbExcelStyles *styles, guint id, const char *code)
{
    g_hash_table_insert(styles->formats, GUINT_TO_POINTER(id),
                        GUINT_TO_POINTER(meaning_of_code(code)));
}

void eb_excel_styles_add_style(EbExcelStyles *styles, guint format)
{
    g_array_append_val(styles->styles, format);
}

static Meaning meaning_of_style(const EbExcelStyles *styles, guint64 style)
{
    if (style >= styles->styles->len)
        return PLAIN;
    const guint id = g_array_index(styles->styles, guint, style);
    const Meaning declared =
        GPOINTER_TO_UINT(g_hash_table_lookup(styles->formats, GUINT_TO_POINTER(id)));
    return declared != UNDECLARED ? declared : meaning_of_id(id);
}

void eb_excel_set_number(const EbExcelStyles *styles, guint64 style, EbSheetRow *row,
                         guint64 column, double number, const char *written)
{
    const Meaning meaning = meaning_of_style(styles, style);
    /* Excel counts a 29 February 1900 that never was. */
    const double days = styles->counts_from_1904 ? number + EB_EPOCH_EXCEL_1904
                                                 : number + EB_EPOCH_EXCEL + (number < 60);
    if (meaning == DATE)
        eb_sheet_row_set_text(row, column, eb_date_text(days * EB_SECONDS_A_DAY).text);
    else if (meaning == TIME)
        eb_sheet_row_set_text(row, column, eb_duration_text(number * EB_SECONDS_A_DAY).text);
    else
        eb_sheet_row_set_number(row, column, number, written);
}
