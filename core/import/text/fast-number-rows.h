/* The fast way through the rows of a text file that hold nothing but plain numbers, which is most
 * of any large one. It reads them on all cores, and stops at the first line that needs a closer
 * look. Its cells mean what they would to eb_cell_meaning(). */
#pragma once

#include <glib.h>

/* It reads so many bytes past the end of the text. */
#define EB_PLAIN_ROWS_PADDING 8

typedef struct EbFastNumberRows EbFastNumberRows;

EbFastNumberRows *eb_fast_number_rows_new(void);
void eb_fast_number_rows_free(EbFastNumberRows *self);

/* Adds whole lines from `*text` on to the builders of the columns, moves `*text` past them and
 * returns their number. */
gsize eb_fast_number_rows_read(EbFastNumberRows *self, const GPtrArray *builders, char separator,
                               const char **text, const char *end);
