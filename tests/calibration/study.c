#include "tests/calibration/study.h"

static double value_of(const EbMoment *moment, const Rate *rate, const char *suffix)
{
    g_autofree char *name = g_strconcat(rate->value, suffix, NULL);
    const EbValue *value = eb_report_find_value(moment->report, name);
    return value != NULL ? value->value : NAN;
}

gboolean covers(const EbMoment *moment, const Rate *rate)
{
    return value_of(moment, rate, ".lower") <= rate->truth &&
           rate->truth <= value_of(moment, rate, ".upper");
}

gboolean rejects(const EbMoment *moment, const Rate *rate)
{
    return value_of(moment, rate, "") <= 0.05;
}

gboolean equals(const EbMoment *moment, const Rate *rate)
{
    return value_of(moment, rate, "") == rate->truth;
}

gboolean exceeds(const EbMoment *moment, const Rate *rate)
{
    return value_of(moment, rate, "") > rate->truth;
}
