/* What the text of one cell can mean. Whether "1,250" is more or less than 2 depends on the rest of
 * its column, so a cell gives both readings and the column chooses. */
#pragma once

#include <glib.h>

typedef enum {
    EB_DECIMAL_AUTO,
    EB_DECIMAL_POINT,
    EB_DECIMAL_COMMA,
} EbDecimal;

/* A cell as a reader hands it over. `text` is borrowed, NUL-terminated and trimmed. */
typedef struct {
    const char *text;
    gsize length;
    gboolean is_quoted;
    gboolean is_number; /* a spreadsheet stored it as `number`, so its text needs no parsing */
    double number;
    guint from, to; /* the characters of its line that it covers, where spaces separate; else 0 */
} EbCell;

typedef enum {
    EB_CELL_MISSING,
    EB_CELL_NUMBER,
    EB_CELL_WORD,
} EbCellKind;

typedef struct {
    EbCellKind kind;
    gboolean is_percentage;
    double with_point; /* its value if the point is the decimal mark; NaN if it then has none */
    double with_comma;
    gboolean is_in_parentheses; /* which make it negative, as in accounts */
} EbCellMeaning;

EbCellMeaning eb_cell_meaning(const EbCell *cell);

/* The same for trimmed text. */
EbCellMeaning eb_text_meaning(const char *text);

/* Whether it is a whole number such as 007. */
gboolean eb_cell_has_leading_zero(const EbCell *cell);

/* Whether it is a whole number with digits that `number`, its value, has lost. */
gboolean eb_cell_is_rounded(const EbCell *cell, double number);
