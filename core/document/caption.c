#include "core/document/caption.h"

#include <math.h>
#include <string.h>

static const char escaped[] = "\\${";

enum {
    USUAL_DIGITS = 3,
    MOST_DECIMALS = 9
};

typedef struct {
    const EbMoment *moment;
    GArray *pieces;
    GString *words; /* since the last piece */
} Filler;

static int suitable_decimals(double value)
{
    return !isfinite(value) || value == round(value)
               ? 0
               : MAX(USUAL_DIGITS - 1 - eb_decimal_exponent(value), 0);
}

/* A value of the report, or else a number among the options. */
static double look_up(const EbMoment *moment, const char *name)
{
    const EbValue *value = eb_report_find_value(moment->report, name);
    guint index = 0;
    double number = NAN;
    if (value != NULL)
        return value->value;
    return eb_options_find(moment->options, name, &index) &&
                   eb_parse_number(eb_options_text(moment->options, index), &number)
               ? number
               : NAN;
}

/* `field` is NAME, NAME:DECIMALS or NAME:DECIMALS%. */
static EbNumberText write_number(const char *field, const EbMoment *moment)
{
    if (moment == NULL)
        return (EbNumberText){EB_CAPTION_AWAITED};

    const char *colon = strrchr(field, ':');
    const gboolean has_form = colon != NULL && g_ascii_isdigit(colon[1]) &&
                              (colon[2] == '\0' || g_str_equal(colon + 2, "%"));
    g_autofree char *name = has_form ? g_strndup(field, (gsize)(colon - field)) : g_strdup(field);
    const double value = look_up(moment, name);
    if (!isfinite(value))
        return eb_moment_is_partial(moment) ? (EbNumberText){EB_CAPTION_AWAITED}
                                            : (EbNumberText){EB_CAPTION_LACKING};

    const int decimals = has_form ? colon[1] - '0' : suitable_decimals(value);
    return has_form && colon[2] == '%' ? eb_format_percent(value, decimals)
                                       : eb_format_at(value, -decimals, value);
}

/* What follows a number's field that begins at `at`; NULL if none does. */
static const char *read_number(const char *at, const EbMoment *moment, EbNumberText *number)
{
    const gsize length = at[0] == '{' && at[1] == '{' ? strcspn(at + 2, "{}") : 0;
    if (length == 0 || !g_str_has_prefix(at + 2 + length, "}}"))
        return NULL;
    g_autofree char *field = g_strndup(at + 2, length);
    *number = write_number(g_strstrip(field), moment);
    return at + length + 4;
}

/* The sign that ends notation which begins at `at`; or NULL. “$5 or $10” holds none. */
static const char *find_closing(const char *at)
{
    const char *end = *at == '$' && !g_ascii_isspace(at[1]) ? strchr(at + 1, '$') : NULL;
    return end != NULL && end > at + 1 && !g_ascii_isspace(end[-1]) && end[-1] != '\\' &&
                   !g_ascii_isdigit(end[1])
               ? end
               : NULL;
}

static char *fill_notation(const char *at, const char *end, const EbMoment *moment)
{
    g_autofree char *notation = g_strndup(at, (gsize)(end - at));
    GString *filled = g_string_new(NULL);
    for (at = notation; *at != '\0';) {
        EbNumberText number;
        const char *next = read_number(at, moment, &number);
        if (next != NULL)
            g_string_append(filled, number.text);
        else
            g_string_append_c(filled, *at);
        at = next != NULL ? next : at + 1;
    }
    return g_string_free(filled, FALSE);
}

static void end_words(Filler *filler)
{
    if (filler->words->len > 0)
        g_array_append_vals(filler->pieces,
                            &(EbCaptionPiece){EB_CAPTION_WORDS, g_strdup(filler->words->str)}, 1);
    g_string_truncate(filler->words, 0);
}

/* Takes what begins at `at`, and returns what follows it. */
static const char *take(Filler *filler, const char *at)
{
    EbNumberText number;
    const char *after_number = read_number(at, filler->moment, &number);
    const char *closing = find_closing(at);
    if (after_number == NULL && closing == NULL) {
        at += at[0] == '\\' && at[1] != '\0' && strchr(escaped, at[1]) != NULL;
        g_string_append_c(filler->words, *at);
        return at + 1;
    }

    const EbCaptionPiece piece =
        closing != NULL
            ? (EbCaptionPiece){EB_CAPTION_NOTATION, fill_notation(at + 1, closing, filler->moment)}
            : (EbCaptionPiece){EB_CAPTION_NUMBER, g_strdup(number.text)};
    end_words(filler);
    g_array_append_vals(filler->pieces, &piece, 1);
    return closing != NULL ? closing + 1 : after_number;
}

static void clear_piece(gpointer piece)
{
    g_free(((EbCaptionPiece *)piece)->text);
}

GArray *eb_caption_fill(const char *caption, const EbMoment *moment)
{
    g_autoptr(GString) words = g_string_new(NULL);
    Filler filler = {moment, g_array_new(FALSE, FALSE, sizeof(EbCaptionPiece)), words};
    g_array_set_clear_func(filler.pieces, clear_piece);
    while (*caption != '\0')
        caption = take(&filler, caption);
    end_words(&filler);
    return filler.pieces;
}

char *eb_caption_quote(const char *text)
{
    GString *caption = g_string_new(NULL);
    for (; *text != '\0'; text++) {
        if (strchr(escaped, *text) != NULL)
            g_string_append_c(caption, '\\');
        g_string_append_c(caption, *text);
    }
    return g_string_free(caption, FALSE);
}

char *eb_caption_name_value(const EbValue *value)
{
    const int decimals = suitable_decimals(value->value);
    return decimals > 0 && decimals <= MOST_DECIMALS
               ? g_strdup_printf("{{%s:%d}}", value->name, decimals)
               : g_strdup_printf("{{%s}}", value->name);
}
