#include "plots/engine/scale.h"

#include "core/numeric/histogram.h"
#include "plots/engine/text.h"

#include <math.h>

static const double farthest_pixel = 1e5;

static void give_range(EbScale *scale)
{
    if (!(scale->low <= scale->high))
        scale->low = scale->high = 0;

    const double magnitude = fmax(fabs(scale->low), fabs(scale->high));
    const double range = scale->high - scale->low;
    if (range > 64 * DBL_EPSILON * magnitude && range > 1e-306)
        return;
    if (scale->kind != EB_SCALE_LINEAR) {
        scale->high = scale->low + 1;
        return;
    }
    const double half = range > 0 ? 64 * DBL_EPSILON * magnitude : magnitude / 20;
    scale->low -= half > 1e-306 ? half : 1;
    scale->high += half > 1e-306 ? half : 1;
}

EbScale eb_scale_for(const EbAxis *axis, double from, double to)
{
    if (axis->kind == EB_SCALE_CATEGORIES)
        return (EbScale){EB_SCALE_CATEGORIES, -0.5, axis->names->len - 0.5, fmin(from, to),
                         fmax(from, to)};

    /* In a tiny frame the rooms shrink, and leave the data at least half of it. */
    const double rooms = axis->room_low + axis->room_high;
    const double inward = copysign(fmin(1, fabs(to - from) / 2 / fmax(rooms, 1)), to - from);
    EbScale scale = {axis->kind, axis->low, axis->high, from + inward * axis->room_low,
                     to - inward * axis->room_high};
    give_range(&scale);
    return scale;
}

static double transform(const EbScale *scale, double value)
{
    return scale->kind == EB_SCALE_LOG1P ? log1p(value) : value;
}

double eb_scale_to_pixel(const EbScale *scale, double value)
{
    const double low = transform(scale, scale->low);
    const double share = (transform(scale, value) - low) / (transform(scale, scale->high) - low);
    const double pixel = scale->from + share * (scale->to - scale->from);
    return fmax(fmin(pixel, farthest_pixel), -farthest_pixel);
}

double eb_scale_to_value(const EbScale *scale, double pixel)
{
    const double low = transform(scale, scale->low);
    const double share = (pixel - scale->from) / (scale->to - scale->from);
    const double value = low + share * (transform(scale, scale->high) - low);
    return scale->kind == EB_SCALE_LOG1P ? expm1(value) : value;
}

static double magnitude_of(const EbScale *scale, double offset)
{
    return fmax(fabs(scale->low - offset), fabs(scale->high - offset));
}

double eb_scale_offset(const EbScale *scale, int most_digits)
{
    const int range_exponent = eb_decimal_exponent(scale->high - scale->low);
    if (scale->kind != EB_SCALE_LINEAR ||
        eb_decimal_exponent(magnitude_of(scale, 0)) - range_exponent + 1 < most_digits)
        return 0;

    const double unit = pow(10, range_exponent + 2);
    return round(scale->low / unit) * unit;
}

static void add_tick(EbTicks *ticks, double value, EbNumberText label)
{
    ticks->values[ticks->n] = value;
    ticks->labels[ticks->n++] = label;
}

static EbNumberText format_power(double exponent)
{
    static const char *const digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    const EbNumberText plain = eb_format_exact(exponent);
    EbNumberText text = {"10"};
    for (const char *at = plain.text; *at != '\0'; at++)
        g_strlcat(text.text, g_ascii_isdigit(*at) ? digits[*at - '0'] : "⁻", sizeof text.text);
    return exponent != 0 ? text : eb_format_count(1);
}

static EbTicks ticks_by_step(const EbScale *scale, double offset, double step)
{
    const double first = ceil((scale->low - offset) / step - 1e-9);
    const double last = floor((scale->high - offset) / step + 1e-9);
    EbTicks ticks = {0};

    while (first + ticks.n <= last && ticks.n < EB_MAX_TICKS) {
        const double shown = (first + ticks.n) * step;
        add_tick(&ticks, offset + shown,
                 scale->kind == EB_SCALE_POWERS
                     ? format_power(shown)
                     : eb_format_at(shown, eb_decimal_exponent(step), magnitude_of(scale, offset)));
    }
    return ticks;
}

static EbTicks ticks_by_decade(const EbScale *scale, int stride)
{
    EbTicks ticks = {0};
    if (scale->low <= 0)
        add_tick(&ticks, 0, eb_format_count(0));
    for (int power = stride - 1; pow(10, power) <= scale->high && ticks.n < EB_MAX_TICKS;
         power += stride)
        if (pow(10, power) >= scale->low)
            add_tick(&ticks, pow(10, power), eb_format_brief(pow(10, power)));
    return ticks;
}

/* At 1, 2, 5, 10, 20 and so on. */
static EbTicks ticks_within_decades(const EbScale *scale)
{
    EbTicks ticks = {0};
    double value = 0;
    while (value <= scale->high && ticks.n < EB_MAX_TICKS) {
        if (value >= scale->low)
            add_tick(&ticks, value, eb_format_brief(value));
        value = eb_round_step(fmax(1.5 * value, 1));
    }
    return ticks;
}

static gboolean keep_clear(const EbScale *scale, const EbTicks *ticks, gboolean is_horizontal)
{
    for (guint i = 1; i < ticks->n; i++) {
        const double apart = fabs(eb_scale_to_pixel(scale, ticks->values[i]) -
                                  eb_scale_to_pixel(scale, ticks->values[i - 1]));
        const double needed = is_horizontal
                                  ? (eb_text_width(ticks->labels[i].text, EB_FONT_SMALL) +
                                     eb_text_width(ticks->labels[i - 1].text, EB_FONT_SMALL)) /
                                            2 +
                                        7
                                  : eb_font_line_height(EB_FONT_SMALL);
        if (apart < needed)
            return FALSE;
    }
    return TRUE;
}

static double first_step(const EbScale *scale, double offset, gboolean is_horizontal)
{
    const double range = scale->high - scale->low;
    const double wanted = fabs(scale->to - scale->from) / (is_horizontal ? 42 : 26);
    double step = eb_round_step(range / CLAMP(wanted, 2, 11));
    while (ticks_by_step(scale, offset, step).n < 2)
        step = eb_round_step(step / 2.6);
    return scale->kind != EB_SCALE_LINEAR ? fmax(step, 1) : step;
}

EbTicks eb_scale_ticks(const EbScale *scale, double offset, gboolean is_horizontal)
{
    EbTicks ticks;
    if (scale->kind == EB_SCALE_LOG1P) {
        ticks = scale->high < 1000 ? ticks_within_decades(scale) : ticks_by_decade(scale, 1);
        for (int stride = 1; !keep_clear(scale, &ticks, is_horizontal); stride++)
            ticks = ticks_by_decade(scale, stride);
        return ticks;
    }

    double step = first_step(scale, offset, is_horizontal);
    do {
        ticks = ticks_by_step(scale, offset, step);
        step = eb_round_step(step * 1.5);
    } while (!keep_clear(scale, &ticks, is_horizontal));
    return ticks;
}

EbNumberText eb_scale_format(const EbScale *scale, double value)
{
    if (scale->kind == EB_SCALE_POWERS)
        return eb_format_within(pow(10, value), pow(10, value));
    if (scale->kind != EB_SCALE_LINEAR)
        return eb_format_at(value, 0, 0);
    const double range = scale->high - scale->low;
    return eb_format_at(value, eb_decimal_exponent(range) - 3, range);
}
