/* Finds the separator of a text file by trying each on its first rows. */
#pragma once

#include "core/table/text/records.h"

typedef struct {
    EbSeparator separator;
    gboolean is_comma_in_doubt; /* lines such as 1,5 could be one number or two */
} EbSeparatorGuess;

EbSeparatorGuess eb_separator_detect(EbRecords *records, const EbReadSettings *settings);
