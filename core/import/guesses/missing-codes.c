#include "core/import/guesses/missing-codes.h"

#include "core/import/guesses/cell-meaning.h"

#include <math.h>
#include <string.h>

EbMissingCodes eb_missing_codes_parse(const char *list)
{
    const EbMissingCodes codes = {g_ptr_array_new_with_free_func(g_free),
                                  g_array_new(FALSE, FALSE, sizeof(double))};
    if (list == NULL)
        return codes;

    g_auto(GStrv) parts = g_strsplit(list, strchr(list, ';') != NULL ? ";" : ",", -1);
    for (char **part = parts; *part != NULL; part++) {
        const EbCellMeaning meaning = eb_text_meaning(g_strstrip(*part));
        const double value = isnan(meaning.with_point) ? meaning.with_comma : meaning.with_point;
        if (meaning.kind == EB_CELL_NUMBER)
            g_array_append_val(codes.numbers, value);
        else if (meaning.kind == EB_CELL_WORD)
            g_ptr_array_add(codes.texts, g_strdup(*part));
    }
    return codes;
}

void eb_missing_codes_clear(EbMissingCodes *codes)
{
    g_clear_pointer(&codes->texts, g_ptr_array_unref);
    g_clear_pointer(&codes->numbers, g_array_unref);
}

gboolean eb_missing_codes_match(const EbMissingCodes *codes, const char *text, double value)
{
    for (guint i = 0; i < codes->numbers->len; i++)
        if (value == g_array_index(codes->numbers, double, i))
            return TRUE;
    for (guint i = 0; i < codes->texts->len; i++)
        if (g_ascii_strcasecmp(text, g_ptr_array_index(codes->texts, i)) == 0)
            return TRUE;
    return FALSE;
}
