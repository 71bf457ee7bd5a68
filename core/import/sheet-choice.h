/* The choice among the sheets of a file, which may also be the objects of an R workspace. */
#pragma once

#include "core/import/file-format.h"

/* A reader embeds this as the first member of its own state. */
typedef struct EbWorkbook EbWorkbook;
struct EbWorkbook {
    const char *kind;   /* translated, such as "Excel workbook" */
    GPtrArray *names;   /* of char * */
    guint first_choice; /* where the search for a sheet with data begins */
    EbTable *(*read_sheet)(EbWorkbook *workbook, guint index, GError **error);
};

/* The sheet that the settings name, by its name or its number; or else the first that has data. */
EbTable *eb_workbook_read(EbWorkbook *workbook, const EbReading *reading, GError **error);
