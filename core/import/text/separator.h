/* Finds the separator of a text file by trying each on its first rows. */
#pragma once

#include "core/import/text/record-splitter.h"

typedef struct {
    EbSeparator separator;
    /* The comma or the space, if it could as well stand between numbers as within them. */
    EbSeparator in_doubt;
    gboolean is_list; /* all numbers belong to one column */
} EbSeparatorGuess;

EbSeparatorGuess eb_separator_detect(EbRecordSplitter *records, const EbReadSettings *settings);
