#include "core/import/text/encoding.h"

#include "core/base/error.h"
#include "core/base/files.h"

#include <glib/gi18n.h>
#include <string.h>
#include <uchardet.h>

enum {
    CHUNK_BYTES = 1 << 18,
    HEAD_BYTES = 4096,
    MOST_EVIDENCE = 1 << 16,
    EVIDENCE_CONTEXT = 12,
    /* With fewer bytes outside ASCII, uchardet mistakes one Latin code page for another. */
    ENOUGH_FOR_LATIN = 200
};

typedef struct {
    guint64 n_characters; /* outside ASCII, and valid UTF-8 */
    guint64 n_invalid;
    guint64 n_in_runs; /* invalid bytes next to another byte outside ASCII */
    GString *evidence; /* the text around the invalid bytes */
} Census;

static const char *marked_encoding(const guint8 *head, gsize length)
{
    static const struct {
        const char *mark;
        gsize length;
        const char *name;
    } marks[] = {
        {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"},
        {"\xff\xfe", 2, "UTF-16LE"},     {"\xfe\xff", 2, "UTF-16BE"},
        {"\xef\xbb\xbf", 3, "UTF-8"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(marks); i++)
        if (length >= marks[i].length && memcmp(head, marks[i].mark, marks[i].length) == 0)
            return marks[i].name;

    /* Digits and separators give UTF-16 away: every other byte is zero. */
    gsize n_zeros[2] = {0};
    for (gsize i = 0; i < length; i++)
        n_zeros[i % 2] += head[i] == 0;
    if (MAX(n_zeros[0], n_zeros[1]) <= length / 4 || MIN(n_zeros[0], n_zeros[1]) > length / 64)
        return NULL;
    return n_zeros[1] > n_zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

static gboolean is_binary(const guint8 *head, gsize length)
{
    gsize n_controls = 0;
    for (gsize i = 0; i < length; i++)
        n_controls += head[i] < 0x1a && !g_ascii_isspace(head[i]);
    return n_controls > 2 + length / 32 || (length >= 5 && memcmp(head, "%PDF-", 5) == 0);
}

static gsize skip_ascii(const char *text, gsize from, gsize length)
{
    for (guint64 word = 0; from + sizeof word <= length; from += sizeof word) {
        memcpy(&word, text + from, sizeof word);
        if ((word & 0x8080808080808080) != 0)
            break;
    }
    while (from < length && (guint8)text[from] < 0x80)
        from++;
    return from;
}

/* Returns the number of bytes at the end that may be the start of a character. */
static gsize count_chunk(Census *census, const char *text, gsize length, gboolean is_last)
{
    gsize kept_to = 0;
    for (gsize i = skip_ascii(text, 0, length); i < length; i = skip_ascii(text, i, length)) {
        if (!is_last && length - i < 4)
            return length - i;
        if (g_unichar_validate(g_utf8_get_char_validated(text + i, (gssize)(length - i)))) {
            census->n_characters++;
            i += (gsize)g_utf8_skip[(guint8)text[i]];
            continue;
        }
        census->n_invalid++;
        census->n_in_runs += (i > 0 && (guint8)text[i - 1] >= 0x80) ||
                             (i + 1 < length && (guint8)text[i + 1] >= 0x80);
        const gsize from = MAX(kept_to, i > EVIDENCE_CONTEXT ? i - EVIDENCE_CONTEXT : 0);
        kept_to = MIN(length, i + EVIDENCE_CONTEXT);
        if (census->evidence->len < MOST_EVIDENCE)
            g_string_append_len(census->evidence, text + from, (gssize)(kept_to - from));
        i++;
    }
    return 0;
}

static gboolean can_decode(const char *name, const GString *text)
{
    gsize n_read = 0;
    g_autofree char *decoded =
        g_convert(text->str, (gssize)text->len, "UTF-8", name, &n_read, NULL, NULL);
    return decoded != NULL;
}

/* Latin scripts put single accented letters among plain ones; other scripts come in runs, and
 * little of them is needed to tell. */
static void guess_code_page(const Census *census, EbEncoding *encoding)
{
    const gboolean has_runs =
        census->n_invalid >= 6 && 5 * census->n_in_runs > 4 * census->n_invalid;
    uchardet_t detector = uchardet_new();
    uchardet_handle_data(detector, census->evidence->str, census->evidence->len);
    uchardet_data_end(detector);

    const char *name = uchardet_get_charset(detector);
    const gboolean is_credible = (has_runs || census->n_invalid >= ENOUGH_FOR_LATIN) &&
                                 *name != '\0' && !g_str_has_prefix(name, "UTF-") &&
                                 !g_str_equal(name, "ISO-8859-1") &&
                                 can_decode(name, census->evidence);
    /* Plain Shift JIS would turn the backslash into a yen sign, and lacks Windows' additions. */
    g_strlcpy(encoding->name,
              !is_credible ? "Windows-1252" : (g_str_equal(name, "SHIFT_JIS") ? "CP932" : name),
              sizeof encoding->name);
    encoding->is_guess = TRUE;
    uchardet_delete(detector);
}

static gboolean check_head(const char *chunk, gsize length, EbEncoding *encoding, GError **error)
{
    const guint8 *head = (const guint8 *)chunk;
    length = MIN(length, HEAD_BYTES);
    const char *marked = marked_encoding(head, length);

    if (*encoding->name == '\0' && marked != NULL)
        g_strlcpy(encoding->name, marked, sizeof encoding->name);
    return *encoding->name != '\0' || !is_binary(head, length) ||
           eb_fail(error, EB_ERROR_INPUT,
                   _("it is damaged, or not a table in a format that Emboot reads"));
}

static gboolean is_utf8(const EbEncoding *encoding)
{
    return g_ascii_strcasecmp(encoding->name, "UTF-8") == 0;
}

static gboolean take_census(const EbReading *reading, EbEncoding *encoding, Census *census,
                            GError **error)
{
    g_autoptr(GInputStream) stream = eb_source_open(reading->source, reading->cancellable, error);
    g_autofree char *chunk = g_malloc(CHUNK_BYTES);
    gsize n_carried = 0;

    for (gboolean is_last = stream == NULL; !is_last;) {
        gsize n_read = 0;
        if (!g_input_stream_read_all(stream, chunk + n_carried, CHUNK_BYTES - n_carried, &n_read,
                                     reading->cancellable, error) ||
            (encoding->size == 0 && !check_head(chunk, n_read, encoding, error)) ||
            !eb_file_check_size(encoding->size += n_read, error))
            return FALSE;

        const gsize length = n_carried + n_read;
        is_last = length < CHUNK_BYTES;
        const gboolean may_be_utf8 = *encoding->name == '\0' || is_utf8(encoding);
        n_carried = may_be_utf8 ? count_chunk(census, chunk, length, is_last) : 0;
        memmove(chunk, chunk + length - n_carried, n_carried);
    }
    return stream != NULL;
}

gboolean eb_encoding_detect(const EbReading *reading, EbEncoding *encoding, GError **error)
{
    g_autoptr(GString) evidence = g_string_new(NULL);
    Census census = {.evidence = evidence};

    *encoding = (EbEncoding){0};
    if (reading->settings->encoding != NULL)
        g_strlcpy(encoding->name, reading->settings->encoding, sizeof encoding->name);
    if (!take_census(reading, encoding, &census, error))
        return FALSE;

    if (*encoding->name == '\0' && 2 * census.n_invalid > census.n_characters) {
        guess_code_page(&census, encoding);
        return TRUE;
    }
    if (*encoding->name == '\0')
        g_strlcpy(encoding->name, "UTF-8", sizeof encoding->name);
    encoding->n_stray_bytes = census.n_invalid;
    return TRUE;
}

GInputStream *eb_encoding_open(const EbReading *reading, const EbEncoding *encoding, GError **error)
{
    g_autoptr(GInputStream) stream = eb_source_open(reading->source, reading->cancellable, error);
    if (stream == NULL || is_utf8(encoding))
        return g_steal_pointer(&stream);

    g_autoptr(GCharsetConverter) converter = g_charset_converter_new("UTF-8", encoding->name, NULL);
    if (converter == NULL) {
        eb_fail(error, EB_ERROR_USAGE, _("the encoding “%s” is unknown"), encoding->name);
        return NULL;
    }
    g_charset_converter_set_use_fallback(converter, TRUE);
    return g_converter_input_stream_new(stream, G_CONVERTER(converter));
}
