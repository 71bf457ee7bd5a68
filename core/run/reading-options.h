/* The options that override what the reader detects in a file. */
#pragma once

#include "core/import/read-settings.h"
#include "core/run/options.h"

typedef enum {
    EB_READING_SHEET,
    EB_READING_SEPARATOR,
    EB_READING_DECIMAL,
    EB_READING_HEADER,
    EB_READING_FIRST_LINE,
    EB_READING_ENCODING,
    EB_READING_MISSING,
    EB_READING_N_OPTIONS
} EbReadingOption;

extern const EbOptionTable eb_reading_options;

/* The result borrows from `options`. */
EbReadSettings eb_reading_settings(const EbOptions *options);
