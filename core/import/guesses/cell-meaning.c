#include "core/import/guesses/cell-meaning.h"

#include "core/base/limits.h"
#include "core/import/fast-decimal.h"

#include <math.h>
#include <string.h>

enum {
    LONGEST_NUMBER = 400,
    SURE_DIGITS = 15
};

static const EbCellMeaning word = {EB_CELL_WORD, FALSE, NAN, NAN};

static gboolean is_missing_mark(const EbCell *cell)
{
    static const char *const marks[] = {
        "",      ".",     "-",      "–",       "—",       "?",       "NA",     "N/A",
        "n.a.",  "NaN",   "-NaN",   "<NA>",    "NULL",    "\\N",     "#N/A",   "#NULL!",
        "#NUM!", "#REF!", "#NAME?", "#DIV/0!", "#VALUE!", "#SPILL!", "#CALC!", "#ERROR!",
    };
    for (gsize i = 0; cell->length < 8 && i < G_N_ELEMENTS(marks); i++)
        if (g_ascii_strcasecmp(cell->text, marks[i]) == 0)
            return TRUE;
    return FALSE;
}

static const char *read_digits(const char *text, guint64 *digits)
{
    for (; *text >= '0' && *text <= '9'; text++)
        *digits = *digits * 10 + (guint64)(*text - '0');
    return text;
}

/* The value of "-12.5e3" and the like, correctly rounded; NaN for any other text. */
static double parse_plain(const char *text, gsize length)
{
    guint64 digits = 0;
    const char *start = text + (*text == '-' || *text == '+');
    const char *point = read_digits(start, &digits);
    const char *end = *point == '.' ? read_digits(point + 1, &digits) : point;
    const gsize n_decimals = end > point ? (gsize)(end - point) - 1 : 0;
    const gsize n_digits = (gsize)(point - start) + n_decimals;

    if (n_digits == 0)
        return NAN;
    const double quick = end == text + length && n_digits <= EB_MOST_DECIMAL_DIGITS
                             ? eb_decimal_value(digits, -(int)n_decimals)
                             : NAN;
    if (!isnan(quick))
        return *text == '-' ? -quick : quick;
    if (end != text + length && *end != 'e' && *end != 'E')
        return NAN;

    char *parsed_to = NULL;
    const double value = g_ascii_strtod(text, &parsed_to);
    return parsed_to == text + length && fabs(value) <= EB_MAX_MAGNITUDE ? value : NAN;
}

/* The ASCII stand-in for a character of a number: ' ' for any space, '$' for any currency sign,
 * and 0 for a character that no number has. */
static char simplify(gunichar c)
{
    if (g_unichar_isdigit(c))
        return (char)('0' + g_unichar_digit_value(c));
    if (c < ' ')
        return '\0';
    if (g_unichar_isspace(c) || c == 0x200b || c == 0x200e || c == 0x200f)
        return ' ';
    if (g_unichar_type(c) == G_UNICODE_CURRENCY_SYMBOL)
        return '$';
    if (c == 0x2212 || (c >= 0x2010 && c <= 0x2013))
        return '-';
    if (c == 0x2019 || c == 0x066c)
        return '\'';
    if (c == 0x066b)
        return '.';
    if (c >= 0xff01 && c <= 0xff5e)
        c -= 0xff01 - '!';
    if (c < 0x80 && strchr("+-.,'%()eE", (int)c) != NULL)
        return (char)c;
    return '\0';
}

/* A number without its signs: the digits, marks and exponent, in ASCII. */
typedef struct {
    char text[LONGEST_NUMBER + 1];
    gboolean is_negative;
    gboolean is_percentage;
    gboolean is_in_parentheses;
} Bare;

static gboolean simplify_all(const EbCell *cell, char *out)
{
    if (cell->length > LONGEST_NUMBER || !g_utf8_validate_len(cell->text, cell->length, NULL))
        return FALSE;
    for (const char *c = cell->text; *c != '\0'; c = g_utf8_next_char(c)) {
        *out = simplify(g_utf8_get_char(c));
        if (*out++ == '\0')
            return FALSE;
    }
    *out = '\0';
    return TRUE;
}

static guint count_in(const char *text, gsize length, char c)
{
    guint count = 0;
    for (gsize i = 0; i < length; i++)
        count += text[i] == c;
    return count;
}

/* Takes off what may surround a number: a sign on either side, brackets, % and currency. */
static gboolean strip_signs(const EbCell *cell, Bare *bare)
{
    char text[LONGEST_NUMBER + 1] = "";
    if (!simplify_all(cell, text))
        return FALSE;

    const gsize n_before = strspn(text, " $%+-(");
    gsize end = strlen(text);
    while (end > n_before && strchr(" $%-)", text[end - 1]) != NULL)
        end--;
    g_strlcpy(bare->text, text + n_before, end - n_before + 1);

    memmove(text + n_before, text + end, strlen(text + end) + 1);
    const gsize n_signs = strlen(text);
    const guint n_minus = count_in(text, n_signs, '-') + count_in(text, n_signs, '(');
    const guint n_percent = count_in(text, n_signs, '%');
    bare->is_negative = n_minus > 0;
    bare->is_percentage = n_percent > 0;
    bare->is_in_parentheses = strchr(text, '(') != NULL;
    return n_minus + count_in(text, n_signs, '+') <= 1 &&
           n_percent + count_in(text, n_signs, '$') <= 1 &&
           count_in(text, n_signs, '(') == count_in(text, n_signs, ')');
}

/* The length of the whole part of `text`, if it is plain digits or properly grouped ones: threes,
 * or the Indian twos before a last three. Otherwise 0. */
static gsize whole_part(const char *text, char decimal)
{
    static const char digits[] = "0123456789";
    gsize length = strspn(text, digits);
    const char mark = text[length];
    if (mark == '\0' || mark == decimal || strchr(".,' ", mark) == NULL)
        return length;
    if (length == 0 || length > 3 || text[0] == '0')
        return 0;

    gsize group = 3;
    while (text[length] == mark && (group == 3 || (group == 2 && mark == ','))) {
        group = strspn(text + length + 1, digits);
        length += 1 + group;
    }
    return group == 3 ? length : 0;
}

static double parse_bare(const Bare *bare, char decimal)
{
    char plain[LONGEST_NUMBER + 1] = "";
    const gsize n_whole = whole_part(bare->text, decimal);
    gsize length = 0;

    for (gsize i = 0; bare->text[i] != '\0'; i++) {
        const char c = bare->text[i];
        if (c == decimal)
            plain[length++] = '.';
        else if (g_ascii_isdigit(c) || (i >= n_whole && i > 0 && strchr("eE+-", c) != NULL))
            plain[length++] = c;
        else if (i >= n_whole)
            return NAN;
    }
    return (bare->is_negative ? -1 : 1) * parse_plain(plain, length);
}

static EbCellMeaning dressed_meaning(const EbCell *cell)
{
    Bare bare;
    if (!strip_signs(cell, &bare))
        return word;

    const EbCellMeaning meaning = {EB_CELL_NUMBER, bare.is_percentage, parse_bare(&bare, '.'),
                                   parse_bare(&bare, ','), bare.is_in_parentheses};
    return isnan(meaning.with_point) && isnan(meaning.with_comma) ? word : meaning;
}

/* The value of a plain number to someone who writes decimal commas. */
static double plain_with_comma(const EbCell *cell, double with_point)
{
    const char *point = memchr(cell->text, '.', cell->length);
    if (point == NULL)
        return with_point;

    const gboolean may_be_grouped = point + 4 == cell->text + cell->length &&
                                    g_ascii_isdigit(point[1]) && g_ascii_isdigit(point[2]) &&
                                    whole_part(cell->text + !g_ascii_isdigit(*cell->text), ',') > 0;
    return may_be_grouped ? round(with_point * 1000) : NAN;
}

EbCellMeaning eb_cell_meaning(const EbCell *cell)
{
    if (cell->is_number)
        return fabs(cell->number) <= EB_MAX_MAGNITUDE
                   ? (EbCellMeaning){EB_CELL_NUMBER, FALSE, cell->number, cell->number}
                   : word;

    const double plain = parse_plain(cell->text, cell->length);
    if (!isnan(plain))
        return (EbCellMeaning){EB_CELL_NUMBER, FALSE, plain, plain_with_comma(cell, plain)};
    if (is_missing_mark(cell))
        return (EbCellMeaning){EB_CELL_MISSING, FALSE, NAN, NAN};
    return g_ascii_isalpha(*cell->text) ? word : dressed_meaning(cell);
}

EbCellMeaning eb_text_meaning(const char *text)
{
    return eb_cell_meaning(&(EbCell){.text = text, .length = strlen(text)});
}

static gboolean is_all_digits(const char *text)
{
    return text[strspn(text, "0123456789")] == '\0';
}

gboolean eb_cell_has_leading_zero(const EbCell *cell)
{
    return cell->text[0] == '0' && g_ascii_isdigit(cell->text[1]) && !cell->is_number &&
           is_all_digits(cell->text);
}

gboolean eb_cell_is_rounded(const EbCell *cell, double number)
{
    const char *digits = cell->text + (*cell->text == '-');
    if (cell->length <= SURE_DIGITS || cell->is_number || number != floor(number) ||
        !is_all_digits(digits))
        return FALSE;

    char kept[LONGEST_NUMBER + 1];
    g_ascii_formatd(kept, sizeof kept, "%.0f", fabs(number));
    return !g_str_has_suffix(digits, kept);
}
