/* What an analysis has to say about one moment, in words, named values and small tables. The
 * window, the terminal and the JSON all show this same report. It owns everything in it. */
#pragma once

#include "core/base/number-format.h"

typedef enum {
    EB_WARNING_READING,
    EB_WARNING_NOT_CONVERGED,
    EB_WARNING_COLLAPSE,
    EB_WARNING_FEW_REPLICATES,
    EB_WARNING_CONSTANT,
    EB_WARNING_JACKKNIFE_UNRELIABLE,
    EB_WARNING_NO_INTERVAL,
    EB_WARNING_STOPPED,
    EB_WARNING_EXTREME,
    EB_WARNING_FAILED_REPLICATES,
    EB_WARNING_FEW_VALUES,
    EB_WARNING_SCHEME,
    EB_WARNING_NO_STANDARD_ERROR,
    EB_WARNING_DOUBTFUL_FIT,
    EB_WARNING_NEVER_LEFT_OUT,
    EB_WARNING_AT_LIMIT,
} EbWarningCode;

/* A value of an option that would meet a warning. The window has a button for it. */
typedef struct {
    const char *label; /* translated; NULL if there is no remedy */
    const char *option;
    EbNumberText value;
} EbRemedy;

typedef struct {
    EbWarningCode code;
    char *message;
    EbRemedy remedy;
    gboolean is_minor; /* it concerns only the tables, so it shows where they do */
} EbWarning;

typedef struct {
    char *name;
    double value; /* NaN if it does not exist */
} EbValue;

typedef struct {
    char *text;
    gboolean is_number;
    double value; /* behind the rounded text */
    int series;   /* the colour that marks this cell's row in the plots, from 0; or −1 */
} EbReportCell;

/* Its first row holds the headings. */
typedef struct {
    const char *name;
    const char *title; /* translated, and static */
    guint n_columns;
    GArray *cells;     /* of EbReportCell, row by row */
    gboolean is_minor; /* where room is short, it shows only on request */
} EbReportTable;

typedef struct {
    char *headline;
    char *detail;         /* sentences that go with the headline; may be empty */
    gsize support_length; /* of the first of them, which fit in about a line */
    GPtrArray *notes;     /* those of them that a script needs too, such as why a value is absent */
    GArray *values;       /* of EbValue */
    GArray *warnings;     /* of EbWarning */
    GPtrArray *tables;    /* of EbReportTable * */
} EbReport;

EbReport *eb_report_new(void);
void eb_report_free(EbReport *report);

void eb_report_set_headline(EbReport *report, const char *format, ...) G_GNUC_PRINTF(2, 3);
void eb_report_add_detail(EbReport *report, const char *format, ...) G_GNUC_PRINTF(2, 3);
void eb_report_add_note(EbReport *report, const char *sentence);
/* A detail that ends the line that supports the headline, and is no part of it. */
void eb_report_add_aside(EbReport *report, const char *format, ...) G_GNUC_PRINTF(2, 3);
void eb_report_add_value(EbReport *report, double value, const char *name_format, ...)
    G_GNUC_PRINTF(3, 4);
/* The same, in the place of any value of that name. */
void eb_report_set_value(EbReport *report, double value, const char *name);
void eb_report_warn(EbReport *report, EbWarningCode code, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* For the last warning. */
void eb_report_offer(EbReport *report, const char *label, const char *option, double value);
void eb_report_make_warning_minor(EbReport *report);

/* NULL if the report has no value of that name. */
const EbValue *eb_report_find_value(const EbReport *report, const char *name);

/* The name of a warning in JSON. */
const char *eb_warning_name(EbWarningCode code);

/* `name` is a literal; `headings` ends with NULL. The report owns the table. Its title is the
 * usual one for its name, until the caller sets another. */
EbReportTable *eb_report_add_table(EbReport *report, const char *name, const char *const *headings);
void eb_report_table_add_text(EbReportTable *table, const char *text);
void eb_report_table_add_series(EbReportTable *table, const char *text, guint series);
/* Rounded to the digits that `uncertainty` supports. */
void eb_report_table_add_within(EbReportTable *table, double value, double uncertainty);
void eb_report_table_add_number(EbReportTable *table, double value, EbNumberText text);

static inline guint eb_report_table_n_rows(const EbReportTable *table)
{
    return table->cells->len / MAX(table->n_columns, 1);
}

static inline const EbReportCell *eb_report_table_cell(const EbReportTable *table, guint row,
                                                       guint column)
{
    return &g_array_index(table->cells, EbReportCell, (gsize)row * table->n_columns + column);
}

/* The tables, which the array borrows. The caller unrefs it. */
GPtrArray *eb_report_list_tables(const EbReport *report, gboolean has_minor_ones);

/* Whether a column is set flush right. */
gboolean eb_report_table_holds_numbers(const EbReportTable *table, guint column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbReport, eb_report_free)
