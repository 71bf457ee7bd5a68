/* How to read a file. Everything left at zero is detected. The strings are borrowed. */
#pragma once

#include "core/import/guesses/cell-meaning.h"

typedef enum {
    EB_SEPARATOR_AUTO,
    EB_SEPARATOR_TAB,
    EB_SEPARATOR_SEMICOLON,
    EB_SEPARATOR_BAR,
    EB_SEPARATOR_COMMA,
    EB_SEPARATOR_SPACE,   /* any run of spaces and tabs */
    EB_SEPARATOR_ALIGNED, /* a tab, or two or more spaces, so that a cell may hold single ones */
    EB_SEPARATOR_NONE,
} EbSeparator;

typedef enum {
    EB_HEADER_AUTO,
    EB_HEADER_YES,
    EB_HEADER_NO,
} EbHeader;

typedef struct {
    const char *sheet; /* its name or number */
    EbSeparator separator;
    EbDecimal decimal;
    EbHeader header;
    guint first_line;     /* of the table, counted from 1 */
    const char *encoding; /* a name that iconv knows */
    const char *missing;  /* further codes for a missing cell, separated by commas or semicolons */
} EbReadSettings;
