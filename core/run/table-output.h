/* A report's table as text, for other programs. Whatever the user's own text in it says, it stays
 * text there. */
#pragma once

#include "core/run/report.h"

typedef enum {
    /* These two have the numbers in full. */
    EB_TABLE_CSV,
    EB_TABLE_TEXT, /* with tabs, for a spreadsheet */

    /* These have them as they are shown. */
    EB_TABLE_MARKDOWN,
    EB_TABLE_LATEX,
    EB_TABLE_HTML,
} EbTableFormat;

/* The caller frees it. */
char *eb_write_table(const EbReportTable *table, EbTableFormat format);

/* Words to stand above or below a table of that format. */
void eb_append_paragraph(GString *out, const char *text, EbTableFormat format);

/* By a name's extension: .txt or .tsv, .md, .tex, and CSV for any other. */
EbTableFormat eb_table_format_of(const char *name);

/* Also fit for the value of an attribute. */
void eb_append_html(GString *out, const char *text);
