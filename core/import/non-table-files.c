/* Files that are no tables, but that the reader of text would make a table of nonsense from. */
#include "core/base/error.h"
#include "core/import/file-format.h"

#include <glib/gi18n.h>

static const struct {
    const char *pattern;
    const char *cause;
} kinds[] = {
    {"^%PDF-", N_("it is a PDF document, not a table")},
    {"^(\\x89PNG|\\xff\\xd8\\xff|GIF8[79]a)", N_("it is a picture, not a table")},
    {"^\\{\\\\rtf", N_("it is formatted text (RTF); save it as plain text")},
    {"^(\\xef\\xbb\\xbf)?\\s*<(\\?xml|!(?i)doctype|html|table|meta|head|body)",
     N_("it is a web page or XML; copy its table and paste it instead")},
    {"^(\\xef\\xbb\\xbf)?\\s*(\\[\\s*)?\\{\\s*\"[^\"]*\"\\s*:", N_("it is JSON; save it as CSV")},
    {"^(PAR1\\x15|ARROW1|SQLite format 3)", N_("it is Parquet, Arrow or SQLite; save it as CSV")},
    {"^(RD[AB][23]\\n|A\\r?\\n[23]\\r?\\n\\d{6}\\r?\\n\\d{6}\\r?\\n)",
     N_("R saved it as text; save it again without ascii = TRUE")},
};

static const char *cause_for(const guint8 *head)
{
    g_autofree char *start = g_strndup((const char *)head, EB_FORMAT_HEAD_BYTES);
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
        if (g_regex_match_simple(kinds[i].pattern, start, G_REGEX_RAW, 0))
            return _(kinds[i].cause);
    return NULL;
}

static gboolean recognise(const guint8 *head)
{
    return cause_for(head) != NULL;
}

static EbTable *refuse(const EbReading *reading, GError **error)
{
    eb_fail(error, EB_ERROR_INPUT, "%s", cause_for(reading->head));
    return NULL;
}

const EbFormat eb_format_non_table = {recognise, refuse};
