/* Splits a text file into rows of cells as it streams by: RFC 4180 quoting, any line ends, and one
 * of the separators of EbSeparator. */
#pragma once

#include "core/import/guesses/cell-grid.h"
#include "core/import/text/encoding.h"

typedef struct EbRecordSplitter EbRecordSplitter;

/* Borrows both arguments. */
EbRecordSplitter *eb_record_splitter_new(const EbReading *reading, const EbEncoding *encoding);
void eb_record_splitter_free(EbRecordSplitter *records);

/* The records as a grid, split at `separator` from its next rewind on. */
EbGrid *eb_record_splitter_grid(EbRecordSplitter *records, EbSeparator separator);

/* What a first line such as Excel's "sep=;" declares, or EB_SEPARATOR_AUTO; known after a rewind.
 * That line is never a row. */
EbSeparator eb_record_splitter_declared(const EbRecordSplitter *records);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbRecordSplitter, eb_record_splitter_free)
