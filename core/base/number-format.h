/* Numbers as text. Results come back by value, so `eb_format_count(n).text` can go straight into
 * a printf call and there is nothing to free.
 *
 * All but eb_format_exact() and eb_format_digits() are for people: they use the locale's marks and
 * a true minus sign, and show a dash for a value that does not exist. */
#pragma once

#include <glib.h>

typedef struct {
    char text[96];
} EbNumberText;

/* Remembers the marks of the current locale; localeconv() is not safe on other threads. */
void eb_format_adopt_locale(void);

gboolean eb_format_has_decimal_comma(void);

/* With its last digit at 10^place. Numbers that share a `magnitude` share a notation. */
EbNumberText eb_format_at(double value, int place, double magnitude);

/* To the third significant digit of `uncertainty`, or without one to as few digits as show the
 * value. */
EbNumberText eb_format_within(double value, double uncertainty);

/* The same for the end or the width of an interval, with a word for an infinite one. */
EbNumberText eb_format_end(double value, double uncertainty);

/* As few digits as show the value, and at most twelve. */
EbNumberText eb_format_brief(double value);

/* The same with at most fifteen, which is all that a double is sure to hold. */
EbNumberText eb_format_unrounded(double value);

/* For a cell of the table: nine digits or so, and no thousands marks, since it may be a year. */
EbNumberText eb_format_cell(double value);

/* A share as a percentage with so many decimals, or with a negative number as few as it needs. */
EbNumberText eb_format_percent(double share, int n_decimals);

/* A p-value, to two significant digits and at least three decimals. */
EbNumberText eb_format_p(double p);

EbNumberText eb_format_count(guint64 count);

/* For files: the shortest ASCII text that reads back as the same double, in every locale. */
EbNumberText eb_format_exact(double value);

/* The same, rounded to so many significant digits. */
EbNumberText eb_format_digits(double value, int digits);

/* Reads a whole text as a finite number with a decimal point, in every locale. */
gboolean eb_parse_number(const char *text, double *value);

typedef enum {
    EB_TYPED_PLAIN = 0,
    EB_TYPED_TRUE_MINUS = 1 << 0, /* − may stand for - */
    EB_TYPED_COUNT = 1 << 1,      /* a count may have thousands marks */
} EbTypedForms;

/* Reads a whole text that a person typed, with the locale's decimal mark or a point, or in one of
 * the further `forms`. The value need not be finite. */
gboolean eb_parse_typed_number(const char *text, EbTypedForms forms, double *value);

/* The power of ten of the first significant digit; 0 for zero. */
int eb_decimal_exponent(double value);
