/* Wording for the notes that tell the user what a reader had to guess, and where. */
#pragma once

#include <glib.h>

/* Counts the lines where something happened, and remembers the first few. */
typedef struct {
    guint64 count;
    guint64 first[5];
} EbLines;

static inline void eb_lines_add(EbLines *lines, guint64 line)
{
    if (lines->count < G_N_ELEMENTS(lines->first))
        lines->first[lines->count] = line;
    lines->count++;
}

/* "line 4", "lines 4, 9", or the first few "and 12 more". The caller frees it. */
char *eb_lines_describe(const EbLines *lines);

/* "line 4 (“text”)". The caller frees it. */
char *eb_describe_place(guint64 line, const char *text);

/* Appends a sentence to an array that owns its strings. */
void eb_note(GPtrArray *notes, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The same, unless there are no lines. The sentence gets them as its end: ": lines 4, 9." */
void eb_note_lines(GPtrArray *notes, const EbLines *lines, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* g_strdup() as a GCopyFunc. */
gpointer eb_copy_text(gconstpointer text, gpointer unused);
