#include "core/import/date-text.h"

#include "core/base/number-format.h"

#include <math.h>

static EbDateText as_number(double seconds)
{
    EbDateText date;
    g_strlcpy(date.text, eb_format_exact(seconds).text, sizeof date.text);
    return date;
}

EbDateText eb_date_text(double seconds)
{
    g_autoptr(GDateTime) time =
        fabs(seconds) < 1e12 ? g_date_time_new_from_unix_utc(llround(seconds)) : NULL;
    if (time == NULL)
        return as_number(seconds);

    EbDateText date;
    const int length =
        g_snprintf(date.text, sizeof date.text, "%04d-%02d-%02d", g_date_time_get_year(time),
                   g_date_time_get_month(time), g_date_time_get_day_of_month(time));
    if (fmod(round(seconds), EB_SECONDS_A_DAY) != 0)
        g_snprintf(date.text + length, sizeof date.text - (gsize)length, " %02d:%02d:%02d",
                   g_date_time_get_hour(time), g_date_time_get_minute(time),
                   g_date_time_get_second(time));
    return date;
}

EbDateText eb_duration_text(double seconds)
{
    if (!(fabs(seconds) < 1e12))
        return as_number(seconds);

    const long long whole = llround(fabs(seconds));
    EbDateText duration;
    g_snprintf(duration.text, sizeof duration.text, "%s%02lld:%02lld:%02lld",
               seconds < 0 ? "-" : "", whole / 3600, whole / 60 % 60, whole % 60);
    return duration;
}
