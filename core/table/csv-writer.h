/* Writing CSV. */
#pragma once

#include "core/table/table.h"

#include <gio/gio.h>

/* Quotes as RFC 4180 asks. Text that a spreadsheet would run as a formula gets an apostrophe in
 * front, so that it stays text. */
void eb_csv_append_text(GString *out, const char *text, char separator);

/* In full and with a decimal point; nothing for NaN, and Inf or -Inf for an infinite value. */
void eb_csv_append_number(GString *out, double value);

/* The whole table, with its row names first. NULL if it was cancelled. */
GBytes *eb_csv_write_table(const EbTable *table, GCancellable *cancellable, GError **error);
