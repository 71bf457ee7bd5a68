/* Dates as ISO text, which sorts and compares rightly. Their raw numbers would pass for data. */
#pragma once

#include <glib.h>

#define EB_SECONDS_A_DAY 86400.0

/* Epochs, in days from 1970-01-01. */
#define EB_EPOCH_SPSS (-141428)
#define EB_EPOCH_EXCEL (-25569)
#define EB_EPOCH_EXCEL_1904 (-24107)
#define EB_EPOCH_SAS (-3653)

typedef struct {
    char text[40];
} EbDateText;

/* From seconds since 1970 in UTC. Midnight is left out. Beyond the calendar, it is the number. */
EbDateText eb_date_text(double seconds);

/* A time of day or a duration, as hours:minutes:seconds. */
EbDateText eb_duration_text(double seconds);
