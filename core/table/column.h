/* An immutable, reference-counted column, safe to share between threads.
 *
 * Every cell is a double, and NaN marks a missing one. In a text column the double is an index
 * into `levels`. */
#pragma once

#include <glib.h>

typedef enum {
    EB_COLUMN_NUMBER,
    EB_COLUMN_TEXT,
} EbColumnKind;

#define EB_PROFILE_BARS 16

/* Worked out once, so that the window never has to visit the rows. The doubles are NaN where
 * they do not exist. */
typedef struct {
    gsize n_missing;
    guint n_distinct;    /* for numbers, counted no further than EB_DISTINCT_COUNTED */
    gboolean is_counter; /* rises by one from row to row, as an id or a year does */
    double mean;
    double sd;
    double low;
    double high;

    /* Counts in equal bins from `low` to `high`, or of the first levels of a text column. */
    guint32 profile[EB_PROFILE_BARS];
} EbColumnFacts;

#define EB_DISTINCT_COUNTED 20

typedef struct {
    char *name;
    EbColumnKind kind;
    gsize n_rows;
    double *values;
    GPtrArray *levels;  /* of char *; text columns only */
    GHashTable *labels; /* of eb_value_labels_new(): names for some of the numbers; or NULL */
    GPtrArray *notes;   /* of char *: the guesses made in reading it */
    char *first_word;   /* for a text column, where the reader first found no number; or NULL */
    EbColumnFacts facts;
} EbColumn;

/* Takes `values`, and `levels`, which is NULL for numbers. The maker may fill in `labels`, `notes`
 * and `first_word` before it shares the column. */
EbColumn *eb_column_new(const char *name, double *values, gsize n_rows, GPtrArray *levels);

/* The same, with the name, the labels and the notes of `model`. */
EbColumn *eb_column_new_like(const EbColumn *model, double *values, gsize n_rows,
                             GPtrArray *levels);

/* Those rows of `column`. Its levels are only those that occur in them. */
EbColumn *eb_column_select(const EbColumn *column, const guint32 *rows, gsize n_rows);

EbColumn *eb_column_ref(const EbColumn *column);
void eb_column_unref(EbColumn *column);

/* The text of a cell of a text column, or NULL if it is missing. */
const char *eb_column_text(const EbColumn *column, gsize row);

/* Value labels, as SPSS and Stata have them. The label is copied. */
GHashTable *eb_value_labels_new(void);
void eb_value_labels_add(GHashTable *labels, double value, const char *label);

/* NULL if the value has none. */
const char *eb_column_label(const EbColumn *column, double value);

/* Refuses a text column, saying why it was read as text. */
gboolean eb_column_require_numbers(const EbColumn *column, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbColumn, eb_column_unref)
