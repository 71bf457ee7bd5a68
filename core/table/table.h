/* An immutable, reference-counted table of columns of equal length. Its maker fills it in before
 * sharing it; from then on any thread may read it. */
#pragma once

#include "core/table/column.h"

typedef struct {
    char *name; /* for titles and messages: usually the name of the file */
    gsize n_rows;
    GPtrArray *columns;   /* of EbColumn * */
    EbColumn *row_labels; /* R's row names, or NULL */
    GPtrArray *detected;  /* of char *: how the file was read, in a few words each */
    GPtrArray *notes;     /* of char *: guesses that concern more than one column */
    GPtrArray *sheets;    /* of char *: all that the file has, if it has sheets */
    guint sheet;          /* which of them this is */
    gsize n_set_aside;    /* rows that were filtered out or excluded */
    guint32 *row_numbers; /* that the rows had before any were set aside, rising from 1; or NULL */
    guint n_edited;       /* cells */
} EbTable;

EbTable *eb_table_new(const char *name, gsize n_rows);

/* Without columns, but with all that `model` says of its file. */
EbTable *eb_table_new_like(const EbTable *model, gsize n_rows);

EbTable *eb_table_select(const EbTable *table, const guint32 *rows, gsize n_rows);

EbTable *eb_table_ref(const EbTable *table);
void eb_table_unref(EbTable *table);

/* Takes `column`. */
void eb_table_add(EbTable *table, EbColumn *column);

static inline const EbColumn *eb_table_column(const EbTable *table, guint index)
{
    return g_ptr_array_index(table->columns, index);
}

/* The number by which people know a row, and the row of such a number; G_MAXSIZE if none has it. */
guint eb_table_row_number(const EbTable *table, gsize row);
gsize eb_table_find_row(const EbTable *table, guint number);

/* Roughly the bytes that its cells take when they are written out. */
static inline gsize eb_table_text_size(const EbTable *table)
{
    return table->n_rows * table->columns->len * 20;
}

/* The column of that name; failing that, the only one that differs just in case or outer spaces.
 * The error suggests the nearest name. */
const EbColumn *eb_table_find(const EbTable *table, const char *name, GError **error);

/* The column that a person would analyse first: numbers that vary, and are no row counter or id.
 * It is not `other_than`, which may be NULL. */
const EbColumn *eb_table_pick_numbers(const EbTable *table, const EbColumn *other_than,
                                      GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbTable, eb_table_unref)
