#include "core/base/number-format.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_DIGITS = 17,
    CELL_DIGITS = 9,
    BRIEF_DIGITS = 12,
    LEAST_GROUPED_DIGITS = 5
};

static char decimal_mark[8] = ".";
static char group_mark[8] = ",";

void eb_format_adopt_locale(void)
{
    const struct lconv *locale = localeconv();
    g_autofree char *decimal = g_locale_to_utf8(locale->decimal_point, -1, NULL, NULL, NULL);
    g_autofree char *group = g_locale_to_utf8(locale->thousands_sep, -1, NULL, NULL, NULL);

    g_strlcpy(decimal_mark, decimal != NULL ? decimal : ".", sizeof decimal_mark);
    const char *usual_group = g_str_equal(decimal_mark, ".") ? "," : "\u00a0";
    g_strlcpy(group_mark, group != NULL && *group != '\0' ? group : usual_group, sizeof group_mark);
}

gboolean eb_format_has_decimal_comma(void)
{
    return g_str_equal(decimal_mark, ",");
}

int eb_decimal_exponent(double value)
{
    /* The nudge keeps a computed 0.001 from counting as 0.000999…. */
    return value == 0 || !isfinite(value) ? 0 : (int)floor(log10(fabs(value)) + 1e-12);
}

static void append(EbNumberText *out, const char *text)
{
    g_strlcat(out->text, text, sizeof out->text);
}

static EbNumberText print_ascii(double value, int precision, char conversion)
{
    char format[16];
    EbNumberText out;
    g_snprintf(format, sizeof format, "%%.%d%c", precision, conversion);
    g_ascii_formatd(out.text, sizeof out.text, format, value);
    return out;
}

/* Rewrites unsigned ASCII digits with the sign and marks that people expect. */
static EbNumberText localise(const char *digits, gboolean is_negative, gsize least_grouped)
{
    EbNumberText out = {""};
    const gsize n_whole = strcspn(digits, ".");

    if (is_negative && strpbrk(digits, "123456789") != NULL)
        append(&out, "−");
    for (gsize i = 0; digits[i] != '\0'; i++) {
        if (n_whole >= least_grouped && i > 0 && i < n_whole && (n_whole - i) % 3 == 0)
            append(&out, group_mark);
        append(&out, digits[i] == '.' ? decimal_mark : (const char[]){digits[i], '\0'});
    }
    return out;
}

static EbNumberText format_scientific(double value, int place)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};

    if (fabs(value) <= 0.5 * pow(10, place))
        return (EbNumberText){"0"};

    const int decimals = CLAMP(eb_decimal_exponent(value) - place, 0, MOST_DIGITS - 1);
    EbNumberText ascii = print_ascii(fabs(value), decimals, 'e');
    char *exponent = strchr(ascii.text, 'e');
    *exponent++ = '\0';

    EbNumberText out = localise(ascii.text, value < 0, LEAST_GROUPED_DIGITS);
    append(&out, *exponent == '-' ? "×10⁻" : "×10");
    for (const char *digit = exponent + strspn(exponent, "+-0"); *digit != '\0'; digit++)
        append(&out, raised[*digit - '0']);
    return out;
}

EbNumberText eb_format_at(double value, int place, double magnitude)
{
    if (!isfinite(value))
        return (EbNumberText){"–"};

    const int exponent = eb_decimal_exponent(fmax(fabs(value), fabs(magnitude)));
    place = MAX(place, exponent - MOST_DIGITS + 1);
    if (exponent < -4 || exponent >= 16 || (exponent >= 7 && place >= 6))
        return format_scientific(value, place);

    const double rounded = place > 0 ? round(value / pow(10, place)) * pow(10, place) : value;
    return localise(print_ascii(fabs(rounded), MAX(-place, 0), 'f').text, value < 0,
                    LEAST_GROUPED_DIGITS);
}

EbNumberText eb_format_within(double value, double uncertainty)
{
    /* A value that runs on, as a third does, is cut short. One that ends was typed or counted. */
    const gboolean runs_on = fabs(value) < 1e5 && !g_str_equal(eb_format_digits(value, 10).text,
                                                               eb_format_digits(value, 13).text);
    if (!isfinite(uncertainty) || uncertainty == 0)
        return runs_on ? eb_format_at(value, eb_decimal_exponent(value) - 5, value)
                       : eb_format_brief(value);
    return eb_format_at(value, eb_decimal_exponent(uncertainty) - 2, uncertainty);
}

EbNumberText eb_format_end(double value, double uncertainty)
{
    EbNumberText word = {""};
    append(&word, _("unbounded"));
    return isinf(value) ? word : eb_format_within(value, uncertainty);
}

static EbNumberText format_trimmed(double value, int most_digits)
{
    if (!isfinite(value))
        return eb_format_at(value, 0, 0);
    if (value == trunc(value) && fabs(value) < 1e15)
        return eb_format_at(value, 0, 0);

    const EbNumberText ascii = print_ascii(fabs(value), most_digits - 1, 'e');
    const char *exponent = strchr(ascii.text, 'e');
    int decimals = most_digits - 1;
    for (const char *digit = exponent - 1; *digit == '0'; digit--)
        decimals--;
    return eb_format_at(value, (int)strtol(exponent + 1, NULL, 10) - decimals, 0);
}

EbNumberText eb_format_brief(double value)
{
    return format_trimmed(value, BRIEF_DIGITS);
}

EbNumberText eb_format_unrounded(double value)
{
    return format_trimmed(value, DBL_DIG);
}

EbNumberText eb_format_cell(double value)
{
    const int n_digits = CLAMP(eb_decimal_exponent(value) + 4, CELL_DIGITS, MOST_DIGITS);
    const EbNumberText digits = eb_format_digits(fabs(value), n_digits);
    return isfinite(value) && strchr(digits.text, 'e') == NULL
               ? localise(digits.text, value < 0, G_MAXSIZE)
               : format_trimmed(value, CELL_DIGITS);
}

EbNumberText eb_format_percent(double share, int n_decimals)
{
    const EbNumberText number =
        n_decimals < 0 ? eb_format_brief(100 * share) : eb_format_at(100 * share, -n_decimals, 1);
    EbNumberText text = number;
    if (isfinite(share))
        g_snprintf(text.text, sizeof text.text, _("%s%%"), number.text);
    return text;
}

EbNumberText eb_format_count(guint64 count)
{
    return localise(print_ascii((double)count, 0, 'f').text, FALSE, 4);
}

EbNumberText eb_format_exact(double value)
{
    for (int digits = 15; digits < MOST_DIGITS; digits++) {
        const EbNumberText out = print_ascii(value, digits, 'g');
        if (g_ascii_strtod(out.text, NULL) == value)
            return out;
    }
    return print_ascii(value, MOST_DIGITS, 'g');
}

EbNumberText eb_format_digits(double value, int digits)
{
    const EbNumberText rounded = print_ascii(value, CLAMP(digits, 1, MOST_DIGITS), 'g');
    return eb_format_exact(g_ascii_strtod(rounded.text, NULL));
}

gboolean eb_parse_number(const char *text, double *value)
{
    char *end = NULL;
    *value = g_ascii_strtod(text, &end);
    return end != text && *end == '\0' && isfinite(*value) && strpbrk(text, "xX") == NULL;
}

/* Thousands marks count only where they stand as they would be shown, so 1,5 is never 15. */
static gboolean parse_count(const char *text, double *value)
{
    guint64 count = 0;
    for (const char *at = text; *at != '\0' && count < G_MAXUINT64 / 20; at++)
        count = g_ascii_isdigit(*at) ? count * 10 + (guint64)(*at - '0') : count;
    *value = (double)count;
    return g_str_equal(eb_format_count(count).text, text);
}

gboolean eb_parse_typed_number(const char *text, EbTypedForms forms, double *value)
{
    if ((forms & EB_TYPED_COUNT) != 0 && parse_count(text, value))
        return TRUE;

    g_autoptr(GString) plain = g_string_new(text);
    char *end = NULL;
    if ((forms & EB_TYPED_TRUE_MINUS) != 0)
        g_string_replace(plain, "−", "-", 0);
    *value = g_strtod(plain->str, &end);
    return end != plain->str && *end == '\0';
}

EbNumberText eb_format_p(double p)
{
    return eb_format_within(p, fmin(10 * p, 0.5));
}
