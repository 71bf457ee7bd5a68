/* A report as text. The caller frees each result. */
#pragma once

#include "core/run/analysis.h"
#include "core/run/table-output.h"

/* For people, in their locale, with aligned tables. */
char *eb_write_text(const EbReport *report);

/* One object, the same in every locale. `reading` and `shaping` may be NULL. */
char *eb_write_json(const EbMoment *moment, const EbOptions *reading, const EbOptions *shaping);

/* A sentence that says how far a result has come; NULL if it is finished. */
char *eb_write_partial_note(const EbMoment *moment);

/* The table of that name, or for NULL all of them under their titles, to paste elsewhere. Those of
 * a result that is not finished say so. It is empty if there is no such table. */
char *eb_write_tables(const EbMoment *moment, const char *name, EbTableFormat format);

/* The headline and its sentences, the warnings and every table, with all their digits. */
char *eb_write_results(const EbMoment *moment);
